// Systems of about a hundred atoms that mix all features, and take thousands of conflicts. They are too large
// for trying everything, but a single state can be held against the definition. They share nothing with the
// product's data structures.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "support/small_system.hpp"

namespace mixed {

using small::Random;

/// By atom. Atom i is called `p<i>`.
using State = std::vector<bool>;

inline std::size_t at(int i) { return static_cast<std::size_t>(i); }

struct Literal {
  int atom = 0;
  bool negated = false;
  int weight = 1;

  [[nodiscard]] bool holds_in(const State& state) const { return state[at(atom)] != negated; }
};

struct Rule {
  enum class Kind : std::uint8_t { disjunctive, choice, bridge };

  int context = 0;
  Kind kind = Kind::disjunctive;
  std::vector<int> head{};
  std::vector<Literal> body{};
  /// If not 0, the body holds once the weights of its true literals reach this.
  int bound = 0;
};

enum class Value : std::uint8_t { no, yes, free };
/// By atom.
using Externals = std::map<int, Value>;

struct System {
  static constexpr int contexts = 3;
  static constexpr int atoms_per_context = 30;
  static constexpr int atoms = contexts * atoms_per_context;
  static int owner(int atom) { return atom / atoms_per_context; }
  static std::string name(Literal literal);

  std::array<bool, contexts> classical{};
  /// Whether no belief may support itself through bridge rules.
  bool grounded = false;
  std::vector<Rule> rules;
  Externals externals;
  /// The higher priority first.
  std::array<std::vector<Literal>, 2> objective;
  std::vector<std::pair<int, std::string>> heuristics;  ///< an atom, and what follows it in the directive

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::array<int, 2> cost(const State& state) const;
};

bool body_holds(const Rule& rule, const State& state);
/// By the definition, with these values for the externals.
bool is_equilibrium(const System& system, const Externals& externals, const State& state);

/// Makes a system around an equilibrium that it knows, and mostly around a symmetry too.
class Generator {
 public:
  explicit Generator(Random& random);

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const State& planted() const { return planted_; }
  /// Adds about so many constraints, which the planted equilibrium satisfies.
  void constrain(int constraints);

 private:
  [[nodiscard]] int image(int atom) const;
  [[nodiscard]] std::vector<Rule> orbit(const Rule& rule) const;
  void add(const Rule& rule);
  int draw(int context, int first, int end);
  std::vector<Literal> draw_body(int context, int size, int end);
  void add_rules(int context);
  void add_directives();
  bool plant();

  Random& random_;
  enum class Symmetry : std::uint8_t { none, of_atoms, of_contexts } symmetry_;
  System system_;
  State planted_;
};

}  // namespace mixed
