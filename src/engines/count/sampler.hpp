// Draws the solutions of a circuit exactly uniformly: at each sum it takes an input in proportion to its
// count.
//
// The exact counts along a chain of n gates take n squared bits. So a choice compares a random fraction with
// estimates, whose errors have a bound. Only if the fraction is too close to tell are the counts worked out
// (lazy floating-point sampling, after Denise and Zimmermann).
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/random.hpp"
#include "base/settings/settings.hpp"
#include "engines/count/circuit.hpp"

namespace mcssolve::count {

class Sampler {
 public:
  /// The circuit must outlive this, and the root have a solution.
  Sampler(const Circuit& circuit, Gate root, const Settings& settings, std::stop_token stop);

  /// The true variables of a solution.
  std::vector<cdcl::Var> draw(Random& random) const;

 private:
  /// About `mantissa` times 2 to the power of `exponent`.
  struct Estimate {
    double mantissa = 0;
    std::int64_t exponent = 0;
    double error = 0;  // a bound, relative to the value
  };

  [[nodiscard]] Estimate estimate(std::uint32_t gate) const;
  [[nodiscard]] std::uint32_t choose(std::uint32_t sum, Random& random) const;
  [[nodiscard]] std::uint32_t choose_exactly(std::uint32_t sum, std::uint64_t first_digits,
                                             Random& random) const;

  const Circuit& circuit_;
  Gate root_;
  double least_margin_;
  std::stop_token stop_;
  std::vector<Estimate> estimates_;  // by gate
};

}  // namespace mcssolve::count
