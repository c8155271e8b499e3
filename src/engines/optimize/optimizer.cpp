#include "engines/optimize/optimizer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <mcssolve/errors.hpp>

namespace mcssolve::optimize {

CoreSearch& Optimizer::cores() {
  if (!cores_) cores_.emplace(task_);
  return *cores_;
}

BoundedSearch& Optimizer::branching() {
  if (branching_) return *branching_;
  cdcl::Solver& solver = branching_.emplace(task_).solver();
  solver.add_clause({branching_->strict()});
  for (std::uint32_t code = 2; code < start_.size(); ++code) {
    if (start_[code] == cdcl::Value::yes) solver.prefer(Lit::from_code(code));
  }
  return *branching_;
}

void Optimizer::adopt(Values model) {
  std::vector<Lit> lits;
  for (std::uint32_t code = 2; code < model.size(); ++code) {
    if (model[code] == cdcl::Value::yes) lits.push_back(Lit::from_code(code));
  }
  const std::unique_ptr<cdcl::Solver> solver = task_.make_solver();
  [[maybe_unused]] const cdcl::Outcome outcome = solver->solve(lits);
  assert(outcome == cdcl::Outcome::model);
  task_.offer(*solver, lanes_[1].best);
  exchange();
}

void Optimizer::constrain(const std::function<void(cdcl::Solver&)>& add) {
  add(cores().solver());
  add(branching().solver());
}

std::uint64_t Optimizer::neighbourhood_work(std::uint32_t lane, std::uint64_t work) const {
  if (!neighbourhoods_) return 0;
  const bool pays = is_recent(std::max(lanes_[0].improved_in, lanes_[1].improved_in));
  if (lane == 1) return work * (pays ? 12 : 1) / 16;
  if (is_recent(raised_in_)) return work * (pays ? 2 : 0) / 16;
  return work * (pays ? 12 : 6) / 16;
}

void Optimizer::branch_and_bound(std::uint64_t work, Incumbent& best) {
  BoundedSearch& search = branching();
  if (best.cost < followed_) search.follow(best);
  followed_ = best.cost;
  search.solver().set_work_limit(search.solver().work() + work);
  refuted_ = search.improve({}, best) == cdcl::Outcome::refuted;
}

void Optimizer::run_lane(std::uint32_t lane, std::uint64_t work) {
  Lane& own = lanes_[lane];
  const std::uint64_t local = shares_[lane];
  if (local > 0) {
    if (!own.neighbourhood_search) own.neighbourhood_search.emplace(task_, *neighbourhoods_, lane);
    const Weight before = own.best.cost;
    own.neighbourhood_search->run(local, own.best);
    if (own.best.cost < before) own.improved_in = round_;
  }
  if (lane == 0) {
    cores().run(work - local, own.best);
  } else {
    branch_and_bound(work - local, own.best);
  }
}

void Optimizer::exchange() {
  for (Lane& lane : lanes_) {
    if (best().cost < lane.best.cost) lane.best = best();
  }
  if (refuted_) lower_bound_ = best().cost;
  if (cores_) lower_bound_ = std::max(lower_bound_, cores_->lower_bound());
  if (setup_.on_round) setup_.on_round(*this);
  if (finished() || !cores_ || !branching_) return;
  if (!best().exists() || lower_bound_ - noted_bound_ > (best().cost - lower_bound_) / 16) {
    noted_bound_ = lower_bound_;
    raised_in_ = round_;
  }
  for (; shared_units_ < cores_->hardened().size(); ++shared_units_) {
    const Lit unit = cores_->hardened()[shared_units_];
    if (index(unit.var()) < task_.variables()) branching_->solver().add_clause({unit});
  }
}

bool Optimizer::run(std::uint64_t work) {
  const Settings& settings = task_.settings();
  // Each round assigns every variable a few times, so it must be longer than that.
  const std::uint64_t shortest =
      std::uint64_t{settings.round_per_variable} * task_.variables() + settings.shortest_round;
  for (std::uint64_t done = 0; done < work && !finished();) {
    // Rounds never cease to grow, so every search ends.
    const std::uint64_t length =
        shortest + std::min<std::uint64_t>(work_ / 16, settings.longest_round) + round_;
    ++round_;
    if (!neighbourhoods_ && best().exists() && round_ > settings.rounds_before_neighbourhoods) {
      neighbourhoods_.emplace(task_.theory().formula, setup_.guidance ? setup_.guidance() : Guidance());
      lanes_[0].improved_in = round_;
    }
    shares_ = {neighbourhood_work(0, length), neighbourhood_work(1, length)};
    try {
      for_each_index(setup_.threads, size32(lanes_), length,
                     [&](std::uint32_t lane) { run_lane(lane, length); });
    } catch (const Stopped&) {
      exchange();
      throw;
    }
    exchange();
    done += length;
    work_ += length;
  }
  return finished();
}

std::string Optimizer::describe() const {
  return fmt::format("{} thousand steps in each lane, {} cores, proved by {}", work_ / 1000,
                     cores_ ? cores_->core_count() : 0, refuted_ ? "branch-and-bound" : "cores");
}

void Optimizer::restrict(cdcl::Formula& formula) {
  assert(finished() && best().exists());
  std::vector<Lit> names;
  for (std::uint32_t var = 0; var < task_.theory().formula.variables(); ++var)
    names.emplace_back(cdcl::Var{var});
  while (names.size() < task_.variables()) names.push_back(formula.add_variable());
  const auto name = [&](Lit lit) { return names[index(lit.var())] ^ lit.negated(); };
  for (std::uint32_t clause = 0; clause < task_.ladders().clauses().size(); ++clause)
    formula.copy_clause(task_.ladders(), clause, name);
  if (cores().describe(best().cost, names, formula)) return;
  auto [terms, bound] = task_.objective().at_most(best().cost);
  for (Term& term : terms) term.lit = name(term.lit);
  formula.add_linear(std::move(terms), bound);
}

}  // namespace mcssolve::optimize
