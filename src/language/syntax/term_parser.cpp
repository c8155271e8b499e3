#include "language/syntax/term_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <iterator>
#include <utility>

#include "language/syntax/arithmetic.hpp"
#include "language/syntax/unsupported.hpp"

namespace mcssolve::syntax {

using model::Symbol;
using source::Place;

namespace {

struct Binary {
  int precedence;
  Operator op;
};

constexpr int unary_precedence = 7;

Binary binary(Token token) {
  switch (token) {
    case Token::caret: return {1, Operator::bit_xor};
    case Token::question_mark: return {2, Operator::bit_or};
    case Token::ampersand: return {3, Operator::bit_and};
    case Token::plus: return {4, Operator::add};
    case Token::minus: return {4, Operator::subtract};
    case Token::times: return {5, Operator::multiply};
    case Token::slash: return {5, Operator::divide};
    case Token::backslash: return {5, Operator::remainder};
    case Token::power: return {6, Operator::power};
    default: return {0, {}};
  }
}

bool is_extreme(const Lexer& lexer) {
  const std::string_view word = lexer.text();
  return word == "#inf" || word == "#sup" || word == "#infimum" || word == "#supremum";
}

}  // namespace

bool TermParser::at_term() const {
  switch (lexer_.token()) {
    case Token::identifier:
    case Token::variable:
    case Token::anonymous:
    case Token::number:
    case Token::string:
    case Token::minus:
    case Token::tilde:
    case Token::bar:
    case Token::open_parenthesis: return true;
    default: return is_extreme(lexer_);
  }
}

bool TermParser::at_atom() const {
  return lexer_.at(Token::identifier) || (lexer_.at(Token::minus) && lexer_.advanced().at(Token::identifier));
}

void TermParser::fail_nesting(Place place) const {
  lexer_.fail(place, fmt::format("terms may nest at most {} levels deep", max_nesting));
}

/// Moves the operands from the stack into their parent.
Term TermParser::combine(Term parent, std::size_t first_operand) {
  const auto first = operands_.begin() + static_cast<std::ptrdiff_t>(first_operand);
  parent.operands.assign(std::make_move_iterator(first), std::make_move_iterator(operands_.end()));
  operands_.resize(first_operand);
  for (const Term& operand : parent.operands) parent.height = std::max(parent.height, operand.height);
  if (++parent.height > max_nesting) fail_nesting(parent.place);
  return parent;
}

/// An undefined operation or an overflow is left to the grounder, since its rule may have no instance.
Term TermParser::operation(Operator op, Place place, std::size_t first_operand) {
  const auto is_number = [&](const Term& term) {
    return term.kind == TermKind::value && symbols_.is_number(term.symbol);
  };
  const Term& left = operands_[first_operand];
  const Term& right = operands_.back();
  if (is_number(left) && is_number(right)) {
    const auto result = apply(op, symbols_.value(left.symbol), symbols_.value(right.symbol));
    if (result && fits_integer(*result)) {
      operands_.resize(first_operand);
      return value_term(symbols_.number(static_cast<std::int32_t>(*result)), place);
    }
  }
  return combine({.kind = TermKind::operation, .op = op, .place = place}, first_operand);
}

Term TermParser::pool(Place place, std::size_t first_operand) {
  return combine({.kind = TermKind::pool, .place = place}, first_operand);
}

Term TermParser::expression(int least_precedence) {
  if (++depth_ > max_nesting) fail_nesting(lexer_.place());
  Term left = unary();
  while (is_operator(lexer_.token()) && binary(lexer_.token()).precedence >= least_precedence) {
    const Token token = lexer_.token();
    const Place place = lexer_.place();
    const std::size_t first = operands_.size();
    lexer_.advance();
    if (token == Token::question_mark && !at_term()) {
      lexer_.fail(place, "queries with '?' are not supported; use --brave or --cautious");
    }
    Term right = expression(binary(token).precedence + (token == Token::power ? 0 : 1));
    operands_.push_back(std::move(left));
    operands_.push_back(std::move(right));
    left = token == Token::dots ? combine({.kind = TermKind::interval, .place = place}, first)
                                : operation(binary(token).op, place, first);
  }
  --depth_;
  return left;
}

Term TermParser::unary() {
  const Place place = lexer_.place();
  if (lexer_.accept(Token::tilde)) {
    Term operand = expression(unary_precedence);
    operands_.push_back(std::move(operand));
    return operation(Operator::bit_not, place, operands_.size() - 1);
  }
  if (!lexer_.accept(Token::minus)) return primary();
  if (lexer_.at(Token::number)) return value_term(symbols_.number(integer(true)), place);
  return negate(expression(unary_precedence), place);
}

Term TermParser::negate(Term operand, Place place) {
  if (operand.kind == TermKind::value && symbols_.is_compound(operand.symbol)) {
    return value_term(symbols_.opposite(operand.symbol), place);
  }
  if (operand.kind == TermKind::function) {
    operand.negated = !operand.negated;
    return operand;
  }
  const std::size_t first = operands_.size();
  if (operand.kind == TermKind::pool) {
    for (Term& alternative : operand.operands) operands_.push_back(negate(std::move(alternative), place));
    return pool(place, first);
  }
  operands_.push_back(std::move(operand));
  return operation(Operator::negate, place, first);
}

std::int32_t TermParser::integer(bool negative) {
  if (!lexer_.at(Token::number)) lexer_.fail_expected("a number");
  std::string_view digits = lexer_.text();
  int base = 10;
  if (digits.size() > 1 && !is_digit(digits[1])) {
    base = digits[1] == 'x' ? 16 : digits[1] == 'o' ? 8 : 2;
    digits.remove_prefix(2);
  }
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (digits.empty() || end != digits.data() + digits.size())
    lexer_.fail(fmt::format("this is no number in base {}", base));
  if (negative) value = -value;
  if (error != std::errc() || !fits_integer(value)) {
    lexer_.fail(fmt::format("this number is too large: {}", integer_range));
  }
  lexer_.advance();
  return static_cast<std::int32_t>(value);
}

Term TermParser::primary() {
  const Place place = lexer_.place();
  switch (lexer_.token()) {
    case Token::identifier: return named();
    case Token::number: return value_term(symbols_.number(integer()), place);
    case Token::variable:
    case Token::anonymous: return variable();
    case Token::open_parenthesis: return arguments(symbols_.constant(""), place);
    case Token::bar: return absolute_value();
    default: break;
  }
  Symbol value = model::no_symbol;
  if (lexer_.at(Token::string)) {
    value = symbols_.string(lexer_.string_content());
  } else if (is_extreme(lexer_)) {
    value = lexer_.text().starts_with("#inf") ? symbols_.infimum() : symbols_.supremum();
  } else {
    refuse_if_unsupported(lexer_);
    lexer_.fail_expected("a term");
  }
  lexer_.advance();
  return value_term(value, place);
}

Term TermParser::variable() {
  const Symbol name = symbols_.constant(lexer_.text());
  const bool anonymous = lexer_.at(Token::anonymous);
  const auto known = std::find_if(variables_.begin(), variables_.end(),
                                  [&](const Variable& each) { return !anonymous && each.name == name; });
  Term term = variable_term(static_cast<std::uint32_t>(known - variables_.begin()), lexer_.place());
  if (known == variables_.end()) {
    if (variables_.size() == max_variables) {
      lexer_.fail(fmt::format("a rule may have at most {} variables", max_variables));
    }
    variables_.push_back({anonymous ? VariableKind::anonymous : VariableKind::named, name});
  }
  lexer_.advance();
  return term;
}

Term TermParser::absolute_value() {
  const Place place = lexer_.place();
  const std::size_t first = operands_.size();
  do {
    lexer_.advance();
    operands_.push_back(term());
  } while (lexer_.at(Token::semicolon));
  lexer_.expect(Token::bar, "the closing '|'");
  if (operands_.size() > first + 1) operands_.push_back(pool(place, first));
  return operation(Operator::absolute, place, first);
}

Term TermParser::named() {
  const Place place = lexer_.place();
  const Symbol name = symbols_.constant(lexer_.text());
  lexer_.advance();
  return lexer_.at(Token::open_parenthesis) ? arguments(name, place) : value_term(name, place);
}

Term TermParser::arguments(Symbol name, Place place) {
  lexer_.advance();
  Term result = one_alternative(name, place);
  if (lexer_.at(Token::semicolon)) {
    const std::size_t first = operands_.size();
    operands_.push_back(std::move(result));
    while (lexer_.accept(Token::semicolon)) operands_.push_back(one_alternative(name, place));
    result = pool(place, first);
  }
  lexer_.expect(Token::close_parenthesis, "',' or ')'");
  return result;
}

Term TermParser::one_alternative(Symbol name, Place place) {
  const bool is_tuple = symbols_.spelling(name).empty();
  const auto at_end = [&] { return lexer_.at(Token::close_parenthesis) || lexer_.at(Token::semicolon); };
  const std::size_t first = operands_.size();
  if (is_tuple && lexer_.accept(Token::comma) && !at_end()) lexer_.fail_expected("')'");
  for (bool more = !at_end(); more;) {
    Term operand = term();
    more = lexer_.accept(Token::comma);
    if (is_tuple && !more && operands_.size() == first) return operand;
    operands_.push_back(std::move(operand));
    if (is_tuple && at_end()) break;
  }
  values_.clear();
  for (const Term& operand : std::span(operands_).subspan(first)) {
    if (operand.kind != TermKind::value) {
      return combine({.kind = TermKind::function, .place = place, .symbol = name}, first);
    }
    values_.push_back(operand.symbol);
  }
  operands_.resize(first);
  return value_term(symbols_.function(name, values_), place);
}

Term TermParser::atom() {
  const Place place = lexer_.place();
  const bool negated = lexer_.accept(Token::minus);
  if (!lexer_.at(Token::identifier)) lexer_.fail_expected("an atom");
  Term read = named();
  if (!negated) return read;
  return negate(std::move(read), place);
}

Term TermParser::context_name() {
  const Lexer start = lexer_;
  if (lexer_.at(Token::identifier) && !is_operator(lexer_.advanced().token())) return named();
  const auto fail = [&] {
    start.fail_expected("the name of a context, which is a number or starts with a lower-case letter");
  };
  if (!at_term()) fail();
  Term name = term();
  const bool is_name = name.kind != TermKind::value || symbols_.is_number(name.symbol) ||
                       (symbols_.is_atom(name.symbol) && !symbols_.negated(name.symbol));
  if (!is_name) fail();
  return name;
}

/// Nothing else in the language has a colon between parentheses.
bool TermParser::at_context_literal() const {
  if (!lexer_.at(Token::open_parenthesis)) return false;
  Lexer ahead = lexer_;
  for (std::uint32_t depth = 1; depth > 0 && depth <= max_nesting;) {
    ahead.advance();
    if (ahead.at(Token::colon) || ahead.at_colon_and_sign()) return depth == 1;
    if (ahead.at(Token::dot) || ahead.at(Token::end)) return false;
    if (ahead.at(Token::open_parenthesis)) ++depth;
    if (ahead.at(Token::close_parenthesis)) --depth;
  }
  return false;
}

std::pair<Term, Term> TermParser::context_literal() {
  lexer_.expect(Token::open_parenthesis, "'(context:atom)'");
  const bool is_parenthesised = lexer_.at(Token::open_parenthesis);
  Term context = context_name();
  if (is_parenthesised) {  // `(n)` stays a term, which a constant may replace, unlike the name `n`
    const Place place = context.place;
    operands_.push_back(std::move(context));
    context = pool(place, operands_.size() - 1);
  }
  if (lexer_.at_colon_and_sign()) {
    lexer_.split_neck();
  } else {
    lexer_.expect(Token::colon, "':'");
  }
  Term read = atom();
  lexer_.expect(Token::close_parenthesis, "')'");
  return {std::move(context), std::move(read)};
}

}  // namespace mcssolve::syntax
