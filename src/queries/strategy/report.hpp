// The summary of one query while it runs, with its statistics.
#pragma once

#include <mcssolve/solver.hpp>

#include <optional>
#include <string>
#include <utility>

#include "base/stopwatch.hpp"
#include "cdcl/solver/solver.hpp"

namespace mcssolve::solve {

class Report {
 public:
  Summary& summary() { return summary_; }

  /// A later value replaces an earlier one of the same name.
  void note(std::string name, std::string value);
  /// Notes the time since the last lap.
  void note_lap(std::string name) { note(std::move(name), clock_.lap()); }

  /// Counts what the solver does from now on. It must live until `stop_watching` or `finish`, and be the only
  /// one.
  void watch(const cdcl::Solver& solver);
  void stop_watching();
  void count(const cdcl::SearchStatistics& done);

  Summary finish();

 private:
  Summary summary_;
  Stopwatch clock_;
  const cdcl::Solver* solver_ = nullptr;
  cdcl::SearchStatistics before_;
  std::optional<cdcl::SearchStatistics> searched_;
};

}  // namespace mcssolve::solve
