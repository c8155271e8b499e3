#include "solve/decompose/decompose_engine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/stop.hpp"
#include "solve/decompose/downward_pass.hpp"
#include "solve/decompose/lister.hpp"
#include "solve/decompose/tables.hpp"

namespace mcssolve::solve {

DecomposeEngine::DecomposeEngine(logic::Theory theory, std::span<const std::uint32_t> owners,
                                 std::vector<bool> projected, std::uint64_t memory, Threads threads,
                                 std::stop_token stop)
    : theory_(std::move(theory)),
      projected_(std::move(projected)),
      threads_(threads),
      stop_(std::move(stop)),
      constraints_(theory_, owners),
      plan_(make_plan(constraints_, projected_, memory, stop_)) {}

std::string DecomposeEngine::describe() const {
  std::size_t width = 0;
  for (std::uint32_t table = 0; table < plan_.table_count(); ++table)
    width = std::max(width, plan_.scope(table).size());
  const auto parts = std::count_if(plan_.parts.begin(), plan_.parts.end(),
                                   [](const Part& part) { return !part.constraints.empty(); });
  return fmt::format("{} parts, {} eliminated variables, tables over at most {}, {} pieces left to search",
                     parts, plan_.buckets.size(), width, plan_.pieces.size());
}

BigInteger DecomposeEngine::count() const {
  // Long listings wait until a brief search has ruled out the rows whose solutions would not count.
  constexpr std::uint64_t conflicts = 10'000;
  const auto any_prolific = [](const std::vector<Part>& parts) {
    return std::any_of(parts.begin(), parts.end(), [](const Part& part) { return part.prolific(); });
  };
  LiveRows live;
  if (any_prolific(plan_.parts) || any_prolific(plan_.pieces)) {
    const Tables decided(constraints_, plan_, projected_, Purpose::decide, threads_, stop_);
    if (!decided.consistent()) return 0;
    if (any_prolific(plan_.parts)) live = live_rows(plan_, decided, conflicts, threads_, stop_);
  }
  return Tables(constraints_, plan_, projected_, Purpose::count, threads_, stop_, std::move(live)).count();
}

bool DecomposeEngine::list(const std::function<bool(std::span<const cdcl::Value>)>& on_solution) const {
  const Tables tables(constraints_, plan_, projected_, Purpose::list, threads_, stop_);
  if (!tables.consistent()) return true;
  Lister lister(plan_, tables, projected_);
  do {
    throw_if_stopped(stop_);
    if (!on_solution(lister.values())) return false;
  } while (lister.advance());
  return true;
}

void DecomposeEngine::find_possible(PossibleLiterals& possible) const {
  const Tables tables(constraints_, plan_, projected_, Purpose::decide, threads_, stop_);
  if (!tables.consistent()) return;
  const std::vector<std::uint8_t> found =
      live_literals(plan_, tables, constraints_.variable_count(), threads_, stop_);
  for (std::uint32_t code = 0; code < found.size(); ++code) {
    if (found[code] != 0) possible.add(cdcl::Lit::from_code(code));
  }
}

}  // namespace mcssolve::solve
