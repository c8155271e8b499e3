// The directives that have variables and a body, and so become statements. Each is read from after its
// keyword.
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "language/syntax/literal_parser.hpp"

namespace mcssolve::syntax {

class DirectiveParser {
 public:
  using Add = std::function<void(Statement&)>;

  DirectiveParser(Lexer& lexer, ParserState& state, LiteralParser& literals, Add add)
      : lexer_(lexer),
        state_(state),
        literals_(literals),
        statement_(literals.statement()),
        add_(std::move(add)) {}

  void show_term(const Section& section, Place place);
  void project(const Section& section, Place place);
  void external(const Section& section, Place place);
  void heuristic(const Section& section, Place place);
  void weak_constraint(const Section& section, Place place);
  void optimize(const Section& section, bool maximize);
  /// Declares a context or a section of a family, and returns the section that follows.
  Section context(Place place);

 private:
  void start(const Section& section, Purpose purpose, Place place);
  void optional_body();
  void subject();
  void weight_and_priority();
  void rest_of_tuple();
  void finish(const Section& section);
  std::optional<model::LogicKind> logic();
  ContextId family_of(const Term& name);
  Section family_section(const Term& name, const draft::Declaration& declaration);

  Lexer& lexer_;
  ParserState& state_;
  LiteralParser& literals_;
  Statement& statement_;
  Add add_;
};

/// The atom that holds in each member of a family. No user can write its name.
Symbol exists_predicate(model::SymbolTable& symbols);

}  // namespace mcssolve::syntax
