#include "engines/decompose/downward_pass.hpp"

#include <utility>

#include "base/parallel.hpp"
#include "base/stop.hpp"
#include "cdcl/solver/possible_literals.hpp"
#include "engines/decompose/rows.hpp"

namespace mcssolve::decompose {
namespace {

using cdcl::Lit;

/// Asks for each row of a piece's inputs, unless an earlier model has shown it.
void find_live_inputs(const Tables& tables, std::uint32_t table, std::uint64_t conflicts,
                      std::vector<Rows>& live) {
  const Plan& plan = tables.plan();
  const Part& piece = plan.part(table);
  if (piece.inputs.empty()) return;
  const auto solver = tables.solver_for(table);
  const cdcl::Limit limit = solver->after(cdcl::unlimited, conflicts);
  std::vector<std::vector<Lit>> names;
  for (const std::uint32_t input : piece.inputs) names.push_back(local_names(piece, plan.scope(input)));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::uint32_t input = piece.inputs[i];
    for (std::uint32_t row = 0; row < live[input].size(); ++row) {
      if (live[input][row] != 0 || tables.possible(input)[row] == 0) continue;
      const cdcl::Outcome outcome = solver->solve(row_literals(names[i], row), limit);
      if (outcome == cdcl::Outcome::out_of_budget) live[input][row] = 1;
      if (outcome != cdcl::Outcome::model) continue;
      for (std::size_t j = i; j < names.size(); ++j)
        live[piece.inputs[j]][row_of(solver->trail(), names[j])] = 1;
    }
  }
}

/// The live rows over a bucket's scope and its variable.
Rows live_joint(const Tables& tables, std::uint32_t table, const Rows& live) {
  Rows joint = live;
  joint.insert(joint.end(), live.begin(), live.end());
  tables.restrict(table, joint);
  return joint;
}

/// Writes only the flags of the part's inner variables, so parts may be visited in parallel.
void find_inner_literals(const Tables& tables, std::uint32_t table, const Rows& live,
                         std::vector<std::uint8_t>& possible) {
  const Part& part = tables.plan().part(table);
  if (part.inner_size() == 0) return;
  const auto solver = tables.solver_for(table);
  exclude_rows(*solver, local_boundary(part), live);
  std::vector<Lit> lits;
  for (std::size_t i = part.boundary_size; i < part.variables.size(); ++i)
    lits.insert(lits.end(), {local(i), ~local(i)});
  cdcl::PossibleLiterals found(size32(part.variables) + 1);
  find_possible(*solver, {}, lits, found);
  for (const Lit lit : lits)
    possible[Lit(part.variables[index(lit.var()) - 1], lit.negated()).code()] = found.contains(lit) ? 1 : 0;
}

std::uint64_t total_work(const std::vector<Part>& parts) {
  std::uint64_t work = 0;
  for (const Part& part : parts) work += part.work();
  return work;
}

}  // namespace

std::vector<Rows> live_rows(const Tables& tables, std::uint64_t conflicts) {
  const Plan& plan = tables.plan();
  std::vector<Rows> live(plan.table_count());
  for (std::uint32_t table = 0; table < live.size(); ++table)
    live[table].assign(tables.possible(table).size(), plan.scope(table).empty() ? 1 : 0);
  for_each_index(tables.workload().threads, size32(plan.pieces), total_work(plan.pieces),
                 [&](std::uint32_t i) { find_live_inputs(tables, plan.first_piece() + i, conflicts, live); });
  for (std::uint32_t i = size32(plan.buckets); i-- > 0;) {
    throw_if_stopped(tables.workload().stop);
    const Bucket& bucket = plan.buckets[i];
    const auto joint = live_joint(tables, plan.first_bucket() + i, live[plan.first_bucket() + i]);
    for (const std::uint32_t input : bucket.inputs) {
      const auto within = rows_within(bucket, plan.scope(input));
      for (std::size_t row = 0; row < joint.size(); ++row) live[input][within[row]] |= joint[row];
    }
  }
  return live;
}

std::vector<std::uint8_t> live_literals(const Tables& tables) {
  const Plan& plan = tables.plan();
  const std::vector<Rows> live = live_rows(tables, cdcl::unlimited);
  std::vector<std::uint8_t> possible(2 * std::size_t{tables.workload().constraints.variable_count()});
  possible[cdcl::true_lit.code()] = 1;
  const std::uint64_t work = total_work(plan.parts) + total_work(plan.pieces);
  for_each_index(tables.workload().threads, plan.table_count(), work, [&](std::uint32_t table) {
    throw_if_stopped(tables.workload().stop);
    if (!plan.is_bucket(table)) return find_inner_literals(tables, table, live[table], possible);
    const Bucket& bucket = plan.bucket(table);
    const Rows joint = live_joint(tables, table, live[table]);
    for (std::size_t row = 0; row < joint.size(); ++row)
      possible[Lit(bucket.variable, row < live[table].size()).code()] |= joint[row];
  });
  return possible;
}

}  // namespace mcssolve::decompose
