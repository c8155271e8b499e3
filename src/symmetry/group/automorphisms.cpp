// nauty is cubic on many equal components, so the graph is taken apart first.
//
// After refinement, arcs that join a vertex to all vertices of a colour tell nothing, and go. That covers
// fixed vertices, cliques and complete bipartite graphs. What is left falls into components. Equal ones,
// recognised by canonical form, are interchangeable rows. Within a component the colours have fewer
// vertices, so the same steps apply again. Only a graph that stays connected is a block, for nauty.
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

/// A subgraph whose group is known.
struct Factor {
  std::vector<std::uint32_t> canonical;  // the vertices, in an order that equal factors share
  Group group;                           // on positions in `canonical`
  std::vector<std::uint64_t> form;       // the graph in that order, if there is a factor to compare it with
};

// Here and below, vertices are sorted by colour, and the arcs of each by the colour they reach, then by
// label.

/// Drops the arcs of one label from a vertex to all others of a colour.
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

Lists<std::uint32_t> components_of(const Graph& graph) {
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

/// The graph as numbers, with its vertices in this order. `position` is scratch space.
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

class Factorizer {
 public:
  explicit Factorizer(const Effort& effort) : effort_(effort) {}

  Factor analyze(const Graph& whole, Labelling labelling, std::uint32_t depth) {
    throw_if_stopped(effort_.stop);
    const Graph graph = without_complete_arcs(whole);
    const Lists<std::uint32_t> components = components_of(graph);
    if (components.size() == 1 || depth == effort_.settings.deepest_nesting)
      return as_block(graph, labelling);
    Factor result;
    result.canonical.reserve(graph.size());
    add_single_vertices(graph, result);
    add_factors(analyze_components(graph, components, labelling, depth), result);
    return result;
  }

 private:
  Factor as_block(const Graph& graph, Labelling labelling) {
    BlockResult found = analyze_block(graph, labelling, effort_);
    Factor factor{std::move(found.canonical), {}, {}};
    std::vector<std::uint32_t> position(graph.size());
    for (std::uint32_t i = 0; i < graph.size(); ++i) position[factor.canonical[i]] = i;
    for (const std::uint32_t vertex : found.vertices) factor.group.sequence.push_back(position[vertex]);
    factor.group.exact = found.exact;
    if (!found.block.generators.empty())
      factor.group.blocks.push_back({0, std::make_shared<Block>(std::move(found.block))});
    return factor;
  }

  /// Vertices without arcs are interchangeable within their colour.
  static void add_single_vertices(const Graph& graph, Factor& result) {
    for (std::uint32_t first = 0, last = 0; first < graph.size(); first = last) {
      while (last < graph.size() && graph.vertices[last].colour == graph.vertices[first].colour) ++last;
      if (!graph.arcs[first].empty()) continue;
      const bool are_points = graph.vertices[first].point != no_index;
      if (are_points && last - first > 1)
        result.group.rows.push_back({size32(result.group.sequence), 1, last - first});
      for (std::uint32_t vertex = first; vertex < last; ++vertex) {
        if (are_points) result.group.sequence.push_back(size32(result.canonical));
        result.canonical.push_back(vertex);
      }
    }
  }

  std::vector<Factor> analyze_components(const Graph& graph, const Lists<std::uint32_t>& components,
                                         Labelling labelling, std::uint32_t depth) {
    // Equal components have the same least colour and the same size. Others need no canonical form.
    const auto outline = [&](std::uint32_t component) {
      return mix(graph.vertices[components[component][0]].colour, components[component].size());
    };
    std::unordered_map<std::uint64_t, std::uint32_t> alike;
    for (std::uint32_t component = 0; component < components.size(); ++component) {
      if (components[component].size() > 1) ++alike[outline(component)];
    }
    std::vector<Factor> factors;
    std::vector<std::uint32_t> position(alike.empty() ? 0 : graph.size());
    for (std::uint32_t component = 0; component < components.size(); ++component) {
      if (components[component].size() == 1) continue;
      const Labelling wanted = alike[outline(component)] > 1 ? Labelling::canonical : labelling;
      Factor& factor =
          factors.emplace_back(analyze(induced(graph, components[component], position), wanted, depth + 1));
      for (std::uint32_t& vertex : factor.canonical) vertex = components[component][vertex];
      if (wanted == Labelling::canonical) factor.form = form_of(graph, factor.canonical, position);
    }
    return factors;
  }

  /// Factors of equal form become interchangeable rows.
  static void add_factors(std::vector<Factor> factors, Factor& result) {
    std::stable_sort(factors.begin(), factors.end(),
                     [](const Factor& a, const Factor& b) { return a.form < b.form; });
    std::vector<std::uint32_t> names;
    for (std::uint32_t first = 0, last = 0; first < factors.size(); first = last) {
      const Factor& original = factors[first];
      for (++last; last < factors.size() && !original.form.empty() && factors[last].form == original.form;)
        ++last;
      if (last - first > 1) {
        result.group.rows.push_back(
            {size32(result.group.sequence), size32(original.group.sequence), last - first});
      }
      names.resize(original.canonical.size());
      for (std::uint32_t copy = first; copy < last; ++copy) {
        std::iota(names.begin(), names.end(), size32(result.canonical));
        result.group.append(original.group, names, copy == first ? Copy::first : Copy::later);
        result.canonical.insert(result.canonical.end(), factors[copy].canonical.begin(),
                                factors[copy].canonical.end());
      }
    }
  }

  const Effort& effort_;
};

}  // namespace

Group automorphisms(const Graph& graph, const Effort& effort) {
  Graph reduced = without_fixed_vertices(graph, Partition(graph, effort.stop));
  if (reduced.size() == 0) return {};
  for (std::uint32_t vertex = 0; vertex < reduced.size(); ++vertex) {
    const auto key = [&](Arc arc) { return std::tuple(reduced.vertices[arc.to].colour, arc.label, arc.to); };
    throw_if_stopped(effort.stop);
    const auto arcs = reduced.arcs[vertex];
    std::sort(arcs.begin(), arcs.end(), [&](Arc a, Arc b) { return key(a) < key(b); });
  }
  Factor factor = Factorizer(effort).analyze(reduced, Labelling::any, 0);
  for (std::uint32_t& position : factor.group.sequence)
    position = reduced.vertices[factor.canonical[position]].point;
  return std::move(factor.group);
}

}  // namespace mcssolve::group
