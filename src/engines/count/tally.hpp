// The arithmetic of a count: a stack of sums of products, which are numbers or else gates of a circuit.
#pragma once

#include <cstdint>
#include <vector>

#include "base/big_integer.hpp"
#include "cdcl/formula/literal.hpp"
#include "engines/count/circuit.hpp"
#include "engines/count/digits.hpp"

namespace mcssolve::count {

/// An amount, and roughly how many models a listing would have to visit for it.
struct Subtotal {
  Digits amount;
  float models = 0;
};

class Tally {
 public:
  /// Without a circuit, amounts are numbers.
  explicit Tally(Circuit* circuit) : circuit_(circuit) {}

  /// Starts a sum within the product at hand, and the first product of that sum.
  void open();

  // These extend the product at hand.
  void times(Subtotal factor);
  void times_true(cdcl::Var var) {
    if (circuit_ != nullptr) inputs_.push_back(Circuit::Input::is_true(var));
  }
  void times_free(cdcl::Var var) {
    ++top().free;
    if (circuit_ != nullptr) inputs_.push_back(Circuit::Input::is_free(var));
  }

  // These end it, and start the next.
  void add_product();
  void drop_product();

  /// Ends the sum. Its digits last until the next call of `open`.
  Subtotal close();

  /// The most models that a product has had so far.
  [[nodiscard]] float most_models() const { return most_models_; }

 private:
  struct Sum {
    BigInteger total;
    BigInteger product;  // 0 while it has no factor
    std::uint32_t free = 0;
    double models = 0;
    double product_models = 1;
    std::size_t first_gate = 0;
    std::size_t first_input = 0;
  };

  Sum& top() { return sums_[depth_ - 1]; }

  Circuit* circuit_;
  std::vector<Sum> sums_;  // those beyond the depth keep their memory
  std::size_t depth_ = 0;
  std::vector<Gate> gates_;             // of the open sums
  std::vector<Circuit::Input> inputs_;  // of the open products
  float most_models_ = 0;
};

}  // namespace mcssolve::count
