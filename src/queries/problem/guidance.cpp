#include "queries/problem/guidance.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/make_set.hpp"

namespace mcssolve::solve {
namespace {

/// A predicate, a position among its arguments, and the value there.
using Argument = std::tuple<model::Symbol, std::uint32_t, model::Symbol>;

std::vector<bool> chosen_atoms(const model::GroundSystem& system, const Scope& scope) {
  std::vector<bool> chosen(system.atom_count());
  for (const model::ContextId context : scope.contexts) {
    for (const model::RuleId id : system.rules(context)) {
      const model::Rule rule = system.rule(id);
      if (rule.kind != model::RuleKind::choice && rule.head.size() < 2) continue;
      for (const model::Atom atom : rule.head) chosen[index(atom)] = true;
    }
    if (system.logic(context) == model::LogicKind::asp) continue;
    for (const model::Atom atom : system.alphabet(context)) chosen[index(atom)] = true;
  }
  return chosen;
}

/// A choice of a context, and one of each context that it reads.
void link_contexts(const Problem& problem, const std::vector<cdcl::Lit>& sample, Lists<cdcl::Lit>& related) {
  const model::GroundSystem& system = problem.system();
  for (const model::ContextId context : problem.scope().contexts) {
    std::vector<cdcl::Lit> lits{sample[index(context)]};
    for (const model::RuleId id : system.rules(context)) {
      const model::Rule rule = system.rule(id);
      if (rule.kind != model::RuleKind::bridge) continue;
      for (const model::Literal literal : rule.body)
        lits.push_back(sample[index(system.info(literal.atom()).context)]);
    }
    make_set(lits);
    related.add(lits);
  }
}

}  // namespace

portfolio::Guidance guidance_for(const Problem& problem) {
  const model::GroundSystem& system = problem.system();
  const model::SymbolTable& symbols = system.symbols();
  const std::vector<bool> chosen = chosen_atoms(system, problem.scope());
  portfolio::Guidance guidance;
  std::map<Argument, std::vector<cdcl::Lit>> by_argument;
  std::vector<cdcl::Lit> sample(system.context_count(), cdcl::true_lit);
  for (const model::ContextId context : problem.scope().contexts) {
    const std::size_t first = guidance.choices.size();
    for (const model::Atom atom : system.alphabet(context)) {
      const cdcl::Lit lit = problem.translation().literals[index(atom)];
      if (!chosen[index(atom)] || lit.constant()) continue;
      guidance.choices.push_back(lit);
      sample[index(context)] = lit;
      const model::Symbol name = system.info(atom).name;
      if (name == model::no_symbol || !symbols.is_compound(name)) continue;
      for (std::uint32_t i = 0; i < symbols.arguments(name).size(); ++i)
        by_argument[{symbols.name(name), i, symbols.arguments(name)[i]}].push_back(lit);
    }
    if (problem.scope().contexts.size() > 1) guidance.related.add(std::span(guidance.choices).subspan(first));
  }
  for (const auto& [argument, lits] : by_argument) guidance.related.add(lits);
  link_contexts(problem, sample, guidance.related);
  return guidance;
}

}  // namespace mcssolve::solve
