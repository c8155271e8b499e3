// Whether a rule can derive a set of atoms from outside that set: the test behind every unfounded set.
#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "cdcl/propagation/trail.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::logic {

/// By how much the premises that `counts` accepts exceed the bound. Below zero, they do not suffice.
template <class Counts>
cdcl::Weight surplus(const Support& support, std::span<const Premise> premises, Counts counts) {
  cdcl::Weight weight = -support.bound;
  for (const Premise& premise : premises) weight += counts(premise) ? premise.weight : 0;
  return weight;
}

/// For a support that does not derive the set from outside: appends the false literals that keep it from
/// doing so. That is none if it depends on the set anyway; else `block`, if given; else enough premises.
template <class InSet>
void explain_lack_of_support(const Support& support, std::span<const Premise> premises, InSet in_set,
                             cdcl::Lit block, const cdcl::Trail& trail, std::vector<cdcl::Lit>& out) {
  const auto outside = [&](const Premise& premise) {
    return premise.atom == no_index || !in_set(premise.atom);
  };
  cdcl::Weight spare = surplus(support, premises, outside);
  if (spare < 0) return;
  if (block != cdcl::no_lit) {
    assert(trail.is_false(block));
    out.push_back(block);
    return;
  }
  for (const Premise& premise : premises) {
    if (!outside(premise) || !trail.is_false(premise.lit)) continue;
    out.push_back(premise.lit);
    spare -= premise.weight;
    if (spare < 0) return;
  }
  assert(false);
}

}  // namespace mcssolve::logic
