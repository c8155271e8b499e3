#include "engines/decompose/least_cost.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "cdcl/solver/enumerator.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/decompose/rows.hpp"
#include "engines/portfolio/portfolio.hpp"

namespace mcssolve::decompose {
namespace {

using cdcl::Lit;
using cdcl::no_cost;
using cdcl::Outcome;
using cdcl::Weight;

void keep_witness(const Part& part, std::uint32_t row, cdcl::Values values,
                  std::vector<std::uint8_t>& witnesses) {
  for (std::size_t i = 0; i < part.inner_size(); ++i) {
    const bool holds = values[local(part.boundary_size + i).code()] == cdcl::Value::yes;
    witnesses[std::size_t{row} * part.inner_size() + i] = holds ? 1 : 0;
  }
}

std::vector<Lit> literals_of(std::span<const cdcl::Var> variables) {
  return {variables.begin(), variables.end()};
}

}  // namespace

Plan with_whole_pieces(const Plan& plan, const ConstraintList& constraints) {
  Plan result{plan.parts, {}, plan.pieces};
  std::vector<std::uint32_t> numbers(
      plan.first_piece());  // the new ones; `no_index` for a bucket that is gone
  for (Part& piece : result.pieces) {
    for (std::vector<std::uint32_t> open = std::exchange(piece.inputs, {}); !open.empty();) {
      const std::uint32_t table = open.back();
      open.pop_back();
      if (plan.is_bucket(table)) {
        numbers[table] = no_index;
        piece.variables.push_back(plan.bucket(table).variable);
        open.insert(open.end(), plan.bucket(table).inputs.begin(), plan.bucket(table).inputs.end());
        continue;
      }
      const Part part = std::exchange(result.parts[table], {});
      piece.variables.insert(piece.variables.end(), part.variables.begin() + part.boundary_size,
                             part.variables.end());
      piece.constraints.insert(piece.constraints.end(), part.constraints.begin(), part.constraints.end());
    }
    piece.listed_size = size32(piece.variables);
    piece.large = piece.inner_size() > constraints.settings().largest_easy_part;
  }
  for (std::uint32_t table = 0; table < plan.first_piece(); ++table) {
    if (numbers[table] == no_index) continue;
    numbers[table] = plan.is_bucket(table) ? result.first_piece() : table;
    if (!plan.is_bucket(table)) continue;
    for (std::uint32_t& input : result.buckets.emplace_back(plan.bucket(table)).inputs)
      input = numbers[input];
  }
  return result;
}

LeastCost::LeastCost(const Workload& workload, const cdcl::Objective& objective, std::uint64_t work)
    : workload_(workload),
      plan_(workload.plan),
      work_(work),
      weights_(2 * std::size_t{workload.constraints.variable_count()}),
      solved_(plan_.table_count()) {
  for (const cdcl::WeightedLit& term : objective.terms) weights_[term.lit.code()] = term.weight;
}

/// Over the inner variables.
cdcl::Objective LeastCost::local_objective(const Part& part) const {
  std::vector<cdcl::WeightedLit> terms;
  for (std::size_t i = part.boundary_size; i < part.variables.size(); ++i) {
    for (const bool negated : {false, true}) {
      const Weight weight = weights_[Lit(part.variables[i], negated).code()];
      if (weight != 0) terms.push_back({local(i) ^ negated, weight});
    }
  }
  return cdcl::Objective::of(std::move(terms));
}

void LeastCost::append_shape(std::uint32_t table, std::vector<std::uint32_t>& shape) const {
  for (const cdcl::WeightedLit& term : local_objective(plan_.part(table)).terms) {
    const auto weight = static_cast<std::uint64_t>(term.weight);
    shape.insert(shape.end(), {term.lit.code(), static_cast<std::uint32_t>(weight),
                               static_cast<std::uint32_t>(weight >> 32U)});
  }
}

/// For a large part.
void LeastCost::search_rows(const Part& part, const Rows& possible, const std::stop_token& stop,
                            Solved& solved) const {
  const cdcl::Theory theory = workload_.constraints.extract(part.constraints, part.variables);
  const cdcl::Objective objective = local_objective(part);
  for (std::uint32_t row = 0; row < possible.size(); ++row) {
    if (possible[row] == 0) continue;
    portfolio::Portfolio portfolio({theory, row_literals(local_boundary(part), row), objective},
                                   {.stop = stop});
    if (portfolio.run(work_) == Outcome::out_of_budget) throw OutOfBudget();
    assert(portfolio.cost() != no_cost);
    solved.costs[row] = portfolio.cost();
    keep_witness(part, row, portfolio.model(), solved.witnesses);
    if (part.boundary_size == 0) portfolio.restrict(solved.restriction.emplace(theory.formula.variables()));
  }
}

/// For a small part, which may have very many rows. One sum says that the cost is at most an allowance, whose
/// binary digits are assumed. So all that is learned serves every row and every bound.
void LeastCost::lower_rows(const Part& part, const cdcl::Objective& objective, cdcl::Solver& solver,
                           Solved& solved) {
  cdcl::Formula bound(solver.trail().variables());
  auto [terms, total] = objective.at_most(0);
  std::vector<Lit> digits;
  for (Weight weight = 1; weight <= total; weight *= 2)
    terms.push_back({digits.emplace_back(bound.add_variable()), weight});
  bound.add_linear(std::move(terms), total);
  cdcl::load(bound, solver);
  for (std::uint32_t row = 0; row < solved.costs.size(); ++row) {
    for (Weight& cost = solved.costs[row]; cost != no_cost && cost > 0;) {
      std::vector<Lit> assumptions = row_literals(local_boundary(part), row);
      for (std::size_t digit = 0; digit < digits.size(); ++digit)
        assumptions.push_back(digits[digit] ^ (((cost - 1) >> digit & 1) == 0));
      if (solver.solve(assumptions) != Outcome::model) break;
      cost = objective.cost(solver.trail().values());
      keep_witness(part, row, solver.trail().values(), solved.witnesses);
    }
  }
}

Rows LeastCost::solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) {
  const Part& part = plan_.part(table);
  Rows possible(std::size_t{1} << part.boundary_size);
  const auto solved = std::make_shared<Solved>(Solved{std::vector<Weight>(possible.size(), no_cost)});
  solved->witnesses.resize(possible.size() * part.inner_size());
  const cdcl::Objective objective = local_objective(part);
  const auto solver = tables.solver_for(table);
  solver->set_stop(stop);
  const std::vector<Lit> boundary = local_boundary(part);
  const std::vector<bool> listed(part.boundary_size + 1, true);
  cdcl::Enumerator models(*solver, {}, listed);
  for (Outcome outcome = Outcome::model; outcome != Outcome::refuted;) {
    outcome = models.next(solver->after(work_));
    if (outcome == Outcome::out_of_budget) throw OutOfBudget();
    if (outcome != Outcome::model) continue;
    const std::uint32_t row = row_of(solver->trail(), boundary);
    possible[row] = 1;
    solved->costs[row] = objective.cost(solver->trail().values());
    keep_witness(part, row, solver->trail().values(), solved->witnesses);
  }

  if (part.large && !objective.terms.empty()) {
    search_rows(part, possible, stop, *solved);
  } else if (!objective.terms.empty()) {
    lower_rows(part, objective, *solver, *solved);
  }
  solved_[table] = solved;
  return possible;
}

void LeastCost::combine(Tables& /*tables*/, std::uint32_t table, const Rows& joint) {
  const Bucket& bucket = plan_.bucket(table);
  const std::size_t rows = joint.size() / 2;
  std::vector<Weight> costs(joint.size());
  for (std::size_t row = 0; row < joint.size(); ++row)
    costs[row] = joint[row] == 0 ? no_cost : weights_[Lit(bucket.variable, row < rows).code()];
  for (const std::uint32_t input : bucket.inputs) {
    const auto within = rows_within(bucket, plan_.scope(input));
    const std::vector<Weight>& added = solved_[input]->costs;
    for (std::size_t row = 0; row < joint.size(); ++row)
      costs[row] += joint[row] == 0 ? 0 : added[within[row]];
  }
  Solved solved{std::vector<Weight>(rows), {}, Rows(joint.size())};
  for (std::size_t row = 0; row < rows; ++row) {
    solved.costs[row] = std::min(costs[row], costs[rows + row]);
    for (const std::size_t either : {row, rows + row})
      solved.cheapest[either] = costs[either] == solved.costs[row] ? 1 : 0;
  }
  solved_[table] = std::make_shared<const Solved>(std::move(solved));
}

std::vector<cdcl::Value> LeastCost::solution() const {
  std::vector<cdcl::Value> values(weights_.size(), cdcl::Value::no);
  values[cdcl::true_lit.code()] = cdcl::Value::yes;
  const auto set = [&](cdcl::Var var, bool holds) { values[Lit(var, !holds).code()] = cdcl::Value::yes; };
  for (std::uint32_t table = plan_.table_count(); table-- > 0;) {
    const std::size_t row = plan_.row_of(table, values);
    if (plan_.is_bucket(table)) {
      set(plan_.bucket(table).variable, solved_[table]->cheapest[row] == 0);
      continue;
    }
    const Part& part = plan_.part(table);
    for (std::size_t i = 0; i < part.inner_size(); ++i)
      set(part.variables[part.boundary_size + i],
          solved_[table]->witnesses[row * part.inner_size() + i] != 0);
  }
  return values;
}

void LeastCost::restrict_part(std::uint32_t table, cdcl::Formula& formula) const {
  const Part& part = plan_.part(table);
  const Solved& solved = *solved_[table];
  std::vector<Lit> names = literals_of(part.variables);
  names.insert(names.begin(), cdcl::true_lit);
  const auto name = [&](Lit lit) { return renamed(lit, names); };
  if (solved.restriction) {
    formula.append(*solved.restriction, names);
    return;
  }
  const cdcl::Objective objective = local_objective(part);
  for (std::uint32_t row = 0; row < solved.costs.size() && !objective.terms.empty(); ++row) {
    if (solved.costs[row] == no_cost) continue;
    auto [terms, bound] = objective.at_most(solved.costs[row]);
    if (bound <= 0) continue;
    for (const Lit lit : row_literals(local_boundary(part), row)) terms.push_back({~lit, bound});
    for (cdcl::WeightedLit& term : terms) term.lit = name(term.lit);
    formula.add_linear(std::move(terms), bound);
  }
}

void LeastCost::restrict(const Tables& tables, cdcl::Formula& formula) const {
  formula.close_section(no_index);
  for (std::uint32_t table = 0; table < plan_.table_count(); ++table) {
    throw_if_stopped(workload_.stop);
    std::uint32_t owner = no_index;
    if (plan_.is_bucket(table)) {
      // Rows that are impossible anyway need no clause.
      Rows allowed(solved_[table]->cheapest.size(), 1);
      tables.restrict(table, allowed);
      for (std::size_t row = 0; row < allowed.size(); ++row)
        allowed[row] = allowed[row] == 0 ? 1 : solved_[table]->cheapest[row];
      std::vector<Lit> lits = literals_of(plan_.scope(table));
      lits.emplace_back(plan_.bucket(table).variable);
      for_each_exclusion(lits, allowed, [&](std::span<const Lit> clause) { formula.add_clause(clause); });
    } else {
      restrict_part(table, formula);
      const Part& part = plan_.part(table);
      if (!part.constraints.empty()) owner = workload_.constraints.owner(part.constraints.front());
    }
    formula.close_section(owner);
  }
}

}  // namespace mcssolve::decompose
