// The one loop in which searches take turns or run side by side (after the subsolvers of CP-SAT).
//
// A *worker* is a list of searches that share one thread's time. In a *round*, each worker does the same
// number of counted steps, and then all searches synchronise in a fixed order. So the result depends on the
// workers, and never on the number of threads or on timing.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/settings/settings.hpp"
#include "engines/team/search.hpp"

namespace mcssolve::team {

class Team {
 public:
  struct Setup {
    std::uint32_t workers = 1;
    Threads threads{1};
    /// The steps that make a round worth what it costs to start and to synchronise.
    std::uint64_t shortest_round = 1;
    /// Called once the searches have synchronised, also after a round that a stop has cut short.
    std::function<void()> after_round{};
  };

  /// The settings must outlive this.
  Team(Setup setup, const Settings& settings);

  /// The searches of a worker claim their steps, and work, in the order in which they were added.
  template <class Kind, class... Arguments>
  Kind& add(std::uint32_t worker, Arguments&&... arguments) {
    auto search = std::make_unique<Kind>(std::forward<Arguments>(arguments)...);
    return static_cast<Kind&>(*workers_[worker].emplace_back(Seat{std::move(search)}).search);
  }

  /// Runs rounds until a search is finished, which it returns true for, or until each worker has had so many
  /// more steps. What the last round takes beyond those is taken from the next call.
  bool run(std::uint64_t steps);

  /// The steps that each worker has had.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Seat {
    std::unique_ptr<Search> search;
    std::uint64_t steps = 0;  // in the round at hand
  };
  using Worker = std::vector<Seat>;

  [[nodiscard]] std::uint64_t round_length() const;
  void run_round();
  void synchronize(std::uint32_t workers);

  Setup setup_;
  const Settings& settings_;
  std::vector<Worker> workers_;
  std::uint64_t work_ = 0;
  std::uint64_t allowed_ = 0;
  bool finished_ = false;
};

}  // namespace mcssolve::team
