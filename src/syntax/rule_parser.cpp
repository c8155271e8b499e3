#include "syntax/rule_parser.hpp"

#include <fmt/format.h>

#include <utility>

#include "syntax/unsupported.hpp"

namespace mcssolve::syntax {

using model::RuleKind;
using source::Place;

namespace {

std::optional<AggregateKind> aggregate_keyword(const Lexer& lexer) {
  if (!lexer.at(Token::directive)) return std::nullopt;
  if (lexer.text() == "#count") return AggregateKind::count;
  if (lexer.text() == "#sum") return AggregateKind::sum;
  if (lexer.text() == "#sum+") return AggregateKind::positive_sum;
  refuse_if_unsupported(lexer);
  return std::nullopt;
}

[[noreturn]] void refuse(const Lexer& lexer, std::string_view construct) {
  lexer.fail(fmt::format("{} is not supported{}", construct, gringo_hint));
}

}  // namespace

bool RuleParser::at_aggregate() const { return lexer_.at(Token::open_brace) || aggregate_keyword(lexer_); }

Sign RuleParser::sign() {
  if (!lexer_.accept(Token::negation)) return Sign::positive;
  return lexer_.accept(Token::negation) ? Sign::doubly_negative : Sign::negative;
}

/// A guard without a relation is a bound that may be reached.
Relation RuleParser::relation() {
  if (!is_relation(lexer_.token())) return Relation::less_equal;
  const auto read = static_cast<Relation>(index(lexer_.token()) - index(Token::equal));
  lexer_.advance();
  return read;
}

/// What starts like an atom may turn out to be a term, as in `n < 3`. Then this reads nothing.
bool RuleParser::try_atom(Literal& literal) {
  if (!terms_.at_atom()) return false;
  const Lexer start = lexer_;
  literal.term = terms_.atom();
  literal.context = context_;
  if (!is_operator(lexer_.token()) && !is_relation(lexer_.token()) && !at_aggregate()) return true;
  lexer_ = start;
  return false;
}

void RuleParser::context_literal(Literal& literal) {
  const Place place = lexer_.place();
  auto [name, atom] = terms_.context_literal();
  literal.context = contexts_.mention(name, {place.file, place.offset + 1});
  literal.term = std::move(atom);
  names_context_ = true;
}

/// Reads an atom, a comparison, #true or #false, for a literal whose sign is set. If it finds the left guard
/// of an aggregate instead, it leaves that in `term` and `relation`, and returns false.
bool RuleParser::literal_or_guard(Literal& literal) {
  if (try_atom(literal)) return true;
  literal.is_atom = false;
  if (lexer_.at(Token::directive, "#true") || lexer_.at(Token::directive, "#false")) {
    literal.term = literal.right = value_term(symbols_.number(0), lexer_.place());
    literal.relation = lexer_.text() == "#true" ? Relation::equal : Relation::unequal;
    lexer_.advance();
  } else {
    if (!terms_.at_term()) {
      refuse_if_unsupported(lexer_);
      lexer_.fail_expected("a literal");
    }
    const Lexer start = lexer_;
    literal.term = terms_.term();
    if (!is_relation(lexer_.token()) && !at_aggregate()) start.fail_expected("an atom or a comparison");
    literal.relation = relation();
    if (at_aggregate()) return false;
    literal.right = terms_.term();
    if (is_relation(lexer_.token()))
      lexer_.fail("a chain of comparisons is not supported; write 'X < Y, Y < Z'");
  }
  if (std::exchange(literal.sign, Sign::positive) == Sign::negative)
    literal.relation = complement(literal.relation);
  return true;
}

Literal RuleParser::simple_literal() {
  Literal literal{.sign = sign()};
  if (terms_.at_context_literal()) {
    lexer_.fail("a context literal cannot stand in an aggregate or a condition; let a bridge rule import it");
  }
  if (at_aggregate() || !literal_or_guard(literal)) lexer_.fail("an aggregate cannot stand in a condition");
  return literal;
}

void RuleParser::condition(std::vector<Literal>& literals) {
  if (!lexer_.accept(Token::colon)) return;
  if (lexer_.at(Token::semicolon) || lexer_.at(Token::close_brace) || lexer_.at(Token::dot)) return;
  do {
    literals.push_back(simple_literal());
  } while (lexer_.accept(Token::comma));
}

Element RuleParser::element(bool has_tuple) {
  Element read;
  if (!has_tuple) {
    const Lexer start = lexer_;
    read.head = simple_literal();
    if (!read.head->is_atom) refuse(start, "a comparison as an element in braces");
  } else if (!lexer_.at(Token::colon)) {
    do {
      read.tuple.push_back(terms_.term());
    } while (lexer_.accept(Token::comma));
  }
  condition(read.condition);
  return read;
}

void RuleParser::right_guard(Aggregate& target) {
  if (!is_relation(lexer_.token()) && !terms_.at_term()) return;
  const Relation read = relation();
  target.guards.push_back({read, terms_.term()});
}

/// From its keyword or its brace on.
void RuleParser::aggregate(Aggregate& target) {
  target.place = lexer_.place();
  const auto keyword = aggregate_keyword(lexer_);
  target.kind = keyword.value_or(AggregateKind::count);
  if (keyword) lexer_.advance();
  lexer_.expect(Token::open_brace, "'{'");
  if (!lexer_.at(Token::close_brace)) {
    do {
      target.elements.push_back(element(keyword.has_value()));
    } while (lexer_.accept(Token::semicolon));
  }
  lexer_.expect(Token::close_brace, "';' or '}'");
  right_guard(target);
}

void RuleParser::body_literal() {
  Literal literal{.sign = sign()};
  if (terms_.at_context_literal()) {
    context_literal(literal);
    rule_.body.push_back(std::move(literal));
    return;
  }
  const Place place = lexer_.place();
  const bool unguarded = at_aggregate();
  if (unguarded || !literal_or_guard(literal)) {
    Aggregate& read = rule_.aggregates.emplace_back();
    read.sign = literal.sign;
    if (!unguarded) read.guards.push_back({converse(literal.relation), std::move(literal.term)});
    aggregate(read);
  } else if (lexer_.at(Token::colon)) {
    if (literal.is_atom && literal.term.kind == TermKind::value)
      contexts_.note_lookalike(literal.term.symbol, place);
    Aggregate& read =
        rule_.aggregates.emplace_back(Aggregate{.kind = AggregateKind::conditional, .place = place});
    condition(read.elements.emplace_back(Element{.head = std::move(literal)}).condition);
  } else {
    if (literal.is_atom && !plain_body_atom_) plain_body_atom_ = place;
    rule_.body.push_back(std::move(literal));
  }
}

void RuleParser::choice() {
  const Lexer start = lexer_;
  if (!at_aggregate()) {
    if (!terms_.at_term()) lexer_.fail_expected("a rule");
    Term bound = terms_.term();
    const bool compares = is_relation(lexer_.token());
    rule_.choice.guards.push_back({converse(relation()), std::move(bound)});
    if (compares && !at_aggregate()) refuse(start, "a comparison in a head");
    if (!at_aggregate()) start.fail_expected("an atom, which starts with a lower-case letter");
  }
  if (!lexer_.at(Token::open_brace)) refuse(lexer_, "#count or #sum in a head");
  rule_.kind = RuleKind::choice;
  aggregate(rule_.choice);
  for (const Element& each : rule_.choice.elements) {
    if (each.head->sign == Sign::positive) continue;
    lexer_.fail(each.head->term.place, fmt::format("'not' in a head is not supported{}", gringo_hint));
  }
}

/// Its first atom may have been read.
void RuleParser::disjunction() {
  const auto accept_separator = [&] {
    const bool found =
        lexer_.at(Token::bar) || lexer_.at(Token::semicolon) || lexer_.at(Token::identifier, "v");
    if (found) lexer_.advance();
    return found;
  };
  while (rule_.heads.empty() || accept_separator()) {
    if (lexer_.at(Token::negation)) refuse(lexer_, "'not' in a head");
    const Place place = lexer_.place();
    Literal& read = rule_.heads.emplace_back();
    read.context = context_;
    if (terms_.at_context_literal()) {
      context_literal(read);
    } else {
      read.term = terms_.atom();
    }
    if (read.context != rule_.heads.front().context) {
      lexer_.fail(place, "the atoms in the head of a bridge rule must belong to one context");
    }
  }
  if (lexer_.at(Token::colon)) refuse(lexer_, "a conditional literal in a disjunction");
  rule_.context = rule_.heads.front().context;
}

/// MCS-IE also allows a label that looks like a variable or a number. Others look like atoms at first.
void RuleParser::label() {
  if (!lexer_.at(Token::variable) && !lexer_.at(Token::number)) return;
  if (!lexer_.advanced().at(Token::colon)) return;
  rule_.label = symbols_.verbatim(lexer_.text());
  lexer_.advance();
  lexer_.advance();
}

void RuleParser::head() {
  if (lexer_.at(Token::neck)) return;
  if (lexer_.at(Token::directive, "#false")) return lexer_.advance();
  if (lexer_.at(Token::negation) || terms_.at_context_literal()) return disjunction();
  const bool may_be_label = lexer_.at(Token::identifier) && rule_.label == model::no_symbol;
  Literal first;
  if (!try_atom(first)) return choice();
  if (may_be_label && first.term.kind == TermKind::value && symbols_.arguments(first.term.symbol).empty() &&
      lexer_.at(Token::colon)) {
    rule_.label = first.term.symbol;
    lexer_.advance();
    if (terms_.at_atom()) contexts_.note_lookalike(rule_.label, rule_.place);
    return head();
  }
  rule_.heads.push_back(std::move(first));
  disjunction();
}

void RuleParser::check_bridge_rule() {
  if (rule_.kind == RuleKind::choice) {
    lexer_.fail(
        rule_.choice.place,
        "the head of a bridge rule cannot be a choice; let it add an atom on which a choice rule depends");
  }
  if (!rule_.aggregates.empty()) {
    lexer_.fail(rule_.aggregates.front().place,
                "a bridge rule cannot have an aggregate or a conditional literal; let a rule of the context "
                "derive an atom from it");
  }
  if (plain_body_atom_) {
    const model::ContextId own = context_ == no_context ? rule_.context : context_;
    lexer_.fail(*plain_body_atom_,
                fmt::format("the body of a bridge rule cannot have plain atoms; write ({}:atom) to read an "
                            "atom of its own context",
                            own == no_context ? "1" : contexts_.name(own)));
  }
  rule_.kind = RuleKind::bridge;
}

Statement& RuleParser::parse(model::ContextId context, bool bridge) {
  rule_.clear();
  rule_.context = context_ = context;
  rule_.place = lexer_.place();
  names_context_ = false;
  plain_body_atom_.reset();
  label();
  head();
  const bool has_body = lexer_.accept(Token::neck);
  if (has_body && !lexer_.at(Token::dot)) {
    do {
      body_literal();
    } while (lexer_.accept(Token::comma) || lexer_.accept(Token::semicolon));
  }
  if (!lexer_.at(Token::dot)) lexer_.fail_expected(has_body ? "',' or '.'" : "':-' or '.'");
  if (bridge || names_context_) {
    check_bridge_rule();
  } else if (rule_.label != model::no_symbol) {
    lexer_.fail(rule_.place,
                "only a bridge rule can have a label, and this rule names no context; a conditional literal "
                "in a head is not supported");
  }
  lexer_.advance();
  return rule_;
}

}  // namespace mcssolve::syntax
