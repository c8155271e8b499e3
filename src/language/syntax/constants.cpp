#include "language/syntax/constants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "base/strong_components.hpp"

namespace mcssolve::syntax {
namespace {

using model::Symbol;

/// In subterms. Definitions that each use the last one twice would double it at every step.
constexpr std::uint32_t max_constant_size = 100'000;

class Resolver {
 public:
  Resolver(std::span<const ConstantDefinition> definitions, model::SymbolTable& symbols,
           const source::Sources& sources, ConstantUses& uses, const std::stop_token& stop)
      : definitions_(definitions), symbols_(symbols), sources_(sources), uses_(uses), stop_(stop) {
    for (std::uint32_t i = 0; i < definitions.size(); ++i) {
      std::uint32_t& binding = binding_.emplace(definitions[i].name, i).first->second;
      if (definitions[i].rank > definitions[binding].rank) binding = i;
    }
  }

  ConstantValues resolve() {
    const Lists<std::uint32_t> uses = find_uses();
    const std::vector<std::uint32_t> component = strong_components(uses, stop_);
    std::vector<std::uint32_t> order(definitions_.size());
    std::iota(order.begin(), order.end(), 0U);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return component[a] < component[b]; });
    for (const std::uint32_t i : order) {
      if (std::any_of(uses[i].begin(), uses[i].end(),
                      [&](auto used) { return component[used] == component[i]; })) {
        fail(definitions_[i], "is defined in terms of itself");
      }
      if (binding_.at(definitions_[i].name) == i)
        values_.emplace(definitions_[i].name, evaluate(definitions_[i]));
    }
    for (const ConstantDefinition& definition : definitions_) {
      const ConstantDefinition& first = definitions_[binding_.at(definition.name)];
      if (first.rank > definition.rank || evaluate(definition) == values_.at(definition.name)) continue;
      fail(definition, fmt::format("has another value at {}; constants hold for all contexts",
                                   sources_.describe(first.value)));
    }
    return std::move(values_);
  }

 private:
  [[nodiscard]] Lexer lexer_at(const ConstantDefinition& definition) const {
    return {sources_, definition.value, definition.dialect, stop_};
  }

  Lists<std::uint32_t> find_uses() {
    Lists<std::uint32_t> uses;
    for (const ConstantDefinition& definition : definitions_) {
      for (Lexer lexer = lexer_at(definition); !lexer.at(Token::dot) && !lexer.at(Token::end);
           lexer.advance()) {
        if (!lexer.at(Token::identifier)) continue;
        if (Lexer ahead = lexer.advanced();
            ahead.accept(Token::open_parenthesis) && !ahead.at(Token::close_parenthesis))
          continue;
        const auto used = binding_.find(symbols_.constant(lexer.text()));
        if (used != binding_.end()) uses.push(used->second);
      }
      uses.close();
    }
    return uses;
  }

  Symbol evaluate(const ConstantDefinition& definition) {
    Lexer lexer = lexer_at(definition);
    std::vector<Variable> variables;
    const Term term = TermParser(lexer, symbols_, values_, variables, &uses_).term();
    if (definition.rank == ConstantDefinition::Rank::option && !lexer.at(Token::end))
      lexer.fail_expected("the end of the term");
    if (term.kind != TermKind::value) {
      fail(definition, "must have one value: no variable, interval, pool, undefined operation or overflow");
    }
    if (symbols_.extent(term.symbol) > max_constant_size) {
      fail(definition, fmt::format("has more than {} subterms", max_constant_size));
    }
    return term.symbol;
  }

  [[noreturn]] void fail(const ConstantDefinition& definition, std::string_view cause) const {
    sources_.fail(definition.value, fmt::format("constant '{}' {}",
                                                source::excerpt(symbols_.spelling(definition.name)), cause));
  }

  std::span<const ConstantDefinition> definitions_;
  model::SymbolTable& symbols_;
  const source::Sources& sources_;
  ConstantUses& uses_;
  const std::stop_token& stop_;
  std::unordered_map<Symbol, std::uint32_t> binding_;  // for each name, the definition that holds
  ConstantValues values_;
};

}  // namespace

ConstantValues resolve_constants(std::span<const ConstantDefinition> definitions, model::SymbolTable& symbols,
                                 const source::Sources& sources, ConstantUses& uses,
                                 const std::stop_token& stop) {
  return Resolver(definitions, symbols, sources, uses, stop).resolve();
}

}  // namespace mcssolve::syntax
