#include <algorithm>
#include <mcssolve/errors.hpp>
#include <mcssolve/symmetries.hpp>
#include <utility>

#include "base/stop.hpp"
#include "base/stopwatch.hpp"
#include "base/union_find.hpp"
#include "front/api/access.hpp"
#include "queries/problem/atom_classes.hpp"
#include "symmetry/detection/dsd.hpp"
#include "symmetry/detection/verifier.hpp"

namespace mcssolve {
namespace {

/// Spells lists of atom indices. Auxiliary atoms follow the others, and are left out.
AtomLists spelled(const model::GroundSystem& system, const std::vector<std::vector<std::uint32_t>>& lists,
                  const std::stop_token& stop) {
  AtomLists result;
  for (const auto& list : lists) {
    std::vector<ContextAtom> atoms;
    for (const std::uint32_t atom : list) {
      throw_if_stopped(stop);
      const model::AtomInfo& info = system.info(model::Atom{atom});
      if (info.role != model::AtomRole::auxiliary)
        atoms.push_back({system.name(info.context), system.text(model::Atom{atom})});
    }
    if (!atoms.empty()) result.push_back(std::move(atoms));
  }
  return result;
}

std::vector<std::vector<std::string>> orbits_of_contexts(const model::GroundSystem& system,
                                                         std::span<const group::Permutation> generators) {
  UnionFind orbits(system.context_count());
  const auto context = [&](std::uint32_t atom) { return index(system.info(model::Atom{atom}).context); };
  for (const group::Permutation& generator : generators) {
    for (const group::Move move : generator) orbits.unite(context(move.from), context(move.to));
  }
  std::vector<std::vector<std::string>> result;
  const Lists<std::uint32_t> sets = orbits.sets();
  for (std::uint32_t set = 0; set < sets.size(); ++set) {
    if (sets[set].size() < 2) continue;
    result.emplace_back();
    for (const std::uint32_t member : sets[set])
      result.back().push_back(system.name(model::ContextId{member}));
  }
  return result;
}

void add_generators(const model::GroundSystem& system, std::span<const group::Permutation> generators,
                    SymmetryGroup& result, const std::stop_token& stop) {
  for (const group::Permutation& generator : generators)
    result.generators.push_back(spelled(system, group::cycles(generator), stop));
  result.contexts = orbits_of_contexts(system, generators);
}

void add_matrices(const model::GroundSystem& system, const group::Group& group, SymmetryGroup& result,
                  const std::stop_token& stop) {
  for (group::Matrix& matrix : group::matrices(group)) {
    for (auto& row : matrix) {
      for (std::uint32_t& position : row) position = group.sequence[position];
    }
    result.matrices.push_back(spelled(system, matrix, stop));
  }
}

}  // namespace

SymmetryGroup symmetries(const System& system, const SymmetryOptions& options) {
  return detail::Access::symmetries(system, options, SymmetrySettings(0));
}

SymmetryGroup detail::Access::symmetries(const System& system, const SymmetryOptions& options,
                                         const SymmetrySettings& settings) {
  if (!options.root.empty() && !options.context.empty())
    throw UsageError("give a root or a single context, not both");
  // The group is that of the bridge rules' instances, and ignores what is only there to be shown.
  const model::GroundSystem& ground = groundings(system).get({ground::Detail::imports, false}, options.stop);
  Stopwatch clock;
  solve::Scope scope = solve::make_scope(ground, options.root);
  if (!options.context.empty()) scope.contexts = {solve::find_context(ground, options.context)};
  if (options.symmetry == Symmetry::off) return {"1"};

  const Threads threads{options.threads};
  symmetry::AlikeContexts alike;
  if (options.symmetry == Symmetry::full)
    alike = symmetry::alike_contexts(ground, scope.contexts, solve::find_root(ground, options.root), settings,
                                     threads, options.stop);
  symmetry::Dsd dsd(ground, threads, settings.thorough_detection, settings, std::move(alike));
  const symmetry::AtomClasses classes = solve::system_classes(ground, scope, options.symmetry);
  const group::Group group = dsd.detect(scope.contexts, classes, options.stop);
  SymmetryGroup result{decimal(order(group, options.stop), options.stop), group.exact};
  result.statistics.emplace_back("detection time", clock.lap());

  // The order rests on the generators, so they are verified even if nobody sees them.
  symmetry::Verifier verifier(ground, scope.contexts, classes, options.stop, dsd.exchanges_contexts());
  const auto verified = [&](const group::Permutation& on_positions) {
    throw_if_stopped(options.stop);
    group::Permutation on_atoms = group::renamed(on_positions, group.sequence);
    verifier.require(on_atoms);
    return on_atoms;
  };
  if (options.order_only) {
    group::for_each_generator(group, verified);
    result.statistics.emplace_back("time to verify the generators", clock.lap());
    return result;
  }
  group::GeneratingSet set = group::irredundant_generators(group, settings, options.stop);
  result.irredundant = set.irredundant;
  std::ranges::transform(set.generators, set.generators.begin(), verified);
  std::ranges::sort(set.generators, [&](const group::Permutation& a, const group::Permutation& b) {
    throw_if_stopped(options.stop);
    return a < b;
  });
  add_generators(ground, set.generators, result, options.stop);
  add_matrices(ground, group, result, options.stop);
  result.statistics.emplace_back("time to thin out, verify and spell the generators", clock.lap());
  return result;
}

}  // namespace mcssolve
