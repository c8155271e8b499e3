// Clause deletion in tiers of glue (Audemard and Simon; Oh): the lower its glue, the longer a clause may go
// unused. No tier is kept for ever, so that a long listing runs in bounded memory.
#include "cdcl/reduce.hpp"

#include <algorithm>
#include <tuple>

#include "cdcl/tune.hpp"

namespace mcssolve::cdcl {

void reduce(ClauseStore& clauses, Trail& trail) {
  constexpr std::uint32_t low_glue = 2;
  std::vector<std::tuple<std::uint32_t, std::uint32_t, ClauseRef>> candidates;
  for (const ClauseRef ref : clauses.learned()) {
    Clause clause = clauses[ref];
    const std::uint32_t life = clause.life();
    if (life > 0) clause.set_life(life - 1);
    const std::uint32_t needed = clause.glue() <= low_glue                   ? 1
                                 : clause.glue() <= TUNE(tier2, middle_glue) ? TUNE(life2, 2U)
                                                                             : TUNE(life3, 4U);
    if (life >= needed || clause.garbage() || clauses.locked(ref, trail)) continue;
    candidates.emplace_back(clause.glue() + TUNE(agew, 0U) * (Clause::max_life - life), clause.size(), ref);
  }
  const auto worst =
      candidates.begin() + static_cast<std::ptrdiff_t>(candidates.size() * TUNE(keep, 25U) / 100);
  std::nth_element(candidates.begin(), worst, candidates.end());
  std::for_each(worst, candidates.end(),
                [&](const auto& entry) { clauses[std::get<2>(entry)].mark_garbage(); });
  clauses.collect(trail);
}

}  // namespace mcssolve::cdcl
