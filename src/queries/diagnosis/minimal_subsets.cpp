#include "queries/diagnosis/minimal_subsets.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "base/stop.hpp"
#include "queries/diagnosis/halving.hpp"

namespace mcssolve::diagnosis {
namespace {

void add_to(Subset& subset, const Subset& more) {
  Subset both;
  std::ranges::set_union(subset, more, std::back_inserter(both));
  subset = std::move(both);
}

/// The demands of a core that its symmetries map to the one at this position.
Subset orbit_at(const Check& refutation, std::size_t position) {
  if (refutation.orbits.empty()) return {refutation.core[position]};
  Subset orbit;
  for (std::size_t i = 0; i < refutation.core.size(); ++i) {
    if (refutation.orbits[i] == refutation.orbits[position]) orbit.push_back(refutation.core[i]);
  }
  return orbit;
}

/// Finds the minimal refuted sets of one part.
class SubsetFinder {
 public:
  SubsetFinder(Demands& demands, Demands::Part& part)
      : demands_(demands), part_(part), unused_(part.own.demands) {}

  /// One that shares nothing with those before it.
  std::optional<Subset> next_disjoint() {
    Check unused = found_.empty() ? part_.on_all : check(unused_);
    if (!unused.refuted) return std::nullopt;
    unused_ = without(unused_, shrink(std::move(unused)));
    return found_.back();
  }

  std::optional<Subset> next_other() {
    if (!map_) make_map();
    while (true) {
      for (; blocked_ < found_.size(); ++blocked_) block_supersets(found_[blocked_]);
      for (const Subset& correction : std::exchange(corrections_, {}))
        map_->add_clause(in_map_.of(correction));
      if (map_->solve() != cdcl::Outcome::model) return std::nullopt;
      Check seed = check(in_map_.having(map_->trail(), cdcl::Value::yes));
      if (seed.refuted) return shrink(std::move(seed));
    }
  }

  /// Whether the set that was found has all demands, so that there can be no other.
  [[nodiscard]] bool has_only_one() const {
    return found_.size() == 1 && found_.front().size() == part_.own.demands.size();
  }

 private:
  void make_map() {
    map_ = std::make_unique<cdcl::Solver>(1, part_.theory.settings);
    map_->set_stop(demands_.stop());
    in_map_.demands = part_.own.demands;
    while (in_map_.lits.size() < in_map_.demands.size()) in_map_.lits.push_back(map_->add_variable());
    map_->decide_first(in_map_.lits);
  }

  /// Asks for a seed that lacks one of these demands.
  void block_supersets(const Subset& refuted) {
    std::vector<cdcl::Lit> clause = in_map_.of(refuted);
    for (cdcl::Lit& lit : clause) lit = ~lit;
    map_->add_clause(clause);
  }

  /// Every refuted set has one of the demands that a solution fails.
  Check check(const Subset& subset) {
    Check result = demands_.check(part_, subset);
    if (result.refuted) return result;
    corrections_.push_back(without(part_.own.demands, result.met));
    if (corrections_.back().size() == 1 &&
        demands_.halving_is_due(++single_corrections_, part_.on_all.core.size())) {
      for (const std::uint32_t demand : demands_.sole_culprits(part_)) corrections_.push_back({demand});
    }
    return result;
  }

  /// Tries to do without each demand. One that is needed shows that its whole orbit is.
  const Subset& shrink(Check current) {
    Subset needed;
    for (std::uint64_t checks = 0;; ++checks) {
      throw_if_stopped(demands_.stop());
      if (demands_.halving_is_due(checks, current.core.size() - needed.size())) halve(current, needed);
      const auto open = std::ranges::mismatch(current.core, needed).in1;
      if (open == current.core.end()) return found_.emplace_back(std::move(needed));
      Check rest = demands_.check(part_, without(current.core, {*open}));
      if (rest.refuted) {
        current = std::move(rest);
      } else {
        add_to(needed, orbit_at(current, static_cast<std::size_t>(open - current.core.begin())));
      }
    }
  }

  /// Drops spare demands from the core, and adds to those that are known to be needed.
  void halve(Check& current, Subset& needed) const {
    const Subset open = without(current.core, needed);
    const std::vector<Need> needs = needs_by_halving(part_.theory, part_.own.of(needed), part_.own.of(open),
                                                     Spares::leave, demands_.patience(), demands_.stop());
    const auto with = [&](Need need) {
      Subset subset;
      for (std::size_t i = 0; i < open.size(); ++i) {
        if (needs[i] == need) subset.push_back(open[i]);
      }
      return subset;
    };
    add_to(needed, with(Need::needed));
    const Subset spare = with(Need::spare);
    if (!spare.empty()) current = {.refuted = true, .core = without(current.core, spare)};
  }

  Demands& demands_;
  Demands::Part& part_;
  Subset unused_;
  std::vector<Subset> found_;
  std::size_t blocked_ = 0;          // so many of those are in the map
  std::vector<Subset> corrections_;  // not yet in the map
  std::uint64_t single_corrections_ = 0;
  std::unique_ptr<cdcl::Solver> map_;  // its models are the seeds
  DemandLits in_map_;
};

}  // namespace

bool list_minimal_subsets(Demands& demands, std::span<Demands::Part> failing,
                          const std::function<bool(const Subset&)>& report) {
  std::vector<SubsetFinder> finders;
  finders.reserve(failing.size());
  for (Demands::Part& part : failing) {
    SubsetFinder& finder = finders.emplace_back(demands, part);
    while (const std::optional<Subset> subset = finder.next_disjoint()) {
      if (!report(*subset)) return failing.size() == 1 && finder.has_only_one();
    }
  }
  for (SubsetFinder& finder : finders) {
    if (finder.has_only_one()) continue;
    while (const std::optional<Subset> subset = finder.next_other()) {
      if (!report(*subset)) return false;
    }
  }
  return true;
}

}  // namespace mcssolve::diagnosis
