#include "decompose/counting.hpp"

#include "base/stop.hpp"
#include "cdcl/enumerator.hpp"
#include "decompose/rows.hpp"

namespace mcssolve::decompose {

/// Empty if all are.
std::span<const std::uint8_t> Counting::wanted_rows(std::uint32_t table) const {
  if (live_.empty() || !plan_.part(table).has_many_projections) return {};
  return live_[table];
}

void Counting::describe(std::uint32_t table, std::vector<std::uint32_t>& shape) const {
  const auto wanted = wanted_rows(table);
  shape.insert(shape.end(), wanted.begin(), wanted.end());
}

Rows Counting::solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) {
  const Part& part = plan_.part(table);
  const auto solver = tables.solver_for(table);
  solver->set_stop(stop);
  const std::vector<cdcl::Lit> boundary = local_boundary(part);
  exclude_rows(*solver, boundary, wanted_rows(table));
  std::vector<std::pair<const Counts*, std::vector<cdcl::Lit>>> factors;
  for (const std::uint32_t input : part.inputs) {
    if (counts_[input]) factors.emplace_back(counts_[input].get(), local_names(part, plan_.scope(input)));
  }

  Rows possible(std::size_t{1} << part.boundary_size);
  Counts counts(part.listed_size > part.boundary_size ? possible.size() : 0);
  const std::vector<bool> listed(part.listed_size + 1, true);
  BigInteger ways;
  for (cdcl::Enumerator models(*solver, {}, listed); models.next() == cdcl::Outcome::model;) {
    const std::uint32_t row = row_of(solver->trail(), boundary);
    possible[row] = 1;
    if (counts.empty()) continue;
    ways = 1;
    for (const auto& [input, lits] : factors) ways *= (*input)[row_of(solver->trail(), lits)];
    counts[row] += ways;
  }
  if (!counts.empty()) counts_[table] = std::make_shared<const Counts>(std::move(counts));
  return possible;
}

Counting::Counts Counting::sum_over_variable(const Bucket& bucket, const Rows& joint,
                                             const std::stop_token& stop) const {
  Counts counts(joint.size());
  for (std::size_t row = 0; row < joint.size(); ++row) {
    if (joint[row] != 0) counts[row] = 1;
  }
  for (const std::uint32_t input : bucket.inputs) {
    if (!counts_[input]) continue;
    const auto within = rows_within(bucket, plan_.scope(input));
    for (std::size_t row = 0; row < joint.size(); ++row) {
      throw_if_stopped(stop);
      if (joint[row] != 0) counts[row] *= (*counts_[input])[within[row]];
    }
  }
  const std::size_t rows = joint.size() / 2;
  for (std::size_t row = 0; row < rows; ++row) {
    if (joint[rows + row] != 0) counts[row] += counts[rows + row];
  }
  counts.resize(rows);
  return counts;
}

void Counting::combine(Tables& tables, std::uint32_t table, const Rows& joint) {
  const Bucket& bucket = plan_.bucket(table);
  if (tables.workload().projected[index(bucket.variable)]) {
    counts_[table] = std::make_shared<const Counts>(sum_over_variable(bucket, joint, tables.workload().stop));
  }
  for (const std::uint32_t input : bucket.inputs) {
    counts_[input].reset();
    tables.release(input);
  }
}

BigInteger Counting::total() const {
  std::vector<BigInteger> factors;
  for (std::uint32_t table = 0; table < counts_.size(); ++table) {
    if (plan_.scope(table).empty() && counts_[table]) factors.push_back(counts_[table]->front());
  }
  return product(factors);
}

}  // namespace mcssolve::decompose
