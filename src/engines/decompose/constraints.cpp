#include "engines/decompose/constraints.hpp"

#include <algorithm>
#include <utility>

namespace mcssolve::decompose {

using cdcl::Lit;
using cdcl::Var;

Constraints::Constraints(const logic::Theory& theory, std::span<const std::uint32_t> owners)
    : theory_(theory) {
  const cdcl::Formula& formula = theory.formula;
  std::vector<Var> found;
  const auto note = [&](Lit lit) {
    if (!lit.constant()) found.push_back(lit.var());
  };
  const auto close = [&](std::uint32_t section) {
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    variables_.add(found);
    found.clear();
    owners_.push_back(section < owners.size() ? owners[section] : no_index);
  };
  for (std::uint32_t clause = 0, section = 0; clause < formula.clauses().size(); ++clause) {
    while (clause >= formula.section_end(section).clause) ++section;
    for (const Lit lit : formula.clauses()[clause]) note(lit);
    close(section);
  }
  for (std::uint32_t linear = 0, section = 0; linear < formula.linears().size(); ++linear) {
    while (linear >= formula.section_end(section).linear) ++section;
    for (const cdcl::Term& term : formula.linears().terms[linear]) note(term.lit);
    close(section);
  }
  for (const logic::Loop& loop : theory.loops) {
    for_each_lit(loop, note);
    close(loop.section);
  }
  for (const cdcl::LazyConstraint& lazy : theory.lazy) {
    std::for_each(lazy.lits.begin(), lazy.lits.end(), note);
    close(lazy.section);
  }
}

std::span<const Lit> Constraints::clause(std::uint32_t constraint) const {
  return constraint < theory_.formula.clauses().size() ? theory_.formula.clauses()[constraint]
                                                       : std::span<const Lit>();
}

logic::Theory Constraints::extract(std::span<const std::uint32_t> constraints,
                                   std::span<const Var> variables) const {
  std::vector<std::pair<Var, Lit>> names{{cdcl::true_lit.var(), cdcl::true_lit}};
  for (std::size_t i = 0; i < variables.size(); ++i) names.emplace_back(variables[i], local(i));
  std::sort(names.begin(), names.end());
  const auto rename = [&](Lit lit) {
    return std::lower_bound(names.begin(), names.end(), std::pair(lit.var(), Lit()))->second ^ lit.negated();
  };
  const auto substitute = [&](Lit& lit) { lit = rename(lit); };

  const std::uint32_t first_linear = theory_.formula.clauses().size();
  const std::uint32_t first_loop = first_linear + theory_.formula.linears().size();
  const std::uint32_t first_lazy = first_loop + size32(theory_.loops);
  logic::Theory result{cdcl::Formula(size32(names)), {}, {}, theory_.settings};
  for (const std::uint32_t constraint : constraints) {
    if (constraint < first_linear) {
      result.formula.copy_clause(theory_.formula, constraint, rename);
    } else if (constraint < first_loop) {
      result.formula.copy_linear(theory_.formula, constraint - first_linear, rename);
    } else if (constraint < first_lazy) {
      logic::Loop& loop = result.loops.emplace_back(theory_.loops[constraint - first_loop]);
      for_each_lit(loop, substitute);
      // Source pointers rely on a conjunction's guard falling with its premises, which another part may
      // state.
      for (std::uint32_t i = 0; i < loop.supports.size(); ++i) {
        if (loop.supports[i].weighted) continue;
        for (const logic::Premise& premise : loop.premises[i])
          result.formula.add_clause({~loop.supports[i].guard, premise.lit});
      }
    } else {
      std::vector<Lit>& lits = result.lazy.emplace_back(theory_.lazy[constraint - first_lazy]).lits;
      std::for_each(lits.begin(), lits.end(), substitute);
    }
  }
  return result;
}

}  // namespace mcssolve::decompose
