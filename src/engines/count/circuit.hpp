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
  [[nodiscard]] BigInteger count(Gate gate) const;
  /// For each variable, in how many of the gate's solutions it is true. It is 0 for those not `wanted`.
  [[nodiscard]] std::vector<BigInteger> shares(Gate root, const std::vector<bool>& wanted,
                                               const std::stop_token& stop) const;
  /// The true variables of a solution. The ranks from 0 to below the count give each solution once.
  [[nodiscard]] std::vector<cdcl::Var> solution(Gate root, BigInteger rank,
                                                const std::stop_token& stop = {}) const;

 private:
  Gate add(std::span<const Input> inputs, bool is_sum);
  Gate short_product(std::span<const Input> inputs);
  Gate short_sum(std::span<const Gate> gates);
  [[nodiscard]] std::vector<bool> gates_over(const std::vector<bool>& wanted,
                                             const std::stop_token& stop) const;

  // By gate. Inputs come before the gates that read them.
  Lists<Input> inputs_;
  Lists<mp_limb_t> counts_;
  std::vector<bool> is_sum_;
  BigInteger count_;  // of the gate at hand
};

}  // namespace mcssolve::count
