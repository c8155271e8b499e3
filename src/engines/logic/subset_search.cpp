#include "engines/logic/subset_search.hpp"

#include <utility>

#include "cdcl/preprocess/probing.hpp"
#include "cdcl/preprocess/variable_elimination.hpp"
#include "cdcl/theory/loader.hpp"

namespace mcssolve::logic {

SubsetSearch::SubsetSearch(const SubsetFormula& subset, const Settings& settings)
    : subset_(subset), settings_(settings) {
  load(subset.formula);
}

void SubsetSearch::load(const cdcl::Formula& formula) {
  auto solver = std::make_unique<cdcl::Solver>(formula.variables(), settings_);
  cdcl::load(formula, *solver);
  solver_ = std::move(solver);
}

/// Probing shows that an atom which saturates is never kept. After that most variables can be eliminated.
void SubsetSearch::reduce(const std::stop_token& stop) {
  cdcl::Formula formula = subset_.formula;
  preprocess::add_probed(formula, *solver_);
  std::vector<bool> frozen(formula.variables());
  for (const auto& link : subset_.copies) frozen[index(link.inner.var())] = true;
  for (const auto& link : subset_.switches) frozen[index(link.inner.var())] = true;
  preprocess::RemovedClauses removed;
  formula = preprocess::eliminate_variables(formula, std::move(frozen), removed, settings_, stop);
  load(formula);
  solver_->set_stop(stop);
  removed_ = std::move(removed);
  is_reduced_ = true;
}

bool SubsetSearch::finds(std::span<const cdcl::Lit> assumptions, std::uint64_t conflicts,
                         const std::stop_token& stop) {
  solver_->set_stop(stop);
  // By now the search has cost about as much as a reduction does.
  const std::uint64_t literals = subset_.formula.clauses().items().size();
  if (!is_reduced_ && solver_->work() >= settings_.brief_minimality_checks * literals) reduce(stop);
  if (solver_->solve(assumptions, solver_->after(cdcl::unlimited, conflicts)) != cdcl::Outcome::model)
    return false;
  values_.assign(solver_->trail().values().begin(), solver_->trail().values().end());
  removed_.restore(values_);
  return true;
}

}  // namespace mcssolve::logic
