// Constraints that are too dear or too opaque to propagate. Each is judged once its literals are all
// assigned.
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

/// What a judge found wrong or lacking.
struct Objection {
  /// False literals. Without `implied` they form a violated clause.
  std::vector<Lit> unless;
  /// Literals that must hold while all of `unless` are false.
  std::vector<Lit> implied;
};

/// Returns false, with an objection, or true.
using Judge = std::function<bool(const Trail& trail, const std::stop_token& stop, Objection& objection)>;

struct LazyConstraint {
  std::vector<Lit> lits;
  /// The judge is called when this many of the literals, counted from the front, are assigned.
  std::uint32_t awaited = 0;
  /// Makes a judge for `lits`, or for the literals that have taken their places.
  std::function<Judge(std::span<const Lit> lits)> appoint;
  std::uint32_t section = 0;
};

class LazyPropagator : public Propagator {
 public:
  /// `stop` must outlive the propagator.
  LazyPropagator(std::span<const LazyConstraint> constraints, std::uint32_t variables,
                 const std::stop_token& stop);

  bool propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) override;
  void backtrack(const Trail& trail, std::uint32_t size) override;
  void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const override;

 private:
  struct Case {
    Judge judge;
    std::uint32_t unassigned = 0;
    Objection objection;
  };

  [[nodiscard]] std::span<const std::uint32_t> awaiting(Lit lit) const;

  std::vector<Case> cases_;
  Lists<std::uint32_t> awaiting_;  // by variable
  std::vector<std::uint32_t> ready_;
  std::uint32_t counted_ = 0;
  const std::stop_token& stop_;
};

}  // namespace mcssolve::cdcl
