// What a small system may have beside its rules: an objective, externals and heuristics. Each is drawn at
// random, and knows its text and its meaning.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "support/small_system.hpp"

namespace small {

/// Often none. Weights are often equal, so that some symmetries keep them and others just fail to.
class Objective {
 public:
  Objective(const System& system, Random& random);

  [[nodiscard]] const std::vector<Directive>& directives() const { return directives_; }
  /// The higher priority first.
  [[nodiscard]] std::array<int, 2> cost(Atoms state, Atoms evaluated) const;
  /// The sets of atoms that add the same by being true.
  [[nodiscard]] std::vector<Atoms> classes() const;

 private:
  struct Term {
    unsigned level;
    int weight;
    bool negated;
    auto operator<=>(const Term&) const = default;
  };
  std::map<Term, Atoms> atoms_;
  std::vector<Directive> directives_;
};

class Externals {
 public:
  /// None.
  Externals() = default;
  /// Takes some atoms out of the heads of the system's rules, but not of its bridge rules, and declares them.
  Externals(System& system, Random& random);

  [[nodiscard]] const std::vector<Directive>& directives() const { return directives_; }
  /// Gives new values to some of those among `atoms`. Returns them as `Query::externals` takes them.
  std::string set_some(const System& system, Atoms atoms, Random& random);
  /// The system without externals that means the same: a true one is a fact, and a free one a choice.
  [[nodiscard]] System as_rules(System system) const;

 private:
  Atoms settable_ = 0;
  Atoms true_ = 0;
  Atoms free_ = 0;
  std::vector<Directive> directives_;
};

/// Directives of every modifier, some with conditions.
std::vector<Directive> random_heuristics(const System& system, Random& random);

}  // namespace small
