// Ground terms, each stored once, so that equal terms are equal symbols.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/hash.hpp"
#include "model/ids.hpp"

namespace mcssolve::model {

/// In the order of terms. A constant is a function without arguments; a tuple is one with the empty name.
enum class SymbolKind : std::uint8_t { infimum, number, constant, string, function, verbatim, supremum };

inline std::uint64_t hash_of(std::span<const Symbol> symbols, std::uint64_t hash = 0) {
  for (const Symbol symbol : symbols) hash = mix(hash, index(symbol));
  return hash;
}

/// In double quotes, with the escapes that clingo and Graphviz share.
void append_quoted(std::string_view content, std::string& out);

class SymbolTable {
  // Numbers near zero are encoded in the symbol itself, so arithmetic rarely touches the table.
  static constexpr std::uint32_t first_small = 1U << 31U;
  static constexpr std::int32_t small_bias = 1 << 29;

 public:
  static constexpr Symbol zero{first_small + small_bias};
  /// Whether `number` leaves the table as it is.
  static constexpr bool is_small_number(std::int64_t value) {
    return value >= -small_bias && value < small_bias;
  }
  /// Whether it is such a number.
  static bool is_small(Symbol symbol) { return index(symbol) >= first_small; }

  Symbol number(std::int32_t value) {
    if (!is_small_number(value)) return large_number(value);
    return Symbol{first_small + static_cast<std::uint32_t>(value + small_bias)};
  }
  Symbol constant(std::string_view name) { return with_text(SymbolKind::constant, name); }
  Symbol string(std::string_view content) { return with_text(SymbolKind::string, content); }
  /// Text that is no term, and prints as it is.
  Symbol verbatim(std::string_view text) { return with_text(SymbolKind::verbatim, text); }
  Symbol infimum() { return with_text(SymbolKind::infimum, "#inf"); }
  Symbol supremum() { return with_text(SymbolKind::supremum, "#sup"); }
  /// `name` is a constant without a sign. The arguments must not be a view into this table.
  Symbol function(Symbol name, std::span<const Symbol> arguments, bool negated = false);
  /// The same, if the table has it already; else `no_symbol`.
  [[nodiscard]] Symbol find_function(Symbol name, std::span<const Symbol> arguments, bool negated) const;
  /// A constant or function with the other sign.
  Symbol opposite(Symbol symbol);

  /// How many symbols take up memory.
  [[nodiscard]] std::uint32_t size() const { return size32(entries_); }
  [[nodiscard]] SymbolKind kind(Symbol symbol) const {
    return is_small(symbol) ? SymbolKind::number : entry(symbol).kind;
  }
  [[nodiscard]] bool is_number(Symbol symbol) const { return kind(symbol) == SymbolKind::number; }
  [[nodiscard]] bool is_verbatim(Symbol symbol) const { return kind(symbol) == SymbolKind::verbatim; }
  /// Whether it has a name, a sign and arguments: constants, functions and tuples do.
  [[nodiscard]] bool is_compound(Symbol symbol) const {
    return kind(symbol) == SymbolKind::constant || kind(symbol) == SymbolKind::function;
  }
  /// Whether its text can stand as an atom in a rule.
  [[nodiscard]] bool is_atom(Symbol symbol) const { return is_compound(symbol) && !spelling(symbol).empty(); }

  /// Of a number.
  [[nodiscard]] std::int32_t value(Symbol symbol) const {
    if (!is_small(symbol)) return static_cast<std::int32_t>(entry(symbol).first);
    return static_cast<std::int32_t>(index(symbol) - first_small) - small_bias;
  }
  /// Of a compound symbol. Views last until the next symbol is added.
  [[nodiscard]] Symbol name(Symbol symbol) const { return entry(symbol).name; }
  [[nodiscard]] bool negated(Symbol symbol) const { return entry(symbol).negated; }
  [[nodiscard]] std::span<const Symbol> arguments(Symbol symbol) const {
    const Entry& stored = entry(symbol);
    if (stored.kind != SymbolKind::function) return {};
    return {arguments_.data() + stored.first, stored.count};
  }
  /// The name of a compound symbol, or the content of a string or of verbatim text.
  [[nodiscard]] std::string_view spelling(Symbol symbol) const {
    const Entry& stored = entry(name(symbol));
    return {characters_.data() + stored.first, stored.count};
  }
  /// How many subterms its text has, up to 2^32 - 1. Sharing can make this exponential in its memory.
  [[nodiscard]] std::uint32_t extent(Symbol symbol) const {
    return is_small(symbol) ? 1 : entry(symbol).extent;
  }

  /// As clingo prints it.
  [[nodiscard]] std::string text(Symbol symbol) const;
  /// Of an atom: `p/2` or `-p/0`.
  [[nodiscard]] std::string signature(Symbol symbol) const;
  /// Negative, zero or positive, by clingo's order of terms.
  [[nodiscard]] int compare(Symbol left, Symbol right) const {
    if (is_small(left) && is_small(right))
      return static_cast<int>(right < left) - static_cast<int>(left < right);
    return compare_stored(left, right);
  }

 private:
  struct Entry {
    SymbolKind kind = SymbolKind::number;
    bool negated = false;
    Symbol name{};            // the entry that holds the text, which may be this one
    std::uint32_t first = 0;  // of its arguments or characters; or the value of a large number
    std::uint32_t count = 0;
    std::uint32_t extent = 1;
  };

  [[nodiscard]] const Entry& entry(Symbol symbol) const { return entries_[index(symbol)]; }
  [[nodiscard]] int compare_stored(Symbol left, Symbol right) const;
  [[nodiscard]] bool is_function(std::uint32_t at, Symbol name, std::span<const Symbol> arguments,
                                 bool negated) const;
  Symbol large_number(std::int32_t value);
  Symbol with_text(SymbolKind kind, std::string_view text);
  void append(const Entry& fresh);
  void print_up_to_arguments(Symbol symbol, std::string& out) const;

  std::vector<Entry> entries_;
  std::vector<Symbol> arguments_;
  std::string characters_;
  IndexSet texts_;  // apart from the rest, since names are few and looked up most
  IndexSet terms_;
};

}  // namespace mcssolve::model
