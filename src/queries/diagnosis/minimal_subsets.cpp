#include "queries/diagnosis/minimal_subsets.hpp"

#include <iterator>
#include <memory>
#include <set>

#include "base/stop.hpp"

namespace mcssolve::diagnosis {
namespace {

Subset without(const Subset& all, const Subset& removed) {
  Subset rest;
  std::ranges::set_difference(all, removed, std::back_inserter(rest));
  return rest;
}

/// Those of one part.
class SubsetFinder {
 public:
  SubsetFinder(Demands& demands, Demands::Part& part)
      : demands_(demands), part_(part), unused_(part.demands) {}

  /// One that shares nothing with those before it.
  std::optional<Subset> next_disjoint() {
    Verdict verdict = found_.empty() ? part_.on_all : check(unused_);
    if (!verdict.refuted) return std::nullopt;
    unused_ = without(unused_, shrink(std::move(verdict)));
    return found_.back();
  }

  std::optional<Subset> next_other() {
    if (!map_) make_map();
    while (true) {
      for (; blocked_ < found_.size(); ++blocked_) block(found_[blocked_], true);
      for (const Subset& correction : std::exchange(corrections_, {})) block(correction, false);
      if (map_->solve() != cdcl::Outcome::model) return std::nullopt;
      Subset seed;
      for (std::uint32_t i = 0; i < part_.demands.size(); ++i) {
        if (map_->trail().is_true(variable(i))) seed.push_back(part_.demands[i]);
      }
      Verdict verdict = check(seed);
      if (verdict.refuted) return shrink(std::move(verdict));
    }
  }

  /// Without a search: whether all have been found.
  [[nodiscard]] bool has_only_one() const {
    return found_.size() == 1 && found_.front().size() == part_.demands.size();
  }

 private:
  static cdcl::Lit variable(std::size_t position) {
    return cdcl::Lit(cdcl::Var{static_cast<std::uint32_t>(position) + 1});
  }

  void make_map() {
    map_ = std::make_unique<cdcl::Solver>(size32(part_.demands) + 1);
    map_->set_stop(demands_.stop());
    std::vector<cdcl::Lit> all;
    for (std::size_t i = 0; i < part_.demands.size(); ++i) all.push_back(variable(i));
    map_->decide_first(std::move(all));
  }

  void block(const Subset& subset, bool negated) {
    std::vector<cdcl::Lit> clause;
    for (const std::uint32_t demand : subset) {
      const auto position = std::ranges::lower_bound(part_.demands, demand) - part_.demands.begin();
      clause.push_back(variable(static_cast<std::size_t>(position)) ^ negated);
    }
    map_->add_clause(clause);
  }

  /// Every refuted set has one of the demands that a solution fails.
  Verdict check(const Subset& subset) {
    Verdict verdict = demands_.check(part_, subset);
    if (!verdict.refuted) corrections_.push_back(without(part_.demands, verdict.demands));
    return verdict;
  }

  /// Tries to do without each demand. One that is needed shows that its whole orbit is.
  const Subset& shrink(Verdict current) {
    std::set<std::uint32_t> needed;
    for (std::size_t i = 0; i < current.demands.size();) {
      throw_if_stopped(demands_.stop());
      if (needed.contains(current.demands[i])) {
        ++i;
        continue;
      }
      Verdict verdict = demands_.check(part_, without(current.demands, {current.demands[i]}));
      if (verdict.refuted) {
        current = std::move(verdict);
        i = 0;
        continue;
      }
      needed.insert(current.demands[i]);
      for (std::size_t other = i; other < current.orbits.size(); ++other) {
        if (current.orbits[other] == current.orbits[i]) needed.insert(current.demands[other]);
      }
    }
    return found_.emplace_back(std::move(current.demands));
  }

  Demands& demands_;
  Demands::Part& part_;
  Subset unused_;
  std::vector<Subset> found_;
  std::size_t blocked_ = 0;
  std::vector<Subset> corrections_;
  std::unique_ptr<cdcl::Solver> map_;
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
