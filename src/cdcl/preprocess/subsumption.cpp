#include "cdcl/preprocess/subsumption.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "base/stop.hpp"

namespace mcssolve::preprocess {
namespace {

using cdcl::Lit;

/// Nothing unless `larger` has all literals of `smaller`, at most one of them negated. Then it is that
/// literal of `larger`, or `no_lit`.
std::optional<Lit> match(std::span<const Lit> smaller, std::span<const Lit> larger) {
  Lit negated = cdcl::no_lit;
  auto next = larger.begin();
  for (const Lit lit : smaller) {
    while (next != larger.end() && next->var() < lit.var()) ++next;
    if (next == larger.end() || next->var() != lit.var()) return std::nullopt;
    if (*next == lit) continue;
    if (negated != cdcl::no_lit) return std::nullopt;
    negated = *next;
  }
  return negated;
}

}  // namespace

void subsume(ClauseSet& clauses, std::uint64_t most_steps, const SearchSettings& settings,
             const std::stop_token& stop) {
  const auto occurrences = [&](Lit lit) { return clauses.count(lit) + clauses.count(~lit); };
  std::vector<std::uint32_t> candidates;
  for (clauses.propagate(); clauses.consistent() && clauses.steps() < most_steps; clauses.propagate()) {
    throw_if_stopped(stop);
    const std::uint32_t clause = clauses.next_changed();
    if (clause == no_index) return;
    const auto lits = clauses[clause];
    const Lit rarest = std::ranges::min(lits, {}, occurrences);
    if (occurrences(rarest) > settings.most_subsuming_occurrences) continue;
    candidates.clear();
    const std::uint32_t signature = clauses.signature(clause);
    for (const Lit lit : {rarest, ~rarest}) {
      for (const std::uint32_t other : clauses.occurrences(lit)) {
        if ((signature & ~clauses.signature(other)) == 0 && other != clause) candidates.push_back(other);
      }
    }
    for (const std::uint32_t other : candidates) {
      clauses.spend(clauses[other].size());
      const std::optional<Lit> negated = match(lits, clauses[other]);
      if (negated == cdcl::no_lit) {
        clauses.remove(other);
      } else if (negated) {
        clauses.strengthen(other, *negated);
      }
    }
  }
}

}  // namespace mcssolve::preprocess
