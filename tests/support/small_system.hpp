// Systems of a dozen atoms as bit sets. They share nothing with the product's data structures.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace small {

/// Atom i is called `p<i>`.
using Atoms = std::uint32_t;
constexpr Atoms bit(int atom) { return Atoms{1} << atom; }
std::vector<int> members(Atoms atoms);

/// The image of each atom.
using Permutation = std::vector<int>;
Atoms image(const Permutation& pi, Atoms atoms);

struct Rule {
  int context = 0;
  bool choice = false;
  bool bridge = false;
  Atoms head = 0;
  Atoms pos = 0;
  Atoms neg = 0;
  /// If not empty, the body holds once the weights of its true literals reach the bound.
  std::map<int, int> weights{};
  int bound = 0;

  auto operator<=>(const Rule&) const = default;
};
Rule image(const Permutation& pi, Rule rule);

struct Directive {
  int context = 0;
  std::string text;
};

struct System {
  std::vector<int> owner;  ///< by atom; context c is called `c<c>`
  std::vector<bool> classical;
  std::vector<Rule> rules;

  [[nodiscard]] int contexts() const { return static_cast<int>(classical.size()); }
  /// The context's atoms that some rule mentions.
  [[nodiscard]] Atoms alphabet(int context) const;
  [[nodiscard]] std::string literal(int atom) const;
  /// Rule i has the label `r<i>` if it is a bridge rule.
  [[nodiscard]] std::string rule_text(std::size_t number) const;
  [[nodiscard]] std::string text(const std::vector<Directive>& directives = {}) const;
};

using Random = std::mt19937;
/// A number in 0..bound-1, the same on every platform.
inline int below(Random& random, int bound) {
  return static_cast<int>(random() % static_cast<unsigned>(bound));
}

struct Shape {
  std::vector<std::vector<int>> sizes{{6}, {5, 3}, {4, 4}, {4, 3, 3}, {2, 3, 2, 3}};
  int most_rules = 4;
  bool weights = true;
  bool disjunctive_bridges = true;
  bool planted_symmetries = true;
  /// Each sum can do without one of its literals, so that grounding leaves it as written.
  bool proper_sums = false;
  /// If not 0, each context also has a disjunction of up to so many atoms.
  int widest_head = 0;
};
System random_system(Random& random, const Shape& shape);

/// Returns what is wrong, or nothing.
using Property = std::function<std::string(const System&, Random&)>;

/// Tests the property on one system for each seed. A failure is shrunk, and reported with its seed.
void for_random_systems(int seeds, const Shape& shape, const Property& property);

}  // namespace small
