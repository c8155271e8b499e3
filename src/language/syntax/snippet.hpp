// A piece of rule syntax that a caller passes as an argument, so that a fault in it is a UsageError.
#pragma once

#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "language/syntax/term_parser.hpp"

namespace mcssolve::syntax {

/// Calls `parse(lexer, terms)`, which must read the whole text. `name` stands for the file in a message.
template <class Parse>
auto parse_snippet(std::string name, std::string_view text, model::SymbolTable& symbols, Parse parse) {
  source::Sources sources;
  const std::stop_token never;
  std::vector<Variable> variables;
  try {
    Lexer lexer(sources, {sources.add(std::move(name), std::string(text)), 0}, Dialect{}, never);
    TermParser terms(lexer, symbols, variables);
    auto result = parse(lexer, terms);
    if (!lexer.at(Token::end)) lexer.fail_expected("nothing more");
    return result;
  } catch (const InputError& error) {
    throw source::as_usage_error(error);
  }
}

/// The symbol of a context's name that must be ground.
inline model::Symbol ground_name(const Term& name, const Lexer& lexer) {
  if (name.kind == TermKind::value) return name.symbol;
  lexer.fail(
      name.place,
      "this must name one context: by a number, or by a ground term that starts with a lower-case letter");
}

/// The symbol of an atom that must be ground.
inline model::Symbol ground_atom(const Term& atom, const Lexer& lexer) {
  if (atom.kind == TermKind::value) return atom.symbol;
  lexer.fail(atom.place, "this must be one ground atom, without variables, intervals or pools");
}

}  // namespace mcssolve::syntax
