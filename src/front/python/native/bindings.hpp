// The parts of the module `mcssolve._native`, which `_native.pyi` describes. A choice comes as the position
// of its enumerator, and has been checked. Whatever may take long returns a `Job`.
#pragma once

#include <pybind11/pybind11.h>

namespace mcssolve::python {

/// Systems, and the ways to make and to write them.
void bind_systems(pybind11::module_& module);
/// The solver, reasons and symmetries.
void bind_queries(pybind11::module_& module);

}  // namespace mcssolve::python
