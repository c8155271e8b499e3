// The definitions of #const and --const, which hold for the whole system, wherever they stand. A program is
// parsed without them, and each statement gets their values when it is ground.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <stop_token>
#include <unordered_map>
#include <utility>

#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {

struct ConstantDefinition {
  Symbol name{};
  Term value{};
  Place place{};  ///< of the value
  /// A definition yields to one of a higher rank.
  enum class Rank : std::uint8_t { usual, overriding, option } rank = Rank::usual;
};

/// Puts the values of constants into terms as they were parsed, and folds what thereby becomes a value.
class Constants {
 public:
  using Values = std::unordered_map<Symbol, Symbol>;

  explicit Constants(model::SymbolTable& symbols, Values values = {})
      : symbols_(symbols), values_(std::move(values)) {}

  /// Adds the values of these definitions. One may use other constants, but not itself.
  void define(std::span<const ConstantDefinition> definitions, const source::Sources& sources,
              const std::stop_token& stop);
  [[nodiscard]] bool empty() const { return values_.empty(); }
  [[nodiscard]] const Values& values() const { return values_; }

  void replace(Term& term);
  /// Of an atom or the name of a context, which is itself never replaced.
  void replace_arguments(Term& atom);
  /// The same for a value, at this place. `no_symbol` if a term in it becomes undefined.
  Symbol with_arguments_replaced(Symbol atom, Place place);
  void replace(Statement& statement);

  /// The constants that it has replaced.
  [[nodiscard]] const std::set<Symbol>& used() const { return used_; }
  /// The atoms such as `-door` that it has left alone, though clingo would replace `door`.
  [[nodiscard]] const std::map<Place, Symbol>& negated_atoms() const { return negated_atoms_; }

 private:
  [[nodiscard]] bool occurs_in(Symbol value) const;
  void replace_operands(Term& term);
  void fold(Term& term);
  Symbol evaluate(const ConstantDefinition& definition, const source::Sources& sources);

  model::SymbolTable& symbols_;
  Values values_;
  std::set<Symbol> used_;
  std::map<Place, Symbol> negated_atoms_;
};

}  // namespace mcssolve::syntax
