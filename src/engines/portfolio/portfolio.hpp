// Differently set searches for one model of a hard theory (Hamadi, Jabbour and Sais). They work in rounds of
// counted steps and exchange their best clauses in between, so the outcome depends on no thread and no clock.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "base/parallel.hpp"
#include "cdcl/solver.hpp"
#include "engines/logic/theory.hpp"
#include "engines/portfolio/local_search.hpp"
#include "engines/portfolio/reduced_theory.hpp"

namespace mcssolve::portfolio {

struct Question {
  logic::Theory theory;
  std::vector<cdcl::Lit> assumed;
  /// Clauses that leave a model if there is one. They may have variables beyond those of the theory.
  cdcl::Formula symmetry_breaking;
  /// They speed a refutation and can hide the easy models. So unless a model must meet them, only some
  /// workers get them.
  bool must_break = false;
};

class Portfolio {
 public:
  Portfolio(Question question, std::uint32_t workers, Threads threads, const std::stop_token& stop);

  /// Gives up after the round in which the workers together have had so many more conflicts, and can be
  /// resumed.
  cdcl::Outcome solve(std::uint64_t conflicts);
  /// After `Outcome::model`; indexed by the codes of the theory's literals.
  [[nodiscard]] std::span<const cdcl::Value> model() const { return model_; }
  /// Of all workers together.
  [[nodiscard]] const cdcl::SearchStatistics& statistics() const { return statistics_; }

 private:
  /// What a worker did in one round.
  struct Turn {
    cdcl::Outcome outcome = cdcl::Outcome::out_of_budget;
    std::span<const cdcl::Value> model{};
    cdcl::SearchStatistics statistics{};
  };

  cdcl::Outcome run_round();
  Turn take_turn(std::uint32_t number, std::uint64_t steps);
  void exchange_clauses();

  Threads threads_;
  Reduction reduction_;
  std::vector<std::unique_ptr<cdcl::Solver>> workers_;
  std::optional<LocalSearch> local_search_;  // shares the time of the last worker
  std::uint64_t shortest_round_;
  std::uint64_t longest_round_;
  std::uint64_t work_ = 0;  // of each worker
  std::vector<cdcl::Value> model_;
  cdcl::SearchStatistics statistics_;
};

}  // namespace mcssolve::portfolio
