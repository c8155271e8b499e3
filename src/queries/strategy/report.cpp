#include "queries/strategy/report.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::solve {

void Report::note(std::string name, std::string value) {
  std::erase_if(summary_.statistics, [&](const auto& entry) { return entry.first == name; });
  summary_.statistics.emplace_back(std::move(name), std::move(value));
}

void Report::watch(const cdcl::Solver& solver) {
  assert(solver_ == nullptr || solver_ == &solver);
  if (solver_ == nullptr) before_ = solver.statistics();
  solver_ = &solver;
}

void Report::stop_watching() {
  if (solver_ != nullptr) count(solver_->statistics() - before_);
  solver_ = nullptr;
}

void Report::count(const cdcl::SearchStatistics& done) {
  if (!searched_) searched_.emplace();
  *searched_ += done;
}

Summary Report::finish() {
  if (summary_.exhausted && summary_.result == Result::unknown) summary_.result = Result::unsatisfiable;
  note_lap("time after translation");
  stop_watching();
  if (searched_) {
    note("decisions", std::to_string(searched_->decisions));
    note("conflicts", std::to_string(searched_->conflicts));
    note("restarts", std::to_string(searched_->restarts));
  }
  return std::move(summary_);
}

}  // namespace mcssolve::solve
