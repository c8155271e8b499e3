#include "queries/problem/interchangeable.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "base/union_find.hpp"

namespace mcssolve::solve {
namespace {

constexpr std::size_t most_phrases = 4;
constexpr std::size_t most_members = 6;

/// What differs between an atom and its image: the argument at a position, or one of these.
constexpr std::uint32_t by_context = no_index;
constexpr std::uint32_t by_atom = no_index - 1;

std::uint32_t difference(const model::GroundSystem& system, group::Move move) {
  const model::AtomInfo& from = system.info(model::Atom{move.from});
  const model::AtomInfo& to = system.info(model::Atom{move.to});
  if (from.context != to.context) return by_context;
  const model::SymbolTable& symbols = system.symbols();
  const auto is_atom = [&](model::Symbol name) { return name != model::no_symbol && symbols.is_atom(name); };
  if (!is_atom(from.name) || !is_atom(to.name) || symbols.signature(from.name) != symbols.signature(to.name))
    return by_atom;
  const auto ours = symbols.arguments(from.name);
  const auto theirs = symbols.arguments(to.name);
  const auto [first, other] = std::ranges::mismatch(ours, theirs);
  if (first == ours.end() || !std::equal(first + 1, ours.end(), other + 1)) return by_atom;
  return static_cast<std::uint32_t>(first - ours.begin());
}

std::string phrase(const model::GroundSystem& system, std::uint32_t kind,
                   const std::vector<std::uint32_t>& atoms) {
  const model::AtomInfo& first = system.info(model::Atom{atoms.front()});
  std::vector<std::string> members;
  for (const std::uint32_t atom : std::span(atoms).first(std::min(atoms.size(), most_members))) {
    const model::AtomInfo& info = system.info(model::Atom{atom});
    members.push_back(kind == by_context ? system.name(info.context)
                      : kind == by_atom  ? system.text(model::Atom{atom})
                                        : system.symbols().text(system.symbols().arguments(info.name)[kind]));
  }
  const std::string more =
      atoms.size() > members.size() ? fmt::format(" and {} more", atoms.size() - members.size()) : "";
  if (kind == by_context) return fmt::format("the contexts {}{}", fmt::join(members, ", "), more);
  const std::string predicate =
      kind == by_atom ? "" : fmt::format(":{}", system.symbols().signature(first.name));
  return fmt::format("{}{} in {}{}", fmt::join(members, ", "), more, system.name(first.context), predicate);
}

}  // namespace

std::vector<std::string> interchangeable(const model::GroundSystem& system,
                                         std::span<const group::Permutation> generators) {
  // Sets of atoms that differ in the same way.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> links;
  for (const group::Permutation& generator : generators) {
    const auto rank = [&](group::Move move) {
      const model::AtomInfo& info = system.info(model::Atom{move.from});
      return std::tuple(info.context == system.info(model::Atom{move.to}).context, info.role, move.from);
    };
    const group::Move witness = *std::ranges::min_element(generator, {}, rank);
    const std::uint32_t kind = difference(system, witness);
    const auto number = [&](std::uint32_t atom) {
      if (kind == by_context) atom = index(system.alphabet(system.info(model::Atom{atom}).context).front());
      return numbers.emplace(std::pair(kind, atom), size32(numbers)).first->second;
    };
    const std::uint32_t from = number(witness.from);
    links.emplace_back(from, number(witness.to));
    for (const group::Move move : kind == by_context ? generator : group::Permutation()) {
      if (difference(system, move) != by_context) continue;
      const std::uint32_t source = number(move.from);
      links.emplace_back(source, number(move.to));
    }
  }
  UnionFind sets(size32(numbers));
  for (const auto& [from, to] : links) sets.unite(from, to);
  std::map<std::uint32_t, std::pair<std::uint32_t, std::vector<std::uint32_t>>> members;
  for (const auto& [key, number] : numbers) {
    auto& [kind, atoms] = members[sets.find(number)];
    kind = key.first;
    atoms.push_back(key.second);
  }
  std::vector<std::string> phrases;
  std::size_t rest = members.size();
  for (const auto& [root, set] : members) {
    if (phrases.size() == most_phrases) {
      phrases.push_back(fmt::format("and {} more sets", rest));
      break;
    }
    --rest;
    std::string next = phrase(system, set.first, set.second);
    if (std::ranges::find(phrases, next) == phrases.end()) phrases.push_back(std::move(next));
  }
  return phrases;
}

}  // namespace mcssolve::solve
