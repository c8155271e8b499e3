#include "solve/decompose/tables.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "cdcl/enumerator.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;

/// What a small part of clauses looks like in local names; empty for other parts.
std::vector<std::uint32_t> shape_of(const Part& part, std::span<const std::uint8_t> wanted,
                                    const Constraints& constraints) {
  if (part.large() || !part.inputs.empty()) return {};
  std::vector<std::uint32_t> shape{part.boundary_size, part.listed_size, size32(part.variables)};
  shape.insert(shape.end(), wanted.begin(), wanted.end());
  for (const std::uint32_t constraint : part.constraints) {
    if (constraints.clause(constraint).empty()) return {};
    for (const Lit lit : constraints.clause(constraint)) {
      const auto found = std::find(part.variables.begin(), part.variables.end(), lit.var());
      shape.push_back(
          (local(static_cast<std::size_t>(found - part.variables.begin())) ^ lit.negated()).code());
    }
    shape.push_back(0);
  }
  return shape;
}

}  // namespace

Tables::Tables(const Constraints& constraints, const Plan& plan, const std::vector<bool>& projected,
               Purpose purpose, Threads threads, const std::stop_token& stop, LiveRows live)
    : constraints_(constraints),
      plan_(plan),
      projected_(projected),
      purpose_(purpose),
      threads_(threads),
      stop_(stop),
      live_(std::move(live)),
      tables_(plan.table_count()) {
  const std::stop_callback pass_on(stop, [&] { give_up_.request_stop(); });
  try {
    solve_parts(0, plan.first_bucket());
    eliminate_buckets();
    solve_parts(plan.first_piece(), plan.table_count());
  } catch (const Stopped&) {
    if (!give_up_.stop_requested()) throw;
  }
  throw_if_stopped(stop);
  consistent_ = !give_up_.stop_requested();
}

void Tables::store(std::uint32_t table, Table content) {
  if (std::find(content.possible.begin(), content.possible.end(), 1) == content.possible.end())
    give_up_.request_stop();
  tables_[table] = std::make_shared<const Table>(std::move(content));
}

BigInteger Tables::count() const {
  if (!consistent_) return 0;
  std::vector<BigInteger> factors;
  for (std::uint32_t table = 0; table < tables_.size(); ++table) {
    if (plan_.scope(table).empty() && !tables_[table]->counts.empty())
      factors.push_back(tables_[table]->counts[0]);
  }
  return product(factors);
}

std::unique_ptr<cdcl::Solver> Tables::solver_for(const Part& part) const {
  auto solver = logic::make_solver(constraints_.extract(part.constraints, part.variables), stop_);
  for (const std::uint32_t input : part.inputs) {
    exclude_rows(*solver, local_names(part, plan_.scope(input)), tables_[input]->possible);
  }
  return solver;
}

void Tables::solve_parts(std::uint32_t first, std::uint32_t last) {
  Lists<std::uint32_t> shapes;
  IndexSet known;
  std::vector<std::uint32_t> distinct;
  std::vector<std::uint32_t> twins;
  std::uint64_t work = 0;
  for (std::uint32_t table = first; table < last; ++table) {
    throw_if_stopped(stop_);
    const Part& part = plan_.part(table);
    const std::vector<std::uint32_t> shape = shape_of(part, wanted_rows(table), constraints_);
    std::uint64_t hash = 0;
    for (const std::uint32_t word : shape) hash = mix(hash, word);
    const auto equal = [&](std::uint32_t i) {
      return std::equal(shape.begin(), shape.end(), shapes[i].begin(), shapes[i].end());
    };
    twins.push_back(shape.empty() ? size32(distinct) : known.insert(hash, size32(distinct), equal));
    if (twins.back() < distinct.size()) continue;
    distinct.push_back(table);
    shapes.add(shape);
    work += part.work();
  }
  for_each_index(threads_, size32(distinct), work, [&](std::uint32_t i) {
    store(distinct[i], solve_part(plan_.part(distinct[i]), wanted_rows(distinct[i])));
  });
  for (std::uint32_t table = first; table < last; ++table)
    tables_[table] = tables_[distinct[twins[table - first]]];
}

/// Empty if all are.
std::span<const std::uint8_t> Tables::wanted_rows(std::uint32_t table) const {
  if (live_.empty() || !plan_.part(table).prolific()) return {};
  return live_[table];
}

Table Tables::solve_part(const Part& part, std::span<const std::uint8_t> wanted) const {
  const auto solver = solver_for(part);
  solver->set_stop(give_up_.get_token());
  const cdcl::Trail& trail = solver->trail();
  const bool counting = purpose_ == Purpose::count;
  std::vector<bool> listed(part.variables.size() + 1);
  std::fill_n(listed.begin() + 1, counting ? part.listed_size : part.boundary_size, true);
  const std::vector<Lit> boundary = local_boundary(part);
  exclude_rows(*solver, boundary, wanted);
  std::vector<std::pair<const Table*, std::vector<Lit>>> weights;
  for (const std::uint32_t input : part.inputs) {
    if (!tables_[input]->counts.empty())
      weights.emplace_back(tables_[input].get(), local_names(part, plan_.scope(input)));
  }

  const std::size_t rows = std::size_t{1} << part.boundary_size;
  const std::size_t inner = part.listed_size - part.boundary_size;
  Table table{std::vector<std::uint8_t>(rows), {}, {}};
  if (counting && inner > 0) table.counts.resize(rows);
  if (purpose_ == Purpose::list) table.witnesses.resize(rows * inner);
  BigInteger ways;
  for (cdcl::Enumerator models(*solver, {}, listed); models.next() == cdcl::Outcome::model;) {
    const std::uint32_t row = row_of(trail, boundary);
    table.possible[row] = 1;
    for (std::size_t i = 0; i < inner && purpose_ == Purpose::list; ++i) {
      table.witnesses[row * inner + i] = trail.is_true(local(part.boundary_size + i)) ? 1 : 0;
    }
    if (table.counts.empty()) continue;
    ways = 1;
    for (const auto& [input, lits] : weights) ways *= input->counts[row_of(trail, lits)];
    table.counts[row] += ways;
  }
  return table;
}

void Tables::eliminate_buckets() {
  // Buckets of one height in the elimination tree do not depend on each other.
  std::vector<std::uint32_t> height(plan_.buckets.size(), 0);
  std::uint32_t heights = 0;
  for (std::uint32_t i = 0; i < height.size(); ++i) {
    for (const std::uint32_t input : plan_.buckets[i].inputs) {
      if (plan_.is_bucket(input)) height[i] = std::max(height[i], height[input - plan_.first_bucket()] + 1);
    }
    heights = std::max(heights, height[i] + 1);
  }
  const auto layers = Lists<std::uint32_t>::grouped(heights, [&](auto emit) {
    for (std::uint32_t i = 0; i < height.size(); ++i) emit(height[i], i);
  });
  for (std::uint32_t level = 0; level < heights; ++level) {
    const auto layer = layers[level];
    std::uint64_t work = 0;
    for (const std::uint32_t i : layer) work += std::uint64_t{1} << plan_.buckets[i].scope.size();
    for_each_index(threads_, size32(layer), work, [&](std::uint32_t i) {
      store(plan_.first_bucket() + layer[i], eliminate(plan_.buckets[layer[i]]));
    });
  }
}

void Tables::restrict(const Bucket& bucket, std::vector<std::uint8_t>& joint) const {
  for (const std::uint32_t input : bucket.inputs) {
    throw_if_stopped(stop_);
    const auto within = rows_within(bucket, plan_.scope(input));
    for (std::size_t row = 0; row < joint.size(); ++row) joint[row] &= tables_[input]->possible[within[row]];
  }
}

Table Tables::eliminate(const Bucket& bucket) {
  throw_if_stopped(give_up_.get_token());
  const std::size_t rows = std::size_t{1} << bucket.scope.size();
  std::vector<std::uint8_t> joint(2 * rows, 1);
  restrict(bucket, joint);
  Table table{std::vector<std::uint8_t>(rows), {}, {}};
  for (std::size_t row = 0; row < rows; ++row) table.possible[row] = joint[row] | joint[rows + row];
  if (purpose_ != Purpose::count) return table;

  if (projected_[index(bucket.variable)]) {
    table.counts.resize(2 * rows);
    for (std::size_t row = 0; row < joint.size(); ++row) {
      if (joint[row] != 0) table.counts[row] = 1;
    }
    for (const std::uint32_t input : bucket.inputs) {
      const std::vector<BigInteger>& counts = tables_[input]->counts;
      if (counts.empty()) continue;
      const auto within = rows_within(bucket, plan_.scope(input));
      for (std::size_t row = 0; row < joint.size(); ++row) {
        throw_if_stopped(stop_);
        if (joint[row] != 0) table.counts[row] *= counts[within[row]];
      }
    }
    for (std::size_t row = 0; row < rows; ++row) {
      if (joint[rows + row] != 0) table.counts[row] += table.counts[rows + row];
    }
    table.counts.resize(rows);
  }
  for (const std::uint32_t input : bucket.inputs) tables_[input].reset();
  return table;
}

}  // namespace mcssolve::solve
