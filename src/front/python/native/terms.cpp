#include "front/python/native/terms.hpp"

#include <span>
#include <utility>

namespace mcssolve::python {

namespace py = pybind11;

py::str decoded(std::string_view text) {
  PyObject* const made = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(made);
}

py::object term_class() { return py::module_::import("mcssolve._terms").attr("Term"); }

const py::object& TermCache::operator[](std::string_view text) {
  const auto known = terms_.find(text);
  return known != terms_.end() ? known->second : terms_.emplace(text, class_(decoded(text))).first->second;
}

KeptState::KeptState(const BeliefState& state) : contexts_(state.contexts().size()) {
  for (std::size_t context = 0; context < contexts_; ++context) {
    const std::span<const std::string_view> beliefs = state.beliefs(context);
    sizes_.push_back(state.evaluated(context) ? beliefs.size() : not_evaluated);
    for (const std::string_view atom : beliefs) {
      sizes_.push_back(atom.size());
      text_ += atom;
    }
  }
}

py::object KeptState::operator()(TermCache& terms) const {
  py::tuple state(contexts_);
  auto size = sizes_.begin();
  std::string_view rest = text_;
  for (std::size_t context = 0; context < contexts_; ++context) {
    const std::size_t count = *size++;
    if (count == not_evaluated) {
      state[context] = py::none();
      continue;
    }
    py::tuple beliefs(count);
    for (std::size_t atom = 0; atom < count; ++atom) {
      beliefs[atom] = terms[rest.substr(0, *size)];
      rest.remove_prefix(*size++);
    }
    state[context] = std::move(beliefs);
  }
  return state;
}

}  // namespace mcssolve::python
