// Why there is no equilibrium, and why an atom is believed, in terms of the rules as they were written.
#pragma once

#include <cstdint>
#include <functional>
#include <mcssolve/solver.hpp>
#include <mcssolve/system.hpp>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mcssolve {

/// A rule with values for its variables, or a row of a table.
struct RuleInstance {
  std::string context{};
  std::string file{};  ///< empty if it was not written, like the clash of `a` with `-a`
  std::uint32_t line = 0;
  std::string label{};
  std::string text{};
  std::vector<std::pair<std::string, std::string>> values{};
};

struct Belief {
  std::string context{};
  std::string atom{};
  /// 1 if it is not believed; 2 if it is believed, but read under negation, and so needs no derivation.
  unsigned negations = 0;
};

enum class DerivedBy {
  fact,
  rule,
  choice,  ///< a choice or a disjunction
  bridge,
  context,  ///< the logic of a classical or supplied context accepts it
};

struct DerivationStep {
  Belief belief{};
  DerivedBy by = DerivedBy::fact;
  std::optional<RuleInstance> rule{};
  std::vector<Belief> because{};
  /// It lies on a cycle through bridge rules. All other steps are well-founded.
  bool supports_itself = false;
};

/// A subset-minimal set of assumptions and constraints that no equilibrium of the other rules satisfies.
struct Conflict {
  std::vector<std::string> assumptions{};
  std::vector<RuleInstance> rules{};
  /// The facts, rules and bridge rules that lead to what those constraints read, or that rule it out. A step
  /// has reasons only where facts settle its atom. Rules for atoms that facts leave open are added only up to
  /// 1000 steps, and ten more for each constraint.
  std::vector<DerivationStep> causes{};
  /// If the system fails without any constraint: a least set of contexts that fails.
  std::vector<std::string> contexts{};
};

struct WhyOptions {
  std::string root{};
  /// Context literals that must hold, such as `(c:a), not (d:b)`.
  std::string assume{};
  /// The most conflicts to list; 0 is all.
  std::uint64_t limit = 0;
  std::stop_token stop{};
  /// Whether `derive` takes an equilibrium of least cost among those that have the atom.
  bool optimize = true;
};

struct ConflictSummary {
  Result result = Result::unknown;
  std::uint64_t listed = 0;
  bool exhausted = false;
  bool stopped = false;
  std::vector<std::string> warnings{};
};

struct Derivation {
  /// Whether some equilibrium has the atom.
  Result result = Result::unknown;
  /// One for the atom, and then one for each atom that an earlier step needs.
  std::vector<DerivationStep> steps{};
  bool stopped = false;
  std::vector<std::string> warnings{};
};

using OnConflict = std::function<void(const Conflict&)>;

/// Lists the conflicts, first those that share nothing. The callback may be empty.
ConflictSummary conflicts(const System& system, const OnConflict& on_conflict,
                          const WhyOptions& options = {});

/// Finds an equilibrium with an atom such as `(c:a)`, and derives the atom in it.
Derivation derive(const System& system, std::string_view atom, const WhyOptions& options = {});

}  // namespace mcssolve
