// One way to work on a question, as a member of a `Team`. Steps are those of `cdcl::Solver::work`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace mcssolve::team {

class Search {
 public:
  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// Before a round: how many it takes of the steps that its worker has left. With 0 it sits the round out.
  [[nodiscard]] virtual std::uint64_t claim(std::uint64_t left) const { return left; }
  /// Goes on for about so many steps, at the same time as the searches of other workers. So it may read what
  /// they share, and must write only what is its own.
  virtual void work(std::uint64_t steps) = 0;
  /// After a round, while nothing else runs: writes what it has found to what the searches share.
  virtual void synchronize() {}
  /// Whether it knows that the question of the team is settled.
  [[nodiscard]] virtual bool finished() const = 0;
};

/// What `Search::claim` gives for a search that is made of functions.
using Claim = std::function<std::uint64_t(std::uint64_t left)>;
inline std::uint64_t all(std::uint64_t left) { return left; }
inline std::uint64_t half(std::uint64_t left) { return left / 2; }

/// For a method that cannot be resumed, and so starts afresh with twice the steps each time. It makes an
/// attempt at once, and sits out until its rounds have paid for that.
class Restarting final : public Search {
 public:
  /// `attempt(steps)` returns true if it has settled the question.
  Restarting(Claim claim, std::uint64_t first_steps, std::function<bool(std::uint64_t)> attempt)
      : claim_(std::move(claim)),
        steps_(std::max<std::uint64_t>(first_steps, 1)),
        attempt_(std::move(attempt)) {}

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override { return claim_(left); }
  void work(std::uint64_t steps) override {
    if (debt_ == 0) {
      finished_ = attempt_(steps_);
      debt_ = steps_;
      steps_ *= 2;
    }
    debt_ -= std::min(debt_, steps);
  }
  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  Claim claim_;
  std::uint64_t steps_;  // of the next attempt
  std::function<bool(std::uint64_t)> attempt_;
  std::uint64_t debt_ = 0;
  bool finished_ = false;
};

/// For a method that goes on where it stopped.
class Resuming final : public Search {
 public:
  /// `go_on(steps)` returns true if it has settled the question.
  Resuming(Claim claim, std::function<bool(std::uint64_t)> go_on)
      : claim_(std::move(claim)), go_on_(std::move(go_on)) {}

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override { return claim_(left); }
  void work(std::uint64_t steps) override { finished_ = go_on_(steps); }
  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  Claim claim_;
  std::function<bool(std::uint64_t)> go_on_;
  bool finished_ = false;
};

}  // namespace mcssolve::team
