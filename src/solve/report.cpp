#include "solve/report.hpp"

#include <fmt/format.h>

#include <cassert>

namespace mcssolve::solve {

void Report::note(std::string name, std::string value) {
  summary_.statistics.emplace_back(std::move(name), std::move(value));
}

void Report::note_engine(const Attempt& attempt) {
  note("engine", fmt::format("{}: {}", attempt.engine == Engine::search ? "search" : "decompose",
                             attempt.engine == asked_ ? "as asked" : attempt.reason));
}

void Report::watch(const cdcl::Solver& solver) {
  assert(solver_ == nullptr || solver_ == &solver);
  if (solver_ == nullptr) before_ = solver.statistics();
  solver_ = &solver;
}

Summary Report::finish() {
  if (summary_.exhausted && summary_.result == Result::unknown) summary_.result = Result::unsatisfiable;
  note_lap("time after translation");
  if (solver_ != nullptr) {
    note("decisions", std::to_string(solver_->statistics().decisions - before_.decisions));
    note("conflicts", std::to_string(solver_->statistics().conflicts - before_.conflicts));
    note("restarts", std::to_string(solver_->statistics().restarts - before_.restarts));
  }
  return std::move(summary_);
}

}  // namespace mcssolve::solve
