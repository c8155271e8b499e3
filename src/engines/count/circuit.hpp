// All solutions in a small space: a circuit of sums over disjoint sets of solutions, and of products over
// disjoint sets of variables (Darwiche's d-DNNF). It is the trace of a count, so shares take one more pass
// over it, and a sample one walk down.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/big_integer.hpp"
#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"
#include "engines/count/digits.hpp"

namespace mcssolve::count {

/// A set of solutions. A variable that a solution does not mention is false in it.
enum class Gate : std::uint32_t { none };

inline Gate gate_of(Digits amount) {
  return amount.empty() ? Gate::none : Gate{static_cast<std::uint32_t>(amount[0])};
}

class Circuit {
 public:
  class Input {
   public:
    enum class Kind : std::uint8_t { gate, true_variable, free_variable };

    Input() = default;
    explicit Input(Gate gate) : Input(Kind::gate, index(gate)) {}
    static Input is_true(cdcl::Var var) { return {Kind::true_variable, index(var)}; }
    static Input is_free(cdcl::Var var) { return {Kind::free_variable, index(var)}; }

    [[nodiscard]] Kind kind() const { return static_cast<Kind>(code_ % 4); }
    /// Of the gate or the variable.
    [[nodiscard]] std::uint32_t number() const { return code_ / 4; }

   private:
    Input(Kind kind, std::uint32_t number);
    std::uint32_t code_ = 0;
  };

  Circuit();

  /// No input may be `Gate::none`.
  Gate product(std::span<const Input> inputs);
  Gate sum(std::span<const Gate> gates);

  [[nodiscard]] std::uint32_t size() const { return inputs_.size(); }
  [[nodiscard]] bool is_sum(std::uint32_t gate) const { return is_sum_[gate]; }
  [[nodiscard]] std::span<const Input> inputs(std::uint32_t gate) const { return inputs_[gate]; }

  /// The number of the gate's solutions. Along a chain of gates the numbers grow, so it keeps each only until
  /// its last use.
  [[nodiscard]] BigInteger count(Gate root, const std::stop_token& stop) const;
  /// For each variable, in how many of the gate's solutions it is true. It is 0 for those not `wanted`.
  [[nodiscard]] std::vector<BigInteger> shares(Gate root, const std::vector<bool>& wanted,
                                               const std::stop_token& stop) const;

 private:
  Gate add(std::span<const Input> inputs, bool is_sum);
  Gate short_product(std::span<const Input> inputs);
  Gate short_sum(std::span<const Gate> gates);
  template <class CountOf>
  void evaluate(std::uint32_t gate, const CountOf& count_of, BigInteger& count) const;
  [[nodiscard]] Lists<mp_limb_t> counts_up_to(Gate root, const std::stop_token& stop) const;
  [[nodiscard]] std::vector<bool> gates_over(const std::vector<bool>& wanted,
                                             const std::stop_token& stop) const;

  // By gate. Inputs come before the gates that read them.
  Lists<Input> inputs_;
  std::vector<bool> is_sum_;
};

}  // namespace mcssolve::count
