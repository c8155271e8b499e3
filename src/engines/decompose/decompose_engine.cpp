#include "engines/decompose/decompose_engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/stop.hpp"
#include "engines/decompose/downward_pass.hpp"
#include "engines/decompose/existence.hpp"
#include "engines/decompose/least_cost.hpp"
#include "engines/decompose/lister.hpp"
#include "engines/decompose/narrowing.hpp"
#include "engines/decompose/tables.hpp"

namespace mcssolve::decompose {
namespace {

std::size_t widest_table(const Plan& plan) {
  std::size_t width = 0;
  for (std::uint32_t table = 0; table < plan.table_count(); ++table)
    width = std::max(width, plan.scope(table).size());
  return width;
}

/// In variables.
std::size_t largest_long_count(const Plan& plan) {
  std::size_t largest = 0;
  for (const std::vector<Part>* parts : {&plan.parts, &plan.pieces}) {
    for (const Part& part : *parts) {
      if (part.has_many_projections) largest = std::max(largest, part.variables.size());
    }
  }
  return largest;
}

}  // namespace

DecomposeEngine::DecomposeEngine(cdcl::Theory theory, std::vector<bool> projected, std::uint64_t memory,
                                 Threads threads, std::stop_token stop)
    : theory_(std::move(theory)),

      projected_(std::move(projected)),
      memory_(memory),
      threads_(threads),
      stop_(std::move(stop)),
      constraints_(theory_),
      plan_(make_plan(constraints_, projected_, memory, stop_)) {}

std::string DecomposeEngine::describe() const {
  const auto parts = std::count_if(plan_.parts.begin(), plan_.parts.end(),
                                   [](const Part& part) { return !part.constraints.empty(); });
  return fmt::format("{} parts, {} eliminated variables, tables over at most {}, {} pieces left to search",
                     parts, plan_.buckets.size(), widest_table(plan_), plan_.pieces.size());
}

std::unique_ptr<DecomposeEngine> DecomposeEngine::narrowed() const {
  const Settings& settings = theory_.settings;
  const std::size_t largest = largest_long_count(plan_);
  // The counter is slow on a loop long before it is slow on clauses.
  if (largest <= (theory_.constraints.empty() ? settings.largest_unchained_part : 0)) return nullptr;
  std::optional<Narrowed> chained = narrow(theory_, projected_, stop_);
  if (!chained) return nullptr;
  auto engine = std::make_unique<DecomposeEngine>(std::move(chained->theory), std::move(chained->projected),
                                                  memory_, threads_, stop_);
  const bool pays = largest_long_count(engine->plan_) < largest &&
                    widest_table(engine->plan_) <=
                        std::max<std::size_t>(widest_table(plan_), settings.widest_chained_table);
  return pays ? std::move(engine) : nullptr;
}

BigInteger DecomposeEngine::count(const CountRequest& request) const {
  // Long counts wait until a brief search has ruled out the rows whose solutions would not count.
  const auto long_counts = [](const std::vector<Part>& parts) {
    return static_cast<std::uint32_t>(std::ranges::count(parts, true, &Part::has_many_projections));
  };
  std::vector<Rows> live;
  if (long_counts(plan_.parts) + long_counts(plan_.pieces) > 0) {
    Tables tables(workload_);
    Existence existence(plan_);
    if (!eliminate(tables, existence)) return 0;
    if (long_counts(plan_.parts) > 0) live = live_rows(tables, theory_.settings.live_rows_conflicts);
  }
  Workload workload = workload_;
  if (request.circuit != nullptr) workload.threads = Threads{1};
  const auto races = [](const std::vector<Part>& parts) {
    return static_cast<std::uint32_t>(std::ranges::count_if(
        parts, [](const Part& part) { return part.has_many_projections || part.large; }));
  };
  const std::uint32_t at_once = std::max(races(plan_.parts), races(plan_.pieces));
  const std::uint32_t caches = std::clamp(at_once, 1U, thread_count(workload.threads));
  Tables tables(workload);
  Counting counting(plan_, std::move(live), request, memory_ / caches);
  return eliminate(tables, counting) ? counting.total() : 0;
}

bool DecomposeEngine::list(const std::function<bool(std::span<const cdcl::Value>)>& on_solution) const {
  Tables tables(workload_);
  Existence existence(plan_);
  if (!eliminate(tables, existence)) return true;
  Lister lister(tables, existence);
  do {
    throw_if_stopped(stop_);
    if (!on_solution(lister.values())) return false;
  } while (lister.advance());
  return true;
}

double DecomposeEngine::largest_search() const {
  const Plan plan = with_whole_pieces(plan_, constraints_);
  double largest = 0;
  for (const std::vector<Part>* parts : {&plan.parts, &plan.pieces}) {
    for (const Part& part : *parts) {
      const double rows = std::ldexp(1, static_cast<int>(part.boundary_size));
      if (part.large) largest = std::max(largest, rows * static_cast<double>(part.constraints.size()));
    }
  }
  return largest / std::max(constraints_.size(), 1U);
}

std::optional<Minimum> DecomposeEngine::minimize(const cdcl::Objective& objective, std::uint64_t work,
                                                 Optima wanted) const {
  const Plan plan = with_whole_pieces(plan_, constraints_);
  const Workload workload{constraints_, plan, projected_, threads_, stop_};
  Tables tables(workload);
  LeastCost least_cost(workload, objective, work);
  try {
    if (!eliminate(tables, least_cost)) return Minimum();
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
  Minimum minimum{least_cost.solution()};
  if (wanted == Optima::all) least_cost.restrict(tables, minimum.restricted.emplace(theory_).formula);
  return minimum;
}

void DecomposeEngine::find_possible(cdcl::PossibleLiterals& possible) const {
  Tables tables(workload_);
  Existence existence(plan_);
  if (!eliminate(tables, existence)) return;
  const std::vector<std::uint8_t> found = live_literals(tables);
  for (std::uint32_t code = 0; code < found.size(); ++code) {
    if (found[code] != 0) possible.add(cdcl::Lit::from_code(code));
  }
}

}  // namespace mcssolve::decompose
