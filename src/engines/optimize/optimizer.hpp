// Finds and proves the least cost, without a choice of strategy. Two lanes work in rounds: one on cores, and
// one on branch-and-bound. Each gives part of a round to neighbourhood search, and more while that pays. They
// exchange their bounds between rounds. Rounds count steps, so the result depends on no clock and no number
// of threads.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "engines/optimize/core_search.hpp"
#include "engines/optimize/neighbourhood_search.hpp"

namespace mcssolve::optimize {

class Optimizer {
 public:
  struct Setup {
    Threads threads{};
    /// Called when it is first needed, if ever.
    std::function<Guidance()> guidance{};
    /// Called after each round, also after one that a stop has cut short.
    std::function<void(const Optimizer&)> on_round{};
  };

  /// The task must outlive this.
  Optimizer(const Task& task, Setup setup)
      : task_(task), setup_(std::move(setup)), lower_bound_(task.objective().constant) {}

  /// Makes the searches start near these values of the theory's variables.
  void start_from(Values values) { start_.assign(values.begin(), values.end()); }
  /// Takes note of a model of the theory that meets the assumptions, and was found elsewhere.
  void adopt(Values model);
  /// Goes on for so many steps in each lane. Returns whether it is finished.
  bool run(std::uint64_t work);
  /// Lets the callback add constraints to the solvers that prove bounds. They must keep some optimal
  /// solution.
  void constrain(const std::function<void(cdcl::Solver&)>& add);

  [[nodiscard]] const Incumbent& best() const {
    return lanes_[lanes_[1].best.cost < lanes_[0].best.cost ? 1 : 0].best;
  }
  /// `no_cost` if there is no solution.
  [[nodiscard]] Weight lower_bound() const { return lower_bound_; }
  [[nodiscard]] bool finished() const { return lower_bound_ >= best().cost; }
  [[nodiscard]] std::string describe() const;

  /// Once it is finished: adds constraints that only optimal solutions meet, and all of those that
  /// `constrain` has left. The formula starts with the variables of the theory. New ones are fully defined.
  void restrict(cdcl::Formula& formula);

 private:
  struct Lane {
    Incumbent best;
    std::optional<NeighbourhoodSearch> neighbourhood_search;
    std::uint32_t improved_in = 0;  // the last round in which that gained
  };

  [[nodiscard]] bool is_recent(std::uint32_t round) const { return round_ <= round + 2 + round / 4; }
  [[nodiscard]] std::uint64_t neighbourhood_work(std::uint32_t lane, std::uint64_t work) const;
  CoreSearch& cores();
  BoundedSearch& branching();
  void branch_and_bound(std::uint64_t work, Incumbent& best);
  void run_lane(std::uint32_t lane, std::uint64_t work);
  void exchange();

  const Task& task_;
  Setup setup_;
  std::vector<cdcl::Value> start_;
  std::optional<CoreSearch> cores_;
  std::optional<BoundedSearch> branching_;
  std::optional<Neighbourhoods> neighbourhoods_;
  std::array<Lane, 2> lanes_;
  std::array<std::uint64_t, 2> shares_{};  // what each lane gives to neighbourhoods in this round
  Weight lower_bound_;
  Weight noted_bound_ = std::numeric_limits<Weight>::min() / 2;  // the lower bound of `raised_in_`
  Weight followed_ = no_cost;  // the cost of the solution whose values branch-and-bound tries first
  bool refuted_ = false;       // branch-and-bound has shown that nothing is better
  std::size_t shared_units_ = 0;
  std::uint32_t round_ = 0;
  std::uint32_t raised_in_ = 0;  // the last round in which cores closed a fair part of the gap
  std::uint64_t work_ = 0;
};

}  // namespace mcssolve::optimize
