#include "logic/supplied.hpp"

#include <algorithm>

namespace mcssolve::logic {
namespace {

using cdcl::Lit;
using cdcl::Objection;
using cdcl::Trail;
using AtomSet = model::SuppliedLogic::AtomSet;

/// The acceptable belief sets under the trail's heads. Whatever follows from them holds unless a head
/// changes.
const std::vector<AtomSet>& ask(const SuppliedInterface& context, const Trail& trail, Objection& objection) {
  AtomSet heads;
  for (std::size_t i = 0; i < context.heads.size(); ++i) {
    const bool applicable = trail.is_true(context.applicable[i]);
    if (applicable) heads.push_back(context.heads[i]);
    objection.unless.push_back(context.applicable[i] ^ applicable);
  }
  return context.logic->acceptable(heads);
}

/// Once the heads are known: whatever all acceptable belief sets agree on follows.
bool judge_heads(const SuppliedInterface& context, const Trail& trail, Objection& objection) {
  const std::vector<AtomSet>& acceptable = ask(context, trail, objection);
  if (acceptable.empty()) return false;
  std::vector<std::size_t> believers(context.alphabet.size(), 0);
  for (const AtomSet& beliefs : acceptable) {
    for (const model::Atom atom : beliefs) {
      const auto found = std::lower_bound(context.alphabet.begin(), context.alphabet.end(), atom);
      ++believers[static_cast<std::size_t>(found - context.alphabet.begin())];
    }
  }
  for (std::size_t i = 0; i < believers.size(); ++i) {
    if (believers[i] == 0 || believers[i] == acceptable.size()) {
      objection.implied.push_back(context.believed[i] ^ (believers[i] == 0));
    }
  }
  return objection.implied.empty();
}

/// Once the beliefs are known too: they are acceptable, or each acceptable set differs from them somewhere.
bool judge_beliefs(const SuppliedInterface& context, const Trail& trail, Objection& objection) {
  for (const AtomSet& beliefs : ask(context, trail, objection)) {
    Lit earliest = cdcl::no_lit;
    auto next = beliefs.begin();
    for (std::size_t i = 0; i < context.alphabet.size(); ++i) {
      const bool member = next != beliefs.end() && *next == context.alphabet[i];
      if (member) ++next;
      const Lit wanted = context.believed[i] ^ !member;
      if (trail.is_false(wanted) &&
          (earliest == cdcl::no_lit || trail.position(wanted) < trail.position(earliest))) {
        earliest = wanted;
      }
    }
    if (earliest == cdcl::no_lit) return true;
    objection.unless.push_back(earliest);
  }
  return false;
}

}  // namespace

void add_supplied_constraints(const SuppliedInterface& interface, std::uint32_t section,
                              std::vector<cdcl::LazyConstraint>& constraints) {
  std::vector<Lit> lits = interface.applicable;
  lits.insert(lits.end(), interface.believed.begin(), interface.believed.end());
  const auto add = [&](std::uint32_t awaited, auto judge) {
    const auto appoint = [interface, judge](std::span<const Lit> actual) -> cdcl::Judge {
      SuppliedInterface context = interface;
      const auto middle = actual.begin() + static_cast<std::ptrdiff_t>(context.heads.size());
      context.applicable.assign(actual.begin(), middle);
      context.believed.assign(middle, actual.end());
      return [context, judge](const Trail& trail, const std::stop_token&, Objection& objection) {
        return judge(context, trail, objection);
      };
    };
    constraints.push_back({lits, awaited, appoint, section});
  };
  add(size32(interface.applicable), &judge_heads);
  add(size32(lits), &judge_beliefs);
}

}  // namespace mcssolve::logic
