// Equilibria: listing them, counting them, and what holds in some or all of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <mcssolve/system.hpp>
#include <memory>
#include <optional>
#include <ostream>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mcssolve {

enum class Symmetry {
  off,
  local,   ///< only symmetries that fix every atom that a bridge rule reads
  global,  ///< all partial symmetries with respect to the evaluated contexts
  full,    ///< also those that map whole contexts onto each other; the root stays in place
};

enum class Breaking {
  generators,  ///< at least one equilibrium of each class
  complete,    ///< exactly one
};

enum class Engine { automatic, search, decompose };

/// Equilibria count as one if they agree on the chosen atoms. With nothing chosen, all atoms count.
struct Projection {
  bool shown = false;
  bool root = false;
  bool interface = false;  ///< the atoms that the bridge rules of the evaluated contexts read
  bool declared = false;   ///< the atoms of #project, or the shown ones if the system has no such directive
};

struct Options {
  /// If not empty, only this context's import closure is evaluated.
  std::string root{};
  Projection project{};
  Symmetry symmetry = Symmetry::global;
  Breaking breaking = Breaking::generators;
  Engine engine = Engine::automatic;
  /// An upper bound; 0 is one for each core. It never changes a result.
  unsigned threads = 0;
  /// What the tables of `Engine::decompose` may take, in MiB, beyond a share that is linear in the system.
  std::size_t table_memory = 512;
  /// If the system has an objective, every query is about the optimal equilibria. False ignores the
  /// objective.
  bool optimize = true;
  /// How many differently set searches seek a hard first equilibrium or an optimum. It may change which
  /// equilibrium comes first. More than 64 count as 64. 0 is 2 on every machine, but leaves the first
  /// equilibrium under assumptions or externals to one search, whose learned clauses serve later queries.
  unsigned workers = 0;
};

/// What is known of the least cost. Costs have a number for each priority, and compare from the first on.
struct Bounds {
  std::vector<std::int32_t> priorities{};            ///< the highest first; empty without an objective
  std::optional<std::vector<std::int64_t>> cost{};   ///< of the best equilibrium found
  std::optional<std::vector<std::int64_t>> lower{};  ///< no equilibrium costs less
  bool optimal = false;                              ///< `cost` is proved to be the least
};

/// How a long count is getting on.
struct CountProgress {
  std::uint64_t cases = 0;  ///< the branches and solutions that its searches have gone through
  /// A guess, from 0 to 1, at the part of the present search that is done. It tends to be too low.
  double done = 0;
};

struct Query {
  /// Context literals that must hold, such as `(c:a), not (d:b)`.
  std::string assume{};
  /// The most equilibria that `solve` lists; 0 is all.
  std::uint64_t limit = 0;
  /// Ends the query early, from any thread or from the callback.
  std::stop_token stop{};
  /// Externals to set for this query alone, such as `(c:a), not (c:b)`.
  std::string externals{};
  /// Called whenever a bound on the cost has moved.
  std::function<void(const Bounds&)> on_bounds{};
  /// The same seed gives the same draws of `sample`.
  std::uint64_t seed = 0;
  /// Called now and then while `count`, `shares` or `sample` searches.
  std::function<void(const CountProgress&)> on_progress{};
};

/// A belief set for each evaluated context. It and its views are valid only during the callback that gets it.
class BeliefState {
 public:
  BeliefState(const BeliefState&) = delete;
  BeliefState& operator=(const BeliefState&) = delete;

  /// The names of all contexts. The functions below take a position in this list.
  [[nodiscard]] virtual std::span<const std::string> contexts() const = 0;
  /// False outside the import closure of the root.
  [[nodiscard]] virtual bool evaluated(std::size_t context) const = 0;
  /// The believed atoms that are shown and projected, in clingo's order of terms.
  [[nodiscard]] virtual std::span<const std::string_view> beliefs(std::size_t context) const = 0;

 protected:
  BeliefState() = default;
  ~BeliefState() = default;
};

/// Prints one line, such as `1: {a, b}  2: {}`, without its end.
std::ostream& operator<<(std::ostream& out, const BeliefState& state);

using OnBeliefState = std::function<void(const BeliefState&)>;

/// The equilibria that have an atom.
struct Share {
  std::string_view atom;
  std::string count;    ///< in decimal
  double fraction = 0;  ///< of all equilibria
};

/// Gets a context and its atoms, in the order of `BeliefState::beliefs`. The views are valid only during the
/// call.
using OnShares = std::function<void(std::string_view context, std::span<const Share> shares)>;

enum class Result { satisfiable, unsatisfiable, unknown };

/// Names and values for people to read. They may change between releases.
using Statistics = std::vector<std::pair<std::string, std::string>>;

struct BrokenGroup {
  std::string order;  ///< in decimal
  /// False if detection ran out of budget, and a subgroup was broken.
  bool exact = true;
  /// False if the group maps every equilibrium to itself for plain reasons, so that none was left out.
  bool constrains = false;
  /// What it exchanges, in a few phrases for people to read.
  std::vector<std::string> interchangeable{};
};

struct Summary {
  Result result = Result::unknown;
  std::uint64_t listed = 0;
  /// The answer is known to be whole: nothing more to list, the count is there, or the consequences are
  /// final.
  bool exhausted = false;
  bool stopped = false;
  std::optional<BrokenGroup> symmetry{};  ///< empty if none was sought
  std::optional<std::string> count{};     ///< in decimal
  std::vector<std::string> warnings{};
  Statistics statistics{};
  Bounds bounds{};
};

/// Answers queries on one system, and keeps what it learns for later ones. One thread at a time may use a
/// solver, and a callback must not start a query on it. Different solvers are independent.
class Solver {
 public:
  explicit Solver(const System& system, const Options& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Lists equilibria as it finds them, on the calling thread. The callback may be empty.
  /// If a stop comes before the optimum is proved, it lists the best equilibrium so far.
  Summary solve(const OnBeliefState& on_equilibrium, const Query& query = {});
  /// Counts all equilibria, or their projections, whatever `Options::symmetry` says.
  Summary count(const Query& query = {});
  /// Counts what `solve` would list without a limit.
  Summary count_listed(const Query& query = {});
  /// Calls back once, if there is an equilibrium, with the atoms that are true in some.
  Summary brave(const OnBeliefState& on_consequences, const Query& query = {});
  /// Likewise with those that are true in all. After a stop, both speak only of the equilibria found so far.
  Summary cautious(const OnBeliefState& on_consequences, const Query& query = {});
  /// Counts like `count`. Then, if there is an equilibrium, it calls back for each evaluated context with the
  /// shown and projected atoms that some equilibrium has.
  Summary shares(const OnShares& on_shares, const Query& query = {});
  /// Counts like `count`, and then draws so many of the equilibria, uniformly and independently.
  Summary sample(std::uint64_t draws, const OnBeliefState& on_equilibrium, const Query& query = {});

 private:
  friend struct detail::Access;
  struct State;
  explicit Solver(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace mcssolve
