// Propositional variables and literals. Variable 0 is true in every formula and every solver.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "base/index.hpp"

namespace mcssolve::cdcl {

enum class Var : std::uint32_t {};

/// Tables with four entries for each variable still have 32-bit indices.
constexpr std::uint32_t most_variables = no_index / 4;

class Lit {
 public:
  constexpr Lit() = default;
  constexpr explicit Lit(Var var, bool negated = false) : code_(2 * index(var) + (negated ? 1 : 0)) {}
  static constexpr Lit from_code(std::uint32_t code) {
    Lit lit;
    lit.code_ = code;
    return lit;
  }

  [[nodiscard]] constexpr Var var() const { return Var{code_ / 2}; }
  [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
  [[nodiscard]] constexpr bool constant() const { return code_ < 2; }
  /// A literal and its negation have neighbouring codes, so sorting brings them together.
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  constexpr Lit operator~() const { return from_code(code_ ^ 1U); }
  constexpr Lit operator^(bool negate) const { return from_code(code_ ^ (negate ? 1U : 0U)); }
  constexpr auto operator<=>(const Lit&) const = default;

 private:
  std::uint32_t code_ = 0;
};

constexpr Lit true_lit{Var{0}};
constexpr Lit false_lit = ~true_lit;
constexpr Lit no_lit = Lit::from_code(no_index);

/// Whether `normalize_clause` would leave it as it is.
inline bool is_normal(std::span<const Lit> lits) {
  Var last = true_lit.var();
  for (const Lit lit : lits) {
    if (lit.var() <= last) return false;
    last = lit.var();
  }
  return true;
}

/// Sorts a clause, and removes repetitions and `false_lit`. Returns false if the clause holds in any case.
inline bool normalize_clause(std::vector<Lit>& lits) {
  if (!std::is_sorted(lits.begin(), lits.end())) std::sort(lits.begin(), lits.end());
  std::size_t kept = 0;
  Lit last = false_lit;
  for (const Lit lit : lits) {
    if (lit == ~last) return false;
    if (lit != last) lits[kept++] = lit;
    last = lit;
  }
  lits.resize(kept);
  return true;
}

/// An enum rather than a char, so that the compiler knows that storing one changes nothing else.
enum class Value : std::int8_t { no = -1, open = 0, yes = 1 };

/// An assignment, indexed by the codes of literals.
using Values = std::span<const Value>;

/// `values` is indexed by the codes of literals.
inline void set_true(Lit lit, std::span<Value> values) {
  values[lit.code()] = Value::yes;
  values[(~lit).code()] = Value::no;
}

template <class Visit>
void for_each_true(Values values, const Visit& visit) {
  for (std::uint32_t code = 0; code < values.size(); ++code) {
    if (values[code] == Value::yes) visit(Lit::from_code(code));
  }
}

/// `names` has a literal for each variable.
inline Lit renamed(Lit lit, std::span<const Lit> names) { return names[index(lit.var())] ^ lit.negated(); }

using Weight = std::int64_t;

struct WeightedLit {
  Lit lit;
  Weight weight = 0;
  bool operator==(const WeightedLit&) const = default;
};

}  // namespace mcssolve::cdcl
