// nauty is cubic on many equal pieces, so the graph is taken apart first.
//
// After refinement, arcs that join a vertex to all vertices of a colour tell nothing, and go. That covers
// fixed vertices, cliques and complete bipartite graphs. What is left falls into components. Equal ones,
// recognised by canonical form, are interchangeable rows. Within a component the colours have fewer
// vertices, so the same steps apply again. Only a piece that stays connected is a block, for nauty.
#include "symmetry/group/automorphisms.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "symmetry/group/partition.hpp"

namespace mcssolve::group {
namespace {

/// Bounds the recursion. A piece that nests deeper is treated as a block.
constexpr std::uint32_t deepest_nesting = 64;

struct Piece {
  std::vector<std::uint32_t> canonical;  // the vertices, in an order that equal pieces share
  Group group;                           // on positions in `canonical`
  std::vector<std::uint64_t> form;       // the graph in that order, if there is a piece to compare it with
};

/// Vertices are sorted by colour here and below, and the arcs of each by the colour they reach, then by
/// label.
Graph without_complete_arcs(const Graph& graph) {
  std::vector<std::uint32_t> peers(graph.size());
  for (std::uint32_t first = 0, last = 0; first < graph.size(); first = last) {
    while (last < graph.size() && graph.vertices[last].colour == graph.vertices[first].colour) ++last;
    std::fill(peers.begin() + first, peers.begin() + last, last - first);
  }
  Graph result{graph.vertices, {}};
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    const auto arcs = graph.arcs[vertex];
    for (std::size_t first = 0, last = 0; first < arcs.size(); first = last) {
      const std::uint64_t colour = graph.vertices[arcs[first].to].colour;
      while (last < arcs.size() && arcs[last].label == arcs[first].label &&
             graph.vertices[arcs[last].to].colour == colour) {
        ++last;
      }
      if (last - first + (colour == graph.vertices[vertex].colour ? 1 : 0) == peers[arcs[first].to]) continue;
      for (const Arc arc : arcs.subspan(first, last - first)) result.arcs.push(arc);
    }
    result.arcs.close();
  }
  return result;
}

Lists<std::uint32_t> components(const Graph& graph) {
  UnionFind sets(graph.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Arc arc : graph.arcs[vertex]) sets.unite(vertex, arc.to);
  }
  return sets.sets();
}

/// `position` is scratch space with an entry for each vertex.
Graph induced(const Graph& graph, std::span<const std::uint32_t> members,
              std::vector<std::uint32_t>& position) {
  for (std::uint32_t i = 0; i < members.size(); ++i) position[members[i]] = i;
  Graph result;
  result.vertices.reserve(members.size());
  for (const std::uint32_t vertex : members) {
    result.vertices.push_back(graph.vertices[vertex]);
    for (const Arc arc : graph.arcs[vertex]) result.arcs.push({position[arc.to], arc.label});
    result.arcs.close();
  }
  return result;
}

std::vector<std::uint64_t> form_of(const Graph& graph, const std::vector<std::uint32_t>& canonical,
                                   std::vector<std::uint32_t>& position) {
  for (std::uint32_t i = 0; i < canonical.size(); ++i) position[canonical[i]] = i;
  std::vector<std::uint64_t> form;
  for (const std::uint32_t vertex : canonical) {
    const auto arcs = graph.arcs[vertex];
    form.insert(form.end(), {graph.vertices[vertex].colour, arcs.size()});
    for (const Arc arc : arcs) form.push_back(std::uint64_t{position[arc.to]} << 32U | index(arc.label));
    std::sort(form.end() - static_cast<std::ptrdiff_t>(arcs.size()), form.end());
  }
  return form;
}

class Splitter {
 public:
  Splitter(std::uint64_t passes, const std::stop_token& stop) : passes_(passes), stop_(stop) {}

  Piece analyze(const Graph& whole, bool canonical, std::uint32_t depth) {
    throw_if_stopped(stop_);
    const Graph graph = without_complete_arcs(whole);
    const Lists<std::uint32_t> parts = components(graph);
    if (parts.size() == 1 || depth == deepest_nesting) return as_block(graph, canonical);
    Piece result;
    result.canonical.reserve(graph.size());
    add_single_vertices(graph, result);
    add_pieces(analyze_parts(graph, parts, canonical, depth), result);
    return result;
  }

 private:
  Piece as_block(const Graph& graph, bool canonical) {
    BlockResult found = analyze_block(graph, canonical, passes_, stop_);
    Piece piece{std::move(found.canonical), {}, {}};
    std::vector<std::uint32_t> position(graph.size());
    for (std::uint32_t i = 0; i < graph.size(); ++i) position[piece.canonical[i]] = i;
    for (const std::uint32_t vertex : found.vertices) piece.group.sequence.push_back(position[vertex]);
    piece.group.exact = found.exact;
    if (!found.block.generators.empty())
      piece.group.blocks.push_back({0, std::make_shared<Block>(std::move(found.block))});
    return piece;
  }

  /// Vertices without arcs are interchangeable within their colour.
  static void add_single_vertices(const Graph& graph, Piece& result) {
    for (std::uint32_t first = 0, last = 0; first < graph.size(); first = last) {
      while (last < graph.size() && graph.vertices[last].colour == graph.vertices[first].colour) ++last;
      if (!graph.arcs[first].empty()) continue;
      const bool points = graph.vertices[first].point != no_index;
      if (points && last - first > 1)
        result.group.rows.push_back({size32(result.group.sequence), 1, last - first});
      for (std::uint32_t vertex = first; vertex < last; ++vertex) {
        if (points) result.group.sequence.push_back(size32(result.canonical));
        result.canonical.push_back(vertex);
      }
    }
  }

  std::vector<Piece> analyze_parts(const Graph& graph, const Lists<std::uint32_t>& parts, bool canonical,
                                   std::uint32_t depth) {
    // Equal components have the same least colour and the same size. Others need no canonical form.
    const auto outline = [&](std::uint32_t part) {
      return mix(graph.vertices[parts[part][0]].colour, parts[part].size());
    };
    std::unordered_map<std::uint64_t, std::uint32_t> alike;
    for (std::uint32_t part = 0; part < parts.size(); ++part) {
      if (parts[part].size() > 1) ++alike[outline(part)];
    }
    std::vector<Piece> pieces;
    std::vector<std::uint32_t> position(alike.empty() ? 0 : graph.size());
    for (std::uint32_t part = 0; part < parts.size(); ++part) {
      if (parts[part].size() == 1) continue;
      const bool compared = canonical || alike[outline(part)] > 1;
      Piece& piece = pieces.emplace_back(analyze(induced(graph, parts[part], position), compared, depth + 1));
      for (std::uint32_t& vertex : piece.canonical) vertex = parts[part][vertex];
      if (compared) piece.form = form_of(graph, piece.canonical, position);
    }
    return pieces;
  }

  static void add_pieces(std::vector<Piece> pieces, Piece& result) {
    std::stable_sort(pieces.begin(), pieces.end(),
                     [](const Piece& a, const Piece& b) { return a.form < b.form; });
    std::vector<std::uint32_t> names;
    for (std::uint32_t first = 0, last = 0; first < pieces.size(); first = last) {
      const Piece& model = pieces[first];
      for (++last; last < pieces.size() && !model.form.empty() && pieces[last].form == model.form;) ++last;
      if (last - first > 1) {
        result.group.rows.push_back(
            {size32(result.group.sequence), size32(model.group.sequence), last - first});
      }
      names.resize(model.canonical.size());
      for (std::uint32_t copy = first; copy < last; ++copy) {
        std::iota(names.begin(), names.end(), size32(result.canonical));
        result.group.append(model.group, copy == first, names);
        result.canonical.insert(result.canonical.end(), pieces[copy].canonical.begin(),
                                pieces[copy].canonical.end());
      }
    }
  }

  std::uint64_t passes_;
  const std::stop_token& stop_;
};

}  // namespace

Group automorphisms(const Graph& graph, std::uint64_t passes, const std::stop_token& stop) {
  Graph reduced = reduce(graph, Partition(graph, stop));
  if (reduced.size() == 0) return {};
  for (std::uint32_t vertex = 0; vertex < reduced.size(); ++vertex) {
    const auto key = [&](Arc arc) { return std::tuple(reduced.vertices[arc.to].colour, arc.label, arc.to); };
    const auto arcs = reduced.arcs[vertex];
    std::sort(arcs.begin(), arcs.end(), [&](Arc a, Arc b) { return key(a) < key(b); });
  }
  Piece piece = Splitter(passes, stop).analyze(reduced, false, 0);
  for (std::uint32_t& position : piece.group.sequence)
    position = reduced.vertices[piece.canonical[position]].point;
  return std::move(piece.group);
}

}  // namespace mcssolve::group
