#include "queries/solve/search_engine.hpp"

#include <utility>

#include "engines/logic/first_phases.hpp"

namespace mcssolve::solve {

SearchEngine::SearchEngine(const logic::Theory& theory, const std::stop_token& stop)
    : solver_(logic::make_solver(theory, stop)), own_size_(theory.formula.clauses().size()) {
  logic::set_first_phases(theory, *solver_);
}

void SearchEngine::use(const std::shared_ptr<const Sbc>& sbc) {
  if (sbc == sbc_ && sbc) return;
  retire();
  if (!sbc || !sbc->constrains()) return;
  active_ = solver_->add_variable();
  last_of_chains_ = active_;
  logic::Theory added{cdcl::Formula(solver_->trail().variables()), {}, {}, solver_->settings()};
  sbc->add_to(added, active_);
  while (solver_->trail().variables() < added.formula.variables()) last_of_chains_ = solver_->add_variable();
  active_size_ = added.formula.clauses().size() + 1;
  added.formula.load(*solver_);
  if (!added.lazy.empty()) {
    auto checks = std::make_unique<cdcl::LazyPropagator>(added.formula.variables(), solver_->stop());
    for (const cdcl::LazyConstraint& constraint : added.lazy) checks->add(constraint);
    solver_->add_propagator(std::move(checks));
    has_leader_checks_ = true;
  }
  sbc_ = sbc;
}

void SearchEngine::retire() {
  sbc_.reset();
  if (has_leader_checks_) solver_->remove_last_propagator();
  has_leader_checks_ = false;
  if (active_ == cdcl::no_lit) return;
  // The chain variables follow `active_`. They are fixed with it, even if a stop cut their definitions short.
  for (std::uint32_t var = index(active_.var()); var <= index(last_of_chains_.var()); ++var) {
    solver_->add_clause({~cdcl::Lit(cdcl::Var{var})});
  }
  active_ = cdcl::no_lit;
  retired_size_ += active_size_;
  active_size_ = 0;
}

std::vector<cdcl::Lit> SearchEngine::assumptions(std::span<const cdcl::Lit> assumed) const {
  std::vector<cdcl::Lit> lits(assumed.begin(), assumed.end());
  if (active_ != cdcl::no_lit) lits.push_back(active_);
  return lits;
}

}  // namespace mcssolve::solve
