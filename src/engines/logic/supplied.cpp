#include "engines/logic/supplied.hpp"

#include <algorithm>

#include "cdcl/theory/lazy_constraints.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;
using cdcl::Trail;
using cdcl::Violation;
using AtomSet = model::SuppliedLogic::AtomSet;

/// The acceptable belief sets under the trail's heads. Whatever follows from them holds unless a head
/// changes.
const std::vector<AtomSet>& ask(const SuppliedInterface& context, const Trail& trail, Violation& violation) {
  AtomSet heads;
  for (std::size_t i = 0; i < context.heads.size(); ++i) {
    const bool applicable = trail.is_true(context.applicable[i]);
    if (applicable) heads.push_back(context.heads[i]);
    violation.unless.push_back(context.applicable[i] ^ applicable);
  }
  return context.logic->acceptable(heads);
}

/// Once the heads are known: whatever all acceptable belief sets agree on follows.
bool check_heads(const SuppliedInterface& context, const Trail& trail, Violation& violation) {
  const std::vector<AtomSet>& acceptable = ask(context, trail, violation);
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
      violation.implied.push_back(context.believed[i] ^ (believers[i] == 0));
    }
  }
  return violation.implied.empty();
}

/// Once the beliefs are known too: they are acceptable, or each acceptable set differs from them somewhere.
bool check_beliefs(const SuppliedInterface& context, const Trail& trail, Violation& violation) {
  for (const AtomSet& beliefs : ask(context, trail, violation)) {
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
    violation.unless.push_back(earliest);
  }
  return false;
}

class SuppliedChecker final : public cdcl::Checker {
 public:
  /// `lits` has a literal for each head, and then one for each atom of the alphabet.
  SuppliedChecker(SuppliedInterface context, std::span<const Lit> lits, bool knows_beliefs)
      : context_(std::move(context)), knows_beliefs_(knows_beliefs) {
    const auto applicable = lits.first(context_.heads.size());
    const auto believed = lits.last(context_.alphabet.size());
    context_.applicable.assign(applicable.begin(), applicable.end());
    context_.believed.assign(believed.begin(), believed.end());
  }

  bool check(const Trail& trail, const std::stop_token& /*stop*/, Violation& violation) override {
    return knows_beliefs_ ? check_beliefs(context_, trail, violation)
                          : check_heads(context_, trail, violation);
  }

 private:
  SuppliedInterface context_;
  bool knows_beliefs_;
};

}  // namespace

void add_supplied_constraints(const SuppliedInterface& interface, std::uint32_t owner, cdcl::Theory& theory) {
  std::vector<Lit> lits = interface.applicable;
  lits.insert(lits.end(), interface.believed.begin(), interface.believed.end());
  for (const bool knows_beliefs : {false, true}) {
    const auto make_checker = [interface, knows_beliefs](std::span<const Lit> actual) {
      return std::make_unique<SuppliedChecker>(interface, actual, knows_beliefs);
    };
    const std::uint32_t awaited = size32(knows_beliefs ? lits : interface.applicable);
    auto constraint = std::make_shared<cdcl::LazyConstraint>(lits, awaited, make_checker);
    constraint->owner = owner;
    theory.constraints.push_back(std::move(constraint));
  }
}

}  // namespace mcssolve::logic
