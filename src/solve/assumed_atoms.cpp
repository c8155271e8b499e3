#include "solve/assumed_atoms.hpp"

#include <fmt/format.h>

#include <mcssolve/errors.hpp>
#include <utility>

#include "syntax/assumptions.hpp"

namespace mcssolve::solve {

const AssumedAtoms::Names& AssumedAtoms::names_of(const std::string& context) {
  if (const auto known = names_.find(context); known != names_.end()) return known->second;
  const model::ContextId id = find_context(system_, context);
  if (!scope_.evaluates(id)) {
    throw UsageError(
        fmt::format("cannot assume an atom of '{}', which is outside the root's import closure", context));
  }
  Names names;
  for (const model::Atom atom : system_.alphabet(id)) {
    if (system_.info(atom).name != model::no_symbol) names.emplace(system_.text(atom), atom);
  }
  return names_.emplace(context, std::move(names)).first->second;
}

Assumed AssumedAtoms::resolve(std::string_view text, std::vector<std::string>& warnings) {
  Assumed assumed;
  for (const syntax::Assumption& assumption : syntax::parse_assumptions(text)) {
    const Names& names = names_of(assumption.context);
    if (const auto found = names.find(assumption.atom); found != names.end()) {
      assumed.literals.emplace_back(found->second, assumption.negated);
      continue;
    }
    warnings.push_back(
        fmt::format("context '{}' has no atom '{}', so that atom is false in every equilibrium",
                    assumption.context, assumption.atom));
    assumed.impossible = assumed.impossible || !assumption.negated;
  }
  return assumed;
}

}  // namespace mcssolve::solve
