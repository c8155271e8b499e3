// Rules and bridge rules, by recursive descent.
#pragma once

#include <optional>
#include <vector>

#include "draft/contexts.hpp"
#include "syntax/term_parser.hpp"

namespace mcssolve::syntax {

/// Stands for the context of a rule outside every context.
constexpr model::ContextId no_context{no_index};

class RuleParser {
 public:
  RuleParser(Lexer& lexer, model::SymbolTable& symbols, const ConstantValues& constants,
             draft::Contexts& contexts)
      : lexer_(lexer),
        symbols_(symbols),
        contexts_(contexts),
        terms_(lexer, symbols, constants, rule_.variables) {}

  /// Reads a rule that stands in `context`, which is also the context of its plain atoms. With `bridge`, it
  /// is a bridge rule even if it names no context. The result lasts until the next call.
  Statement& parse(model::ContextId context, bool bridge);

  [[nodiscard]] TermParser& terms() { return terms_; }

 private:
  void label();
  void head();
  void disjunction();
  void choice();
  void body_literal();
  void aggregate(Aggregate& target);
  Element element(bool has_tuple);
  void right_guard(Aggregate& target);
  void condition(std::vector<Literal>& literals);
  Literal simple_literal();
  bool literal_or_guard(Literal& literal);
  bool try_atom(Literal& literal);
  void context_literal(Literal& literal);
  Sign sign();
  Relation relation();
  [[nodiscard]] bool at_aggregate() const;
  void check_bridge_rule();

  Lexer& lexer_;
  model::SymbolTable& symbols_;
  draft::Contexts& contexts_;
  Statement rule_;
  TermParser terms_;
  model::ContextId context_{};
  bool names_context_ = false;
  std::optional<source::Place> plain_body_atom_;
};

}  // namespace mcssolve::syntax
