// Semi-naive evaluation for a statement with a recursive aggregate: which of its instances must be looked at
// again.
//
// A *probe* is the statement's body joined with the condition of one element. Run on the new atoms of a
// round, it finds the instances that have gained an element. An instance whose aggregate failed is due once
// its gains could make up for what it lacked, so a long recursion evaluates each instance only a few times.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "base/lists.hpp"
#include "language/ground/join/evaluator.hpp"
#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

class Revisits {
 public:
  Revisits(const Statement& statement, JoinPlanner& planner,
           const std::function<bool(std::uint32_t predicate)>& is_recursive);

  /// The first literal of each is the recursive atom. Its term, if it has one, is the weight of the element.
  [[nodiscard]] std::span<const Statement> probes() const { return probes_; }
  /// The variables whose values tell instances apart.
  [[nodiscard]] std::span<const std::uint32_t> key() const { return key_; }
  /// Whether an aggregate gives a variable its values. Then every gain may bring a new instance.
  [[nodiscard]] bool assigns() const { return assigns_; }

  // The evaluator holds the values of the instance.
  void note_failure(const Evaluator& evaluator, Weight shortfall);
  void note_gain(Evaluator& evaluator, const Statement& probe);
  /// The keys of the instances that have become due since the last call.
  Lists<Symbol> take_due();
  /// How often one and the same instance has been due for further values.
  [[nodiscard]] std::uint32_t most_assignments() const { return most_assignments_; }

 private:
  void find_key(const JoinPlan& body);
  void add_probe(const Statement& statement, std::vector<Literal> literals, const Term* weight,
                 JoinPlanner& planner);
  std::uint32_t instance_of(const Evaluator& evaluator);

  std::vector<Statement> probes_;
  std::vector<std::uint32_t> key_;
  bool assigns_ = false;
  Lists<Symbol> instances_;  // the keys of those that have been met
  IndexSet table_;
  std::vector<Weight> shortfalls_;          // by instance; positive while it waits for gains
  std::vector<std::uint32_t> assignments_;  // by instance
  std::uint32_t most_assignments_ = 0;
  std::vector<std::uint32_t> due_;
  std::vector<Symbol> values_;
};

}  // namespace mcssolve::ground
