#include "engines/decompose/counting.hpp"

#include "base/stop.hpp"
#include "cdcl/solver/enumerator.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/count/listing.hpp"
#include "engines/count/race.hpp"
#include "engines/decompose/rows.hpp"

namespace mcssolve::decompose {
namespace {

using count::Amounts;
using count::Circuit;

Rows possible_rows(const Tables& tables, std::uint32_t table, const std::stop_token& stop) {
  const Part& part = tables.plan().part(table);
  const auto solver = tables.solver_for(table);
  solver->set_stop(stop);
  const std::vector<cdcl::Lit> boundary = local_boundary(part);
  const std::vector<bool> listed(part.boundary_size + 1, true);
  Rows possible(std::size_t{1} << part.boundary_size);
  for (cdcl::Enumerator models(*solver, {}, listed); models.next() == cdcl::Outcome::model;)
    possible[row_of(solver->trail(), boundary)] = 1;
  return possible;
}

Circuit::Input input_of(const BigInteger& amount) {
  return Circuit::Input(count::gate_of(count::digits_of(amount)));
}

}  // namespace

/// Empty if all are.
std::span<const std::uint8_t> Counting::wanted_rows(std::uint32_t table) const {
  if (live_.empty() || !plan_.part(table).has_many_projections) return {};
  return live_[table];
}

void Counting::append_shape(std::uint32_t table, std::vector<std::uint32_t>& shape) const {
  const Part& part = plan_.part(table);
  // Gates name the part's own variables.
  if (request_.circuit != nullptr && part.listed_size > part.boundary_size) shape.push_back(table);
  if (!part.has_many_projections) return;
  for (const bool is_projected : projection_of(part)) shape.push_back(is_projected ? 1 : 0);
  const auto wanted = wanted_rows(table);
  shape.insert(shape.end(), wanted.begin(), wanted.end());
}

/// By local variable. The boundary is projected, so in a row that is part of a whole solution, what is
/// determined there is determined within the part.
std::vector<bool> Counting::projection_of(const Part& part) const {
  std::vector<bool> projected(part.listed_size + 1, true);
  if (!part.has_many_projections) return projected;
  for (const cdcl::Var var : std::span(part.variables).subspan(part.listed_size))
    projected.push_back(index(var) < request_.determined.size() && request_.determined[index(var)]);
  return projected;
}

Amounts Counting::count_part(const Tables& tables, std::uint32_t table, const std::stop_token& stop) const {
  const Part& part = plan_.part(table);
  cdcl::Theory theory = tables.workload().constraints.extract(part.constraints, part.variables);
  count::Task task{.theory = theory,
                   .projected = projection_of(part),
                   .boundary_size = part.boundary_size,
                   .rows = wanted_rows(table),
                   .circuit = request_.circuit,
                   .names = part.variables};
  for (const std::uint32_t input : part.inputs) {
    std::vector<cdcl::Lit> lits = local_names(part, plan_.scope(input));
    for_each_exclusion(lits, tables.possible(input),
                       [&](std::span<const cdcl::Lit> clause) { theory.formula.add_clause(clause); });
    if (amounts_[input]) task.factors.push_back({std::move(lits), amounts_[input].get()});
  }
  const auto solver = cdcl::make_solver(theory, stop);
  exclude_rows(*solver, local_boundary(part), task.rows);
  count::Listing listing(task, *solver, {});
  // Even a few projections are worth a race if each may take a search among sums.
  if (part.has_many_projections || (part.large && theory.formula.linears().size() > 1))
    return count::race(task, listing, {cache_bytes_, request_.progress, stop}).value();
  listing.run(cdcl::unlimited);
  return std::move(listing).amounts();
}

Rows Counting::solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) {
  const Part& part = plan_.part(table);
  if (part.listed_size == part.boundary_size) return possible_rows(tables, table, stop);
  amounts_[table] = std::make_shared<const Amounts>(count_part(tables, table, stop));
  Rows possible;
  possible.reserve(amounts_[table]->size());
  for (const BigInteger& amount : *amounts_[table]) possible.push_back(amount != 0 ? 1 : 0);
  return possible;
}

Amounts Counting::sum_numbers(const Bucket& bucket, const Rows& joint, const std::stop_token& stop) const {
  Amounts counts(joint.size());
  for (std::size_t row = 0; row < joint.size(); ++row) {
    if (joint[row] != 0) counts[row] = 1;
  }
  for (const std::uint32_t input : bucket.inputs) {
    if (!amounts_[input]) continue;
    const auto within = rows_within(bucket, plan_.scope(input));
    for (std::size_t row = 0; row < joint.size(); ++row) {
      throw_if_stopped(stop);
      if (joint[row] != 0) counts[row] *= (*amounts_[input])[within[row]];
    }
  }
  const std::size_t rows = joint.size() / 2;
  for (std::size_t row = 0; row < rows; ++row) {
    if (joint[rows + row] != 0) counts[row] += counts[rows + row];
  }
  counts.resize(rows);
  return counts;
}

Amounts Counting::sum_gates(const Bucket& bucket, const Rows& joint, const std::stop_token& stop) const {
  std::vector<std::pair<const Amounts*, std::vector<std::uint32_t>>> factors;
  for (const std::uint32_t input : bucket.inputs) {
    if (amounts_[input]) factors.emplace_back(amounts_[input].get(), rows_within(bucket, plan_.scope(input)));
  }
  const std::size_t rows = joint.size() / 2;
  Amounts sums(rows);
  std::vector<Circuit::Input> inputs;
  std::vector<count::Gate> products;
  for (std::size_t row = 0; row < rows; ++row) {
    throw_if_stopped(stop);
    products.clear();
    for (const std::size_t joint_row : {row, rows + row}) {
      if (joint[joint_row] == 0) continue;
      inputs.clear();
      if (joint_row != row) inputs.push_back(Circuit::Input::is_true(bucket.variable));
      for (const auto& [amounts, within] : factors) inputs.push_back(input_of((*amounts)[within[joint_row]]));
      products.push_back(request_.circuit->product(inputs));
    }
    if (!products.empty()) sums[row] = index(request_.circuit->sum(products));
  }
  return sums;
}

void Counting::combine(Tables& tables, std::uint32_t table, const Rows& joint) {
  const Bucket& bucket = plan_.bucket(table);
  const std::stop_token& stop = tables.workload().stop;
  if (tables.workload().projected[index(bucket.variable)]) {
    amounts_[table] = std::make_shared<const Amounts>(
        request_.circuit != nullptr ? sum_gates(bucket, joint, stop) : sum_numbers(bucket, joint, stop));
  }
  for (const std::uint32_t input : bucket.inputs) {
    amounts_[input].reset();
    tables.release(input);
  }
}

BigInteger Counting::total() const {
  Amounts factors;
  for (std::uint32_t table = 0; table < amounts_.size(); ++table) {
    if (plan_.scope(table).empty() && amounts_[table]) factors.push_back(amounts_[table]->front());
  }
  if (request_.circuit == nullptr) return product(factors);
  std::vector<Circuit::Input> inputs;
  for (const BigInteger& factor : factors) inputs.push_back(input_of(factor));
  return index(request_.circuit->product(inputs));
}

}  // namespace mcssolve::decompose
