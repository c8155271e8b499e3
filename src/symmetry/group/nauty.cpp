#include "symmetry/group/nauty.hpp"

#include <algorithm>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <mutex>
#include <new>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/stop.hpp"

// nauty's headers use the C spelling of this keyword.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nausparse.h>

namespace mcssolve::group {
namespace {

/// A simple undirected graph with the same automorphisms, which nauty handles far faster than a directed one.
/// Between two colours the commonest label needs no marking. Other edges get vertices that tell their label.
struct PlainGraph {
  std::vector<std::uint64_t> colours;
  Lists<int> neighbours;
};

PlainGraph without_labels(const Graph& graph) {
  using Kind = std::tuple<std::uint64_t, std::uint64_t, Label>;
  const auto for_each_edge = [&](auto visit) {
    for (std::uint32_t from = 0; from < graph.size(); ++from) {
      for (const Arc arc : graph.arcs[from]) {
        const Kind kind{graph.vertices[from].colour, graph.vertices[arc.to].colour, arc.label};
        const bool one_colour = std::get<0>(kind) == std::get<1>(kind);
        const bool two_way = arc.label == reversed(arc.label);
        if (one_colour && !two_way ? arc.label < reversed(arc.label) : from < arc.to)
          visit(from, arc.to, kind);
      }
    }
  };
  struct Use {
    std::size_t edges = 0;
    std::uint64_t colour = 0;  // of the marking vertex; 0 if there is none
  };
  std::map<Kind, Use> uses;
  for_each_edge([&](std::uint32_t, std::uint32_t, const Kind& kind) { ++uses[kind].edges; });
  const auto needs_direction = [](const Kind& kind) {
    return std::get<0>(kind) == std::get<1>(kind) && std::get<2>(kind) != reversed(std::get<2>(kind));
  };
  std::map<std::pair<std::uint64_t, std::uint64_t>, Use*> commonest;
  std::uint64_t next_colour = graph.vertices.back().colour + 1;
  for (auto& [kind, use] : uses) {
    use.colour = std::exchange(next_colour, next_colour + 2);
    if (needs_direction(kind)) continue;
    Use*& best = commonest[{std::get<0>(kind), std::get<1>(kind)}];
    if (best == nullptr || use.edges > best->edges) best = &use;
  }
  for (const auto& [colours, use] : commonest) use->colour = 0;

  PlainGraph plain;
  for (const Vertex& vertex : graph.vertices) plain.colours.push_back(vertex.colour);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
  for_each_edge([&](std::uint32_t from, std::uint32_t to, const Kind& kind) {
    const std::uint64_t colour = uses[kind].colour;
    const std::uint64_t markers = colour == 0 ? 0 : needs_direction(kind) ? 2 : 1;
    for (std::uint64_t marker = 0; marker < markers; ++marker) {
      edges.emplace_back(from, size32(plain.colours));
      from = size32(plain.colours);
      plain.colours.push_back(colour + marker);
    }
    edges.emplace_back(from, to);
  });
  plain.neighbours = Lists<int>::grouped(size32(plain.colours), [&](auto emit) {
    for (const auto& [a, b] : edges) {
      emit(a, static_cast<int>(b));
      emit(b, static_cast<int>(a));
    }
  });
  return plain;
}

/// One call of nauty. Its own way to abort is a flag for the whole process, so this one jumps out instead.
/// nauty keeps its work space in static arrays, which are freed afterwards, so the jump loses nothing.
struct Call {
  NautyResult& result;
  std::uint32_t vertices;
  std::uint64_t nodes_left;
  const Effort& effort;
  std::size_t confirmed = 0;  // the generators of the levels that are complete
  bool out_of_memory = false;
  std::exception_ptr error{};
  std::jmp_buf exit{};
};

/// nauty's callbacks take no argument through which to find their call.
thread_local Call* current_call = nullptr;

/// No exception may pass through nauty, so it is kept until the call has ended.
template <class Step>
void without_throwing(Step step) {
  try {
    step(*current_call);
  } catch (...) {
    current_call->error = std::current_exception();
  }
}

void on_automorphism(int /*count*/, int* images, int* /*orbits*/, int /*orbit_count*/, int /*fixed*/,
                     int /*n*/) {
  without_throwing([&](Call& call) {
    Permutation& generator = call.result.generators.emplace_back();
    for (std::uint32_t vertex = 0; vertex < call.vertices; ++vertex) {
      const auto target = static_cast<std::uint32_t>(images[vertex]);
      if (target != vertex) generator.push_back({vertex, target});
    }
  });
}

void on_level(int* /*lab*/, int* /*ptn*/, int /*level*/, int* /*orbits*/, statsblk* /*stats*/, int /*vertex*/,
              int orbit_size, int /*cell_size*/, int /*cells*/, int /*children*/, int /*n*/) {
  without_throwing([&](Call& call) {
    if (orbit_size > 1) call.result.order_factors.push_back(static_cast<std::uint32_t>(orbit_size));
    call.confirmed = call.result.generators.size();
  });
}

void on_node(graph* /*g*/, int* /*lab*/, int* /*ptn*/, int level, int /*cells*/, int /*target*/, int /*code*/,
             int /*m*/, int /*n*/) {
  Call& call = *current_call;
  const bool is_too_deep = std::cmp_greater(level, call.effort.settings.deepest_nauty_level);
  if (call.nodes_left-- == 0 || is_too_deep || call.error || call.effort.stop.stop_requested())
    std::longjmp(call.exit, 1);
}

/// Returns whether nauty came to its end.
bool search(Call& call, sparsegraph& input, int* lab, int* ptn, int* orbits, sparsegraph* canonical) {
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.getcanon = canonical != nullptr ? TRUE : FALSE;
  options.userautomproc = on_automorphism;
  options.userlevelproc = on_level;
  options.usernodeproc = on_node;
  statsblk stats;
  current_call = &call;
  if (setjmp(call.exit) != 0) return false;
  sparsenauty(&input, lab, ptn, orbits, &options, &stats, canonical);
  return true;
}

/// nauty's view of arrays that we own. They are large enough that it never reallocates them.
struct SparseGraph {
  explicit SparseGraph(const Lists<int>& neighbours)
      : ends(neighbours.items().begin(), neighbours.items().end()) {
    for (std::uint32_t vertex = 0; vertex < neighbours.size(); ++vertex) {
      offsets.push_back(neighbours.offset(vertex));
      degrees.push_back(static_cast<int>(neighbours[vertex].size()));
    }
    view.nv = static_cast<int>(neighbours.size());
    view.nde = view.elen = ends.size();
    view.vlen = view.dlen = offsets.size();
    view.v = offsets.data();
    view.d = degrees.data();
    view.e = ends.data();
  }

  std::vector<int> ends;
  std::vector<std::size_t> offsets;
  std::vector<int> degrees;
  sparsegraph view{};
};

}  // namespace

NautyResult run_nauty(const Graph& graph, Labelling labelling, const Effort& effort) {
#if !HAVE_TLS
  // Built this way, which is its default, nauty has one work space for the whole process.
  static std::mutex work_space;
  const std::scoped_lock lock(work_space);
#endif
  const PlainGraph plain = without_labels(graph);
  const auto colour = [&](int vertex) { return plain.colours[static_cast<std::size_t>(vertex)]; };
  const std::size_t size = plain.colours.size();
  std::vector<int> lab(size);
  std::vector<int> ptn(size, 0);
  std::vector<int> orbits(size);
  std::iota(lab.begin(), lab.end(), 0);
  std::stable_sort(lab.begin(), lab.end(), [&](int a, int b) { return colour(a) < colour(b); });
  for (std::size_t i = 0; i + 1 < size; ++i) ptn[i] = colour(lab[i]) == colour(lab[i + 1]) ? 1 : 0;

  const bool canonical = labelling == Labelling::canonical;
  SparseGraph input(plain.neighbours);
  SparseGraph output(canonical ? plain.neighbours : Lists<int>());
  NautyResult result;
  Call call{result, graph.size(), effort.passes, effort};
  result.exact =
      search(call, input.view, lab.data(), ptn.data(), orbits.data(), canonical ? &output.view : nullptr);
  current_call = nullptr;
  nauty_freedyn();
  nautil_freedyn();
  nausparse_freedyn();
  if (call.out_of_memory) throw std::bad_alloc();
  if (call.error) std::rethrow_exception(call.error);
  throw_if_stopped(effort.stop);
  result.generators.resize(call.confirmed);
  if (canonical && result.exact) result.canonical.assign(lab.begin(), lab.begin() + graph.size());
  return result;
}

}  // namespace mcssolve::group

/// Takes the place of nauty's own function, which exits with 2. It is weak, since a static nauty keeps its
/// own.
extern "C" [[gnu::weak, gnu::visibility("default")]] void alloc_error(const char* what) {
  mcssolve::group::Call* const call = mcssolve::group::current_call;
  if (call == nullptr) {  // the host program uses nauty too
    std::fprintf(stderr, "Dynamic allocation failed: %s\n", what);
    std::exit(2);
  }
  call->out_of_memory = true;
  std::longjmp(call->exit, 1);
}
