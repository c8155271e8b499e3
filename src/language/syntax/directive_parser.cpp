#include "language/syntax/directive_parser.hpp"

#include <fmt/format.h>

#include <array>

#include "base/suggest.hpp"

namespace mcssolve::syntax {

Symbol exists_predicate(model::SymbolTable& symbols) { return symbols.constant("#exists"); }

void DirectiveParser::start(const Section& section, Purpose purpose, Place place) {
  literals_.start(section);
  statement_.purpose = purpose;
  statement_.place = place;
}

void DirectiveParser::optional_body() {
  if (lexer_.accept(Token::colon)) literals_.body();
  lexer_.expect(Token::dot, "':' or '.'");
}

void DirectiveParser::subject() {
  statement_.body.push_back(literals_.own_atom());
  statement_.body.back().role = Role::subject;
}

void DirectiveParser::weight_and_priority() {
  statement_.terms.push_back(literals_.terms().term());
  const bool has_priority = lexer_.accept(Token::at_sign);
  statement_.terms.push_back(has_priority ? literals_.terms().term()
                                          : value_term(state_.symbols.number(0), lexer_.place()));
}

void DirectiveParser::rest_of_tuple() {
  while (lexer_.accept(Token::comma)) statement_.terms.push_back(literals_.terms().term());
}

void DirectiveParser::finish(const Section& section) {
  literals_.add_membership(section);
  add_(statement_);
}

void DirectiveParser::show_term(const Section& section, Place place) {
  start(section, Purpose::show, place);
  statement_.terms.push_back(literals_.terms().term());
  optional_body();
  finish(section);
}

void DirectiveParser::project(const Section& section, Place place) {
  start(section, Purpose::project, place);
  subject();
  optional_body();
  finish(section);
}

void DirectiveParser::external(const Section& section, Place place) {
  if (state_.contexts.logic(section.context) != model::LogicKind::asp) {
    lexer_.fail(place,
                "#external is not supported in a classical context, whose atoms are all free; use --assume");
  }
  start(section, Purpose::external, place);
  statement_.heads.push_back(literals_.own_atom());
  optional_body();
  if (lexer_.accept(Token::open_bracket)) {
    statement_.terms.push_back(literals_.terms().term());
    lexer_.expect(Token::close_bracket, "']'");
  } else {
    statement_.terms.push_back(value_term(state_.symbols.constant("false"), place));
  }
  finish(section);
}

void DirectiveParser::heuristic(const Section& section, Place place) {
  start(section, Purpose::heuristic, place);
  subject();
  optional_body();
  lexer_.expect(Token::open_bracket, "a value and a modifier, as in '[1, level]'");
  weight_and_priority();
  lexer_.expect(Token::comma, "',' and a modifier");
  statement_.terms.push_back(literals_.terms().term());
  lexer_.expect(Token::close_bracket, "']'");
  finish(section);
}

void DirectiveParser::weak_constraint(const Section& section, Place place) {
  start(section, Purpose::cost, place);
  literals_.body();
  lexer_.advance();
  lexer_.expect(Token::open_bracket, "the cost of this weak constraint, as in '[1@0, X]'");
  weight_and_priority();
  if (lexer_.at(Token::colon)) {
    lexer_.fail(
        "DLV's '[weight:level]' is not supported; write '[weight@level, X]', with the variables that tell "
        "the instances apart");
  }
  rest_of_tuple();
  lexer_.expect(Token::close_bracket, "',' or ']'");
  finish(section);
}

/// Each element is a weak constraint of its own.
void DirectiveParser::optimize(const Section& section, bool maximize) {
  lexer_.expect(Token::open_brace, "'{'");
  for (bool more = !lexer_.at(Token::close_brace); more; more = lexer_.accept(Token::semicolon)) {
    start(section, Purpose::cost, lexer_.place());
    weight_and_priority();
    rest_of_tuple();
    literals_.condition(statement_.body);
    if (maximize) {
      Term& weight = statement_.terms.front();
      weight = {
          .kind = TermKind::operation, .op = Operator::negate, .place = weight.place, .operands = {weight}};
    }
    finish(section);
  }
  lexer_.expect(Token::close_brace, "';' or '}'");
  lexer_.expect(Token::dot, "'.'");
}

std::optional<model::LogicKind> DirectiveParser::logic() {
  if (!lexer_.accept(Token::colon)) return std::nullopt;
  const std::string_view name = lexer_.text();
  if (name != "asp" && name != "classical") {
    const std::array<std::string, 2> known{"asp", "classical"};
    lexer_.fail(fmt::format("the logic of a context is 'asp' or 'classical'{}", did_you_mean(name, known)));
  }
  lexer_.advance();
  return name == "asp" ? model::LogicKind::asp : model::LogicKind::classical;
}

ContextId DirectiveParser::family_of(const Term& name) {
  if (name.kind == TermKind::pool) {
    const ContextId family = family_of(name.operands.front());
    for (const Term& alternative : name.operands) {
      if (family_of(alternative) != family)
        lexer_.fail(name.place, "these names must have the same number of arguments");
    }
    return family;
  }
  const model::SymbolTable& symbols = state_.symbols;
  if (name.kind == TermKind::value && symbols.kind(name.symbol) == model::SymbolKind::function) {
    return state_.contexts.mention_family(symbols.name(name.symbol), size32(symbols.arguments(name.symbol)),
                                          name.place);
  }
  if (name.kind != TermKind::function || name.negated || symbols.spelling(name.symbol).empty()) {
    lexer_.fail(name.place,
                "expected the name of a context, which is a number or starts with a lower-case letter; a "
                "family's name has arguments, as in '#context agent(I) :- I = 1..9.'");
  }
  return state_.contexts.mention_family(name.symbol, size32(name.operands), name.place);
}

/// The section's variables are the arguments of the name, and then the other variables in it. Its membership
/// is an atom over them all, which the body of the line derives.
Section DirectiveParser::family_section(const Term& name, const draft::Declaration& declaration) {
  const ContextId family = family_of(name);
  Section section;
  std::vector<Term> values;
  std::vector<bool> taken(statement_.variables.size());
  const auto take = [&](std::uint32_t variable) {
    if (taken[variable]) return;
    taken[variable] = true;
    values.push_back(variable_term(variable, name.place));
    section.variables.push_back(statement_.variables[variable]);
    if (section.variables.back().kind != VariableKind::named)
      section.variables.back() = {VariableKind::helper};
  };
  for (std::uint32_t i = 0; i < state_.contexts.arity(family); ++i) {
    const bool plain = name.kind == TermKind::function && name.operands[i].kind == TermKind::variable &&
                       !taken[name.operands[i].variable];
    if (plain) {
      take(name.operands[i].variable);
    } else {
      values.push_back(statement_.add_variable(VariableKind::helper, name.place));
      section.variables.push_back({VariableKind::helper});
    }
  }
  const Term pattern = function_term(state_.contexts.symbol(family), values, name.place);
  const bool general = same_term(pattern, name);
  Literal membership{.role = Role::membership,
                     .term = function_term(exists_predicate(state_.symbols), {}, name.place)};
  if (general && statement_.body.empty() && statement_.aggregates.empty()) {
    state_.contexts.reopen_family(family, declaration);
    section.context = family;
  } else {
    section.context = state_.contexts.open_section(family, declaration);
    membership.term.symbol = state_.symbols.constant(fmt::format("#member{}", index(section.context)));
    if (!general) statement_.body.push_back(equation(pattern, name));
    for_each_variable(name, take);
    Literal head = membership;
    head.patterned = true;
    head.right = pattern;
    for (std::uint32_t i = size32(pattern.operands); i < values.size(); ++i) {
      head.term.operands.push_back(values[i]);
      membership.term.operands.push_back(variable_term(i, name.place));
    }
    statement_.context = section.context;
    statement_.heads.push_back(std::move(head));
    add_(statement_);
  }
  membership.context = section.context;
  section.membership = std::move(membership);
  return section;
}

Section DirectiveParser::context(Place place) {
  start({}, Purpose::member, place);
  const Term name = literals_.terms().context_name();
  const draft::Declaration declaration{place, logic(), true};
  const bool has_body = lexer_.accept(Token::neck);
  if (has_body) literals_.body();
  lexer_.expect(Token::dot, "'.'");
  if (name.kind == TermKind::value && !has_body) return {state_.contexts.declare(name.symbol, declaration)};
  for_each_premise(statement_, [&](const Literal& literal) {
    if (!literal.is_atom || literal.is_imported()) return;
    lexer_.fail(literal.term.place,
                "the body of a #context line reads the facts of contexts; write (context:atom)");
  });
  return family_section(name, declaration);
}

}  // namespace mcssolve::syntax
