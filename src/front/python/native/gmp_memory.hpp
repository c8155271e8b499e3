// GMP aborts the process if it gets no memory. Unlike the program, the module cannot just exit in order, so
// it makes GMP throw `std::bad_alloc`. The numbers that were in use are then fit only to be destroyed.
#pragma once

namespace mcssolve::python {

/// Does nothing if another user of GMP in this process has set its own allocation functions.
void make_gmp_throw();

}  // namespace mcssolve::python
