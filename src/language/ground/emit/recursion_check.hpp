// Finds recursion through an aggregate or a conditional literal that is not convex.
//
// Reading the atoms that work against an aggregate as default negations keeps clingo's meaning (Ferraris's)
// unless the rule's head depends positively both on such an atom and on one that works for the aggregate, and
// both depend on the head. Only the ground rules tell. So a program that has such recursion is ground again,
// with saturation, which makes search much dearer, in just those places.
#pragma once

#include <set>
#include <span>
#include <stop_token>
#include <vector>

#include "language/ground/emit/literals.hpp"
#include "language/ground/join/ground_aggregate.hpp"

namespace mcssolve::ground {

class RecursionCheck {
 public:
  void watch(const GroundAggregate& aggregate, std::span<const Atom> heads, LiteralLowering& literals);
  /// The places of the aggregates that need saturation.
  [[nodiscard]] std::set<Place> run(const model::SystemData& data, bool grounded,
                                    const std::stop_token& stop) const;

 private:
  std::vector<Place> places_;
  Lists<Atom> heads_;
  Lists<Atom> helping_;
  Lists<Atom> hindering_;
};

}  // namespace mcssolve::ground
