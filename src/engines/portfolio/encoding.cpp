#include "engines/portfolio/encoding.hpp"

#include <cassert>
#include <cstddef>
#include <utility>

#include "cdcl/formula/choices.hpp"
#include "cdcl/theory/loader.hpp"

namespace mcssolve::portfolio {

Encoding::Encoding(Question question, std::stop_token stop)
    : question_(std::move(question)), stop_(std::move(stop)) {
  if (question_.difficulty == Difficulty::hard) reduce();
  make_objective();
  symmetry_breaking_ = cdcl::Formula(variables());
  const cdcl::Formula given = std::move(question_.symmetry_breaking);
  if (given.clauses().empty()) return;
  std::vector<Lit> images = cdcl::own_names(question_.theory.formula.variables());
  for (Lit& lit : images) lit = image(lit);
  symmetry_breaking_.append(given, std::move(images));
}

/// The assumptions become facts. What has a cost, breaks a symmetry or guides a neighbourhood stays.
void Encoding::reduce() {
  reduced_ = question_.theory;
  for (const Lit lit : std::exchange(question_.assumed, {})) reduced_->formula.add_clause({lit});
  std::vector<Lit> kept;
  if (question_.guidance && !question_.objective.terms.empty()) kept = question_.guidance().choices;
  for (const WeightedLit& term : question_.objective.terms) kept.push_back(term.lit);
  for (const Lit lit : question_.symmetry_breaking.clauses().items()) {
    if (index(lit.var()) < reduced_->formula.variables()) kept.push_back(lit);
  }
  reduction_.emplace(*reduced_, kept, stop_);
}

void Encoding::make_objective() {
  const cdcl::Formula& formula = theory().formula;
  ladders_ = cdcl::Formula(formula.variables());
  std::vector<WeightedLit> terms = question_.objective.terms;
  for (WeightedLit& term : terms) term.lit = image(term.lit);
  objective_ = cdcl::Objective::of(std::move(terms), question_.objective.constant);
  if (objective_.terms.empty()) return;

  std::vector<bool> costly(formula.variables());
  for (const WeightedLit& term : objective_.terms) costly[index(term.lit.var())] = true;
  terms = objective_.terms;
  Weight constant = objective_.constant;
  for (const std::vector<WeightedLit>& choice :
       cdcl::Choices(formula, costly, stop_).within(objective_.terms))
    constant += add_ladder(choice, terms);
  objective_ = cdcl::Objective::of(std::move(terms), constant);
}

/// Adds terms that cancel those of the choice, and the steps. Returns what the choice costs in any case.
Weight Encoding::add_ladder(std::span<const WeightedLit> choice, std::vector<WeightedLit>& terms) {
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
    for (const WeightedLit& member : choice.subspan(first, last - first)) {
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

Guidance Encoding::guidance() const {
  Guidance guidance = question_.guidance ? question_.guidance() : Guidance();
  for (Lit& lit : guidance.choices) lit = image(lit);
  std::erase_if(guidance.choices, [](Lit lit) { return lit.constant(); });
  for (Lit& lit : guidance.related.items()) lit = image(lit);
  return guidance;
}

std::unique_ptr<cdcl::Solver> Encoding::make_solver() const {
  auto solver = cdcl::make_solver(theory(), stop_);
  cdcl::load(ladders_, *solver);
  for (const Lit lit : question_.assumed) solver->add_clause({lit});
  return solver;
}

void Encoding::offer(cdcl::Values model, Incumbent& best) const {
  const Weight cost = objective_.cost(model);
  if (cost > best.cost) return;
  const cdcl::Values own = model.first(2 * std::size_t{variables()});
  best.values.assign(own.begin(), own.end());
  best.cost = cost;
}

std::vector<Lit> Encoding::preimages() const {
  return reduction_ ? reduction_->preimages() : cdcl::own_names(question_.theory.formula.variables());
}

std::vector<Lit> Encoding::true_images(cdcl::Values original) const {
  std::vector<Lit> lits;
  if (original.empty()) return lits;
  for (const Lit lit : preimages()) {
    if (lit.code() < original.size()) lits.push_back(image(lit) ^ (original[lit.code()] != cdcl::Value::yes));
  }
  return lits;
}

Incumbent Encoding::encode(cdcl::Values model) const {
  cdcl::Solver solver(variables());
  cdcl::load(ladders_, solver);
  [[maybe_unused]] const cdcl::Outcome outcome = solver.solve(true_images(model));
  assert(outcome == cdcl::Outcome::model);
  Incumbent solution;
  offer(solver.trail().values(), solution);
  return solution;
}

std::vector<cdcl::Value> Encoding::decode(const Incumbent& solution) const {
  if (!solution.exists()) return {};
  if (reduction_) return reduction_->restore(solution.values);
  const auto values = std::span(solution.values).first(2 * std::size_t{question_.theory.formula.variables()});
  return {values.begin(), values.end()};
}

std::vector<Lit> Encoding::name_in(cdcl::Formula& formula) const {
  return formula.append(ladders_, preimages());
}

}  // namespace mcssolve::portfolio
