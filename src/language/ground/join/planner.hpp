// The order in which a join takes the literals of a rewritten statement. Tests come as soon as their
// variables are bound; of the literals that bind, the one with the fewest expected matches comes next.
// A statement is safe exactly if such an order binds all its variables.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "language/ground/domain/indexes.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

/// How many literals with variables a body or a condition may have. It bounds the recursion of a join.
constexpr std::size_t max_join_length = 500;

enum class StepKind : std::uint8_t {
  compare,    ///< tests a comparison
  equate,     ///< matches `pattern` against the value of `source`
  range,      ///< matches `pattern` against each number of the interval `source`
  look_up,    ///< finds an atom whose variables are bound
  scan,       ///< matches each derivable atom
  exclude,    ///< negates each derivable atom that matches
  include,    ///< takes each derivable atom that matches under `not not`
  enumerate,  ///< gives the variable in `binds` each number from `first` to `last`
  assign,     ///< matches `pattern` against each value that an aggregate can take
};

/// Which of the visible atoms a positive literal takes in a round of semi-naive evaluation.
enum class Window : std::uint8_t { all, old, fresh };

class ComputedIndex;

struct Step {
  StepKind kind = StepKind::compare;
  Window window = Window::all;
  const Literal* literal = nullptr;
  const Term* pattern = nullptr;
  const Term* source = nullptr;
  std::uint32_t aggregate = 0;
  std::int32_t first = 0;
  std::int32_t last = 0;
  float sure_atoms = 0;            ///< how many heads of its own each number of an interval is sure to give
  std::uint32_t index = no_index;  ///< in `Indexes`, if part of the atom is bound
  std::vector<const Term*> key{};  ///< that part
  std::vector<std::uint32_t> binds{};         ///< the variables that get their value here
  std::shared_ptr<ComputedIndex> computed{};  ///< it fills as the plan is followed
};

/// Whether it may have several results.
inline bool branches(const Step& step) {
  switch (step.kind) {
    case StepKind::scan:
    case StepKind::include:
    case StepKind::enumerate:
    case StepKind::assign: return true;
    default: return step.kind == StepKind::range && !step.binds.empty();
  }
}

using JoinPlan = std::vector<Step>;

struct ElementPlan {
  JoinPlan condition;
  std::vector<JoinPlan> alternatives;
};

/// It points into its statement.
struct StatementPlan {
  const Statement* statement = nullptr;
  JoinPlan body{};
  std::vector<std::vector<ElementPlan>> elements{};  ///< for each aggregate
  std::span<const std::uint32_t> given{};
};

struct PlanOptions {
  bool as_written = false;  ///< atoms bind nothing, since they need not be derivable
  /// The position of a body atom that takes only fresh atoms. Those before it take only old ones, so
  /// that the plans for all positions together find each new instance once.
  std::uint32_t fresh = no_index;
  std::span<const std::uint32_t> given{};  ///< the variables that have their values beforehand
  bool constants_pending = false;          ///< the plan only tests safety, and a #const may follow
};

class JoinPlanner {
 public:
  /// Without indexes its plans only test safety.
  JoinPlanner(const model::SymbolTable& symbols, const Sources& sources, Indexes* indexes,
              Allowance& allowance, const GroundSettings& settings)
      : symbols_(symbols), sources_(sources), indexes_(indexes), allowance_(allowance), settings_(settings) {}

  /// An unsafe variable is an error.
  StatementPlan plan(const Statement& statement, PlanOptions options = {});

  /// The statement with only those of these body literals and of its aggregates whose variables they bind.
  /// Nothing unless they bind its heads.
  std::optional<Statement> safe_part(const Statement& statement, std::span<const Literal> literals,
                                     std::span<const Aggregate> aggregates);

 private:
  struct Candidate {
    Step step;
    double matches = 0;  // expected
  };

  JoinPlan order(std::span<const Literal> literals, std::span<const Aggregate> aggregates,
                 PlanOptions options);
  JoinPlan safe_order(std::span<const Literal> literals, std::span<const Aggregate> aggregates,
                      PlanOptions options);
  ElementPlan plan(const Element& element, AggregateKind kind, PlanOptions options);
  [[nodiscard]] std::optional<Step> enumeration(std::span<const Literal> literals,
                                                bool constants_pending) const;
  void unbind(const JoinPlan& plan);

  [[nodiscard]] std::optional<Candidate> consider_atom(const Literal& literal) const;
  [[nodiscard]] std::optional<Candidate> consider_comparison(const Literal& literal) const;
  [[nodiscard]] std::optional<Step> assignment(std::span<const Aggregate> aggregates) const;
  void append(Step step, JoinPlan& plan);
  void choose_index(Step& step);
  void bind(const Term& term, Step& step);

  [[nodiscard]] bool is_bound(const Term& term) const;
  [[nodiscard]] bool binds_result(std::span<const Literal> literals, const Literal& atom) const;
  [[nodiscard]] bool can_match(const Term& pattern) const;
  [[nodiscard]] bool is_ready_projection(const Term& term) const;
  void require_bound(const Term& term, bool projected = false) const;

  const model::SymbolTable& symbols_;
  const Sources& sources_;
  Indexes* indexes_;
  Allowance& allowance_;
  const GroundSettings& settings_;
  const Statement* statement_ = nullptr;
  std::vector<bool> bound_;
};

}  // namespace mcssolve::ground
