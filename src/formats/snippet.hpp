// A piece of rule syntax that a caller passes as an argument, so that a fault in it is a UsageError.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/term_parser.hpp"

namespace mcssolve::formats {

/// Calls `parse(lexer, terms)`, which must read the whole text. `name` stands for the file in a message.
template <class Parse>
auto parse_snippet(std::string name, std::string_view text, model::SymbolTable& symbols, Parse parse) {
  ground::Sources sources;
  const std::stop_token never;
  const ConstantValues constants;
  std::vector<ground::Variable> variables;
  try {
    Lexer lexer(sources, {sources.add(std::move(name), std::string(text)), 0}, Dialect::clingo, never);
    TermParser terms(lexer, symbols, constants, variables);
    auto result = parse(lexer, terms);
    if (!lexer.at(Token::end)) lexer.fail_expected("nothing more");
    return result;
  } catch (const InputError& error) {
    throw UsageError(error.what());
  }
}

/// The symbol of an atom that must be ground.
inline model::Symbol ground_atom(const ground::Term& atom, const Lexer& lexer) {
  if (atom.kind == ground::TermKind::value) return atom.symbol;
  lexer.fail(atom.place, "this must be one ground atom, without variables, intervals or pools");
}

}  // namespace mcssolve::formats
