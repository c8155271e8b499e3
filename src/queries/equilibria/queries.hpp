// The queries about equilibria. Each has a file of its own, with a `Handler` for the attempts of its
// strategy.
#pragma once

#include <cstdint>

#include "queries/strategy/run.hpp"

namespace mcssolve::solve {

Summary list(Run& run, const OnBeliefState& on_equilibrium);

enum class Counted : std::uint8_t { all, listed };
Summary count_equilibria(Run& run, Counted counted);
Summary shares(Run& run, const OnShares& on_shares);
Summary sample(Run& run, std::uint64_t draws, const OnBeliefState& on_equilibrium);

enum class Consequence : std::uint8_t { brave, cautious };
Summary consequences(Run& run, Consequence kind, const OnBeliefState& on_consequences);

}  // namespace mcssolve::solve
