// The module itself: jobs, their channel, and the library's errors as Python's.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <mcssolve/mcssolve.hpp>
#include <memory>
#include <utility>

#include "front/python/native/bindings.hpp"
#include "front/python/native/channel.hpp"
#include "front/python/native/gmp_memory.hpp"
#include "front/python/native/job.hpp"
#include "front/python/native/terms.hpp"

namespace mcssolve::python {

namespace py = pybind11;

namespace {

template <class... Arguments>
void set_error(const char* name, const Arguments&... arguments) {
  const py::object type = py::module_::import("mcssolve._errors").attr(name);
  PyErr_SetObject(type.ptr(), type(arguments...).ptr());
}

void set_input_error(const char* name, const InputError& error) {
  set_error(name, decoded(error.what()), decoded(error.file()), error.line(), error.column());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const CallFailed& failed) {
    set_error("CallFailed", failed.number);
  } catch (const LimitError& error) {
    set_input_error("LimitError", error);
  } catch (const InputError& error) {
    set_input_error("InputError", error);
  } catch (const UsageError& error) {
    set_error("UsageError", decoded(error.what()));
  } catch (const Stopped&) {
    set_error("Stopped");
  }
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  py::register_local_exception_translator(translate);
  make_gmp_throw();
  module.attr("version") = version();
  py::class_<Channel, std::shared_ptr<Channel>>(module, "Channel")
      .def(py::init())
      .def("answer", &Channel::answer);
  py::class_<Job>(module, "Job")
      .def("wait", &Job::wait)
      .def("result", &Job::result)
      .def("stop", &Job::stop)
      .def("abandon", &Job::abandon)
      .def("is_inherited", &Job::is_inherited);
  bind_systems(module);
  bind_queries(module);
}

}  // namespace mcssolve::python
