#include "language/syntax/constants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <string_view>
#include <vector>

#include "base/strong_components.hpp"
#include "language/syntax/arithmetic.hpp"

namespace mcssolve::syntax {
namespace {

/// In subterms. Definitions that each use the last one twice would double it at every step.
constexpr std::uint32_t max_constant_size = 100'000;

/// Visits the name of each constant in a value that was parsed, and so nests at most `max_nesting` deep.
template <class Visit>
void for_each_name(Symbol value, const model::SymbolTable& symbols, const Visit& visit) {
  if (!symbols.is_compound(value)) return;
  if (symbols.arguments(value).empty()) visit(symbols.name(value));
  for (const Symbol argument : symbols.arguments(value)) for_each_name(argument, symbols, visit);
}

[[noreturn]] void refuse(const ConstantDefinition& definition, std::string_view cause,
                         const model::SymbolTable& symbols, const source::Sources& sources) {
  sources.fail(definition.place,
               fmt::format("constant '{}' {}", source::excerpt(symbols.spelling(definition.name)), cause));
}

}  // namespace

bool Constants::occurs_in(Symbol value) const {
  bool found = false;
  for_each_name(value, symbols_, [&](Symbol name) { found = found || values_.contains(name); });
  return found;
}

/// An undefined operation or an overflow is left to the grounder, since its rule may have no instance.
void Constants::fold(Term& term) {
  std::vector<Symbol> operands;
  for (const Term& operand : term.operands) {
    if (operand.kind != TermKind::value) return;
    operands.push_back(operand.symbol);
  }
  if (term.kind == TermKind::function)
    term = value_term(symbols_.function(term.symbol, operands, term.negated), term.place);
  if (term.kind != TermKind::operation) return;
  if (term.op == Operator::negate && symbols_.is_compound(operands.front())) {
    term = value_term(symbols_.opposite(operands.front()), term.place);
  } else if (symbols_.is_number(operands.front()) && symbols_.is_number(operands.back())) {
    const auto result = apply(term.op, symbols_.value(operands.front()), symbols_.value(operands.back()));
    if (result && fits_integer(*result))
      term = value_term(symbols_.number(static_cast<std::int32_t>(*result)), term.place);
  }
}

void Constants::replace_operands(Term& term) {
  unfold(term, symbols_);
  for (Term& operand : term.operands) replace(operand);
  fold(term);
}

void Constants::replace(Term& term) {
  if (term.kind == TermKind::value && !occurs_in(term.symbol)) return;
  if (term.kind != TermKind::value || !symbols_.arguments(term.symbol).empty()) return replace_operands(term);
  const bool negated = symbols_.negated(term.symbol);
  used_.insert(symbols_.name(term.symbol));
  term.symbol = values_.at(symbols_.name(term.symbol));
  if (!negated) return;
  term = {.kind = TermKind::operation, .op = Operator::negate, .place = term.place, .operands = {term}};
  fold(term);
}

void Constants::replace_arguments(Term& atom) {
  if (atom.kind == TermKind::pool) {
    for (Term& alternative : atom.operands) replace_arguments(alternative);
  } else if (atom.kind != TermKind::value || symbols_.kind(atom.symbol) != model::SymbolKind::constant) {
    replace(atom);
  } else if (symbols_.negated(atom.symbol) && occurs_in(atom.symbol)) {
    negated_atoms_.emplace(atom.place, symbols_.name(atom.symbol));
  }
}

Symbol Constants::with_arguments_replaced(Symbol atom, Place place) {
  Term term = value_term(atom, place);
  replace_arguments(term);
  return term.kind == TermKind::value ? term.symbol : no_symbol;
}

void Constants::replace(Statement& statement) {
  if (statement.is_row) return;
  for_each_head_and_premise(statement, [&](Literal& literal) {
    for_each_side(literal, [&](Term& side) {
      literal.is_atom&&& side == &literal.term ? replace_arguments(side) : replace(side);
    });
  });
  for (Term& term : statement.terms) replace(term);
  const auto replace_in = [&](Aggregate& aggregate) {
    for (Guard& guard : aggregate.guards) replace(guard.term);
    for (Element& element : aggregate.elements) {
      for (Term& term : element.tuple) replace(term);
    }
  };
  replace_in(statement.choice);
  std::for_each(statement.aggregates.begin(), statement.aggregates.end(), replace_in);
}

Symbol Constants::evaluate(const ConstantDefinition& definition, const source::Sources& sources) {
  Term term = definition.value;
  replace(term);
  if (term.kind != TermKind::value)
    refuse(definition, "must have one value: no variable, interval, pool, undefined operation or overflow",
           symbols_, sources);
  if (symbols_.extent(term.symbol) > max_constant_size)
    refuse(definition, fmt::format("has more than {} subterms", max_constant_size), symbols_, sources);
  return term.symbol;
}

void Constants::define(std::span<const ConstantDefinition> definitions, const source::Sources& sources,
                       const std::stop_token& stop) {
  std::unordered_map<Symbol, std::uint32_t> binding;  // for each name, the definition that holds
  for (std::uint32_t i = 0; i < definitions.size(); ++i) {
    std::uint32_t& known = binding.emplace(definitions[i].name, i).first->second;
    if (definitions[i].rank > definitions[known].rank) known = i;
  }
  Lists<std::uint32_t> uses;
  const auto use = [&](Symbol name) {
    if (binding.contains(name)) uses.push(binding.at(name));
  };
  for (const ConstantDefinition& definition : definitions) {
    for_each_subterm(definition.value, [&](const Term& part) {
      if (part.kind == TermKind::value) for_each_name(part.symbol, symbols_, use);
    });
    uses.close();
  }

  const std::vector<std::uint32_t> component = strong_components(uses, stop);
  std::vector<std::uint32_t> order(definitions.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return component[a] < component[b]; });
  for (const std::uint32_t i : order) {
    if (std::ranges::any_of(uses[i], [&](auto used) { return component[used] == component[i]; }))
      refuse(definitions[i], "is defined in terms of itself", symbols_, sources);
    if (binding.at(definitions[i].name) == i)
      values_.emplace(definitions[i].name, evaluate(definitions[i], sources));
  }
  for (const ConstantDefinition& definition : definitions) {
    const ConstantDefinition& first = definitions[binding.at(definition.name)];
    if (first.rank > definition.rank || evaluate(definition, sources) == values_.at(definition.name))
      continue;
    refuse(definition,
           fmt::format("has another value at {}; constants hold for all contexts",
                       sources.describe(first.place)),
           symbols_, sources);
  }
}

}  // namespace mcssolve::syntax
