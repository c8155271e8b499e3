#include "solve/decompose/downward_pass.hpp"

#include <utility>

#include "base/stop.hpp"
#include "solve/possible_literals.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;

class DownwardPass {
 public:
  DownwardPass(const Plan& plan, const Tables& tables, std::uint32_t variables)
      : plan_(plan), tables_(tables), live_(plan.table_count()), possible_(2 * std::size_t{variables}) {
    possible_[cdcl::true_lit.code()] = 1;
    for (std::uint32_t table = 0; table < live_.size(); ++table) {
      live_[table].assign(tables[table].possible.size(), plan.scope(table).empty() ? 1 : 0);
    }
  }

  /// Writes only the entries of the part's inner variables and inputs, so parts may be visited in parallel.
  void visit_part(std::uint32_t table) {
    const Part& part = plan_.part(table);
    if (part.inner_size() == 0) return;
    const auto solver = tables_.solver_for(part);
    exclude_rows(*solver, local_boundary(part), live_[table]);
    std::vector<Lit> lits;
    for (std::size_t i = part.boundary_size; i < part.variables.size(); ++i)
      lits.insert(lits.end(), {local(i), ~local(i)});
    PossibleLiterals found(size32(part.variables) + 1);
    find_possible(*solver, {}, lits, found);
    for (const Lit lit : lits) {
      possible_[Lit(part.variables[index(lit.var()) - 1], lit.negated()).code()] =
          found.contains(lit) ? 1 : 0;
    }
    find_live_inputs(part, *solver);
  }

  void visit_bucket(std::uint32_t table) {
    const Bucket& bucket = plan_.buckets[table - plan_.first_bucket()];
    const std::size_t rows = live_[table].size();
    std::vector<std::uint8_t> joint = live_[table];
    joint.insert(joint.end(), live_[table].begin(), live_[table].end());
    tables_.restrict(bucket, joint);
    for (std::size_t row = 0; row < joint.size(); ++row)
      possible_[Lit(bucket.variable, row < rows).code()] |= joint[row];
    for (const std::uint32_t input : bucket.inputs) {
      const auto within = rows_within(bucket, plan_.scope(input));
      for (std::size_t row = 0; row < joint.size(); ++row) live_[input][within[row]] |= joint[row];
    }
  }

  std::vector<std::uint8_t> result() && { return std::move(possible_); }

 private:
  /// Asks for each row of a piece's inputs, unless an earlier model has shown it.
  void find_live_inputs(const Part& piece, cdcl::Solver& solver) {
    std::vector<std::vector<Lit>> names;
    for (const std::uint32_t input : piece.inputs) names.push_back(local_names(piece, plan_.scope(input)));
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::uint32_t input = piece.inputs[i];
      for (std::uint32_t row = 0; row < live_[input].size(); ++row) {
        if (live_[input][row] != 0 || tables_[input].possible[row] == 0) continue;
        if (solver.solve(row_literals(names[i], row)) != cdcl::Outcome::model) continue;
        for (std::size_t j = i; j < names.size(); ++j)
          live_[piece.inputs[j]][row_of(solver.trail(), names[j])] = 1;
      }
    }
  }

  const Plan& plan_;
  const Tables& tables_;
  std::vector<std::vector<std::uint8_t>> live_;  // by table and row: it is part of a whole solution
  std::vector<std::uint8_t> possible_;
};

}  // namespace

std::vector<std::uint8_t> downward_pass(const Plan& plan, const Tables& tables, std::uint32_t variables,
                                        Threads threads, const std::stop_token& stop) {
  DownwardPass pass(plan, tables, variables);
  const auto visit_parts = [&](const std::vector<Part>& parts, std::uint32_t first) {
    std::uint64_t work = 0;
    for (const Part& part : parts) work += part.work();
    for_each_index(threads, size32(parts), work, [&](std::uint32_t i) { pass.visit_part(first + i); });
  };
  visit_parts(plan.pieces, plan.first_piece());
  for (std::uint32_t table = plan.first_piece(); table-- > plan.first_bucket();) {
    throw_if_stopped(stop);
    pass.visit_bucket(table);
  }
  visit_parts(plan.parts, 0);
  return std::move(pass).result();
}

}  // namespace mcssolve::solve
