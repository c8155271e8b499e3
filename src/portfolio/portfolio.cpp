#include "portfolio/portfolio.hpp"
#include "portfolio/workers.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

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

/// `variables` are those that the theory had before its reduction.
void add_renamed(const cdcl::Formula& formula, std::uint32_t variables, const Reduction& reduction,
                 cdcl::Solver& solver) {
  const std::uint32_t first = solver.trail().variables();
  for (std::uint32_t var = variables; var < formula.variables(); ++var) solver.add_variable();
  const auto rename = [&](Lit lit) {
    const std::uint32_t var = index(lit.var());
    return var < variables ? reduction.image(lit) : Lit(cdcl::Var{var - variables + first}, lit.negated());
  };
  cdcl::Formula renamed(solver.trail().variables());
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause)
    renamed.copy_clause(formula, clause, rename);
  renamed.load(solver);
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
  for (std::uint32_t number = 0; number < workers; ++number) {
    cdcl::Solver& worker = *workers_.emplace_back(make_worker(theory, number, workers, stop));
    if (question.must_break || number % 2 == 0)
      add_renamed(question.symmetry_breaking, reduction_.variables(), reduction_, worker);
  }
  const bool only_clauses = formula.linears().size() == 0 && theory.loops.empty() && theory.lazy.empty();
  const bool any_model_will_do =
      theory.hints.empty() && (!question.must_break || question.symmetry_breaking.clauses().empty());
  if (only_clauses && any_model_will_do && workers_[0]->assume({}))
    local_search_.emplace(formula.clauses(), formula.variables());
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
