// Clause deletion in tiers of glue (Audemard and Simon; Oh): the lower its glue, the longer a clause may go
// unused. No tier is kept for ever, so that a long listing runs in bounded memory.
#include "cdcl/propagation/clause_deletion.hpp"

#include <algorithm>
#include <tuple>

namespace mcssolve::cdcl {

void delete_clauses(ClauseStore& clauses, Trail& trail, const SearchSettings& settings) {
  std::vector<std::tuple<std::uint32_t, std::uint32_t, ClauseRef>> candidates;
  for (const ClauseRef ref : clauses.learned()) {
    Clause clause = clauses[ref];
    const std::uint32_t life = clause.life();
    if (life > 0) clause.set_life(life - 1);
    const std::uint32_t needed = clause.glue() <= settings.low_glue      ? 1
                                 : clause.glue() <= settings.middle_glue ? 2
                                                                         : Clause::max_life + 1;
    if (life >= needed || clauses.locked(ref, trail)) continue;
    candidates.emplace_back(clause.glue(), clause.size(), ref);
  }
  const auto worst =
      candidates.begin() + static_cast<std::ptrdiff_t>(candidates.size() / settings.spare_one_clause_in);
  std::nth_element(candidates.begin(), worst, candidates.end());
  std::for_each(worst, candidates.end(),
                [&](const auto& entry) { clauses[std::get<2>(entry)].mark_garbage(); });
  clauses.drop_satisfied(trail);
  clauses.collect(trail);
}

}  // namespace mcssolve::cdcl
