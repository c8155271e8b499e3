// Vivification (Piette, Hamadi and Saïs; Luo et al.): falsify a clause's literals one by one. Once that ends
// in a conflict, or makes another of them true, the literals that took no part can go.
//
// Only clauses propagate here, so the propagators, the phases and the decision order see nothing of it.
// Frequent literals go first, so that one clause can take over the decisions of the last (Biere).
#include "cdcl/vivify.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/lists.hpp"
#include "cdcl/reduce.hpp"
#include "cdcl/tune.hpp"

namespace mcssolve::cdcl {
namespace {

class Vivifier {
 public:
  Vivifier(ClauseStore& clauses, Trail& trail, Analyzer& analyzer)
      : clauses_(clauses), trail_(trail), analyzer_(analyzer) {}

  /// A subset of the clause that follows from the clauses too. The decisions stay on the trail.
  const std::vector<Lit>& shorten(std::span<const Lit> lits) {
    std::uint32_t level = 0;
    for (const Lit lit : lits) {
      if (level < trail_.level() && trail_.decision(level + 1) == ~lit) {
        ++level;
        continue;
      }
      if (trail_.is_open(lit) || trail_.level(lit) > level) backtrack(level);
      if (trail_.is_false(lit)) continue;
      if (trail_.is_true(lit)) {
        keep_decisions_behind({{~lit}});
        kept_.push_back(lit);
        return kept_;
      }
      trail_.open_level();
      trail_.assign(~lit, {});
      if (!clauses_.propagate(trail_, conflict_)) {
        keep_decisions_behind(conflict_.lits);
        backtrack(level);
        return kept_;
      }
      ++level;
    }
    keep_decisions_behind(lits);
    return kept_;
  }

  void backtrack(std::uint32_t level) {
    clauses_.backtrack(trail_.size_at(level));
    trail_.backtrack(level, [](Lit) {});
  }

 private:
  void keep_decisions_behind(std::span<const Lit> lits) {
    const auto decisions = analyzer_.decisions_behind(lits);
    kept_.assign(decisions.begin(), decisions.end());
  }

  ClauseStore& clauses_;
  Trail& trail_;
  Analyzer& analyzer_;
  Conflict conflict_;
  std::vector<Lit> kept_;
};

}  // namespace

std::vector<Lit> vivify(ClauseStore& clauses, Trail& trail, Analyzer& analyzer, std::uint64_t ticks) {
  std::vector<ClauseRef> refs;
  std::vector<std::uint32_t> frequency(trail.values().size(), 0);
  for (const ClauseRef ref : clauses.learned()) {
    const Clause clause = clauses[ref];
    const auto lits = clause.lits();
    if (clause.vivified() || clause.glue() > TUNE(vglue, middle_glue) || clause.life() < Clause::max_life ||
        std::any_of(lits.begin(), lits.end(), [&](Lit lit) { return trail.is_true(lit); }))
      continue;
    refs.push_back(ref);
    for (const Lit lit : lits) ++frequency[lit.code()];
  }
  const auto sooner = [&](Lit a, Lit b) {
    return std::tuple(frequency[b.code()], a) < std::tuple(frequency[a.code()], b);
  };
  Lists<Lit> sorted;
  for (std::vector<Lit> lits; const ClauseRef ref : refs) {
    lits.assign(clauses[ref].lits().begin(), clauses[ref].lits().end());
    std::sort(lits.begin(), lits.end(), sooner);
    sorted.add(lits);
  }
  std::vector<std::uint32_t> order(refs.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::lexicographical_compare(sorted[a].begin(), sorted[a].end(), sorted[b].begin(),
                                        sorted[b].end(), sooner);
  });

  std::vector<Lit> units;
  Vivifier vivifier(clauses, trail, analyzer);
  const std::uint64_t end = clauses.ticks() + ticks;
  for (const std::uint32_t next : order) {
    if (clauses.ticks() > end) break;
    Clause clause = clauses[refs[next]];
    clause.mark_vivified();
    const std::vector<Lit>& lits = vivifier.shorten(sorted[next]);
    if (lits.size() == clause.size()) continue;
    clause.mark_garbage();
    vivifier.backtrack(0);
    if (lits.size() == 1) {
      units.push_back(lits[0]);
    } else if (const Reason added = clauses.learn(lits, std::min(clause.glue(), size32(lits) - 1));
               added.kind == Reason::clause) {
      clauses[ClauseRef{added.data}].mark_vivified();
    }
  }
  vivifier.backtrack(0);
  return units;
}

}  // namespace mcssolve::cdcl
