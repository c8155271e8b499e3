#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/formula/formula.hpp"

namespace mcssolve::cdcl {

/// A map from the variables of one formula to literals of another.
class Substitution {
 public:
  explicit Substitution(std::uint32_t variables) : images_(variables, no_lit) { images_[0] = true_lit; }

  Lit operator()(Lit lit) const { return renamed(lit, images_); }
  [[nodiscard]] std::uint32_t size() const { return size32(images_); }
  /// By variable.
  [[nodiscard]] std::span<const Lit> images() const { return images_; }
  void set(Var var, Lit image) { images_[index(var)] = image; }

 private:
  std::vector<Lit> images_;
};

/// Replaces the formula by a smaller one whose models correspond one to one to the old ones, and returns
/// what has become of each variable. The remaining variables keep their order.
Substitution simplify(Formula& formula, const std::stop_token& stop = {});

}  // namespace mcssolve::cdcl
