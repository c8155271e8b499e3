// Terms and atoms, by precedence climbing. What is ground is folded into one symbol as it is read, so a
// ground atom leaves no tree behind.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "formats/lexer.hpp"
#include "ground/syntax.hpp"
#include "model/symbols.hpp"

namespace mcssolve::formats {

/// The terms that replace constants.
using ConstantValues = std::unordered_map<model::Symbol, model::Symbol>;

/// In one statement, `_` included.
constexpr std::size_t max_variables = 1000;

class TermParser {
 public:
  /// The variables that it meets are added to `variables`.
  TermParser(Lexer& lexer, model::SymbolTable& symbols, const ConstantValues& constants,
             std::vector<ground::Variable>& variables)
      : lexer_(lexer), symbols_(symbols), constants_(constants), variables_(variables) {}

  [[nodiscard]] bool at_term() const;
  [[nodiscard]] bool at_atom() const;
  ground::Term term() { return expression(0); }
  /// A name with an optional `-` and arguments, or a pool of such.
  ground::Term atom();
  std::int32_t integer(bool negative = false);

  /// An identifier or a number.
  model::Symbol context_name();
  /// Whether `(name:` follows.
  [[nodiscard]] bool at_context_literal() const;
  /// Reads `(name:atom)`.
  std::pair<model::Symbol, ground::Term> context_literal();

 private:
  ground::Term expression(int least_precedence);
  ground::Term unary();
  ground::Term primary();
  ground::Term variable();
  ground::Term absolute_value();
  ground::Term named(bool is_atom);
  ground::Term arguments(model::Symbol name, ground::Place place);
  ground::Term one_alternative(model::Symbol name, ground::Place place);
  ground::Term negate(ground::Term operand, ground::Place place);
  ground::Term combine(ground::Term parent, std::size_t first_operand);
  ground::Term operation(ground::Operator op, ground::Place place, std::size_t first_operand);
  ground::Term pool(ground::Place place, std::size_t first_operand);
  [[noreturn]] void fail_nesting(ground::Place place) const;

  Lexer& lexer_;
  model::SymbolTable& symbols_;
  const ConstantValues& constants_;
  std::vector<ground::Variable>& variables_;
  std::vector<ground::Term> operands_;  // a stack, for the terms under construction
  std::vector<model::Symbol> values_;
  std::uint32_t depth_ = 0;
};

}  // namespace mcssolve::formats
