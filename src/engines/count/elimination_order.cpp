#include "engines/count/elimination_order.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

class OrderBuilder {
 public:
  OrderBuilder(const PrimalGraph& graph, Greed greed, std::uint64_t seed, const Settings& settings)
      : settings_(settings),
        graph_(graph),
        size_(graph.size()),
        random_(seed),
        greed_(greed),
        adjacent_(size_),
        tie_(size_),
        priority_(size_),
        gone_(size_),
        in_front_since_(size_, no_index),
        marks_(size_) {
    for (Vertex vertex = 0; vertex < size_; ++vertex) {
      // The first try keeps to the order of the input, which tends to be local.
      tie_[vertex] = seed == 0 ? size_ - vertex : static_cast<std::uint32_t>(random_.next());
      if (is_hub(vertex)) continue;
      for (const Vertex other : graph.neighbours[vertex]) {
        if (!is_hub(other)) adjacent_[vertex].push_back(other);
      }
    }
    order_.steps = graph.neighbours.items().size() + 10 * std::uint64_t{size_};
    if (greed != Greed::least_fill) number_by_distance();
  }

  EliminationOrder run(const std::stop_token& stop) && {
    for (Vertex vertex = 0; vertex < size_; ++vertex) {
      throw_if_stopped(stop);
      if (!is_hub(vertex)) enqueue(vertex);
    }
    while (!queue_.empty()) {
      throw_if_stopped(stop);
      const auto [priority, vertex] = queue_.top();
      queue_.pop();
      if (gone_[vertex] || priority != priority_[vertex]) continue;
      if (adjacent_[vertex].size() > settings_.hopeless_width) break;
      eliminate(vertex);
    }
    finish();
    return std::move(order_);
  }

 private:
  using Priority = std::tuple<bool, std::uint32_t, std::uint32_t, std::uint32_t>;

  [[nodiscard]] bool is_hub(Vertex vertex) const {
    return graph_.neighbours[vertex].size() > settings_.hub_degree;
  }

  /// Appends what is connected to the start and not marked yet, the nearest first.
  void explore(Vertex start, std::vector<Vertex>& found) {
    marks_[start] = mark_;
    found.push_back(start);
    for (std::size_t next = found.size() - 1; next < found.size(); ++next) {
      for (const Vertex other : adjacent_[found[next]]) {
        if (std::exchange(marks_[other], mark_) != mark_) found.push_back(other);
      }
    }
  }

  /// From a vertex that is far from a source, or else from a random one. Branching then starts near the
  /// source, so the atoms behind it are founded, and no key has to look at them.
  void number_by_distance() {
    std::vector<Vertex> found(size_);
    for (Vertex vertex = 0; vertex < size_; ++vertex) found[vertex] = vertex;
    random_.shuffle(found);
    std::stable_partition(found.begin(), found.end(),
                          [&](Vertex vertex) { return !graph_.traits[vertex].is_source; });
    for (int round = 0; round < 2; ++round) {
      std::vector<Vertex> starts = std::exchange(found, {});
      std::ranges::reverse(starts);
      ++mark_;
      for (const Vertex start : starts) {
        if (marks_[start] != mark_) explore(start, found);
      }
    }
    for (std::uint32_t place = 0; place < size_; ++place) tie_[found[place]] = place;
  }

  void mark(const std::vector<Vertex>& vertices) {
    ++mark_;
    for (const Vertex vertex : vertices) marks_[vertex] = mark_;
  }

  /// The edges that removing the vertex would add.
  std::uint32_t fill(Vertex vertex) {
    const std::vector<Vertex>& around = adjacent_[vertex];
    const std::size_t degree = std::min<std::size_t>(around.size(), 1U << 15U);
    std::size_t apart = degree * degree - degree;
    if (degree <= settings_.exact_fill_degree) {
      mark(around);
      for (const Vertex other : around) {
        for (const Vertex third : adjacent_[other]) apart -= marks_[third] == mark_ ? 1U : 0U;
        order_.steps += 1 + adjacent_[other].size() / 8;
      }
    }
    return static_cast<std::uint32_t>(apart / 2);
  }

  Priority priority_of(Vertex vertex) {
    const bool late = graph_.traits[vertex].projected;
    const std::uint32_t added = fill(vertex);
    if (greed_ == Greed::least_fill) return {late, added, 0, tie_[vertex]};
    // A path first takes what cannot add to the width.
    const std::uint32_t degree = size32(adjacent_[vertex]);
    if (added == 0 || degree <= 2) return {late, 0, degree, tie_[vertex]};
    if (greed_ == Greed::sweep || in_front_since_[vertex] == no_index)
      return {late, no_index, 0, tie_[vertex]};
    return {late, degree, in_front_since_[vertex], tie_[vertex]};
  }

  void enqueue(Vertex vertex) {
    priority_[vertex] = priority_of(vertex);
    queue_.emplace(priority_[vertex], vertex);
    order_.steps += 10;
  }

  void eliminate(Vertex vertex) {
    gone_[vertex] = true;
    order_.vertices.push_back(vertex);
    const bool is_free = std::get<1>(priority_[vertex]) == 0;
    for (const Vertex other : adjacent_[vertex]) {
      if (!is_free) in_front_since_[other] = std::min(in_front_since_[other], size32(order_.vertices));
      std::erase(adjacent_[other], vertex);
      mark(adjacent_[other]);
      for (const Vertex third : adjacent_[vertex]) {
        if (third != other && marks_[third] != mark_) adjacent_[other].push_back(third);
      }
      order_.steps += 1 + adjacent_[other].size() / 4;
    }
    for (const Vertex other : adjacent_[vertex]) enqueue(other);
  }

  void finish() {
    std::vector<Vertex> rest;
    for (Vertex vertex = 0; vertex < size_; ++vertex) {
      if (!gone_[vertex]) rest.push_back(vertex);
    }
    std::ranges::stable_sort(rest, {}, [&](Vertex vertex) {
      return std::pair(graph_.traits[vertex].projected, graph_.neighbours[vertex].size());
    });
    order_.vertices.insert(order_.vertices.end(), rest.begin(), rest.end());
  }

  const Settings& settings_;
  const PrimalGraph& graph_;
  std::uint32_t size_;
  Random random_;
  Greed greed_;
  std::vector<std::vector<Vertex>> adjacent_;
  std::vector<std::uint32_t> tie_;
  std::vector<Priority> priority_;
  std::vector<bool> gone_;
  std::vector<std::uint32_t> in_front_since_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  std::priority_queue<std::pair<Priority, Vertex>, std::vector<std::pair<Priority, Vertex>>, std::greater<>>
      queue_;
  EliminationOrder order_;
};

}  // namespace

EliminationOrder make_elimination_order(const PrimalGraph& graph, Greed greed, std::uint64_t seed,
                                        const Settings& settings, const std::stop_token& stop) {
  return OrderBuilder(graph, greed, seed, settings).run(stop);
}

}  // namespace mcssolve::count
