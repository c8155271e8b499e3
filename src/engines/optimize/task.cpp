#include "engines/optimize/task.hpp"

#include "cdcl/choices.hpp"

namespace mcssolve::optimize {

Task::Task(const logic::Theory& theory, const Objective& objective, std::span<const Lit> assumed,
           std::stop_token stop)
    : theory_(theory),
      assumed_(assumed.begin(), assumed.end()),
      stop_(std::move(stop)),
      ladders_(theory.formula.variables()) {
  std::vector<bool> costly(theory.formula.variables());
  for (const Term& term : objective.terms) costly[index(term.lit.var())] = true;
  std::vector<Term> terms = objective.terms;
  Weight constant = objective.constant;
  for (const std::vector<Term>& choice : cdcl::Choices(theory.formula, costly, stop_).within(objective.terms))
    constant += add_ladder(choice, terms);
  objective_ = Objective::of(std::move(terms), constant);
}

/// Adds terms that cancel those of the choice, and the steps. Returns what the choice costs in any case.
Weight Task::add_ladder(std::span<const Term> choice, std::vector<Term>& terms) {
  Lit step = cdcl::true_lit;
  std::vector<Lit> clause;
  for (std::size_t first = 0, last = 0; first < choice.size(); first = last) {
    while (last < choice.size() && choice[last].weight == choice[first].weight) ++last;
    Lit next = cdcl::false_lit;
    if (last < choice.size()) {
      next = last + 1 == choice.size() ? choice.back().lit : ladders_.add_variable();
      terms.push_back({next, choice[last].weight - choice[first].weight});
    }
    clause = {~step, next};
    for (const Term& member : choice.subspan(first, last - first)) {
      terms.push_back({member.lit, -member.weight});
      ladders_.add_clause({~member.lit, step});
      ladders_.add_clause({~member.lit, ~next});
      clause.push_back(member.lit);
    }
    ladders_.add_clause(clause);
    ladders_.add_clause({~next, step});
    step = next;
  }
  return choice.front().weight;
}

std::unique_ptr<cdcl::Solver> Task::make_solver() const {
  auto solver = logic::make_solver(theory_, stop_);
  while (solver->trail().variables() < variables()) solver->add_variable();
  ladders_.load(*solver);
  for (const Lit lit : assumed_) solver->add_clause({lit});
  for (const Term& term : objective_.terms) solver->prefer(~term.lit);
  return solver;
}

void Task::offer(const cdcl::Solver& solver, Incumbent& best) const {
  const Values values = solver.trail().values().first(2 * std::size_t{variables()});
  best.offer(values, objective_.cost(values));
}

}  // namespace mcssolve::optimize
