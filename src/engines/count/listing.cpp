#include "engines/count/listing.hpp"

#include <utility>

namespace mcssolve::count {

Listing::Listing(const Task& task, cdcl::Solver& solver, std::span<const cdcl::Lit> assumptions)
    : task_(task),
      solver_(solver),
      work_before_(solver.work()),
      enumerator_(solver, assumptions, task.projected),
      amounts_(task.row_count()),
      gates_(task.circuit != nullptr ? task.row_count() : 0) {}

bool Listing::run(std::uint64_t steps) {
  const std::uint64_t start = work();
  const cdcl::Limit limit = solver_.after(steps);
  do {
    const cdcl::Outcome outcome = enumerator_.next(limit);
    if (outcome == cdcl::Outcome::refuted) return true;
    if (outcome == cdcl::Outcome::out_of_budget) break;
    add_model();
  } while (work() - start < steps);
  return false;
}

void Listing::add_model() {
  ++models_;
  const cdcl::Trail& trail = solver_.trail();
  std::uint32_t row = 0;
  for (std::uint32_t bit = 0; bit < task_.boundary_size; ++bit)
    row |= (trail.is_true(cdcl::Lit(cdcl::Var{bit + 1})) ? 1U : 0U) << bit;
  if (task_.circuit != nullptr) {
    gates_[row].push_back(product_of_model());
  } else if (task_.factors.empty()) {
    ++amounts_[row];
  } else {
    recording_work_ += 2 * task_.factors.size();
    ways_ = 1;
    for (const TableFactor& factor : task_.factors) ways_ *= amount_of(factor, trail);
    amounts_[row] += ways_;
  }
}

Gate Listing::product_of_model() {
  const cdcl::Trail& trail = solver_.trail();
  recording_work_ += task_.variables() / 4 + task_.factors.size();
  inputs_.clear();
  for (std::uint32_t number = 1; number < task_.variables(); ++number) {
    const cdcl::Var var{number};
    if (trail.is_true(cdcl::Lit(var)) && task_.records(var))
      inputs_.push_back(Circuit::Input::is_true(task_.name(var)));
  }
  for (const TableFactor& factor : task_.factors)
    inputs_.emplace_back(gate_of(digits_of(amount_of(factor, trail))));
  return task_.circuit->product(inputs_);
}

Amounts Listing::amounts() && {
  for (std::size_t row = 0; row < gates_.size(); ++row)
    amounts_[row] = index(task_.circuit->sum(gates_[row]));
  return std::move(amounts_);
}

}  // namespace mcssolve::count
