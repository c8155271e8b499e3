#include "engines/portfolio/portfolio.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "engines/portfolio/workers.hpp"

namespace mcssolve::portfolio {
namespace {

using cdcl::Lit;
using cdcl::Outcome;

std::vector<Lit> constrained_literals(const Question& question) {
  std::vector<Lit> lits;
  for (const Lit lit : question.symmetry_breaking.clauses().items()) {
    if (index(lit.var()) < question.theory.formula.variables()) lits.push_back(lit);
  }
  return lits;
}

/// Adds the clauses to `result`, whose variables are those of the reduced theory. `variables` are those that
/// the theory had before.
cdcl::Formula renamed(const cdcl::Formula& formula, std::uint32_t variables, const Reduction& reduction,
                      cdcl::Formula result) {
  const std::uint32_t first = result.variables();
  for (std::uint32_t var = variables; var < formula.variables(); ++var) result.add_variable();
  const auto rename = [&](Lit lit) {
    const std::uint32_t var = index(lit.var());
    return var < variables ? reduction.image(lit) : Lit(cdcl::Var{var - variables + first}, lit.negated());
  };
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause)
    result.copy_clause(formula, clause, rename);
  return result;
}

}  // namespace

/// A user's function may have no other thread beside it, so with one of those the workers take turns.
Portfolio::Portfolio(Question question, std::uint32_t workers, Threads threads, const std::stop_token& stop)
    : threads_(question.theory.lazy.empty() ? threads : Threads{1}),
      reduction_(question.theory, question.assumed, constrained_literals(question), stop) {
  const logic::Theory& theory = question.theory;
  const cdcl::Formula& formula = theory.formula;
  shortest_round_ =
      std::max<std::uint64_t>(theory.settings.shortest_exchange_round,
                              std::uint64_t{theory.settings.round_per_variable} * formula.variables());
  longest_round_ = std::max<std::uint64_t>(shortest_round_, theory.settings.longest_round);
  const auto with_breaking = [&](cdcl::Formula base) {
    return renamed(question.symmetry_breaking, reduction_.variables(), reduction_, std::move(base));
  };
  const cdcl::Formula breaking = with_breaking(cdcl::Formula(formula.variables()));
  workers_.resize(workers);
  for_each_index(threads_, workers, formula.clauses().items().size(), [&](std::uint32_t number) {
    workers_[number] = make_worker(theory, number, workers, stop);
    if (!question.must_break && number % 2 == 1) return;
    cdcl::Solver& worker = *workers_[number];
    while (worker.trail().variables() < breaking.variables()) worker.add_variable();
    breaking.load(worker);
  });
  const bool only_clauses = formula.linears().size() == 0 && theory.loops.empty() && theory.lazy.empty();
  if (only_clauses && theory.hints.empty() && workers_[0]->assume({})) {
    const cdcl::Formula whole = question.must_break ? with_breaking(formula) : formula;
    local_search_.emplace(whole.clauses(), whole.variables());
  }
}

Outcome Portfolio::solve(std::uint64_t conflicts) {
  const std::uint64_t before = statistics_.conflicts;
  Outcome outcome = run_round();
  while (outcome == Outcome::out_of_budget && statistics_.conflicts - before < conflicts)
    outcome = run_round();
  return outcome;
}

/// Of the workers that finish in one round, the first in order counts. So those after it need not run at all.
Outcome Portfolio::run_round() {
  const std::uint64_t steps = std::clamp(work_ / 8, shortest_round_, longest_round_);
  const std::uint32_t count = size32(workers_);
  std::vector<Turn> turns(count);
  std::vector<std::atomic<bool>> finished(count);
  for_each_index(threads_, count, steps, [&](std::uint32_t number) {
    const auto earlier = std::span(finished).first(number);
    if (std::ranges::any_of(earlier, [](const auto& flag) { return flag.load(); })) return;
    turns[number] = take_turn(number, steps);
    finished[number] = turns[number].outcome != Outcome::out_of_budget;
  });
  work_ += steps;
  for (const Turn& turn : turns) {
    statistics_ += turn.statistics;
    if (turn.outcome == Outcome::model) model_ = reduction_.restore(turn.model);
    if (turn.outcome != Outcome::out_of_budget) return turn.outcome;
  }
  // On a problem with structure it stays far from a model.
  constexpr std::uint32_t near_a_model = 8;
  if (local_search_ && work_ > 4 * shortest_round_ && local_search_->fewest_false() > near_a_model)
    local_search_.reset();
  exchange_clauses();
  return Outcome::out_of_budget;
}

Portfolio::Turn Portfolio::take_turn(std::uint32_t number, std::uint64_t steps) {
  if (local_search_ && number + 1 == workers_.size()) {
    const std::uint64_t local_steps = shortest_round_ * 3 / 4;
    if (local_search_->run(local_steps)) return {Outcome::model, local_search_->values()};
    steps -= local_steps;
  }
  cdcl::Solver& worker = *workers_[number];
  const cdcl::SearchStatistics before = worker.statistics();
  worker.set_work_limit(worker.work() + steps);
  const Outcome outcome = work_ == 0 ? worker.solve() : worker.search(0);
  return {outcome, worker.trail().values(), worker.statistics() - before};
}

void Portfolio::exchange_clauses() {
  for (const auto& sender : workers_) {
    const cdcl::SharedClauses sent = std::exchange(sender->exchange().outgoing, {});
    for (const auto& receiver : workers_) {
      if (receiver == sender) continue;
      for (std::uint32_t i = 0; i < sent.lits.size(); ++i)
        receiver->exchange().incoming.add(sent.lits[i], sent.glues[i]);
    }
  }
}

}  // namespace mcssolve::portfolio
