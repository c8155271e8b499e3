#include "language/syntax/rule_parser.hpp"

#include <fmt/format.h>

namespace mcssolve::syntax {
namespace {

bool same_context(const Literal& a, const Literal& b) {
  return a.patterned == b.patterned && (a.patterned ? same_term(a.right, b.right) : a.context == b.context);
}

}  // namespace

/// Whether the rest of the rule has a context literal.
bool RuleParser::names_context() const {
  std::int64_t depth = 0;
  for (Lexer ahead = lexer_; !ahead.at(Token::dot) && !ahead.at(Token::end); ahead.advance()) {
    if (ahead.at(Token::open_parenthesis)) ++depth;
    if (ahead.at(Token::close_parenthesis)) --depth;
    if (depth > 0 && (ahead.at(Token::colon) || ahead.at_colon_and_sign())) return true;
  }
  return false;
}

/// In a rule without a context literal, `a : b` is a conditional literal instead.
void RuleParser::label(bool bridge) {
  const bool is_name = lexer_.at(Token::identifier);
  if (!is_name && !lexer_.at(Token::variable) && !lexer_.at(Token::number)) return;
  if (!lexer_.colon_may_follow()) return;
  Lexer rest = lexer_.advanced();
  if (!rest.accept(Token::colon)) return;
  const Symbol name =
      is_name ? state_.symbols.constant(lexer_.text()) : state_.symbols.verbatim(lexer_.text());
  const bool is_label = bridge || names_context();
  // `weather:rain` may be a head that lacks its parentheses, but `weather: rain` is how labels are written.
  const bool is_joined = rest.place().offset == lexer_.advanced().place().offset + 1;
  if ((rest.at(Token::identifier) || rest.at(Token::minus)) && (is_joined || !is_label))
    state_.lookalikes.push_back({name, rule_.place, no_context});
  if (is_label) {
    rule_.label = name;
    lexer_ = rest;
  } else if (!is_name) {
    lexer_.fail("only a rule with a context literal can have a label");
  } else if (rest.at(Token::neck)) {
    state_.sources.warn(
        rule_.place,
        fmt::format(
            "'{}' is the head of this rule, since only a rule with a context literal can have a label",
            source::excerpt(lexer_.text())));
  }
}

/// Moves the last head elsewhere unless it is a plain atom. What is no atom cannot be derived, so it joins
/// the body with the opposite sign.
void RuleParser::finish_disjunct() {
  if (!lexer_.at(Token::colon) && rule_.heads.back().is_positive_atom()) return;
  Literal literal = std::move(rule_.heads.back());
  rule_.heads.pop_back();
  if (lexer_.at(Token::colon)) {
    Element element{.head = std::move(literal)};
    literals_.condition(element.condition);
    rule_.choice.kind = AggregateKind::disjunction;
    rule_.choice.place = rule_.place;
    rule_.choice.elements.push_back(std::move(element));
  } else {
    rule_.body.push_back(negated(std::move(literal)));
  }
}

void RuleParser::disjunction() {
  finish_disjunct();
  while (lexer_.at(Token::bar) || lexer_.at(Token::semicolon) || lexer_.at(Token::comma) ||
         lexer_.at(Token::identifier, "v")) {
    lexer_.advance();
    rule_.heads.push_back(literals_.simple_literal());
    finish_disjunct();
  }
}

void RuleParser::head() {
  if (lexer_.at(Token::neck)) return;
  if (lexer_.at(Token::directive, "#false")) {
    const Lexer rest = lexer_.advanced();
    if (rest.at(Token::neck) || rest.at(Token::dot)) return lexer_.advance();
  }
  Literal& first = rule_.heads.emplace_back();
  const Place place = lexer_.place();
  if (literals_.literal_or_guard(first, rule_.choice.guards)) return disjunction();
  if (first.sign != Sign::positive) lexer_.fail(place, "an aggregate in a head cannot be negated");
  rule_.heads.pop_back();
  rule_.kind = RuleKind::choice;
  literals_.aggregate(rule_.choice, true);
}

void RuleParser::check_heads() const {
  for (const Literal& literal : rule_.heads) {
    if (same_context(literal, rule_.heads.front())) continue;
    lexer_.fail(literal.term.place, "the atoms in the head of a bridge rule must belong to one context");
  }
  for (const Element& element : rule_.choice.elements) {
    if (!element.head->is_imported() || !element.head->is_positive_atom()) continue;
    lexer_.fail(element.head->term.place,
                "a context literal in a head cannot be a choice or have a condition; let a bridge rule add "
                "an atom on which a rule of that context depends");
  }
}

/// A bridge rule has nothing but context literals and comparisons in its body, and only atoms in its head.
void RuleParser::classify(bool bridge) {
  const bool exports = !rule_.heads.empty() && rule_.heads.front().is_imported();
  bool imports = false;
  std::optional<Place> own_atom;
  const auto note = [&](const Literal& literal) {
    imports = imports || literal.is_imported();
    if (literal.is_atom && !literal.is_imported() && !own_atom) own_atom = literal.term.place;
  };
  for_each_premise(rule_, note);
  for_each_literal(rule_.choice, note);
  const bool plain =
      rule_.kind != RuleKind::choice && rule_.choice.elements.empty() && rule_.aggregates.empty();
  if (plain && !own_atom && (bridge || exports || imports)) {
    rule_.kind = RuleKind::bridge;
    return;
  }
  const bool elsewhere =
      exports && (rule_.heads.front().patterned || rule_.heads.front().context != rule_.context);
  if (own_atom && rule_.context != no_context && (bridge || elsewhere)) {
    lexer_.fail(
        *own_atom,
        fmt::format(
            "{} cannot have plain atoms; write ({}:atom) to read an atom of the context in which it stands",
            bridge ? "the body of a bridge rule" : "a rule that adds to another context",
            state_.contexts.is_plural(rule_.context) ? "context" : state_.contexts.name(rule_.context)));
  }
}

Statement& RuleParser::parse(const Section& section, bool bridge) {
  literals_.start(section);
  label(bridge);
  head();
  check_heads();
  if (lexer_.accept(Token::neck)) literals_.body();
  if (!lexer_.at(Token::dot)) lexer_.fail_expected("':-' or '.'");
  classify(bridge);
  literals_.add_membership(section);
  lexer_.advance();
  return rule_;
}

bool needs_own_context(const Statement& rule) {
  bool needed = rule.heads.empty() || !rule.heads.front().is_imported() || !rule.choice.elements.empty();
  for_each_premise(
      rule, [&](const Literal& literal) { needed = needed || (literal.is_atom && !literal.is_imported()); });
  return needed;
}

}  // namespace mcssolve::syntax
