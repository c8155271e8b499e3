#include "queries/problem/assumed_atoms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <mcssolve/errors.hpp>
#include <utility>

#include "base/suggest.hpp"
#include "language/syntax/assumptions.hpp"

namespace mcssolve::solve {

namespace {

/// One interval can draw any number of them.
void warn_within_limit(std::vector<std::string>& warnings, std::string warning) {
  constexpr std::size_t most = 20;
  if (warnings.size() < most) {
    warnings.push_back(std::move(warning));
  } else if (warnings.size() == most) {
    warnings.emplace_back("further warnings are left out");
  }
}

}  // namespace

const AssumedAtoms::Names& AssumedAtoms::names_of(const std::string& context) {
  if (const auto known = names_.find(context); known != names_.end()) return known->second;
  const model::ContextId id = find_context(system_, context);
  if (!scope_.evaluates(id)) {
    throw UsageError(fmt::format(
        "cannot assume or set an atom of '{}', which is outside the root's import closure", context));
  }
  Names names;
  for (const model::Atom atom : system_.alphabet(id)) {
    const model::AtomInfo& info = system_.info(atom);
    if (info.name != model::no_symbol && info.role != model::AtomRole::term)
      names.emplace(system_.text(atom), atom);
  }
  return names_.emplace(context, std::move(names)).first->second;
}

std::vector<syntax::Assumption> AssumedAtoms::parse(std::string_view text) {
  std::vector<syntax::Assumption> parsed = syntax::parse_assumptions(text, system_.data().constants);
  for (syntax::Assumption& each : parsed) {
    if (!each.as_written.empty() && names_of(each.context).contains(each.as_written))
      each.atom = each.as_written;
  }
  return parsed;
}

std::vector<model::Literal> AssumedAtoms::resolve_externals(std::string_view text,
                                                            std::vector<std::string>& warnings) {
  std::vector<model::Literal> set;
  for (const syntax::Assumption& setting : parse(text)) {
    const Names& names = names_of(setting.context);
    const auto found = names.find(setting.atom);
    if (found == names.end()) {
      std::vector<std::string> known;
      for (const auto& [name, atom] : names) {
        if (switched_->is_external(atom)) known.push_back(name);
      }
      std::sort(known.begin(), known.end());
      throw UsageError(fmt::format("context '{}' has no external '{}'{}", setting.context, setting.atom,
                                   did_you_mean(setting.atom, known)));
    }
    if (!switched_->is_external(found->second)) {
      warn_within_limit(
          warnings,
          fmt::format(
              "({}:{}) is not set, since it is no external: it has no #external, or a rule defines it",
              setting.context, setting.atom));
    }
    set.emplace_back(found->second, setting.negated);
  }
  return set;
}

Assumed AssumedAtoms::resolve(std::string_view assumptions, std::string_view externals,
                              std::vector<std::string>& warnings) {
  assert(switched_ != nullptr || externals.empty());
  Assumed assumed;
  if (switched_ != nullptr) assumed.literals = switched_->assumptions(resolve_externals(externals, warnings));
  std::erase_if(assumed.literals, [&](model::Literal literal) {
    return !scope_.evaluates(system_.info(literal.atom()).context);
  });
  for (const syntax::Assumption& assumption : parse(assumptions)) {
    const Names& names = names_of(assumption.context);
    if (const auto found = names.find(assumption.atom); found != names.end()) {
      assumed.literals.emplace_back(found->second, assumption.negated);
      continue;
    }
    warn_within_limit(warnings,
                      fmt::format("context '{}' has no atom '{}', so that atom is false in every equilibrium",
                                  assumption.context, assumption.atom));
    assumed.impossible = assumed.impossible || !assumption.negated;
  }
  return assumed;
}

}  // namespace mcssolve::solve
