#include "queries/problem/problem.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace mcssolve::solve {

Problem::Problem(const model::GroundSystem& system, Options options, const Settings& settings,
                 const std::stop_token& stop)
    : system_(system),
      options_(std::move(options)),
      scope_(make_scope(system, options_.root, options_.project)),
      translation_(logic::translate(system, scope_.contexts, settings, stop)) {
  if (!scope_.projects) return;
  projected_variables_.resize(theory().formula.variables());
  for (std::uint32_t atom = 0; atom < system.atom_count(); ++atom) {
    if (scope_.projected[atom]) projected_variables_[index(translation_.literals[atom].var())] = true;
  }
}

std::vector<cdcl::Lit> Problem::printed_literals() const {
  std::vector<cdcl::Lit> lits;
  for (std::uint32_t atom = 0; atom < system_.atom_count(); ++atom) {
    const cdcl::Lit lit = translation_.literals[atom];
    if (is_printed(system_.info(model::Atom{atom}).role) && scope_.prints(model::Atom{atom}) &&
        !lit.constant())
      lits.push_back(lit);
  }
  return lits;
}

std::uint64_t Problem::table_memory() const {
  const std::uint64_t mebibytes = std::min<std::uint64_t>(options_.table_memory, no_index);
  return (mebibytes << 20U) + Settings::table_bytes_per_variable * theory().formula.variables();
}

std::vector<std::int32_t> priorities_of(const model::GroundSystem& system, const Options& options) {
  if (!options.optimize) return {};
  std::set<std::int32_t> priorities;
  for (const model::Cost& cost : system.data().directives.costs) priorities.insert(cost.priority);
  return {priorities.rbegin(), priorities.rend()};
}

}  // namespace mcssolve::solve
