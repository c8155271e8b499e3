#include "engines/logic/loop.hpp"

#include <utility>

#include "cdcl/theory/lazy_constraints.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/logic/minimality.hpp"
#include "engines/logic/unfounded_sets.hpp"

namespace mcssolve::logic {

using cdcl::Lit;

std::vector<Lit> Loop::lits() const {
  std::vector<Lit> all = atoms;
  for (const Support& support : supports) all.push_back(support.guard);
  for (const Premise& premise : premises.items()) all.push_back(premise.lit);
  return all;
}

std::shared_ptr<const cdcl::Constraint> Loop::renamed(const cdcl::Renaming& rename) const {
  auto copy = std::make_shared<Loop>(*this);
  for (Lit& lit : copy->atoms) lit = rename(lit);
  for (Support& support : copy->supports) support.guard = rename(support.guard);
  for (Premise& premise : copy->premises.items()) premise.lit = rename(premise.lit);
  return copy;
}

void Loop::attach(cdcl::Loader& loader) const {
  loader.propagator<UnfoundedSets>().add(*this);
  if (!head_cycle) return;
  auto self = std::static_pointer_cast<const Loop>(shared_from_this());
  loader.propagator<cdcl::LazyPropagator>().add(
      std::make_unique<MinimalityChecker>(std::move(self), loader.settings()), lits());
}

/// Source pointers rely on the guard of a conjunction being false as soon as one of its premises is.
void Loop::add_presupposed(cdcl::Formula& formula) const {
  for (std::uint32_t i = 0; i < supports.size(); ++i) {
    if (supports[i].weighted) continue;
    for (const Premise& premise : premises[i]) formula.add_clause({~supports[i].guard, premise.lit});
  }
}

}  // namespace mcssolve::logic
