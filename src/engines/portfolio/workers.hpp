// How the workers of a portfolio differ.
#pragma once

#include <cstdint>
#include <memory>
#include <stop_token>

#include "cdcl/solver.hpp"
#include "engines/logic/theory.hpp"

namespace mcssolve::portfolio {

/// The worker with this number, of so many.
std::unique_ptr<cdcl::Solver> make_worker(const logic::Theory& theory, std::uint32_t number,
                                          std::uint32_t workers, const std::stop_token& stop);

}  // namespace mcssolve::portfolio
