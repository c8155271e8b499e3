#include "engines/count/tally.hpp"

#include <algorithm>
#include <cassert>
#include <span>

namespace mcssolve::count {
namespace {

/// More than any listing will visit.
constexpr std::uint32_t countless_bits = 60;
constexpr auto countless = static_cast<double>(std::uint64_t{1} << countless_bits);

}  // namespace

void Tally::open() {
  if (depth_ == sums_.size()) sums_.emplace_back();
  Sum& sum = sums_[depth_++];
  sum.total = 0;
  sum.models = 0;
  sum.first_gate = gates_.size();
  sum.first_input = inputs_.size();
  drop_product();
}

void Tally::times(Subtotal factor) {
  assert(!factor.amount.empty());
  Sum& sum = top();
  sum.product_models = std::min(sum.product_models * factor.models, countless);
  if (circuit_ != nullptr) {
    inputs_.emplace_back(gate_of(factor.amount));
  } else if (sum.product == 0) {
    mpz_set(sum.product.get_mpz_t(), DigitsView(factor.amount).get());
  } else {
    multiply(sum.product, factor.amount);
  }
}

void Tally::add_product() {
  Sum& sum = top();
  const auto doublings = static_cast<double>(std::uint64_t{1} << std::min(sum.free, countless_bits));
  sum.models = std::min(sum.models + sum.product_models * doublings, countless);
  most_models_ = std::max(most_models_, static_cast<float>(sum.models));
  if (circuit_ != nullptr) {
    gates_.push_back(circuit_->product(std::span(inputs_).subspan(sum.first_input)));
  } else {
    if (sum.product == 0) sum.product = 1;
    if (sum.free > 0) sum.product <<= sum.free;
    sum.total += sum.product;
  }
  drop_product();
}

void Tally::drop_product() {
  Sum& sum = top();
  sum.product = 0;
  sum.free = 0;
  sum.product_models = 1;
  inputs_.resize(sum.first_input);
}

Subtotal Tally::close() {
  Sum& sum = top();
  if (circuit_ != nullptr) {
    sum.total = index(circuit_->sum(std::span(gates_).subspan(sum.first_gate)));
    gates_.resize(sum.first_gate);
    inputs_.resize(sum.first_input);
  }
  --depth_;
  return {digits_of(sum.total), static_cast<float>(sum.models)};
}

}  // namespace mcssolve::count
