#include "queries/strategy/plans.hpp"

#include <cstddef>
#include <utility>
#include <vector>

namespace mcssolve::solve {
namespace {

PlanProfile profile_of(const decompose::Plan& plan, const Settings& settings) {
  std::uint64_t rows = 0;
  std::size_t searches = plan.pieces.size();
  bool repeats_search = false;
  for (const decompose::Part& part : plan.parts) {
    if (part.large || part.boundary_size > settings.narrow_table) rows += part.work();
    if (part.large) ++searches;
    if (part.large && part.boundary_size > settings.widest_searched_boundary) repeats_search = true;
  }
  for (const decompose::Bucket& bucket : plan.buckets) {
    if (bucket.scope.size() > settings.narrow_table) rows += std::uint64_t{1} << bucket.scope.size();
  }
  return {rows * settings.head_start_per_row, searches > 0, searches != 1 && !repeats_search};
}

}  // namespace

const decompose::DecomposeEngine& Plans::engine(const Sbc* sbc) {
  if (engine_ && planned_for_ == sbc) return *engine_;
  engine_.reset();
  const Problem& problem = run_.problem();
  cdcl::Theory theory = run_.whole_theory(sbc);
  const bool projects =
      (purpose_ == PlanFor::listing || purpose_ == PlanFor::count) && problem.scope().projects;
  std::vector<bool> projected = projects ? problem.projected_variables() : std::vector<bool>();
  projected.resize(theory.formula.variables(), !projects);
  engine_ = std::make_unique<decompose::DecomposeEngine>(std::move(theory), std::move(projected),
                                                         problem.table_memory(),
                                                         Threads{run_.options().threads}, run_.query().stop);
  if (auto narrower = purpose_ == PlanFor::count ? engine_->narrowed() : nullptr)
    engine_ = std::move(narrower);
  planned_for_ = sbc;
  run_.report().note("plan", engine_->describe());
  return *engine_;
}

const PlanProfile& Plans::profile(const Sbc* sbc) {
  if (const auto known = profiles_.find(sbc); known != profiles_.end()) return known->second;
  PlanProfile profile = profile_of(engine(sbc).plan(), run_.problem().settings());
  if (purpose_ ==
      PlanFor::least_cost) {  // whose searches take back what the tables around them have summed up
    const double largest = engine(sbc).largest_search();
    profile.needs_search = largest > 0;
    profile.splits = 100 * largest <= run_.problem().settings().fair_split_percent;
  }
  return profiles_.emplace(sbc, profile).first->second;
}

}  // namespace mcssolve::solve
