// The first pass of grounding: which atoms can be derived, and which of them are sure to be true or false.
// It goes component by component, each by semi-naive evaluation in rounds. A round sees only what earlier
// rounds derived, so the result depends neither on the order of the rules nor on that of the constants.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "language/ground/derive/revisits.hpp"
#include "language/ground/derive/treatment.hpp"
#include "language/ground/join/instances.hpp"

namespace mcssolve::ground {

/// The parts of the grounder that both of its passes work with.
struct Machinery {
  Domain& domain;
  JoinPlanner& planner;
  Instances& instances;
  Evaluator& evaluator;
  Allowance& allowance;
  const GroundSettings& settings;
};

class Deriver {
 public:
  Deriver(std::span<const Statement> statements, std::span<const Treatment> treatments,
          const Components& components, WrittenRules& written, TruthFinder& truths,
          const Machinery& machinery);

  /// Completes every predicate.
  void run();

  /// Whether each instance of the statement has turned out to have a fact for its head.
  [[nodiscard]] bool yields_only_facts(std::uint32_t statement) const { return only_facts_[statement]; }

 private:
  /// An atom through which a statement is recursive: in its body, or the first of one of its probes.
  struct Trigger {
    std::uint32_t statement = 0;
    std::uint32_t literal = 0;
    const Statement* probe = nullptr;
    std::uint64_t planned_in = 0;  // the round; plans are renewed as the predicates grow
    StatementPlan plan{};
  };

  void watch_growth();
  void derive_component();
  bool run_rounds();
  void fire(Trigger& trigger);
  void revisit(std::uint32_t statement);
  [[nodiscard]] JoinMode mode_of(std::uint32_t statement) const;
  void settle_component();
  void instantiate(std::uint32_t statement);
  void instantiate(std::uint32_t statement, const StatementPlan& plan, std::span<const Symbol> given = {});
  void add_instance(std::uint32_t statement);
  Truth recursive_truth(Revisits& revisits, std::uint32_t position);
  Truth aggregates_truth(std::uint32_t statement);
  [[nodiscard]] bool is_recursive(const Aggregate& aggregate) const;

  std::span<const Statement> statements_;
  std::span<const Treatment> treatments_;
  const Components& components_;
  WrittenRules& written_;
  TruthFinder& truths_;
  Domain& domain_;
  JoinPlanner& planner_;
  Instances& instances_;
  Evaluator& evaluator_;
  Allowance& allowance_;
  const GroundSettings& settings_;
  std::map<std::uint32_t, Revisits> revisits_;  // for each statement with a recursive aggregate
  Lists<Trigger> triggers_;                     // by predicate
  std::vector<bool> only_facts_;

  std::uint32_t component_ = 0;
  std::uint64_t round_ = 0;
  bool takes_recursive_aggregates_ = false;
  std::vector<EntryId> heads_;
  std::vector<EntryId> members_;
};

}  // namespace mcssolve::ground
