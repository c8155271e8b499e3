// Rules and bridge rules, by recursive descent.
#pragma once

#include <optional>
#include <vector>

#include "formats/term_parser.hpp"
#include "ground/contexts.hpp"

namespace mcssolve::formats {

/// Stands for the context of a rule outside every context.
constexpr model::ContextId no_context{no_index};

class RuleParser {
 public:
  RuleParser(Lexer& lexer, model::SymbolTable& symbols, const ConstantValues& constants,
             ground::Contexts& contexts)
      : lexer_(lexer),
        symbols_(symbols),
        contexts_(contexts),
        terms_(lexer, symbols, constants, rule_.variables) {}

  /// Reads a rule that stands in `context`, which is also the context of its plain atoms. With `bridge`, it
  /// is a bridge rule even if it names no context. The result lasts until the next call.
  ground::Statement& parse(model::ContextId context, bool bridge);

  [[nodiscard]] TermParser& terms() { return terms_; }

 private:
  void head();
  void disjunction();
  void choice();
  void body_literal();
  void aggregate(ground::Aggregate& target);
  ground::Element element(bool has_tuple);
  void right_guard(ground::Aggregate& target);
  void condition(std::vector<ground::Literal>& literals);
  ground::Literal simple_literal();
  bool literal_or_guard(ground::Literal& literal);
  bool try_atom(ground::Literal& literal);
  void context_literal(ground::Literal& literal);
  ground::Sign sign();
  ground::Relation relation();
  [[nodiscard]] bool at_aggregate() const;
  void check_bridge_rule();

  Lexer& lexer_;
  model::SymbolTable& symbols_;
  ground::Contexts& contexts_;
  ground::Statement rule_;
  TermParser terms_;
  model::ContextId context_{};
  bool names_context_ = false;
  std::optional<ground::Place> plain_body_atom_;
};

}  // namespace mcssolve::formats
