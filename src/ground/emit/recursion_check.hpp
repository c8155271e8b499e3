// Refuses recursion through an aggregate or a conditional literal that is not convex.
//
// Lowering reads the atoms that work against an aggregate as default negations. That keeps clingo's meaning
// (Ferraris's) unless the rule's head depends positively both on such an atom and on one that works for the
// aggregate, and both depend on the head. The test runs on the ground rules, so it refuses no more than that.
#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "ground/domain/names.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::ground {

class RecursionCheck {
 public:
  void watch(Place place, std::span<const Atom> heads, std::span<const Atom> helping,
             std::span<const Atom> hindering);
  void run(const model::SystemData& data, const Sources& sources, const std::stop_token& stop) const;

 private:
  std::vector<Place> places_;
  Lists<Atom> heads_;
  Lists<Atom> helping_;
  Lists<Atom> hindering_;
};

}  // namespace mcssolve::ground
