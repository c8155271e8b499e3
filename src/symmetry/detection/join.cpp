#include "symmetry/detection/join.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/union_find.hpp"
#include "symmetry/group/automorphisms.hpp"

namespace mcssolve::symmetry {
namespace {

using Operands = std::span<const PartialSymmetries* const>;

/// A cluster has the operands that atoms connect which are not pinned. The join is the direct product of
/// those of the clusters.
Lists<std::uint32_t> clusters_of(Operands operands, const AtomClasses& classes) {
  UnionFind sets(size32(operands));
  std::vector<std::uint32_t> first_holder(classes.size(), no_index);
  for (std::uint32_t i = 0; i < operands.size(); ++i) {
    for (const group::Vertex& vertex : operands[i]->graph.vertices) {
      if (vertex.point == no_index || classes[vertex.point] == pinned) continue;
      if (first_holder[vertex.point] == no_index) first_holder[vertex.point] = i;
      sets.unite(i, first_holder[vertex.point]);
    }
  }
  return sets.sets();
}

/// The graphs of a cluster as one, with one vertex for each atom.
/// `glued_as` maps atoms to vertices. Clusters write disjoint entries of it.
group::Graph glue(Operands operands, std::span<const std::uint32_t> cluster, const AtomClasses& classes,
                  std::vector<std::uint32_t>& glued_as) {
  std::vector<group::Vertex> vertices;
  std::vector<group::Edge> edges;
  std::vector<std::uint32_t> name;
  for (const std::uint32_t operand : cluster) {
    const group::Graph& graph = operands[operand]->graph;
    name.assign(graph.size(), no_index);
    for (std::uint32_t i = 0; i < graph.size(); ++i) {
      const auto [colour, atom] = graph.vertices[i];
      if (atom != no_index && classes[atom] == pinned) continue;
      name[i] = atom == no_index || glued_as[atom] == no_index ? size32(vertices) : glued_as[atom];
      if (name[i] == vertices.size()) vertices.push_back({atom == no_index ? 0U : classes[atom], atom});
      if (atom != no_index) glued_as[atom] = name[i];
      vertices[name[i]].colour += mix(mix(operand), colour);
    }
    for (std::uint32_t i = 0; i < graph.size(); ++i) {
      if (name[i] == no_index) continue;
      for (const group::Arc arc : graph.arcs[i]) {
        if (name[arc.to] == no_index) {  // an arc to a pinned atom is as good as a colour
          vertices[name[i]].colour +=
              mix(mix(~std::uint64_t{graph.vertices[arc.to].point}), index(arc.label));
        } else if (i < arc.to) {
          edges.push_back({name[i], name[arc.to], arc.label});
        }
      }
    }
  }
  return group::make_graph(std::move(vertices), edges);
}

}  // namespace

group::Group join(Operands operands, AtomClasses classes, std::uint64_t budget,
                  const SymmetrySettings& settings, Threads threads, const std::stop_token& stop) {
  std::uint64_t volume = 1;
  std::vector<const PartialSymmetries*> moving;
  for (const PartialSymmetries* operand : operands) {
    for (const model::Atom atom : operand->fixed) classes[index(atom)] = pinned;
    volume += operand->graph.volume();
    if (operand->graph.size() > 0) moving.push_back(operand);
  }
  // Each cluster gets the same share for its size, so the result does not depend on the order of the work.
  const std::uint64_t least_passes = std::min<std::uint64_t>(budget, settings.least_passes);
  const group::Effort effort{std::max(least_passes, budget / volume), settings, stop};

  const Lists<std::uint32_t> clusters = clusters_of(moving, classes);
  const std::uint32_t batch = settings.clusters_per_task;
  const std::uint32_t step = clusters.size() < batch * batch ? 1 : batch;
  std::vector<group::Group> groups((clusters.size() + step - 1) / step);
  std::vector<std::uint32_t> glued_as(classes.size(), no_index);
  for_each_index(threads, size32(groups), volume, [&](std::uint32_t task) {
    for (std::uint32_t i = task * step; i < std::min((task + 1) * step, clusters.size()); ++i)
      groups[task].append(group::automorphisms(glue(moving, clusters[i], classes, glued_as), effort));
  });
  group::Group joined;
  for (const group::Group& factor : groups) joined.append(factor);
  return joined;
}

}  // namespace mcssolve::symmetry
