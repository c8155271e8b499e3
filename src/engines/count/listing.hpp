// Counts by listing, which nothing beats where solutions are few and share little.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/solver/enumerator.hpp"
#include "engines/count/task.hpp"

namespace mcssolve::count {

class Listing {
 public:
  /// Under the assumptions, the solver must have the models of the task's wanted rows. The task and the
  /// solver must outlive this.
  Listing(const Task& task, cdcl::Solver& solver, std::span<const cdcl::Lit> assumptions);

  /// Goes on for about so many steps. Returns whether it is finished.
  bool run(std::uint64_t steps);
  /// By row, once it is finished.
  Amounts amounts() &&;

  /// In the steps of `cdcl::Solver::work`.
  [[nodiscard]] std::uint64_t work() const {
    return solver_.work() - work_before_ + models_ + recording_work_;
  }
  [[nodiscard]] std::uint64_t models() const { return models_; }

 private:
  void add_model();
  Gate product_of_model();

  const Task& task_;
  cdcl::Solver& solver_;
  std::uint64_t work_before_;
  cdcl::Enumerator enumerator_;
  std::uint64_t models_ = 0;
  std::uint64_t recording_work_ = 0;
  Amounts amounts_;
  BigInteger ways_;
  std::vector<std::vector<Gate>> gates_;  // by row
  std::vector<Circuit::Input> inputs_;
};

}  // namespace mcssolve::count
