#include "language/syntax/assumptions.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "language/syntax/arithmetic.hpp"
#include "language/syntax/constants.hpp"
#include "language/syntax/printed_terms.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::syntax {

namespace {

/// All values of a term without variables.
class Expander {
 public:
  using Values = std::vector<Symbol>;

  Expander(model::SymbolTable& symbols, const Lexer& lexer) : symbols_(symbols), lexer_(lexer) {}

  Values values(const Term& term) {
    if (term.kind == TermKind::value) return {term.symbol};
    if (term.kind == TermKind::variable)
      lexer_.fail(term.place, "a variable cannot stand here; list its values, as in p(a;b) or p(1..3)");
    std::vector<Values> operands;
    for (const Term& operand : term.operands) operands.push_back(values(operand));
    Values result;
    if (term.kind != TermKind::pool) {
      combine_all(term, operands, result);
      return result;
    }
    for (const Values& alternative : operands) {
      for (const Symbol value : alternative) add(term, value, result);
    }
    return result;
  }

  /// Counts values against the limit.
  void charge(Place place, std::size_t count) {
    if (count > max_expansion - made_)
      lexer_.fail(place, fmt::format("intervals and pools may give at most {} values here", max_expansion));
    made_ += count;
  }

 private:
  void add(const Term& term, Symbol value, Values& result) {
    if (!result.empty()) charge(term.place, 1);
    result.push_back(value);
  }

  /// Goes through each choice of one value for each operand, the last one fastest.
  void combine_all(const Term& term, const std::vector<Values>& operands, Values& result) {
    std::size_t choices = 1;
    for (const Values& operand : operands) choices = std::min(choices * operand.size(), max_expansion + 2);
    if (choices > 1) charge(term.place, choices - 1);
    Values chosen(operands.size());
    for (std::size_t choice = 0; choice < choices; ++choice) {
      std::size_t rest = choice;
      for (std::size_t i = operands.size(); i-- > 0; rest /= operands[i].size())
        chosen[i] = operands[i][rest % operands[i].size()];
      if (term.kind == TermKind::interval) {
        add_interval(term, chosen, result);
      } else {
        result.push_back(term.kind == TermKind::function
                             ? symbols_.function(term.symbol, chosen, term.negated)
                             : compute(term, chosen));
      }
    }
  }

  void add_interval(const Term& term, const Values& bounds, Values& result) {
    const std::int64_t last = integer(term, bounds.back());
    for (std::int64_t value = integer(term, bounds.front()); value <= last; ++value)
      add(term, symbols_.number(static_cast<std::int32_t>(value)), result);
  }

  Symbol compute(const Term& term, const Values& operands) {
    if (term.op == Operator::negate && symbols_.is_compound(operands.front()))
      return symbols_.opposite(operands.front());
    const std::optional<std::int64_t> result =
        apply(term.op, integer(term, operands.front()), integer(term, operands.back()));
    if (!result) lexer_.fail(term.place, "this operation is undefined");
    if (!fits_integer(*result)) lexer_.fail(term.place, fmt::format("integer overflow: {}", integer_range));
    return symbols_.number(static_cast<std::int32_t>(*result));
  }

  [[nodiscard]] std::int64_t integer(const Term& term, Symbol value) const {
    if (symbols_.is_number(value)) return symbols_.value(value);
    lexer_.fail(term.place, fmt::format("'{}' is no integer, and no constant that stands for one",
                                        source::excerpt(symbols_.text(value))));
  }

  model::SymbolTable& symbols_;
  const Lexer& lexer_;
  std::size_t made_ = 0;
};

}  // namespace

std::vector<Assumption> parse_assumptions(std::string_view text,
                                          const std::map<std::string, std::string>& constants) {
  model::SymbolTable symbols;
  Constants::Values values;
  for (const auto& [name, value] : constants) {
    if (text.find(name) != std::string_view::npos)
      values.emplace(symbols.constant(name), PrintedTerms(symbols).read(value));
  }
  Constants replacer(symbols, std::move(values));
  const auto parse = [&](Lexer& lexer, TermParser& terms) {
    std::vector<Assumption> assumptions;
    if (lexer.at(Token::end)) return assumptions;
    Expander expander(symbols, lexer);
    do {
      const bool negated = lexer.accept(Token::negation);
      auto [context, atom] = terms.context_literal();
      const std::string written =
          replacer.empty() || atom.kind != TermKind::value ? "" : symbols.text(atom.symbol);
      if (context.kind == TermKind::value) {
        replacer.replace_arguments(context);
      } else {
        replacer.replace(context);
      }
      replacer.replace_arguments(atom);
      const Expander::Values names = expander.values(context);
      const Expander::Values atoms = expander.values(atom);
      if (names.size() > 1) expander.charge(context.place, (names.size() - 1) * atoms.size());
      for (const Symbol name : names) {
        if (!symbols.is_number(name) && (!symbols.is_atom(name) || symbols.negated(name)))
          lexer.fail(context.place,
                     fmt::format("'{}' cannot name a context", source::excerpt(symbols.text(name))));
        for (const Symbol each : atoms)
          assumptions.push_back({symbols.text(name), symbols.text(each), negated, written});
      }
    } while (lexer.accept(Token::comma));
    return assumptions;
  };
  return parse_snippet("<assumptions>", text, symbols, parse);
}

}  // namespace mcssolve::syntax
