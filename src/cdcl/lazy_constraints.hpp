// Constraints that are too dear or too opaque to propagate. Each is checked once its literals are assigned.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/propagator.hpp"

namespace mcssolve::cdcl {

/// What a check found wrong or lacking.
struct Violation {
  /// False literals. Without `implied` they form a violated clause.
  std::vector<Lit> unless;
  /// Literals that must hold while all of `unless` are false.
  std::vector<Lit> implied;
};

/// The state that one solver keeps for one lazy constraint.
class Checker {
 public:
  Checker() = default;
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;
  virtual ~Checker() = default;

  /// Returns true, or fills the empty violation.
  virtual bool check(const Trail& trail, const std::stop_token& stop, Violation& violation) = 0;
};

struct LazyConstraint {
  std::vector<Lit> lits;
  /// It is checked when this many of the literals, counted from the front, are assigned.
  std::uint32_t awaited = 0;
  /// Takes `lits`, or the literals that simplification and renaming have put in their places.
  std::function<std::unique_ptr<Checker>(std::span<const Lit> lits)> make_checker;
  std::uint32_t section = 0;
};

class LazyPropagator : public Propagator {
 public:
  /// `stop` must outlive the propagator.
  LazyPropagator(std::uint32_t variables, const std::stop_token& stop) : variables_(variables), stop_(stop) {}

  /// Only before the first propagation.
  void add(std::unique_ptr<Checker> checker, std::span<const Lit> awaited);
  void add(const LazyConstraint& constraint) {
    add(constraint.make_checker(constraint.lits), std::span(constraint.lits).first(constraint.awaited));
  }
  [[nodiscard]] bool empty() const { return cases_.empty(); }

  bool propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) override;
  void backtrack(const Trail& trail, std::uint32_t size) override;
  void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const override;

 private:
  struct Case {
    std::unique_ptr<Checker> checker;
    std::uint32_t unassigned = 0;
    Violation violation;
  };

  void index_cases();
  [[nodiscard]] std::span<const std::uint32_t> awaiting(Lit lit) const;

  std::uint32_t variables_;
  std::vector<Case> cases_;
  Lists<Lit> awaited_;             // by case, until they are indexed
  Lists<std::uint32_t> awaiting_;  // by variable
  std::vector<std::uint32_t> ready_;
  std::uint32_t counted_ = 0;
  const std::stop_token& stop_;
};

}  // namespace mcssolve::cdcl
