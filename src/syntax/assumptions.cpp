#include "syntax/assumptions.hpp"

#include "syntax/snippet.hpp"

namespace mcssolve::syntax {

std::vector<Assumption> parse_assumptions(std::string_view text) {
  model::SymbolTable symbols;
  return parse_snippet("<assumptions>", text, symbols, [&](Lexer& lexer, TermParser& terms) {
    std::vector<Assumption> assumptions;
    if (lexer.at(Token::end)) return assumptions;
    do {
      const bool negated = lexer.accept(Token::negation);
      const auto [context, atom] = terms.context_literal();
      assumptions.push_back(
          {symbols.text(ground_name(context, lexer)), symbols.text(ground_atom(atom, lexer)), negated});
    } while (lexer.accept(Token::comma));
    return assumptions;
  });
}

}  // namespace mcssolve::syntax
