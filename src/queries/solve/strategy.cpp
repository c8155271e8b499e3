#include "queries/solve/strategy.hpp"

namespace mcssolve::solve {
namespace {

constexpr std::string_view does_not_split = "the system does not fall into parts that are easier";

/// A search with a head start, if that is worth a conflict, and then the plan.
void add_race(Strategy& strategy, const Options& options, const PlanProfile& plan,
              std::optional<Breaking> breaking, std::string_view search_reason,
              std::string_view decompose_reason) {
  if (options.engine == Engine::automatic && plan.head_start > 0) {
    strategy.push_back({Engine::search, breaking, plan.head_start, search_reason});
  }
  strategy.push_back({Engine::decompose, breaking, cdcl::unlimited, decompose_reason});
}

}  // namespace

PlanProfile profile_of(const decompose::Plan& plan, const Settings& settings) {
  constexpr std::uint32_t few_rows = 4;  // a large part is solved once for each row
  std::uint64_t work = 0;
  std::size_t searches = plan.pieces.size();
  bool repeats_search = false;
  for (const decompose::Part& part : plan.parts) {
    if (part.large || part.boundary_size > settings.narrow_table) work += part.work();
    if (part.large) ++searches;
    if (part.large && part.boundary_size > few_rows) repeats_search = true;
  }
  for (const decompose::Bucket& bucket : plan.buckets) {
    if (bucket.scope.size() > settings.narrow_table) work += std::uint64_t{1} << bucket.scope.size();
  }
  return {work / settings.steps_per_conflict, searches > 0, searches != 1 && !repeats_search};
}

std::uint64_t brief_search(std::uint64_t clauses, const Settings& settings) {
  return settings.brief_search + clauses / 100;
}

std::optional<Breaking> listed_breaking(const Options& options) {
  return options.symmetry == Symmetry::off ? std::nullopt : std::optional(options.breaking);
}

std::optional<Breaking> unseen_breaking(const Options& options) {
  return options.symmetry == Symmetry::off ? std::nullopt : std::optional(Breaking::generators);
}

Strategy listing_openings(const Options& options, std::uint64_t limit, std::uint64_t brief) {
  Strategy strategy;
  if (limit == 1 && options.engine != Engine::decompose && options.symmetry != Symmetry::off) {
    strategy.push_back(
        {Engine::search, std::nullopt, brief, "a brief search settled it, before symmetries were sought"});
  }
  if (options.engine == Engine::automatic) {
    strategy.push_back(
        {Engine::search, listed_breaking(options), 5 * brief, "it soon came to a first answer"});
  }
  return strategy;
}

Attempt widened_refutation(std::uint64_t brief) {
  return {Engine::search, Breaking::generators, 50 * brief,
          "exchanging contexts showed that there is no equilibrium"};
}

Strategy listing_strategy(const Options& options, bool has_heuristics,
                          const std::optional<PlanProfile>& plan) {
  if (options.engine == Engine::decompose || (plan && plan->splits_search && !has_heuristics)) {
    return {{Engine::decompose, listed_breaking(options), cdcl::unlimited,
             "search was slow to find a first answer, and the system falls into parts"}};
  }
  return {{Engine::search, listed_breaking(options), cdcl::unlimited, does_not_split}};
}

Strategy counting_strategy(const Options& options, Counted counted, std::uint64_t brief,
                           const std::optional<PlanProfile>& plan) {
  Strategy strategy;
  // Counting cannot break symmetries, but they may be all that makes an inconsistent system hard.
  if (counted == Counted::all && options.symmetry != Symmetry::off && (!plan || plan->needs_search)) {
    constexpr std::string_view refuted = "it soon showed that there is nothing to count";
    strategy.push_back({Engine::search, std::nullopt, brief, refuted, Attempt::Goal::refutation});
    strategy.push_back(
        {Engine::search, Breaking::generators, 50 * brief, refuted, Attempt::Goal::refutation});
  }
  const std::optional<Breaking> breaking =
      counted == Counted::listed ? listed_breaking(options) : std::nullopt;
  constexpr std::string_view soon = "it was done before tables would have been";
  if (plan) {
    add_race(strategy, options, *plan, breaking, soon, "tables count without listing");
  } else {
    strategy.push_back({Engine::search, breaking, cdcl::unlimited, soon});
  }
  return strategy;
}

Strategy consequences_strategy(const Options& options, const std::optional<PlanProfile>& plan) {
  if (!plan || (options.engine == Engine::automatic && !plan->splits_search)) {
    return {{Engine::search, unseen_breaking(options), cdcl::unlimited, does_not_split}};
  }
  Strategy strategy;
  add_race(strategy, options, *plan, unseen_breaking(options), "it needed few steps",
           "tables settle all atoms in two passes");
  return strategy;
}

}  // namespace mcssolve::solve
