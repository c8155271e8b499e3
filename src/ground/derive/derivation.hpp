// The first pass of grounding: which atoms can be derived, and which of them are sure to be true or false.
// It goes component by component, each by semi-naive evaluation in rounds. A round sees only what earlier
// rounds derived, so the result depends neither on the order of the rules nor on that of the constants.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ground/derive/components.hpp"
#include "ground/join/join.hpp"

namespace mcssolve::ground {

class Derivation {
 public:
  Derivation(std::span<const Statement> statements, const Draft& draft, Domain& domain, Planner& planner,
             Join& join, Budget& budget);

  /// Completes every predicate.
  void run();
  /// Whether each instance of the statement has turned out to have a fact for its head.
  [[nodiscard]] bool yields_only_facts(std::uint32_t statement) const { return only_facts_[statement]; }

 private:
  /// A body atom through which a statement is recursive.
  struct Trigger {
    std::uint32_t statement = 0;
    std::uint32_t literal = 0;
    std::uint64_t planned_in = 0;  // the round; plans are renewed as the predicates grow
    StatementPlan plan{};
  };

  void derive_component();
  bool run_rounds();
  void settle_component();
  void instantiate(std::uint32_t statement);
  void instantiate(std::uint32_t statement, const StatementPlan& plan);
  void add_instance(std::uint32_t statement);
  Truth aggregates_truth(const Statement& statement);
  [[nodiscard]] bool is_recursive(const Aggregate& aggregate) const;

  std::span<const Statement> statements_;
  const Contexts& contexts_;
  Domain& domain_;
  Planner& planner_;
  Join& join_;
  Budget& budget_;
  Support support_;
  WrittenRules written_;
  Components components_;
  Lists<Trigger> triggers_;  // by predicate
  std::vector<bool> only_facts_;
  std::uint32_t component_ = 0;
  std::uint64_t round_ = 0;
  std::uint32_t sweeps_ = 0;
  std::vector<EntryId> heads_;
  std::vector<EntryId> members_;
};

}  // namespace mcssolve::ground
