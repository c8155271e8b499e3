// Reading and building multi-context systems.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace mcssolve {

namespace detail {
struct Access;
}

enum class Logic {
  asp,        ///< accepts the answer sets of its rules
  classical,  ///< accepts every subset of its alphabet that satisfies its rules
};

/// Atoms, spelled as clingo prints them.
using BeliefSet = std::vector<std::string>;

/// A context in a logic of your own.
struct SuppliedContext {
  /// Every atom that it can believe or that a bridge rule can add to it.
  std::vector<std::string> alphabet{};
  /// The acceptable belief sets, given the heads of the applicable bridge rules. It is called at most once
  /// for each set of heads, possibly from a worker thread, but never from two threads at a time.
  std::function<std::vector<BeliefSet>(const BeliefSet& heads)> accept{};
  /// Disjoint sets of atoms. You promise that renaming atoms within a set renames the answers of `accept`
  /// likewise. Symmetries leave all other atoms in place.
  std::vector<std::vector<std::string>> interchangeable{};
};

enum class Semantics {
  equilibrium,
  grounded,  ///< only equilibria in which no belief supports itself through bridge rules
};

struct ReadOptions {
  /// Allows whatever fits in memory, and refuses only a recursion that does not seem to end.
  static constexpr std::uint64_t automatic_limit = std::numeric_limits<std::uint64_t>::max() - 1;

  /// Terms that replace constants, and override `#const`.
  std::map<std::string, std::string> constants{};
  /// How large the instances of rules with variables may grow, in atoms, terms and literals.
  std::uint64_t ground_limit = automatic_limit;
  std::stop_token stop{};
  /// It holds for every query on the system.
  Semantics semantics = Semantics::equilibrium;
  /// An upper bound for grounding; 0 is one for each core. It never changes a result.
  unsigned threads = 0;
  /// `conflicts` and `derive` read the input again. Without them, false may save the memory of its text.
  bool explainable = true;
};

/// A ground multi-context system. It never changes, is cheap to copy, and may be shared between threads.
class System {
 public:
  /// Reads .mcs text, aspif, an MCS-IE master file, or a DMCS folder or topology. "-" is standard input.
  static System read(const std::filesystem::path& path, const ReadOptions& options = {});
  /// Reads .mcs text or aspif from memory.
  static System parse(std::string_view text, const ReadOptions& options = {});

  /// The names of the contexts. Results refer to a context by its position here.
  [[nodiscard]] std::span<const std::string> contexts() const;
  /// What looked like a mistake in the input, each as `file:line:column: warning: cause`.
  [[nodiscard]] std::span<const std::string> warnings() const;
  /// Whether any instance of a #minimize, a #maximize or a weak constraint is left after grounding.
  [[nodiscard]] bool has_objective() const;

 private:
  friend struct detail::Access;
  struct State;
  explicit System(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// A ground term as clingo prints it, such as `icu` or `f(a,1)`.
struct TermText {
  std::string text;
};

/// The arguments of a fact: integers, strings with any content, and other terms.
using FactRow = std::vector<std::variant<std::int64_t, std::string, TermText>>;

/// Puts a system together from pieces, which may refer to each other in any order.
class SystemBuilder {
 public:
  explicit SystemBuilder(const ReadOptions& options = {});
  SystemBuilder(SystemBuilder&& other) noexcept;
  SystemBuilder& operator=(SystemBuilder&& other) noexcept;
  ~SystemBuilder();

  /// A context with its rules and bridge rules, as they would follow its `#context` line.
  SystemBuilder& add_context(std::string_view name, std::string_view rules, Logic logic = Logic::asp);
  SystemBuilder& add_context(std::string_view name, SuppliedContext context);
  /// .mcs text: further contexts, or bridge rules whose heads name their context.
  SystemBuilder& add_text(std::string_view text);
  /// Anything that `System::read` takes.
  SystemBuilder& add_file(const std::filesystem::path& path);
  /// A fact for each row, in a context that is made if nothing else declares it. The predicate is a name, or
  /// as in `leave/2` a name with the length of a row, which is then known even if there are no rows.
  /// An `InputError` counts rows as lines, and values as columns.
  SystemBuilder& add_facts(std::string_view context, std::string_view predicate,
                           const std::vector<FactRow>& rows);

  /// Grounds what was added, and leaves the builder empty.
  System build();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mcssolve
