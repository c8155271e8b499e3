#include "engines/portfolio/workers.hpp"

#include <vector>

#include "base/random.hpp"
#include "engines/logic/first_phases.hpp"

namespace mcssolve::portfolio {
namespace {

using cdcl::Mode;

constexpr std::uint32_t kinds_of_worker = 4;

std::vector<Mode> modes_of(std::uint32_t number, std::uint32_t workers, const Settings& settings) {
  const Mode by_queue = Mode::focused(Mode::Order::move_to_front);
  const Mode stable = Mode::stable(settings);
  const Mode preferred = Mode::forgetful(Mode::Phase::preferred, settings);
  const Mode learned = Mode::forgetful(Mode::Phase::learned, settings);
  if (workers == 1) return {by_queue, preferred, stable, learned};
  switch (number % kinds_of_worker) {
    case 0: return {by_queue, stable};
    case 1: return {preferred, learned};
    case 2: return {Mode::focused(Mode::Order::activity)};
    default: return {stable};
  }
}

/// Sets a worker apart from the earlier ones of its kind.
void scatter_phases(cdcl::Solver& worker, std::uint32_t seed) {
  constexpr std::uint32_t one_in = 8;
  Random random(seed);
  for (std::uint32_t var = 1; var < worker.trail().variables(); ++var) {
    if (random.below(one_in) == 0) worker.prefer(cdcl::Lit(cdcl::Var{var}, random.below(2) == 0));
  }
}

}  // namespace

std::unique_ptr<cdcl::Solver> make_worker(const logic::Theory& theory, std::uint32_t number,
                                          std::uint32_t workers, const std::stop_token& stop) {
  auto worker = logic::make_solver(theory, stop);
  logic::set_first_phases(theory, *worker);
  if (number >= kinds_of_worker) scatter_phases(*worker, number);
  worker->set_modes(modes_of(number, workers, theory.settings));
  if (workers > 1) worker->exchange().common_variables = theory.formula.variables();
  return worker;
}

}  // namespace mcssolve::portfolio
