// Rules and bridge rules: their labels and heads, and which of the two a rule is.
#pragma once

#include "language/syntax/literal_parser.hpp"

namespace mcssolve::syntax {

class RuleParser {
 public:
  RuleParser(Lexer& lexer, ParserState& state, LiteralParser& literals)
      : lexer_(lexer), state_(state), literals_(literals), rule_(literals.statement()) {}

  /// With `bridge`, it is a bridge rule even if it names no context. The result lasts until the next
  /// statement.
  Statement& parse(const Section& section, bool bridge);

 private:
  [[nodiscard]] bool names_context() const;
  void label(bool bridge);
  void head();
  void disjunction();
  void finish_disjunct();
  void check_heads() const;
  void classify(bool bridge);

  Lexer& lexer_;
  ParserState& state_;
  LiteralParser& literals_;
  Statement& rule_;
};

/// Whether the rule cannot stand outside every context.
bool needs_own_context(const Statement& rule);

}  // namespace mcssolve::syntax
