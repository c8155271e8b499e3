#include "engines/count/sampler.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

using Input = Circuit::Input;

/// Several times what one operation on doubles can be off, which leaves room for products of errors.
constexpr double rounding = 0x1p-50;

BigInteger random_below(const BigInteger& bound, Random& random) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  std::vector<std::uint64_t> words((bits + 63) / 64);
  BigInteger number = bound;
  while (number >= bound) {
    for (std::uint64_t& word : words) word = random.next();
    mpz_import(number.get_mpz_t(), words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
    mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), bits);
  }
  return number;
}

}  // namespace

Sampler::Sampler(const Circuit& circuit, Gate root, const Settings& settings, std::stop_token stop)
    : circuit_(circuit),
      root_(root),
      least_margin_(std::ldexp(1, -static_cast<int>(settings.trusted_sampling_bits))),
      stop_(std::move(stop)) {
  assert(root != Gate::none);
  estimates_.reserve(index(root) + std::size_t{1});
  for (std::uint32_t gate = 0; gate <= index(root); ++gate) {
    throw_if_stopped(stop_);
    estimates_.push_back(estimate(gate));
  }
}

Sampler::Estimate Sampler::estimate(std::uint32_t gate) const {
  const bool is_sum = circuit_.is_sum(gate);
  Estimate total{is_sum ? 0.0 : 1.0};
  for (const Input input : circuit_.inputs(gate)) {
    if (input.kind() == Input::Kind::free_variable) ++total.exponent;
    if (input.kind() != Input::Kind::gate) continue;
    const Estimate& own = estimates_[input.number()];
    if (is_sum) {
      const std::int64_t exponent = std::max(total.exponent, own.exponent);
      const double mantissa = std::scalbln(total.mantissa, total.exponent - exponent) +
                              std::scalbln(own.mantissa, own.exponent - exponent);
      total = {mantissa, exponent, std::max(total.error, own.error) + rounding};
    } else {
      total = {total.mantissa * own.mantissa, total.exponent + own.exponent,
               total.error + own.error + rounding};
    }
  }
  int shift = 0;
  total.mantissa = std::frexp(total.mantissa, &shift);
  total.exponent += shift;
  return total;
}

std::uint32_t Sampler::choose(std::uint32_t sum, Random& random) const {
  const Estimate& total = estimates_[sum];
  const double margin = 4 * total.error + least_margin_;
  const std::uint64_t digits = random.next();
  double rest = static_cast<double>(digits) * 0x1p-64;
  const auto inputs = circuit_.inputs(sum);
  for (const Input input : inputs.first(inputs.size() - 1)) {
    const Estimate& own = estimates_[input.number()];
    rest -= std::scalbln(own.mantissa / total.mantissa, own.exponent - total.exponent);
    if (std::abs(rest) <= margin) return choose_exactly(sum, digits, random);
    if (rest < 0) return input.number();
  }
  return inputs.back().number();
}

/// The random fraction starts with the given binary digits, and gets as many more as the count needs.
std::uint32_t Sampler::choose_exactly(std::uint32_t sum, std::uint64_t first_digits, Random& random) const {
  const BigInteger total = circuit_.count(Gate{sum}, stop_);
  BigInteger rank;
  mpz_import(rank.get_mpz_t(), 1, -1, sizeof(first_digits), 0, 0, &first_digits);
  rank = (rank * total + random_below(total, random)) >> 64U;
  const auto inputs = circuit_.inputs(sum);
  for (const Input input : inputs.first(inputs.size() - 1)) {
    rank -= circuit_.count(Gate{input.number()}, stop_);
    if (rank < 0) return input.number();
  }
  return inputs.back().number();
}

std::vector<cdcl::Var> Sampler::draw(Random& random) const {
  std::vector<cdcl::Var> true_variables;
  for (std::vector<std::uint32_t> waiting{index(root_)}; !waiting.empty();) {
    throw_if_stopped(stop_);
    const std::uint32_t gate = waiting.back();
    waiting.pop_back();
    if (circuit_.is_sum(gate)) {
      waiting.push_back(choose(gate, random));
      continue;
    }
    for (const Input input : circuit_.inputs(gate)) {
      if (input.kind() == Input::Kind::gate) {
        waiting.push_back(input.number());
      } else if (input.kind() == Input::Kind::true_variable || random.coin()) {
        true_variables.push_back(cdcl::Var{input.number()});
      }
    }
  }
  return true_variables;
}

}  // namespace mcssolve::count
