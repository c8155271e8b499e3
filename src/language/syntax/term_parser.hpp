// Terms and atoms, by precedence climbing. What is ground is folded into one symbol as it is read, so a
// ground atom leaves no tree behind.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "language/syntax/lexer.hpp"
#include "language/syntax/statement.hpp"
#include "model/symbols.hpp"

namespace mcssolve::syntax {

/// In one statement, `_` included.
constexpr std::size_t max_variables = 1000;

class TermParser {
 public:
  /// The variables that it meets are added to `variables`.
  TermParser(Lexer& lexer, model::SymbolTable& symbols, std::vector<Variable>& variables)
      : lexer_(lexer), symbols_(symbols), variables_(variables) {}

  [[nodiscard]] bool at_term() const;
  [[nodiscard]] bool at_atom() const;
  Term term() { return expression(0); }
  /// A name with an optional `-` and arguments, or a pool of such.
  Term atom();
  std::int32_t integer(bool negative = false);

  /// A number or an identifier, or any other term that may name contexts.
  Term context_name();
  /// Whether `(name:` follows.
  [[nodiscard]] bool at_context_literal() const;
  /// Reads `(name:atom)`.
  std::pair<Term, Term> context_literal();

 private:
  Term expression(int least_precedence);
  Term unary();
  Term primary();
  Term variable();
  Term absolute_value();
  Term named();
  Term arguments(model::Symbol name, source::Place place);
  Term one_alternative(model::Symbol name, source::Place place);
  Term negate(Term operand, source::Place place);
  Term combine(Term parent, std::size_t first_operand);
  Term operation(Operator op, source::Place place, std::size_t first_operand);
  Term pool(source::Place place, std::size_t first_operand);
  [[noreturn]] void fail_nesting(source::Place place) const;

  Lexer& lexer_;
  model::SymbolTable& symbols_;

  std::vector<Variable>& variables_;

  std::vector<Term> operands_;  // a stack, for the terms under construction
  std::vector<model::Symbol> values_;
  std::uint32_t depth_ = 0;
};

}  // namespace mcssolve::syntax
