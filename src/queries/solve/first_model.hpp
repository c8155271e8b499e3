// The portfolio at work for a query: it seeks the first equilibrium once a brief search has failed to.
#pragma once

#include <memory>
#include <optional>

#include "engines/portfolio/portfolio.hpp"
#include "queries/solve/run.hpp"

namespace mcssolve::solve {

class FirstModel {
 public:
  /// With `must_break`, the model meets the constraints of the generators. The run must outlive this.
  FirstModel(Run& run, bool must_break)
      : run_(run), must_break_(must_break), keeps_engine_(run.problem().has_search_engine()) {}

  FirstModel(const FirstModel&) = delete;
  FirstModel& operator=(const FirstModel&) = delete;
  ~FirstModel() { finish(); }

  /// Workers take assumptions for facts, so what they learn serves no later query. With assumptions they must
  /// be asked for.
  [[nodiscard]] bool applies() const { return run_.assumed().empty() || run_.options().workers > 0; }

  /// Goes on where the last attempt stopped, if that broke the same symmetries.
  cdcl::Outcome seek(const Attempt& attempt);
  /// After `Outcome::model`.
  [[nodiscard]] Values values() const { return portfolio_->model(); }
  /// Frees the workers.
  void finish();

 private:
  [[nodiscard]] cdcl::Formula chains(const Sbc& sbc) const;
  Run& run_;
  bool must_break_;
  bool keeps_engine_;               // it has learned in earlier queries
  std::shared_ptr<const Sbc> sbc_;  // empty if it constrains nothing
  std::optional<portfolio::Portfolio> portfolio_;
};

}  // namespace mcssolve::solve
