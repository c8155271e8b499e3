#include "language/syntax/literal_parser.hpp"

#include "language/syntax/unsupported.hpp"

namespace mcssolve::syntax {
namespace {

std::optional<AggregateKind> aggregate_keyword(const Lexer& lexer) {
  if (!lexer.at(Token::directive)) return std::nullopt;
  if (lexer.text() == "#count") return AggregateKind::count;
  if (lexer.text() == "#sum") return AggregateKind::sum;
  if (lexer.text() == "#sum+") return AggregateKind::positive_sum;
  if (lexer.text() == "#min") return AggregateKind::minimum;
  if (lexer.text() == "#max") return AggregateKind::maximum;
  refuse_if_unsupported(lexer);
  return std::nullopt;
}

}  // namespace

Statement& LiteralParser::start(const Section& section) {
  statement_.clear();
  statement_.context = section.context;
  statement_.place = lexer_.place();
  statement_.variables = section.variables;
  statement_.context_variables = size32(section.variables);
  return statement_;
}

void LiteralParser::add_membership(const Section& section) {
  if (section.membership) statement_.body.push_back(*section.membership);
}

bool LiteralParser::at_aggregate() const { return lexer_.at(Token::open_brace) || aggregate_keyword(lexer_); }

Sign LiteralParser::sign() {
  if (!lexer_.accept(Token::negation)) return Sign::positive;
  return lexer_.accept(Token::negation) ? Sign::doubly_negative : Sign::negative;
}

/// A guard without a relation is a bound that may be reached.
Relation LiteralParser::relation() {
  if (!is_relation(lexer_.token())) return Relation::less_equal;
  const auto read = static_cast<Relation>(index(lexer_.token()) - index(Token::equal));
  lexer_.advance();
  return read;
}

Literal LiteralParser::own_atom() { return {.context = statement_.context, .term = terms_.atom()}; }

/// What starts like an atom may turn out to be a term, as in `n < 3`. Then this reads nothing.
bool LiteralParser::try_atom(Literal& literal) {
  if (!terms_.at_atom()) return false;
  const Lexer start = lexer_;
  literal.term = terms_.atom();
  literal.context = statement_.context;
  if (!is_operator(lexer_.token()) && !is_relation(lexer_.token()) && !at_aggregate()) return true;
  lexer_ = start;
  return false;
}

void LiteralParser::context_literal(Literal& literal) {
  auto [name, atom] = terms_.context_literal();
  literal.role = Role::imported;
  literal.term = std::move(atom);
  if (name.kind == TermKind::value) {
    literal.context = state_.contexts.mention(name.symbol, name.place);
  } else {
    literal.patterned = true;
    literal.right = std::move(name);
  }
}

bool LiteralParser::comparison_or_guard(Literal& literal, std::vector<Guard>& guards) {
  if (lexer_.at(Token::directive, "#true") || lexer_.at(Token::directive, "#false")) {
    literal.term = value_term(state_.symbols.number(0), lexer_.place());
    literal.right = literal.term;
    literal.relation = lexer_.text() == "#true" ? Relation::equal : Relation::unequal;
    lexer_.advance();
    return true;
  }
  if (!terms_.at_term()) {
    refuse_if_unsupported(lexer_);
    lexer_.fail_expected("a literal");
  }
  const Lexer start = lexer_;
  literal.term = terms_.term();
  if (!is_relation(lexer_.token()) && !at_aggregate())
    start.fail_expected("an atom, which starts with a lower-case letter, or a comparison");
  literal.relation = relation();
  if (at_aggregate()) {
    guards.push_back({converse(literal.relation), std::move(literal.term)});
    return false;
  }
  literal.right = terms_.term();
  while (is_relation(lexer_.token())) {
    const Relation next = relation();
    literal.chain.push_back({next, terms_.term()});
  }
  return true;
}

bool LiteralParser::literal_or_guard(Literal& literal, std::vector<Guard>& guards) {
  literal.sign = sign();
  if (terms_.at_context_literal()) {
    context_literal(literal);
    return true;
  }
  if (try_atom(literal)) return true;
  if (at_aggregate() || !comparison_or_guard(literal, guards)) return false;
  literal.is_atom = false;
  const bool negative = literal.sign == Sign::negative;
  literal.sign = Sign::positive;
  if (negative) literal = negated(std::move(literal));
  return true;
}

Literal LiteralParser::simple_literal() {
  Literal literal;
  std::vector<Guard> guards;
  if (!literal_or_guard(literal, guards))
    lexer_.fail("an aggregate cannot stand in a condition or a disjunction");
  return literal;
}

bool LiteralParser::condition(std::vector<Literal>& literals) {
  if (!lexer_.accept(Token::colon)) return false;
  for (const Token end : {Token::semicolon, Token::close_brace, Token::dot, Token::neck}) {
    if (lexer_.at(end)) return true;
  }
  do {
    literals.push_back(simple_literal());
  } while (lexer_.accept(Token::comma));
  return true;
}

Element LiteralParser::element(bool has_tuple, bool has_head) {
  Element read;
  if (has_tuple && !lexer_.at(Token::colon) && !lexer_.at(Token::neck)) {
    do {
      read.tuple.push_back(terms_.term());
    } while (lexer_.accept(Token::comma));
  }
  if (has_tuple && has_head) lexer_.expect(Token::colon, "':' and a literal, since this aggregate is a head");
  if (has_head) read.head = simple_literal();
  condition(read.condition);
  return read;
}

void LiteralParser::aggregate(Aggregate& target, bool in_head) {
  target.place = lexer_.place();
  const auto keyword = aggregate_keyword(lexer_);
  target.kind = keyword.value_or(AggregateKind::count);
  target.braces = !keyword;
  if (keyword) lexer_.advance();
  lexer_.expect(Token::open_brace, "'{'");
  if (!lexer_.at(Token::close_brace)) {
    do {
      target.elements.push_back(element(!target.braces, target.braces || in_head));
    } while (lexer_.accept(Token::semicolon));
  }
  lexer_.expect(Token::close_brace, "';' or '}'");
  if (!is_relation(lexer_.token()) && !terms_.at_term()) return;
  const Relation read = relation();
  target.guards.push_back({read, terms_.term()});
}

void LiteralParser::body_literal() {
  // Nearly every literal stays in the body, so it is read in place.
  std::vector<Guard> guards;
  const bool is_literal = literal_or_guard(statement_.body.emplace_back(), guards);
  if (is_literal && !lexer_.at(Token::colon)) return;
  Literal literal = std::move(statement_.body.back());
  statement_.body.pop_back();
  if (!is_literal) {
    Aggregate read{.sign = literal.sign, .guards = std::move(guards)};
    aggregate(read, false);
    statement_.aggregates.push_back(std::move(read));
    return;
  }
  const Place place = literal.term.place;
  if (literal.is_atom && literal.role == Role::own && literal.term.kind == TermKind::value) {
    state_.lookalikes.push_back({literal.term.symbol, place, statement_.context});
  }
  Element read{.head = std::move(literal)};
  condition(read.condition);
  statement_.aggregates.push_back(
      {.kind = AggregateKind::conditional, .place = place, .elements = {std::move(read)}});
}

void LiteralParser::body() {
  if (lexer_.at(Token::dot)) return;
  do {
    body_literal();
  } while (lexer_.accept(Token::comma) || lexer_.accept(Token::semicolon));
  if (!lexer_.at(Token::dot)) lexer_.fail_expected("',' or '.'");
}

}  // namespace mcssolve::syntax
