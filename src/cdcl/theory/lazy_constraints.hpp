// Constraints that are too dear or too opaque to propagate. Each is checked once its literals are assigned.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "cdcl/propagation/propagator.hpp"
#include "cdcl/propagation/watches.hpp"
#include "cdcl/theory/constraint.hpp"
#include "cdcl/theory/loader.hpp"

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

class LazyConstraint final : public Constraint {
 public:
  /// Takes the constraint's literals, or those that renaming has put in their places.
  using MakeChecker = std::function<std::unique_ptr<Checker>(std::span<const Lit> lits)>;

  /// It is checked when the first `awaited` of the literals are assigned.
  LazyConstraint(std::vector<Lit> lits, std::uint32_t awaited, MakeChecker make_checker)
      : lits_(std::move(lits)), awaited_(awaited), make_checker_(std::move(make_checker)) {}

  [[nodiscard]] std::vector<Lit> lits() const override { return lits_; }
  [[nodiscard]] std::shared_ptr<const Constraint> renamed(const Renaming& rename) const override;
  void attach(Loader& loader) const override;

 private:
  std::vector<Lit> lits_;
  std::uint32_t awaited_;
  MakeChecker make_checker_;
};

class LazyPropagator final : public Propagator {
 public:
  explicit LazyPropagator(const Loader& loader) : stop_(loader.stop()) {}

  /// Only before the first propagation.
  void add(std::unique_ptr<Checker> checker, std::span<const Lit> awaited);

  [[nodiscard]] Cost cost() const override { return Cost::search; }
  bool propagate(Control& control) override;
  void backtrack(const Trail& trail, std::uint32_t size) override;
  void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const override;

 private:
  struct Case {
    std::unique_ptr<Checker> checker;
    std::uint32_t unassigned = 0;
    Violation violation;
  };

  std::vector<Case> cases_;
  Watches<std::uint32_t> awaiting_;  // the cases, under both literals of each variable that they await
  std::vector<std::uint32_t> ready_;
  const std::stop_token& stop_;
};

}  // namespace mcssolve::cdcl
