// What callers do to a solver between searches. The search itself is in search.cpp.
#include "cdcl/solver/solver.hpp"

#include <algorithm>
#include <cassert>
#include <new>
#include <string>

#include "base/stop.hpp"

namespace mcssolve::cdcl {

Solver::Solver(std::uint32_t variables, const Settings& settings)
    : settings_(settings), schedule_(settings_, variables) {
  assert(variables > 0);
  resize(variables);
  state_.trail.assign(true_lit, {});
}

void Solver::set_modes(std::vector<Mode> modes) {
  restarts_.set_modes(std::move(modes));
  decisions_.set_mode(restarts_.mode(), trail());
}

void Solver::resize(std::uint32_t variables) {
  state_.resize(variables);
  analyzer_.resize(variables);
  decisions_.resize(variables);
}

Lit Solver::append_variable() {
  const std::uint32_t var = trail().variables();
  if (var >= most_variables) throw std::bad_alloc();
  resize(var + 1);
  return Lit(Var{var});
}

Lit Solver::add_variable() {
  backtrack(0);
  return append_variable();
}

void Solver::grow_to(std::uint32_t variables) {
  backtrack(0);
  if (variables > trail().variables()) resize(variables);
}

void Solver::add_clause(std::span<const Lit> lits) {
  backtrack(0);
  const auto is_open = [&](Lit lit) { return trail().is_open(lit); };
  if (lits.size() > 1 && is_normal(lits) && std::all_of(lits.begin(), lits.end(), is_open)) {
    state_.clauses.add(lits);
    return;
  }
  state_.pending.add(lits);
  state_.attach_pending();  // the next propagation meets any conflict again
}

void Solver::add_clauses(const Lists<Lit>& clauses) {
  const bool at_once = state_.clauses.unused();
  if (at_once) state_.clauses.load(clauses);
  for (std::uint32_t i = 0; i < clauses.size(); ++i) {
    throw_if_stopped(stop_);
    assert(is_normal(clauses[i]));
    if (!at_once || clauses[i].size() < 2) add_clause(clauses[i]);
  }
}

void Solver::add_propagator(std::unique_ptr<Propagator> propagator) {
  backtrack(0);
  state_.add(std::move(propagator));
}

void Solver::keep_first_propagators(std::uint32_t count) {
  assert(count <= propagator_count());
  backtrack(0);
  state_.keep_first_propagators(count);
}

Limit Solver::after(std::uint64_t steps, std::uint64_t conflicts) const {
  const auto sum = [](std::uint64_t now, std::uint64_t more) {
    return now + std::min(more, unlimited - now);
  };
  return {sum(work(), steps), sum(statistics_.conflicts, conflicts)};
}

bool Solver::assume(std::span<const Lit> assumptions) {
  backtrack(0);
  decisions_.forget_freed();
  false_assumption_ = no_lit;
  if (!inconsistent_ && !propagate()) inconsistent_ = true;
  if (inconsistent_) return false;
  if (!assumptions.empty()) state_.trail.open_level();
  for (const Lit lit : assumptions) {
    if (trail().is_open(lit)) state_.trail.assign(lit, {});
    if (trail().is_false(lit)) false_assumption_ = lit;
  }
  return false_assumption_ == no_lit;
}

std::vector<Lit> Solver::core() {
  assert(trail().level() <= 1);
  if (inconsistent_) return {};
  if (false_assumption_ == no_lit) return analyzer_.decisions_behind(state_.conflict.lits);
  if (trail().level(false_assumption_) == 0) return {false_assumption_};
  return {false_assumption_, ~false_assumption_};
}

void Solver::backtrack(std::uint32_t level) {
  if (level >= trail().level()) return;
  decisions_.backtrack(trail().size_at(level));
  state_.backtrack(level, [&](Lit lit) { decisions_.release(lit); });
}

void Solver::leave_model(std::uint32_t level) {
  decisions_.note_freed(trail(), level);
  backtrack(level);
}

}  // namespace mcssolve::cdcl
