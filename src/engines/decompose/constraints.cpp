#include "engines/decompose/constraints.hpp"

#include <algorithm>
#include <utility>

namespace mcssolve::decompose {

using cdcl::Lit;
using cdcl::Var;

ConstraintList::ConstraintList(const cdcl::Theory& theory) : theory_(theory) {
  const cdcl::Formula& formula = theory.formula;
  std::vector<Var> found;
  const auto note = [&](Lit lit) {
    if (!lit.constant()) found.push_back(lit.var());
  };
  const auto close = [&](std::uint32_t owner) {
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    variables_.add(found);
    found.clear();
    owners_.push_back(owner);
  };
  for (std::uint32_t clause = 0, section = 0; clause < formula.clauses().size(); ++clause) {
    while (clause >= formula.section_end(section).clause) ++section;
    for (const Lit lit : formula.clauses()[clause]) note(lit);
    close(formula.owner(section));
  }
  for (std::uint32_t linear = 0, section = 0; linear < formula.linears().size(); ++linear) {
    while (linear >= formula.section_end(section).linear) ++section;
    for (const cdcl::WeightedLit& term : formula.linears().terms[linear]) note(term.lit);
    close(formula.owner(section));
  }
  for (const auto& constraint : theory.constraints) {
    for (const Lit lit : constraint->lits()) note(lit);
    close(constraint->owner);
  }
}

std::span<const Lit> ConstraintList::clause(std::uint32_t constraint) const {
  return constraint < theory_.formula.clauses().size() ? theory_.formula.clauses()[constraint]
                                                       : std::span<const Lit>();
}

cdcl::Theory ConstraintList::extract(std::span<const std::uint32_t> constraints,
                                     std::span<const Var> variables) const {
  std::vector<std::pair<Var, Lit>> names{{cdcl::true_lit.var(), cdcl::true_lit}};
  for (std::size_t i = 0; i < variables.size(); ++i) names.emplace_back(variables[i], local(i));
  std::sort(names.begin(), names.end());
  const auto rename = [&](Lit lit) {
    return std::lower_bound(names.begin(), names.end(), std::pair(lit.var(), Lit()))->second ^ lit.negated();
  };

  const std::uint32_t first_linear = theory_.formula.clauses().size();
  const std::uint32_t first_other = first_linear + theory_.formula.linears().size();

  cdcl::Theory result{cdcl::Formula(size32(names)), theory_.settings};
  for (const std::uint32_t constraint : constraints) {
    if (constraint < first_linear) {
      result.formula.copy_clause(theory_.formula, constraint, rename);
    } else if (constraint < first_other) {
      result.formula.copy_linear(theory_.formula, constraint - first_linear, rename);
    } else {
      result.constraints.push_back(theory_.constraints[constraint - first_other]->renamed(rename));
      result.constraints.back()->add_presupposed(result.formula);
    }
  }
  return result;
}

}  // namespace mcssolve::decompose
