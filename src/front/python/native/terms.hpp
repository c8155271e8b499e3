// Belief states on their way to Python, where equal atoms of one query are one object.
#pragma once

#include <pybind11/pybind11.h>
#include <mcssolve/solver.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace mcssolve::python {

/// A byte that is no part of valid UTF-8 becomes U+FFFD.
pybind11::str decoded(std::string_view text);

/// The class `mcssolve.Term`.
pybind11::object term_class();

class TermCache {
 public:
  const pybind11::object& operator[](std::string_view text);

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  pybind11::object class_ = term_class();
  std::unordered_map<std::string, pybind11::object, Hash, std::equal_to<>> terms_;
};

/// A copy that outlasts the callback.
class KeptState {
 public:
  explicit KeptState(const BeliefState& state);

  /// How much of a batch it fills: one, and one more for each KiB.
  [[nodiscard]] std::size_t weight() const {
    return 1 + (text_.size() + sizes_.size() * sizeof(sizes_[0])) / 1024;
  }
  /// A tuple that has for each context a tuple of terms, or None if it was not evaluated.
  pybind11::object operator()(TermCache& terms) const;

 private:
  static constexpr std::size_t not_evaluated = SIZE_MAX;

  std::size_t contexts_;
  std::string text_;
  std::vector<std::size_t> sizes_;  // for each context its number of atoms, and then their lengths
};

}  // namespace mcssolve::python
