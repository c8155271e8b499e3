#include "queries/problem/determined.hpp"

#include <cstdint>

#include "base/lists.hpp"
#include "base/stop.hpp"
#include "base/strong_components.hpp"
#include "engines/logic/clark_completion.hpp"

namespace mcssolve::solve {
namespace {

/// From a hidden atom of a body to a hidden atom of the head.
struct Dependency {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  /// A cycle of such dependencies has just its least fixpoint.
  bool is_founding = false;
};

}  // namespace

std::vector<bool> determined_variables(const Problem& problem, const std::stop_token& stop) {
  std::vector<bool> determined = problem.projected_variables();
  if (determined.empty()) return determined;
  const model::GroundSystem& system = problem.system();
  const std::vector<cdcl::Lit>& literals = problem.translation().literals;
  const auto is_hidden = [&](model::Atom atom) {
    const cdcl::Lit lit = literals[index(atom)];
    return !lit.constant() && !determined[index(lit.var())];
  };

  std::vector<std::uint32_t> open;  // atoms that may have either value
  std::vector<Dependency> dependencies;
  for (const model::ContextId context : problem.scope().contexts) {
    for (const model::Atom atom : system.alphabet(context)) {
      const bool is_derived =
          system.logic(context) != model::LogicKind::supplied && logic::needs_support(system, atom);
      if (is_hidden(atom) && !is_derived) open.push_back(index(atom));
    }
    for (const model::RuleId id : system.rules(context)) {
      throw_if_stopped(stop);
      const model::Rule rule = system.rule(id);
      for (const model::Atom head : rule.head) {
        if (!is_hidden(head)) continue;
        if (rule.kind == model::RuleKind::choice || rule.head.size() > 1) {
          open.push_back(index(head));
          continue;
        }
        const bool founds =
            rule.kind != model::RuleKind::bridge && system.logic(context) == model::LogicKind::asp;
        for (const model::Literal literal : rule.body) {
          if (is_hidden(literal.atom()))
            dependencies.push_back({index(literal.atom()), index(head), founds && !literal.negated()});
        }
      }
    }
  }

  const auto successors = Lists<std::uint32_t>::grouped(system.atom_count(), [&](auto emit) {
    for (const Dependency& dependency : dependencies) emit(dependency.from, dependency.to);
  });
  const std::vector<std::uint32_t> components = strong_components(successors, stop);
  for (const Dependency& dependency : dependencies) {
    if (!dependency.is_founding && components[dependency.from] == components[dependency.to])
      open.push_back(dependency.to);
  }
  std::vector<bool> is_open(system.atom_count());
  while (!open.empty()) {
    const std::uint32_t atom = open.back();
    open.pop_back();
    if (is_open[atom]) continue;
    is_open[atom] = true;
    open.insert(open.end(), successors[atom].begin(), successors[atom].end());
  }
  for (std::uint32_t atom = 0; atom < system.atom_count(); ++atom) {
    if (!is_open[atom]) determined[index(literals[atom].var())] = true;
  }
  return determined;
}

}  // namespace mcssolve::solve
