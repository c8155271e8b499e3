#include "queries/problem/search_engine.hpp"

#include <utility>

#include "cdcl/theory/loader.hpp"
#include "engines/logic/first_phases.hpp"

namespace mcssolve::solve {

SearchEngine::SearchEngine(const cdcl::Theory& theory, const std::stop_token& stop)
    : solver_(cdcl::make_solver(theory, stop)),
      own_propagators_(solver_->propagator_count()),
      own_size_(theory.formula.clauses().size()) {
  logic::set_first_phases(theory, *solver_);
}

void SearchEngine::use(const std::shared_ptr<const Sbc>& sbc) {
  if (sbc == sbc_ && sbc) return;
  retire();
  if (!sbc || !sbc->constrains()) return;
  active_ = solver_->add_variable();
  last_of_chains_ = active_;
  cdcl::Theory added{cdcl::Formula(solver_->trail().variables())};
  sbc->add_to(added, active_);
  solver_->grow_to(added.formula.variables());
  last_of_chains_ = cdcl::Lit(cdcl::Var{added.formula.variables() - 1});
  active_size_ = added.formula.clauses().size() + 1;
  cdcl::load(added, *solver_);
  sbc_ = sbc;
}

void SearchEngine::retire() {
  sbc_.reset();
  if (active_ == cdcl::no_lit) return;
  solver_->keep_first_propagators(own_propagators_);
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
