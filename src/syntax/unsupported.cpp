#include "syntax/unsupported.hpp"

#include <fmt/format.h>

#include <array>

#include "syntax/statement.hpp"

namespace mcssolve::syntax {
namespace {

struct Refusal {
  std::string_view keyword;
  std::string_view kind;
  std::string_view advice;
};

constexpr std::array refusals{
    Refusal{"#minimize", "optimisation with", ""},
    Refusal{"#minimise", "optimisation with", ""},
    Refusal{"#maximize", "optimisation with", ""},
    Refusal{"#maximise", "optimisation with", ""},
    Refusal{"#min", "the aggregate", gringo_hint},
    Refusal{"#max", "the aggregate", gringo_hint},
    Refusal{"#script", "a script with", gringo_hint},
    Refusal{"#theory", "a theory with", ""},
    Refusal{"#edge", "an acyclicity constraint with", ""},
    Refusal{"#heuristic", "the directive", "; remove it, which changes no equilibrium"},
    Refusal{"#project", "the directive", "; use #show and --project"},
    Refusal{"#hide", "the directive", "; write '#show.'"},
    Refusal{"#external", "the directive",
            "; a bridge rule can add any atom without it, and '{ a }.' makes an atom free"},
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
  for (const Refusal& refusal : refusals) {
    if (!lexer.at(Token::directive, refusal.keyword)) continue;
    lexer.fail(fmt::format("{} {} is not supported{}", refusal.kind, refusal.keyword, refusal.advice));
  }
}

}  // namespace mcssolve::syntax
