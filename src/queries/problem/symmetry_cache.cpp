#include "queries/problem/symmetry_cache.hpp"

#include <utility>

#include "queries/problem/atom_classes.hpp"
#include "symmetry/detection/alike_contexts.hpp"

namespace mcssolve::solve {
namespace {

std::uint64_t detection_budget(const Problem& problem) {
  const SymmetrySettings& settings = problem.settings().symmetry;
  return problem.options().breaking == Breaking::complete ? settings.thorough_detection
                                                          : settings.brief_detection;
}

}  // namespace

SymmetryCache::SymmetryCache(const Problem& problem)
    : problem_(problem),
      dsd_(problem.system(), Threads{problem.options().threads}, detection_budget(problem),
           problem.settings().symmetry) {}

bool SymmetryCache::has_alike_contexts(const std::stop_token& stop) {
  if (!full_dsd_) {
    const model::GroundSystem& system = problem_.system();
    const Options& options = problem_.options();
    const SymmetrySettings& settings = problem_.settings().symmetry;
    const Threads threads{options.threads};
    full_dsd_.emplace(system, threads, detection_budget(problem_), settings,
                      symmetry::alike_contexts(system, problem_.scope().contexts,
                                               find_root(system, options.root), settings, threads, stop));
  }
  return full_dsd_->exchanges_contexts();
}

std::shared_ptr<const Sbc> SymmetryCache::sbc(Symmetries symmetries, std::span<const model::Literal> assumed,
                                              const std::stop_token& stop) {
  if (symmetries.group == GroupKind::none) return nullptr;
  const bool may_exchange =
      symmetries.group == GroupKind::widest || problem_.options().symmetry == Symmetry::full;
  symmetry::Dsd& dsd = may_exchange && has_alike_contexts(stop) ? *full_dsd_ : dsd_;
  std::tuple<std::vector<model::Literal>, Breaking, const symmetry::Dsd*> wanted(
      {assumed.begin(), assumed.end()}, symmetries.breaking, &dsd);
  if (!sbc_ || wanted != sbc_made_for_) {
    const Scope& scope = problem_.scope();
    const symmetry::AtomClasses classes =
        query_classes(problem_.system(), scope, problem_.options(), assumed);
    sbc_ = std::make_shared<const Sbc>(
        problem_.system(), scope, problem_.translation().literals, dsd.detect(scope.contexts, classes, stop),
        classes, symmetries.breaking, dsd.exchanges_contexts(), problem_.settings().symmetry, stop);
    sbc_made_for_ = std::move(wanted);
  }
  return sbc_;
}

}  // namespace mcssolve::solve
