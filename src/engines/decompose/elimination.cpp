#include "engines/decompose/elimination.hpp"

#include <algorithm>
#include <atomic>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/stop.hpp"

namespace mcssolve::decompose {
namespace {

/// What a small part of clauses looks like in local names; empty for other parts.
std::vector<std::uint32_t> shape_of(const Part& part, const ConstraintList& constraints) {
  if (part.large || !part.inputs.empty()) return {};
  std::vector<std::uint32_t> shape{part.boundary_size, part.listed_size, size32(part.variables),
                                   size32(part.constraints)};
  for (const std::uint32_t constraint : part.constraints) {
    if (constraints.clause(constraint).empty()) return {};
    for (const cdcl::Lit lit : constraints.clause(constraint)) {
      const auto found = std::find(part.variables.begin(), part.variables.end(), lit.var());
      const cdcl::Lit name = local(static_cast<std::size_t>(found - part.variables.begin()));
      shape.push_back((name ^ lit.negated()).code());
    }
    shape.push_back(0);
  }
  return shape;
}

/// For each of the tables first..last-1, the first one whose part is equal.
std::vector<std::uint32_t> find_twins(const Tables& tables, const Semiring& semiring, std::uint32_t first,
                                      std::uint32_t last) {
  Lists<std::uint32_t> shapes;
  std::vector<std::uint32_t> table_of_shape;
  IndexSet known;
  std::vector<std::uint32_t> twins;
  for (std::uint32_t table = first; table < last; ++table) {
    throw_if_stopped(tables.workload().stop);
    std::vector<std::uint32_t> shape = shape_of(tables.plan().part(table), tables.workload().constraints);
    if (shape.empty()) {
      twins.push_back(table);
      continue;
    }
    semiring.append_shape(table, shape);
    std::uint64_t hash = 0;
    for (const std::uint32_t word : shape) hash = mix(hash, word);
    const std::uint32_t found = known.insert(hash, shapes.size(), [&](std::uint32_t i) {
      return std::equal(shape.begin(), shape.end(), shapes[i].begin(), shapes[i].end());
    });
    if (found == shapes.size()) {
      shapes.add(shape);
      table_of_shape.push_back(table);
    }
    twins.push_back(table_of_shape[found]);
  }
  return twins;
}

/// Returns whether some row is possible.
bool store(Tables& tables, std::uint32_t table, Rows possible) {
  const bool any = std::find(possible.begin(), possible.end(), 1) != possible.end();
  tables.set(table, std::move(possible));
  return any;
}

bool solve_parts(Tables& tables, Semiring& semiring, std::uint32_t first, std::uint32_t last) {
  const std::vector<std::uint32_t> twins = find_twins(tables, semiring, first, last);
  std::vector<std::uint32_t> distinct;
  std::uint64_t work = 0;
  for (std::uint32_t table = first; table < last; ++table) {
    if (twins[table - first] != table) continue;
    distinct.push_back(table);
    work += tables.plan().part(table).work();
  }
  const auto solve = [&](std::uint32_t i, const std::stop_token& stop) {
    return store(tables, distinct[i], semiring.solve(tables, distinct[i], stop));
  };
  if (!all_indices(tables.workload().threads, size32(distinct), work, tables.workload().stop, solve))
    return false;
  for (std::uint32_t table = first; table < last; ++table) {
    tables.share(table, twins[table - first]);
    semiring.share(table, twins[table - first]);
  }
  return true;
}

/// The buckets by their height in the elimination tree. Those of one height do not depend on each other.
Lists<std::uint32_t> layers_of(const Plan& plan) {
  std::vector<std::uint32_t> height(plan.buckets.size(), 0);
  std::uint32_t heights = 0;
  for (std::uint32_t i = 0; i < height.size(); ++i) {
    for (const std::uint32_t input : plan.buckets[i].inputs) {
      if (plan.is_bucket(input)) height[i] = std::max(height[i], height[input - plan.first_bucket()] + 1);
    }
    heights = std::max(heights, height[i] + 1);
  }
  return Lists<std::uint32_t>::grouped(heights, [&](auto emit) {
    for (std::uint32_t i = 0; i < height.size(); ++i) emit(height[i], plan.first_bucket() + i);
  });
}

bool eliminate_bucket(Tables& tables, Semiring& semiring, std::uint32_t table) {
  const std::size_t rows = std::size_t{1} << tables.plan().scope(table).size();
  Rows joint(2 * rows, 1);
  tables.restrict(table, joint);
  Rows possible(rows);
  for (std::size_t row = 0; row < rows; ++row) possible[row] = joint[row] | joint[rows + row];
  semiring.combine(tables, table, joint);
  return store(tables, table, std::move(possible));
}

bool eliminate_buckets(Tables& tables, Semiring& semiring) {
  const Lists<std::uint32_t> layers = layers_of(tables.plan());
  for (std::uint32_t height = 0; height < layers.size(); ++height) {
    const auto layer = layers[height];
    std::uint64_t work = 0;
    for (const std::uint32_t table : layer) work += std::uint64_t{1} << tables.plan().scope(table).size();
    std::atomic<bool> consistent = true;
    for_each_index(tables.workload().threads, size32(layer), work, [&](std::uint32_t i) {
      if (consistent && !eliminate_bucket(tables, semiring, layer[i])) consistent = false;
    });
    if (!consistent) return false;
  }
  return true;
}

}  // namespace

bool eliminate(Tables& tables, Semiring& semiring) {
  const Plan& plan = tables.plan();
  return solve_parts(tables, semiring, 0, plan.first_bucket()) && eliminate_buckets(tables, semiring) &&
         solve_parts(tables, semiring, plan.first_piece(), plan.table_count());
}

}  // namespace mcssolve::decompose
