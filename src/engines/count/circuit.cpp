#include "engines/count/circuit.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <new>
#include <utility>

#include "base/settings/settings.hpp"
#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

constexpr std::size_t widest_gate = Settings::widest_gate;

bool is_among(Circuit::Input variable, const std::vector<bool>& wanted) {
  return variable.number() < wanted.size() && wanted[variable.number()];
}

}  // namespace

Circuit::Input::Input(Kind kind, std::uint32_t number)
    : code_(4 * number + static_cast<std::uint32_t>(kind)) {
  if (number > no_index / 4) throw std::bad_alloc();
}

Circuit::Circuit() { add({}, true); }

Gate Circuit::add(std::span<const Input> inputs, bool is_sum) {
  if (inputs_.items().size() + inputs.size() >= no_index) throw std::bad_alloc();
  inputs_.add(inputs);
  is_sum_.push_back(is_sum);
  return Gate{size() - 1};
}

/// A product of many gates becomes a tree. Otherwise its count and its shares would pass over a
/// long number once for each input.
Gate Circuit::product(std::span<const Input> inputs) {
  const auto is_gate = [](Input input) { return input.kind() == Input::Kind::gate; };
  if (static_cast<std::size_t>(std::ranges::count_if(inputs, is_gate)) <= widest_gate)
    return short_product(inputs);
  std::vector<Input> layer(inputs.begin(), inputs.end());
  while (layer.size() > widest_gate) {
    std::vector<Input> next;
    for (std::size_t first = 0; first < layer.size(); first += widest_gate)
      next.emplace_back(
          short_product(std::span(layer).subspan(first, std::min(widest_gate, layer.size() - first))));
    layer = std::move(next);
  }
  return short_product(layer);
}

Gate Circuit::short_product(std::span<const Input> inputs) {
  if (inputs.size() == 1 && inputs[0].kind() == Input::Kind::gate) return Gate{inputs[0].number()};
  return add(inputs, false);
}

Gate Circuit::short_sum(std::span<const Gate> gates) {
  if (gates.size() < 2) return gates.empty() ? Gate::none : gates[0];
  std::array<Input, widest_gate> inputs;
  for (std::size_t i = 0; i < gates.size(); ++i) inputs[i] = Input(gates[i]);
  return add(std::span(inputs).first(gates.size()), true);
}

Gate Circuit::sum(std::span<const Gate> gates) {
  std::vector<Gate> layer;
  while (gates.size() > widest_gate) {
    std::vector<Gate> next;
    for (std::size_t first = 0; first < gates.size(); first += widest_gate)
      next.push_back(short_sum(gates.subspan(first, std::min(widest_gate, gates.size() - first))));
    layer = std::move(next);
    gates = layer;
  }
  return short_sum(gates);
}

/// `count_of(gate)` gives the digits for an earlier gate.
template <class CountOf>
void Circuit::evaluate(std::uint32_t gate, const CountOf& count_of, BigInteger& count) const {
  count = is_sum_[gate] ? 0 : 1;
  mp_bitcnt_t free = 0;
  for (const Input input : inputs_[gate]) {
    if (input.kind() == Input::Kind::free_variable) ++free;
    if (input.kind() != Input::Kind::gate) continue;
    const DigitsView own(count_of(input.number()));
    (is_sum_[gate] ? mpz_add : mpz_mul)(count.get_mpz_t(), count.get_mpz_t(), own.get());
  }
  count <<= free;
}

BigInteger Circuit::count(Gate root, const std::stop_token& stop) const {
  std::vector<std::uint32_t> last_use(index(root) +
                                      std::size_t{1});  // 0 for a gate that is not below the root
  last_use.back() = no_index;
  for (std::uint32_t gate = index(root); gate > 0; --gate) {
    for (const Input input : last_use[gate] == 0 ? std::span<const Input>() : inputs_[gate]) {
      if (input.kind() == Input::Kind::gate)
        last_use[input.number()] = std::max(last_use[input.number()], gate);
    }
  }
  std::vector<BigInteger> counts(last_use.size());
  for (std::uint32_t gate = 1; gate <= index(root); ++gate) {
    if (last_use[gate] == 0) continue;
    throw_if_stopped(stop);
    evaluate(
        gate, [&](std::uint32_t input) { return digits_of(counts[input]); }, counts[gate]);
    for (const Input input : inputs_[gate]) {
      if (input.kind() == Input::Kind::gate && last_use[input.number()] == gate)
        counts[input.number()] = BigInteger();
    }
  }
  return std::move(counts.back());
}

Lists<mp_limb_t> Circuit::counts_up_to(Gate root, const std::stop_token& stop) const {
  Lists<mp_limb_t> counts;
  BigInteger count;
  for (std::uint32_t gate = 0; gate <= index(root); ++gate) {
    throw_if_stopped(stop);
    evaluate(
        gate, [&](std::uint32_t input) { return Digits(counts[input]); }, count);
    if (counts.items().size() + digits_of(count).size() >= no_index) throw std::bad_alloc();
    counts.add(digits_of(count));
  }
  return counts;
}

/// By gate: whether a wanted variable occurs in it or below it.
std::vector<bool> Circuit::gates_over(const std::vector<bool>& wanted, const std::stop_token& stop) const {
  std::vector<bool> is_over(size());
  for (std::uint32_t gate = 1; gate < size(); ++gate) {
    throw_if_stopped(stop);
    is_over[gate] = std::ranges::any_of(inputs_[gate], [&](Input input) {
      return input.kind() == Input::Kind::gate ? is_over[input.number()] : is_among(input, wanted);
    });
  }
  return is_over;
}

std::vector<BigInteger> Circuit::shares(Gate root, const std::vector<bool>& wanted,
                                        const std::stop_token& stop) const {
  const Lists<mp_limb_t> counts = counts_up_to(root, stop);
  const std::vector<bool> matters = gates_over(wanted, stop);
  std::vector<BigInteger> shares(wanted.size());
  // By gate: in how many ways one of its solutions extends to one of the root.
  std::vector<BigInteger> extensions(index(root) + std::size_t{1});
  extensions.back() = 1;
  BigInteger siblings;
  BigInteger passing;  // the root's solutions that pass through the gate, once that is needed
  for (std::uint32_t gate = index(root); gate > 0; --gate) {
    throw_if_stopped(stop);
    const BigInteger ways = std::move(extensions[gate]);
    if (ways == 0) continue;
    const DigitsView count(counts[gate]);
    passing = 0;
    for (const Input input : inputs_[gate]) {
      const std::uint32_t number = input.number();
      if (input.kind() == Input::Kind::gate) {
        if (!matters[number]) continue;
        if (is_sum_[gate] || std::ranges::equal(counts[gate], counts[number])) {
          extensions[number] += ways;
        } else {
          mpz_divexact(siblings.get_mpz_t(), count.get(), DigitsView(counts[number]).get());
          mpz_addmul(extensions[number].get_mpz_t(), ways.get_mpz_t(), siblings.get_mpz_t());
        }
      } else if (is_among(input, wanted)) {
        if (passing == 0) mpz_mul(passing.get_mpz_t(), ways.get_mpz_t(), count.get());
        if (input.kind() == Input::Kind::true_variable) {
          shares[number] += passing;
        } else {
          shares[number] += passing >> 1;
        }
      }
    }
  }
  return shares;
}

}  // namespace mcssolve::count
