#include "model/symbols.hpp"

#include <algorithm>
#include <mcssolve/errors.hpp>
#include <utility>

namespace mcssolve::model {
namespace {

std::uint64_t hash_of_text(std::string_view text) {
  std::uint64_t hash = 0;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return mix(hash);
}

std::uint64_t hash_of_function(Symbol name, std::span<const Symbol> arguments, bool negated) {
  return hash_of(arguments, 2 * std::uint64_t{index(name)} + (negated ? 1 : 0));
}

template <class T>
int order(const T& left, const T& right) {
  return static_cast<int>(right < left) - static_cast<int>(left < right);
}

}  // namespace

void append_quoted(std::string_view content, std::string& out) {
  out += '"';
  for (const char c : content) {
    if (c == '"' || c == '\\' || c == '\n') out += '\\';
    out += c == '\n' ? 'n' : c;
  }
  out += '"';
}

void SymbolTable::append(const Entry& fresh) {
  if (std::max({entries_.size() + 1, arguments_.size(), characters_.size()}) >= first_small) {
    throw InputError("error: the terms of the system outgrow 32-bit indices", "", 0, 0);
  }
  entries_.push_back(fresh);
}

Symbol SymbolTable::large_number(std::int32_t value) {
  const auto bits = static_cast<std::uint32_t>(value);
  const std::uint32_t found = terms_.insert(mix(bits), size(), [&](std::uint32_t at) {
    return entries_[at].kind == SymbolKind::number && entries_[at].first == bits;
  });
  if (found == size()) append({SymbolKind::number, false, Symbol{found}, bits});
  return Symbol{found};
}

Symbol SymbolTable::with_text(SymbolKind kind, std::string_view text) {
  const std::uint32_t found = texts_.insert(hash_of_text(text), size(), [&](std::uint32_t at) {
    return entries_[at].kind == kind && spelling(Symbol{at}) == text;
  });
  if (found == size()) {
    const std::uint32_t first = size32(characters_);
    characters_ += text;
    append({kind, false, Symbol{found}, first, size32(text)});
  }
  return Symbol{found};
}

inline bool SymbolTable::is_function(std::uint32_t at, Symbol name, std::span<const Symbol> arguments,
                                     bool negated) const {
  const Entry& stored = entries_[at];
  return stored.name == name && stored.negated == negated && stored.count == arguments.size() &&
         std::equal(arguments.begin(), arguments.end(), arguments_.begin() + stored.first);
}

Symbol SymbolTable::find_function(Symbol name, std::span<const Symbol> arguments, bool negated) const {
  if (arguments.empty() && !negated) return name;
  return Symbol{terms_.find(hash_of_function(name, arguments, negated),
                            [&](std::uint32_t at) { return is_function(at, name, arguments, negated); })};
}

Symbol SymbolTable::function(Symbol name, std::span<const Symbol> arguments, bool negated) {
  if (arguments.empty() && !negated) return name;
  const std::uint32_t found =
      terms_.insert(hash_of_function(name, arguments, negated), size(),
                    [&](std::uint32_t at) { return is_function(at, name, arguments, negated); });
  if (found == size()) {
    const std::uint32_t first = size32(arguments_);
    std::uint64_t subterms = 1;
    for (const Symbol argument : arguments) {
      arguments_.push_back(argument);
      subterms += extent(argument);
    }
    append({arguments.empty() ? SymbolKind::constant : SymbolKind::function, negated, name, first,
            size32(arguments), static_cast<std::uint32_t>(std::min<std::uint64_t>(subterms, no_index))});
  }
  return Symbol{found};
}

Symbol SymbolTable::opposite(Symbol symbol) {
  const std::vector<Symbol> copy(arguments(symbol).begin(), arguments(symbol).end());
  return function(name(symbol), copy, !negated(symbol));
}

void SymbolTable::print_up_to_arguments(Symbol symbol, std::string& out) const {
  if (is_number(symbol)) {
    out += std::to_string(value(symbol));
  } else if (kind(symbol) == SymbolKind::string) {
    append_quoted(spelling(symbol), out);
  } else {
    if (negated(symbol)) out += '-';
    out += spelling(symbol);
    if (kind(symbol) == SymbolKind::constant && spelling(symbol).empty()) out += "()";
  }
}

std::string SymbolTable::text(Symbol symbol) const {
  std::string out;
  std::vector<std::pair<Symbol, std::uint32_t>> open;  // functions, and how many arguments they have printed
  while (true) {
    print_up_to_arguments(symbol, out);
    if (kind(symbol) == SymbolKind::function) open.emplace_back(symbol, 0);
    for (; !open.empty() && open.back().second == entry(open.back().first).count; open.pop_back()) {
      out += open.back().second == 1 && !is_atom(open.back().first) ? ",)" : ")";
    }
    if (open.empty()) return out;
    out += open.back().second == 0 ? '(' : ',';
    symbol = arguments(open.back().first)[open.back().second++];
  }
}

std::string SymbolTable::signature(Symbol symbol) const {
  std::string out = negated(symbol) ? "-" : "";
  out += spelling(symbol);
  out += '/';
  return out + std::to_string(arguments(symbol).size());
}

int SymbolTable::compare_stored(Symbol left, Symbol right) const {
  // Equal subterms are equal symbols, so only the first pair of unequal arguments needs a look.
  while (left != right) {
    if (kind(left) != kind(right)) return order(kind(left), kind(right));
    if (is_number(left)) return order(value(left), value(right));
    if (negated(left) != negated(right)) return order(negated(left), negated(right));
    const auto ours = arguments(left);
    const auto theirs = arguments(right);
    if (ours.size() != theirs.size()) return order(ours.size(), theirs.size());
    if (name(left) != name(right)) return order(spelling(left), spelling(right));
    const auto unequal = std::mismatch(ours.begin(), ours.end(), theirs.begin());
    left = *unequal.first;
    right = *unequal.second;
  }
  return 0;
}

}  // namespace mcssolve::model
