// The names by which the parts of a ground system refer to each other.
#pragma once

#include <compare>
#include <cstdint>

#include "base/index.hpp"

namespace mcssolve::model {

enum class ContextId : std::uint32_t {};
/// An atom of one context. Alphabets are disjoint: the same name in two contexts makes two atoms.
enum class Atom : std::uint32_t {};
enum class RuleId : std::uint32_t {};
/// A ground term in a `SymbolTable`.
enum class Symbol : std::uint32_t {};
constexpr Symbol no_symbol{no_index};

using Weight = std::int64_t;

/// An atom or its default negation.
class Literal {
 public:
  constexpr Literal() = default;
  constexpr Literal(Atom atom, bool negated) : code_(2 * index(atom) + (negated ? 1 : 0)) {}

  [[nodiscard]] constexpr Atom atom() const { return Atom{code_ / 2}; }
  [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  constexpr Literal operator~() const { return {atom(), !negated()}; }
  constexpr auto operator<=>(const Literal&) const = default;

 private:
  std::uint32_t code_ = 0;
};

constexpr Literal positive(Atom atom) { return {atom, false}; }
constexpr Literal negative(Atom atom) { return {atom, true}; }

}  // namespace mcssolve::model
