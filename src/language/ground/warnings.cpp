#include "language/ground/warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "base/strong_components.hpp"

namespace mcssolve::ground {
namespace {

bool members_form_a_cycle(std::span<const Statement> statements, const Machinery& machinery) {
  std::map<Symbol, std::uint32_t> numbers;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> imports;
  const auto number = [&](const Literal& head) {
    const Symbol name = machinery.instances.context_name(head);
    return name == no_symbol ? no_index : numbers.try_emplace(name, size32(numbers)).first->second;
  };
  for (const Statement& statement : statements) {
    machinery.instances.for_each(machinery.planner.plan(statement), JoinMode::simplify, [&] {
      const std::uint32_t reader = number(statement.heads.front());
      const std::uint32_t source = number(statement.heads.back());
      if (reader != no_index && source != no_index) imports.emplace_back(reader, source);
    });
  }
  const std::vector<std::uint32_t> component =
      strong_components(Lists<std::uint32_t>::grouped(size32(numbers), [&](auto emit) {
        for (const auto& [reader, source] : imports) emit(reader, source);
      }));
  return std::any_of(imports.begin(), imports.end(),
                     [&](const auto& edge) { return component[edge.first] == component[edge.second]; });
}

}  // namespace

void warn_of_undefined(std::span<const Statement> statements, const Domain& domain, const Draft& draft,
                       Sources& sources) {
  const Contexts& contexts = draft.contexts();
  const auto check = [&](const Literal& literal) {
    if (!literal.is_atom || !sources.takes_warning(literal.term.place)) return;
    const Predicate& predicate = domain.predicate(literal.predicate);
    const bool anywhere = contexts.is_anywhere(predicate.context);
    if (!anywhere && !contexts.is_declared(predicate.context)) {
      return sources.warn(literal.term.place, fmt::format("no context has a name of the form {}{}",
                                                          contexts.name(predicate.context),
                                                          contexts.suggestion(predicate.context)));
    }
    if (predicate.membership || !predicate.derived.empty() ||
        draft.is_defined(predicate.context, predicate.signature))
      return;

    const std::string atom = domain.spelled(literal.predicate);
    const std::string context = contexts.name(predicate.context);
    sources.warn(literal.term.place,
                 anywhere ? fmt::format("no rule of any context derives {}", atom)
                 : literal.is_imported()
                     ? fmt::format("({}:{}) is read, but nothing derives such an atom", context, atom)
                     : fmt::format("no rule of context {} derives {}", context, atom));
  };
  for (const Statement& statement : statements) {
    if (statement.purpose == Purpose::seed || statement.purpose == Purpose::alias) continue;
    for_each_premise(statement, check);
  }
}

void warn_of_unknown_shown(ShownPredicates shown, const model::SymbolTable& symbols, const Domain& domain,
                           const Draft& draft, Sources& sources) {
  std::erase_if(shown, [&](const auto& entry) {
    const auto [family, signature] = entry.first;
    return domain.find_predicate(family, signature) != no_index || draft.is_defined(family, signature);
  });
  for (const model::AtomInfo& info : draft.data().atoms) {
    if (shown.empty()) return;
    if (info.name != no_symbol && symbols.is_atom(info.name))
      shown.erase({draft.contexts().family(info.context), signature_of(symbols, info.name)});
  }
  for (const auto& [predicate, place] : shown) {
    if (!sources.takes_warning(place)) continue;
    sources.warn(place,
                 fmt::format("context {} has no predicate {}, so this shows nothing",
                             draft.contexts().name(predicate.first), spelled(predicate.second, symbols)));
  }
}

void warn_of_unguarded(const UnguardedCycle& cycle, std::span<const Statement> statements,
                       const Machinery& machinery, const Draft& draft, Sources& sources) {
  if (cycle.imports_of_members && !members_form_a_cycle(*cycle.imports_of_members, machinery)) return;
  const Domain& domain = machinery.domain;
  constexpr std::size_t most_named = 8;
  std::vector<std::string> names;
  for (const std::uint32_t id : cycle.predicates) {
    const ContextId context = domain.predicate(id).context;
    if (!draft.contexts().is_anywhere(context))
      names.push_back(fmt::format("({}:{})", draft.contexts().name(context), domain.spelled(id)));
  }
  std::reverse(names.begin() + 1, names.end());
  if (names.size() > most_named) {
    names.resize(most_named);
    names.back() = "...";
  }
  names.push_back(names.front());
  sources.warn(statements[cycle.reader].place,
               fmt::format("any term could support itself around the cycle {}, so its variables range only "
                           "over what is derivable; "
                           "bind a head's variables by an atom from outside the cycle, or rule out "
                           "self-support with --semantics=grounded",
                           fmt::join(names, " <- ")));
}

}  // namespace mcssolve::ground
