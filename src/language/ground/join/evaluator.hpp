// Terms under a substitution: their values, and the values that make them equal to a symbol.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "language/ground/domain/allowance.hpp"
#include "language/ground/domain/names.hpp"
#include "model/symbols.hpp"

namespace mcssolve::ground {

class Evaluator {
 public:
  Evaluator(model::SymbolTable& symbols, Sources& sources, Allowance& allowance)
      : symbols_(symbols), sources_(sources), allowance_(allowance) {}

  [[nodiscard]] model::SymbolTable& symbols() const { return symbols_; }
  /// From now on an overflow is undefined, and no error.
  void tolerate_overflow() { tolerates_overflow_ = true; }

  void reset(std::size_t variables) { values_.assign(variables, no_symbol); }
  void unbind(std::span<const std::uint32_t> variables) {
    for (const std::uint32_t variable : variables) values_[variable] = no_symbol;
  }
  [[nodiscard]] Symbol value(std::uint32_t variable) const { return values_[variable]; }
  void bind(std::uint32_t variable, Symbol value) { values_[variable] = value; }
  /// By variable.
  std::span<Symbol> values() { return values_; }

  /// Of a term whose variables are bound. An undefined operation gives `no_symbol` and a warning, and an
  /// overflow is an error.
  Symbol evaluate(const Term& term) {
    if (term.kind == TermKind::value) return term.symbol;
    if (term.kind == TermKind::variable) return values_[term.variable];
    return term.kind == TermKind::function ? construct(term.symbol, term.operands, term.negated)
                                           : compute(term);
  }
  /// Like `evaluate`, but it changes nothing: where that would warn, fail or make a symbol, this gives
  /// `no_symbol`. An interval gives its first number.
  [[nodiscard]] Symbol peek(const Term& term) const;
  /// The order of two terms whose variables are bound, as `SymbolTable::compare` gives it, if both are
  /// defined.
  std::optional<int> compare(const Term& left, const Term& right) {
    if (left.kind == TermKind::function && right.kind == TermKind::function)
      return compare_functions(left, right);
    return compare_values(left, right);
  }
  /// Whether all are defined.
  bool evaluate(std::span<const Term> terms, std::vector<Symbol>& values);
  Symbol construct(Symbol name, std::span<const Term> arguments, bool negated);
  /// The first and the last number of an interval, if both are numbers.
  std::optional<std::pair<std::int32_t, std::int32_t>> bounds(const Term& interval);
  /// The symbol of a computed number.
  Symbol number(std::int64_t value, Place place);
  void warn(Place place, std::string_view before, Symbol value, std::string_view after);

  /// Binds the unbound variables so that the pattern has this value, if that is possible.
  bool match(const Term& pattern, Symbol value) {
    if (pattern.kind == TermKind::value) return pattern.symbol == value;
    if (pattern.kind == TermKind::variable) {
      if (values_[pattern.variable] == no_symbol) values_[pattern.variable] = value;
      return values_[pattern.variable] == value;
    }
    return pattern.kind == TermKind::function ? match_function(pattern, value) : solve(pattern, value);
  }

 private:
  std::optional<int> compare_values(const Term& left, const Term& right) {
    const Symbol first = evaluate(left);
    const Symbol second = evaluate(right);
    if (first == no_symbol || second == no_symbol) return std::nullopt;
    return symbols_.compare(first, second);
  }
  std::optional<int> compare_functions(const Term& left, const Term& right);
  [[nodiscard]] std::optional<std::int32_t> peek_number(const Term& term) const;
  Symbol compute(const Term& operation);
  void warn_undefined(const Term& operation, Symbol left, Symbol right);
  bool match_function(const Term& pattern, Symbol value);
  bool solve(const Term& operation, Symbol value);
  [[nodiscard]] bool is_bound(const Term& term) const;
  Symbol charged(Symbol symbol, std::uint32_t symbols_before);

  model::SymbolTable& symbols_;
  Sources& sources_;
  Allowance& allowance_;
  bool tolerates_overflow_ = false;
  std::vector<Symbol> values_;
  std::vector<Symbol> arguments_;  // a stack, for the functions under construction
};

}  // namespace mcssolve::ground
