#include "count/circuit.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <new>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

/// A sample looks at each input of a sum that it passes.
constexpr std::size_t widest_sum = 8;

}  // namespace

Circuit::Input::Input(Kind kind, std::uint32_t number)
    : code_(4 * number + static_cast<std::uint32_t>(kind)) {
  if (number > no_index / 4) throw std::bad_alloc();
}

Circuit::Circuit() { add({}, true); }

Gate Circuit::add(std::span<const Input> inputs, bool is_sum) {
  const Digits digits = digits_of(count_);
  if (std::max(inputs_.items().size() + inputs.size(), counts_.items().size() + digits.size()) >= no_index)
    throw std::bad_alloc();
  inputs_.add(inputs);
  counts_.add(digits);
  is_sum_.push_back(is_sum);
  return Gate{size() - 1};
}

Gate Circuit::product(std::span<const Input> inputs) {
  if (inputs.size() == 1 && inputs[0].kind() == Input::Kind::gate) return Gate{inputs[0].number()};
  count_ = 1;
  mp_bitcnt_t free = 0;
  for (const Input input : inputs) {
    if (input.kind() == Input::Kind::gate) multiply(count_, counts_[input.number()]);
    if (input.kind() == Input::Kind::free_variable) ++free;
  }
  assert(count_ > 0);
  count_ <<= free;
  return add(inputs, false);
}

Gate Circuit::short_sum(std::span<const Gate> gates) {
  if (gates.size() < 2) return gates.empty() ? Gate::none : gates[0];
  std::array<Input, widest_sum> inputs;
  count_ = 0;
  for (std::size_t i = 0; i < gates.size(); ++i) {
    inputs[i] = Input(gates[i]);
    mpz_add(count_.get_mpz_t(), count_.get_mpz_t(), DigitsView(counts_[index(gates[i])]).get());
  }
  return add(std::span(inputs).first(gates.size()), true);
}

Gate Circuit::sum(std::span<const Gate> gates) {
  std::vector<Gate> layer;
  while (gates.size() > widest_sum) {
    std::vector<Gate> next;
    for (std::size_t first = 0; first < gates.size(); first += widest_sum)
      next.push_back(short_sum(gates.subspan(first, std::min(widest_sum, gates.size() - first))));
    layer = std::move(next);
    gates = layer;
  }
  return short_sum(gates);
}

BigInteger Circuit::count(Gate gate) const { return BigInteger(DigitsView(counts_[index(gate)]).get()); }

std::vector<BigInteger> Circuit::shares(Gate root, const std::vector<bool>& wanted,
                                        const std::stop_token& stop) const {
  std::vector<BigInteger> shares(wanted.size());
  // The flow of a gate is the number of the root's solutions that pass through it.
  std::vector<BigInteger> flows(index(root) + std::size_t{1});
  flows.back() = count(root);
  BigInteger part;
  for (std::uint32_t gate = index(root); gate > 0; --gate) {
    throw_if_stopped(stop);
    const BigInteger flow = std::move(flows[gate]);
    if (flow == 0) continue;
    if (is_sum_[gate]) {
      mpz_divexact(part.get_mpz_t(), flow.get_mpz_t(), DigitsView(counts_[gate]).get());
      for (const Input input : inputs_[gate]) {
        mpz_addmul(flows[input.number()].get_mpz_t(), part.get_mpz_t(),
                   DigitsView(counts_[input.number()]).get());
      }
      continue;
    }
    part = flow >> 1;
    for (const Input input : inputs_[gate]) {
      if (input.kind() == Input::Kind::gate) {
        flows[input.number()] += flow;
      } else if (input.number() < wanted.size() && wanted[input.number()]) {
        shares[input.number()] += input.kind() == Input::Kind::true_variable ? flow : part;
      }
    }
  }
  return shares;
}

std::vector<cdcl::Var> Circuit::solution(Gate root, BigInteger rank) const {
  assert(rank >= 0 && rank < count(root));
  std::vector<cdcl::Var> true_variables;
  std::vector<std::pair<std::uint32_t, BigInteger>> waiting;
  waiting.emplace_back(index(root), std::move(rank));
  while (!waiting.empty()) {
    auto [gate, rest] = std::move(waiting.back());
    waiting.pop_back();
    if (is_sum_[gate]) {
      const Input* input = inputs_[gate].data();
      for (; mpz_cmp(rest.get_mpz_t(), DigitsView(counts_[input->number()]).get()) >= 0; ++input)
        mpz_sub(rest.get_mpz_t(), rest.get_mpz_t(), DigitsView(counts_[input->number()]).get());
      waiting.emplace_back(input->number(), std::move(rest));
      continue;
    }
    // The rank is a number in mixed radix: a digit for each gate, and above those a bit for each free
    // variable.
    for (const Input input : inputs_[gate]) {
      if (input.kind() != Input::Kind::gate) continue;
      BigInteger& digit = waiting.emplace_back(input.number(), 0).second;
      mpz_tdiv_qr(rest.get_mpz_t(), digit.get_mpz_t(), rest.get_mpz_t(),
                  DigitsView(counts_[input.number()]).get());
    }
    mp_bitcnt_t bit = 0;
    for (const Input input : inputs_[gate]) {
      const bool is_free = input.kind() == Input::Kind::free_variable;
      if (is_free ? mpz_tstbit(rest.get_mpz_t(), bit++) != 0 : input.kind() == Input::Kind::true_variable)
        true_variables.push_back(cdcl::Var{input.number()});
    }
  }
  return true_variables;
}

}  // namespace mcssolve::count
