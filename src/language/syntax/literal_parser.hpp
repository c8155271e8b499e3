// Literals, conditions, aggregates and bodies, by recursive descent. They become part of one statement.
#pragma once

#include <vector>

#include "language/draft/contexts.hpp"
#include "language/syntax/lexer.hpp"
#include "language/syntax/statement.hpp"
#include "language/syntax/term_parser.hpp"

namespace mcssolve::syntax {

/// A `name:atom` that would be a context literal, if it had parentheses and `name` were a context.
struct Lookalike {
  Symbol name{};
  Place place;
  ContextId context{};  ///< in which `name` was read as a body atom, if it was
};

/// What the parsers of all files share.
struct ParserState {
  model::SymbolTable& symbols;
  source::Sources& sources;
  draft::Contexts& contexts;
  std::vector<Lookalike>& lookalikes;
};

class LiteralParser {
 public:
  LiteralParser(Lexer& lexer, ParserState& state)
      : lexer_(lexer), state_(state), terms_(lexer, state.symbols, statement_.variables) {}

  /// Starts a statement whose plain atoms belong to the section's context. It lasts until the next start.
  Statement& start(const Section& section);
  /// Binds the variables of the section.
  void add_membership(const Section& section);
  Statement& statement() { return statement_; }
  TermParser& terms() { return terms_; }

  /// Reads up to the dot, which may follow at once.
  void body();
  /// Reads `: literals`, if that follows. Returns whether it does.
  bool condition(std::vector<Literal>& literals);
  /// A literal that is no aggregate.
  Literal simple_literal();
  /// Reads a literal and returns true, or else the left guard, if any, of the aggregate at which it then
  /// stands.
  bool literal_or_guard(Literal& literal, std::vector<Guard>& guards);
  /// From its keyword or its brace on. In a head, the elements of a keyword have a literal after their tuple.
  void aggregate(Aggregate& target, bool in_head);
  Literal own_atom();

 private:
  void body_literal();
  Element element(bool has_tuple, bool has_head);
  bool try_atom(Literal& literal);
  void context_literal(Literal& literal);
  bool comparison_or_guard(Literal& literal, std::vector<Guard>& guards);
  Sign sign();
  Relation relation();
  [[nodiscard]] bool at_aggregate() const;

  Lexer& lexer_;
  ParserState& state_;
  Statement statement_;
  TermParser terms_;
};

}  // namespace mcssolve::syntax
