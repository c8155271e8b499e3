#include "language/syntax/unsupported.hpp"

#include <fmt/format.h>

#include <array>

#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {
namespace {

constexpr std::string_view gringo_hint =
    "; ground the context with gringo, and pipe its aspif into mcssolve or #include it";

struct Refusal {
  std::string_view keyword;
  std::string_view kind;
  std::string_view advice;
};

constexpr std::array refusals{
    Refusal{"#script", "a script with", gringo_hint},
    Refusal{"#theory", "a theory with", ""},
    Refusal{"#edge", "an acyclicity constraint with", ""},
    Refusal{"#hide", "the directive", "; write '#show.'"},
    Refusal{"#times", "DLV's aggregate", ""},
    Refusal{"#int", "DLV's", "; write an interval, as in 'X = 0..9'"},
    Refusal{"#maxint", "DLV's", "; write '#const max = 9.' and 'X = 0..max'"},
    Refusal{"#succ", "DLV's", "; write 'Y = X + 1'"},
    Refusal{"#prec", "DLV's", "; write 'Y = X - 1'"},
    Refusal{"#mod", "DLV's", "; write 'Z = X \\ Y'"},
    Refusal{"#absdiff", "DLV's", "; write 'Z = |X - Y|'"},
};

}  // namespace

void refuse_if_unsupported(const Lexer& lexer) {
  if (lexer.at(Token::ampersand)) lexer.fail("theory atoms and external atoms ('&') are not supported");
  if (lexer.at(Token::at_sign))
    lexer.fail(fmt::format("calls of scripts ('@') are not supported{}", gringo_hint));
  for (const Refusal& refusal : refusals) {
    if (!lexer.at(Token::directive, refusal.keyword)) continue;
    lexer.fail(fmt::format("{} {} is not supported{}", refusal.kind, refusal.keyword, refusal.advice));
  }
}

}  // namespace mcssolve::syntax
