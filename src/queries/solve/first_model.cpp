#include "queries/solve/first_model.hpp"

#include <utility>

namespace mcssolve::solve {

/// A chain seldom ties for long, and its variables cannot be eliminated. So it is cut short if no one sees
/// which models it leaves. The rows of a matrix are about as long as its columns are many, and stay whole.
cdcl::Formula FirstModel::chains(const Sbc& sbc) const {
  const std::size_t enough =
      std::max<std::size_t>(run_.problem().settings().short_chain, 2 * sbc.constraints().chains.size());
  return sbc.chains(run_.problem().theory().formula.variables(), must_break_ ? no_index : enough);
}

cdcl::Outcome FirstModel::seek(const Attempt& attempt) {
  constexpr std::uint32_t usual_workers = 2;
  constexpr std::uint32_t most_workers = 64;  // each has a copy of the problem, and hears from all others
  std::shared_ptr<const Sbc> sbc = run_.detect(attempt.breaking);
  if (sbc && !sbc->constrains()) sbc.reset();
  if (!portfolio_ || sbc != sbc_) {
    finish();
    run_.report().stop_watching();
    if (!keeps_engine_) run_.problem().drop_search_engine();
    const logic::Theory& theory = run_.problem().theory();
    portfolio::Question question{theory,
                                 {run_.assumed().begin(), run_.assumed().end()},
                                 sbc ? chains(*sbc) : cdcl::Formula(),
                                 must_break_};
    const std::uint32_t workers =
        run_.options().workers == 0 ? usual_workers : std::min(run_.options().workers, most_workers);
    portfolio_.emplace(std::move(question), workers, Threads{run_.options().threads}, run_.query().stop);
    sbc_ = std::move(sbc);
  }
  return portfolio_->solve(attempt.budget);
}

void FirstModel::finish() {
  if (portfolio_) run_.report().count(portfolio_->statistics());
  portfolio_.reset();
}

}  // namespace mcssolve::solve
