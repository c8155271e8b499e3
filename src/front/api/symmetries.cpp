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
AtomLists spelled(const model::GroundSystem& system, const std::vector<std::vector<std::uint32_t>>& lists) {
  AtomLists result;
  for (const auto& list : lists) {
    std::vector<ContextAtom> atoms;
    for (const std::uint32_t atom : list) {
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

}  // namespace

SymmetryGroup symmetries(const System& system, const SymmetryOptions& options) {
  if (!options.root.empty() && !options.context.empty())
    throw UsageError("give a root or a single context, not both");
  // The group is that of the bridge rules' instances, and ignores what is only there to be shown.
  const model::GroundSystem& ground =
      detail::Access::groundings(system).get({ground::Detail::imports, false}, options.stop);
  Stopwatch clock;
  solve::Scope scope = solve::make_scope(ground, options.root);
  if (!options.context.empty()) scope.contexts = {solve::find_context(ground, options.context)};
  if (options.symmetry == Symmetry::off) return {"1"};

  const Threads threads{options.threads};
  symmetry::AlikeContexts alike;
  if (options.symmetry == Symmetry::full)
    alike = symmetry::alike_contexts(ground, scope.contexts, solve::find_root(ground, options.root), threads,
                                     options.stop);
  symmetry::Dsd dsd(ground, threads, symmetry::full_detection_budget, std::move(alike));
  const symmetry::AtomClasses classes = solve::system_classes(ground, scope, options.symmetry);
  const group::Group group = dsd.detect(scope.contexts, classes, options.stop);
  SymmetryGroup result{order(group).get_str()};
  result.statistics.emplace_back("detection time", clock.lap());

  group::GeneratingSet set = group::irredundant_generators(group, options.stop);
  result.exact = group.exact;
  result.irredundant = set.irredundant;
  for (group::Permutation& generator : set.generators) generator = group::renamed(generator, group.sequence);
  std::sort(set.generators.begin(), set.generators.end());
  symmetry::Verifier verifier(ground, scope.contexts, classes, options.stop, dsd.exchanges_contexts());
  if (dsd.exchanges_contexts()) result.contexts = orbits_of_contexts(ground, set.generators);
  for (const group::Permutation& generator : set.generators) {
    throw_if_stopped(options.stop);
    verifier.require(generator);
    result.generators.push_back(spelled(ground, group::cycles(generator)));
  }
  for (group::Matrix& matrix : group::matrices(group)) {
    for (auto& row : matrix) {
      for (std::uint32_t& position : row) position = group.sequence[position];
    }
    result.matrices.push_back(spelled(ground, matrix));
  }
  result.statistics.emplace_back("time to thin out, verify and spell the generators", clock.lap());
  return result;
}

}  // namespace mcssolve
