#include "language/ground/join/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/syntax/arithmetic.hpp"

namespace mcssolve::ground {

/// A new term shares its subterms, so only its arguments take up memory. Its text, which sharing can make
/// exponential, must fit the limit by itself.
Symbol Evaluator::charged(Symbol symbol, std::uint32_t symbols_before) {
  if (symbols_.size() == symbols_before) return symbol;
  allowance_.store(2 + symbols_.arguments(symbol).size());
  allowance_.require_within_limit(symbols_.extent(symbol));
  return symbol;
}

bool Evaluator::evaluate(std::span<const Term> terms, std::vector<Symbol>& values) {
  values.clear();
  for (const Term& term : terms) {
    values.push_back(evaluate(term));
    if (values.back() == no_symbol) return false;
  }
  return true;
}

Symbol Evaluator::construct(Symbol name, std::span<const Term> arguments, bool negated) {
  allowance_.work(arguments.size());
  const std::size_t base = arguments_.size();
  for (const Term& argument : arguments) {
    const Symbol value = evaluate(argument);
    if (value == no_symbol) {
      arguments_.resize(base);
      return no_symbol;
    }
    arguments_.push_back(value);
  }
  const std::uint32_t before = symbols_.size();
  const std::span<const Symbol> values = std::span(arguments_).subspan(base);
  const Symbol result = allowance_.only_reads() ? symbols_.find_function(name, values, negated)
                                                : symbols_.function(name, values, negated);
  if (result == no_symbol) allowance_.before_change();
  arguments_.resize(base);
  return charged(result, before);
}

/// Tuples are compared far more often than they are needed as terms.
std::optional<int> Evaluator::compare_functions(const Term& left, const Term& right) {
  if (left.symbol != right.symbol || left.negated != right.negated ||
      left.operands.size() != right.operands.size()) {
    return compare_values(left, right);
  }
  int order = 0;
  for (std::size_t i = 0; i < left.operands.size(); ++i) {
    const Term& first = left.operands[i];
    const Term& second = right.operands[i];
    if (first.kind == TermKind::variable && second.kind == TermKind::variable) {
      if (order == 0) order = symbols_.compare(values_[first.variable], values_[second.variable]);
      continue;
    }
    const std::optional<int> own = compare(first, second);
    if (!own) return std::nullopt;
    if (order == 0) order = *own;
  }
  return order;
}

Symbol Evaluator::number(std::int64_t value, Place place) {
  if (!model::SymbolTable::is_small_number(value)) allowance_.before_change();
  if (!syntax::fits_integer(value)) {
    if (tolerates_overflow_) return no_symbol;
    sources_.fail(place, fmt::format("integer overflow: {}", syntax::integer_range));
  }
  const std::uint32_t before = symbols_.size();
  return charged(symbols_.number(static_cast<std::int32_t>(value)), before);
}

Symbol Evaluator::compute(const Term& operation) {
  allowance_.work();
  const Symbol left = evaluate(operation.operands.front());
  const Symbol right = operation.operands.size() == 1 ? left : evaluate(operation.operands.back());
  if (left == no_symbol || right == no_symbol) return no_symbol;
  if (symbols_.is_number(left) && symbols_.is_number(right)) {
    const auto result = apply(operation.op, symbols_.value(left), symbols_.value(right));
    if (result) return number(*result, operation.place);
  } else if (operation.op == Operator::negate && symbols_.is_compound(left)) {
    allowance_.before_change();
    const std::uint32_t before = symbols_.size();
    return charged(symbols_.opposite(left), before);
  }
  warn_undefined(operation, left, right);
  return no_symbol;
}

std::optional<std::int32_t> Evaluator::peek_number(const Term& term) const {
  if (term.kind != TermKind::operation && term.kind != TermKind::interval) {
    const Symbol value = peek(term);
    if (value == no_symbol || !symbols_.is_number(value)) return std::nullopt;
    return symbols_.value(value);
  }
  const auto left = peek_number(term.operands.front());
  const auto right = term.operands.size() == 1 ? left : peek_number(term.operands.back());
  if (!left || !right) return std::nullopt;
  if (term.kind == TermKind::interval) return left;
  const auto result = apply(term.op, *left, *right);
  if (!result || !syntax::fits_integer(*result)) return std::nullopt;
  return static_cast<std::int32_t>(*result);
}

Symbol Evaluator::peek(const Term& term) const {
  if (term.kind == TermKind::value) return term.symbol;
  if (term.kind == TermKind::variable) return values_[term.variable];
  if (term.kind != TermKind::function) {
    const auto value = peek_number(term);
    return value && model::SymbolTable::is_small_number(*value) ? symbols_.number(*value) : no_symbol;
  }
  std::vector<Symbol> arguments;
  for (const Term& operand : term.operands) {
    arguments.push_back(peek(operand));
    if (arguments.back() == no_symbol) return no_symbol;
  }
  return symbols_.find_function(term.symbol, arguments, term.negated);
}

std::optional<std::pair<std::int32_t, std::int32_t>> Evaluator::bounds(const Term& interval) {
  const Symbol first = evaluate(interval.operands.front());
  const Symbol last = evaluate(interval.operands.back());
  if (first == no_symbol || last == no_symbol) return std::nullopt;
  if (symbols_.is_number(first) && symbols_.is_number(last)) {
    return std::pair(symbols_.value(first), symbols_.value(last));
  }
  warn_undefined(interval, first, last);
  return std::nullopt;
}

void Evaluator::warn(Place place, std::string_view before, Symbol value, std::string_view after) {
  if (!sources_.takes_warning(place)) return;
  sources_.warn(place, fmt::format("{}{}{}", before, excerpt(symbols_.text(value)), after));
}

void Evaluator::warn_undefined(const Term& operation, Symbol left, Symbol right) {
  allowance_.before_change();
  if (!sources_.takes_warning(operation.place)) return;
  const std::string before = operation.operands.size() == 1 ? "" : excerpt(symbols_.text(left));
  const std::string_view op = operation.kind == TermKind::interval ? ".." : spelling(operation.op);
  warn(operation.place, fmt::format("{}{}", before, op), right,
       fmt::format("{} is undefined, so its instance is dropped", op == "|" ? op : ""));
}

bool Evaluator::match_function(const Term& pattern, Symbol value) {
  if (!symbols_.is_compound(value) || symbols_.name(value) != pattern.symbol ||
      symbols_.negated(value) != pattern.negated ||
      symbols_.arguments(value).size() != pattern.operands.size()) {
    return false;
  }
  allowance_.work(pattern.operands.size());
  for (std::size_t i = 0; i < pattern.operands.size(); ++i) {
    if (!match(pattern.operands[i], symbols_.arguments(value)[i])) return false;
  }
  return true;
}

bool Evaluator::is_bound(const Term& term) const {
  if (term.kind == TermKind::variable) return values_[term.variable] != no_symbol;
  return std::all_of(term.operands.begin(), term.operands.end(),
                     [&](const Term& operand) { return is_bound(operand); });
}

/// The planner lets only linear operations be unbound: a negation, a sum or difference with one bound
/// operand, or a product with a factor that has no variables.
bool Evaluator::solve(const Term& operation, Symbol value) {
  if (is_bound(operation)) return evaluate(operation) == value;
  if (operation.op == Operator::negate && symbols_.is_compound(value)) {
    allowance_.before_change();
    return match(operation.operands.front(), symbols_.opposite(value));
  }
  if (!symbols_.is_number(value)) return false;
  std::int64_t wanted = symbols_.value(value);
  const bool left_known = is_bound(operation.operands.front());
  if (operation.op == Operator::negate) {
    wanted = -wanted;
  } else {
    const Symbol known = evaluate(operation.operands[left_known ? 0 : 1]);
    if (known == no_symbol || !symbols_.is_number(known)) return false;
    const std::int64_t other = symbols_.value(known);
    if (operation.op == Operator::add) {
      wanted -= other;
    } else if (operation.op == Operator::subtract) {
      wanted = left_known ? other - wanted : wanted + other;
    } else {
      if (other == 0) allowance_.before_change();
      if (other == 0) sources_.fail(operation.place, "a product with 0 leaves its variable unsafe");
      if (wanted % other != 0) return false;
      wanted /= other;
    }
  }
  return syntax::fits_integer(wanted) &&
         match(operation.operands[left_known ? 1 : 0], number(wanted, operation.place));
}

}  // namespace mcssolve::ground
