#include "language/ground/rewrite/families.hpp"

#include <fmt/format.h>

#include <set>

#include "language/syntax/directive_parser.hpp"

namespace mcssolve::ground {

using syntax::function_term;

Families::Pattern Families::pattern_of(ContextId family, Statement& statement) {
  const Contexts& contexts = draft_.contexts();
  Pattern pattern{{}, value_term(contexts.symbol(family), statement.place)};
  for (std::uint32_t i = 0; i < contexts.arity(family); ++i) {
    pattern.arguments.push_back(statement.add_variable(VariableKind::helper, statement.place));
  }
  if (!pattern.arguments.empty())
    pattern.name = function_term(contexts.symbol(family), pattern.arguments, statement.place);
  return pattern;
}

Literal Families::exists(ContextId family, std::vector<Term> arguments, Place place) {
  return {.role = Role::membership,
          .context = family,
          .term = function_term(syntax::exists_predicate(symbols_), std::move(arguments), place)};
}

std::vector<Statement> Families::instantiate_head(const Statement& statement) {
  std::vector<Statement> instances;
  for (const ContextId family : draft_.contexts().declared_families()) {
    Statement& instance = instances.emplace_back(statement);
    const Pattern pattern = pattern_of(family, instance);
    instance.body.push_back(syntax::equation(statement.heads.front().term.operands.front(), pattern.name));
    if (!pattern.arguments.empty())
      instance.body.push_back(exists(family, pattern.arguments, statement.place));
    for (Literal& head : instance.heads) {
      std::vector<Term>& operands = head.term.operands;
      operands.erase(operands.begin());
      operands.insert(operands.begin(), pattern.arguments.begin(), pattern.arguments.end());
      head.context = family;
    }
  }
  return instances;
}

void Families::take_members_as_given(Statement& member) {
  member.body = member.heads;
  member.aggregates.clear();
}

Statement Families::existence(const Statement& member) {
  Statement statement{.purpose = Purpose::alias, .context = member.context, .place = member.place};
  Literal membership = member.heads.front();
  for (Term& operand : membership.term.operands)
    operand = statement.add_variable(VariableKind::helper, member.place);
  std::vector<Term> arguments = membership.term.operands;
  arguments.resize(draft_.contexts().arity(member.context));
  statement.heads.push_back(exists(membership.context, std::move(arguments), member.place));
  statement.body.push_back(std::move(membership));
  return statement;
}

std::vector<Statement> Families::aliases() {
  Contexts& contexts = draft_.contexts();
  std::set<Signature> wanted;
  for (std::uint32_t id = 0; id < domain_.predicate_count(); ++id) {
    if (contexts.is_anywhere(domain_.predicate(id).context)) wanted.insert(domain_.predicate(id).signature);
  }
  if (wanted.empty()) return {};
  for (const model::AtomInfo& info : draft_.data().atoms) {
    if (info.name == no_symbol || !symbols_.is_atom(info.name)) continue;
    const Signature signature = signature_of(symbols_, info.name);
    if (wanted.contains(signature)) domain_.add_predicate(contexts.family(info.context), signature);
  }

  std::vector<Statement> statements;
  for (std::uint32_t id = 0; id < domain_.predicate_count(); ++id) {
    const ContextId family = domain_.predicate(id).context;
    const Signature signature = domain_.predicate(id).signature;
    if (contexts.is_anywhere(family) || !wanted.contains(signature)) continue;
    Statement statement{.purpose = Purpose::alias, .context = family};
    const Pattern pattern = pattern_of(family, statement);
    Literal source{.context = family, .term = function_term(signature.name, pattern.arguments, {})};
    Literal alias{.context = contexts.anywhere(), .term = function_term(signature.name, {pattern.name}, {})};
    for (std::uint32_t i = 0; i < signature.arity; ++i) {
      source.term.operands.push_back(statement.add_variable(VariableKind::helper, {}));
      alias.term.operands.push_back(source.term.operands.back());
    }
    source.term.negated = signature.negated;
    alias.term.negated = signature.negated;
    if (draft_.is_defined(family, signature)) draft_.define(alias.context, signature);
    statement.heads.push_back(std::move(alias));
    statement.body.push_back(std::move(source));
    statements.push_back(std::move(statement));
  }
  return statements;
}

std::vector<EntryId> Families::given_memberships(const std::optional<Members>& members) {
  std::vector<EntryId> given;
  std::vector<Symbol> arguments;
  for (std::uint32_t id = 0; id < domain_.predicate_count(); ++id) {
    const Predicate& predicate = domain_.predicate(id);
    if (!predicate.membership) continue;
    if (predicate.signature.name == syntax::exists_predicate(symbols_)) {
      for (const ContextId member : draft_.contexts().members(predicate.context)) {
        const auto own = symbols_.arguments(draft_.contexts().symbol(member));
        arguments.assign(own.begin(), own.end());
        given.push_back(domain_.insert(id, arguments));
      }
    } else if (members) {
      const std::span<const Symbol> all = members->at(predicate.signature.name);
      for (std::size_t at = 0; at < all.size(); at += predicate.width())
        given.push_back(domain_.insert(id, all.subspan(at, predicate.width())));
    }
  }
  return given;
}

void Families::declare_members(const Statement& member, const Sources& sources, Members& members) {
  const Predicate& predicate = domain_.predicate(member.heads.front().predicate);
  const auto [known, fresh] = members.try_emplace(predicate.signature.name);
  if (!fresh) return;  // the pools of one line make several statements
  for (const EntryId entry : predicate.derived) {
    if (domain_[entry].truth == Truth::no) continue;
    const Symbol name = domain_.context_name(entry);
    if (domain_[entry].truth != Truth::yes) {
      sources.fail(member.place,
                   fmt::format("whether there is a context {} depends on atoms that are no facts; the body "
                               "of a #context line may only read what facts and stratified rules settle",
                               excerpt(symbols_.text(name))));
    }
    draft_.contexts().add_member(member.context, name);
    known->second.insert(known->second.end(), domain_.arguments(entry),
                         domain_.arguments(entry) + predicate.width());
  }
}

}  // namespace mcssolve::ground
