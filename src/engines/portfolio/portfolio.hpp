// A team of searches for one model of least cost. No search suits all problems, so there is no choice to
// make: several run at once, and share their solutions, their bounds and their best clauses.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "engines/portfolio/board.hpp"
#include "engines/portfolio/core_search.hpp"
#include "engines/portfolio/encoding.hpp"
#include "engines/portfolio/prover.hpp"
#include "engines/portfolio/question.hpp"
#include "engines/team/team.hpp"

namespace mcssolve::portfolio {

class Portfolio {
 public:
  struct Setup {
    std::uint32_t workers = Settings::usual_workers;
    Threads threads{1};
    std::stop_token stop{};
    /// Called after each round, also after one that a stop has cut short.
    std::function<void(const Portfolio&)> after_round{};
  };

  Portfolio(Question question, Setup setup);
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;

  /// Takes a model of the question that was found elsewhere.
  void adopt(cdcl::Values model);
  /// Goes on for so many steps of each worker. `Outcome::model` means one of least cost.
  cdcl::Outcome run(std::uint64_t steps);

  /// The best model so far, over the variables of the question. It is empty if there is none.
  [[nodiscard]] std::vector<cdcl::Value> model() const { return encoding_.decode(board_.best); }
  /// Of that model. Both are `no_cost` for none.
  [[nodiscard]] Weight cost() const { return board_.best.cost; }
  [[nodiscard]] Weight lower_bound() const { return board_.lower_bound; }
  /// Of the searches that could refute the question.
  [[nodiscard]] const cdcl::SearchStatistics& statistics() const { return board_.statistics; }
  [[nodiscard]] std::string describe() const;

  /// After `Outcome::model`: adds constraints that, under the assumptions, only optimal solutions meet, and
  /// all of those that symmetry breaking leaves. The formula starts with the variables of the question. New
  /// ones are fully defined.
  void restrict(cdcl::Formula& formula);

 private:
  [[nodiscard]] bool optimizes() const { return !encoding_.objective().terms.empty(); }
  void add_searches();
  void after_round();

  Setup setup_;
  Encoding encoding_;
  Board board_{encoding_};
  std::deque<Prover> provers_;
  team::Team team_;
  CoreSearch* cores_ = nullptr;  // the team owns it
};

}  // namespace mcssolve::portfolio
