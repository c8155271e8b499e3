// The library's results as plain Python values: a struct is a dict of its fields, and a list is a tuple.
#pragma once

#include <pybind11/pybind11.h>
#include <mcssolve/mcssolve.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "front/python/native/terms.hpp"

namespace mcssolve::python {

inline pybind11::object to_python(const std::string& text) { return decoded(text); }
inline pybind11::object to_python(std::integral auto number) { return pybind11::cast(number); }
/// The handle by which Python passes it back.
inline pybind11::object to_python(const System& system) { return pybind11::cast(system); }

pybind11::object to_python(Result result);
pybind11::object to_python(const Bounds& bounds);
pybind11::object to_python(const BrokenGroup& group);
pybind11::object to_python(const Summary& summary);
pybind11::object to_python(const RuleInstance& rule);
pybind11::object to_python(const Belief& belief);
pybind11::object to_python(const DerivationStep& step);
pybind11::object to_python(const Conflict& conflict);
pybind11::object to_python(const ConflictSummary& summary);
pybind11::object to_python(const Derivation& derivation);
pybind11::object to_python(const Diagnosis& diagnosis);
pybind11::object to_python(const Explanation& explanation);
pybind11::object to_python(const DiagnosisPart& part);
pybind11::object to_python(const DiagnosisSummary& summary);
pybind11::object to_python(const ContextAtom& atom);
pybind11::object to_python(const SymmetryGroup& group);

template <class Item>
pybind11::object to_python(const std::vector<Item>& items);

template <class First, class Second>
pybind11::object to_python(const std::pair<First, Second>& pair) {
  return pybind11::make_tuple(to_python(pair.first), to_python(pair.second));
}

template <class Item>
pybind11::object to_python(const std::vector<Item>& items) {
  pybind11::tuple tuple(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) tuple[i] = to_python(items[i]);
  return tuple;
}

template <class Item>
pybind11::object to_python(const std::optional<Item>& item) {
  return item ? to_python(*item) : pybind11::none();
}

/// A `Parcel` of a result.
template <class Value>
auto packed(Value value) {
  return [value = std::move(value)](TermCache&) { return to_python(value); };
}

}  // namespace mcssolve::python
