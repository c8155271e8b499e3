// Binds systems, and the ways to make and to write them.
#include <pybind11/stl.h>
#include <mcssolve/mcssolve.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <span>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "front/python/native/bindings.hpp"
#include "front/python/native/job.hpp"
#include "front/python/native/results.hpp"

namespace mcssolve::python {

namespace py = pybind11;

namespace {

/// The values are integers, strings and terms. An integer beyond 64 bits stays too large for the library.
std::vector<FactRow> fact_rows(const py::list& rows) {
  const py::object term = term_class();
  std::vector<FactRow> converted;
  converted.reserve(rows.size());
  for (const py::handle row : rows) {
    FactRow& values = converted.emplace_back();
    values.reserve(py::len(row));
    for (const py::handle value : row) {
      if (py::isinstance<py::int_>(value)) {
        int overflow = 0;
        const std::int64_t number = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
        values.emplace_back(overflow == 0 ? number : std::numeric_limits<std::int64_t>::max());
      } else if (std::string text = py::reinterpret_borrow<py::str>(value); py::isinstance(value, term)) {
        values.emplace_back(TermText{std::move(text)});
      } else {
        values.emplace_back(std::move(text));
      }
    }
  }
  return converted;
}

/// Keeps what is added until `build`. A `SystemBuilder` takes its stop token when it is made, so the job of
/// `build` must make it.
class Recipe {
 public:
  Recipe(std::shared_ptr<Channel> channel, std::map<std::string, std::string> constants, int semantics,
         std::optional<std::uint64_t> ground_limit, unsigned threads)
      : channel_(std::move(channel)),
        options_{.constants = std::move(constants),
                 .ground_limit = ground_limit.value_or(ReadOptions::automatic_limit),
                 .semantics = static_cast<Semantics>(semantics),
                 .threads = threads} {}

  void add_file(const std::string& path) {
    additions_.emplace_back([path](SystemBuilder& builder) { builder.add_file(path); });
  }

  void add_text(const std::string& text) {
    additions_.emplace_back([text](SystemBuilder& builder) { builder.add_text(text); });
  }

  void add_context(const std::string& name, const std::string& rules, int logic) {
    additions_.emplace_back(
        [=](SystemBuilder& builder) { builder.add_context(name, rules, static_cast<Logic>(logic)); });
  }

  void add_function(const std::string& name, std::size_t function, const std::vector<std::string>& alphabet,
                    const std::vector<std::vector<std::string>>& interchangeable) {
    const auto accept = [channel = channel_, function](const BeliefSet& heads) {
      return channel->call(function, heads);
    };
    additions_.emplace_back([=](SystemBuilder& builder) {
      builder.add_context(name, SuppliedContext{alphabet, accept, interchangeable});
    });
  }

  void add_facts(const std::string& context, const std::string& predicate, const py::list& rows) {
    const auto shared = std::make_shared<const std::vector<FactRow>>(fact_rows(rows));
    additions_.emplace_back([=](SystemBuilder& builder) { builder.add_facts(context, predicate, *shared); });
  }

  [[nodiscard]] std::unique_ptr<Job> build() const {
    return std::make_unique<Job>(channel_,
                                 [additions = additions_, options = options_](Job::Outbox& outbox) mutable {
                                   options.stop = outbox.stop_token();
                                   SystemBuilder builder(options);
                                   for (const Addition& add : additions) add(builder);
                                   return packed(builder.build());
                                 });
  }

 private:
  using Addition = std::function<void(SystemBuilder&)>;

  std::shared_ptr<Channel> channel_;
  ReadOptions options_;
  std::vector<Addition> additions_;
};

/// `write` gets a stream and the options, with the job's stop token in them.
template <class WriteOptions, class Write>
std::unique_ptr<Job> writing(const std::shared_ptr<Channel>& channel, WriteOptions options, Write write) {
  return std::make_unique<Job>(
      channel, [options = std::move(options), write = std::move(write)](Job::Outbox& outbox) mutable {
        options.stop = outbox.stop_token();
        std::ostringstream out;
        out.exceptions(std::ios::badbit);
        write(out, options);
        return packed(std::move(out).str());
      });
}

std::unique_ptr<Job> start_convert(const std::shared_ptr<Channel>& channel, const System& system, int format,
                                   const std::string& root, int symmetry) {
  return writing(
      channel, ConvertOptions{static_cast<Format>(format), root, static_cast<Symmetry>(symmetry)},
      [system](std::ostream& out, const ConvertOptions& options) { convert(system, out, options); });
}

std::unique_ptr<Job> start_generate(const std::shared_ptr<Channel>& channel, int family, std::uint32_t size,
                                    std::uint64_t seed, std::uint32_t atoms, std::uint32_t exported,
                                    std::uint32_t bridge_rules) {
  return writing(channel,
                 GenerateOptions{static_cast<Family>(family), size, seed, atoms, exported, bridge_rules},
                 &generate);
}

}  // namespace

void bind_systems(py::module_& module) {
  const auto listed = [](std::span<const std::string> texts) {
    return to_python(std::vector(texts.begin(), texts.end()));
  };
  py::class_<System>(module, "System")
      .def("contexts", [listed](const System& system) { return listed(system.contexts()); })
      .def("warnings", [listed](const System& system) { return listed(system.warnings()); })
      .def("has_objective", &System::has_objective);
  py::class_<Recipe>(module, "Recipe")
      .def(py::init<std::shared_ptr<Channel>, std::map<std::string, std::string>, int,
                    std::optional<std::uint64_t>, unsigned>())
      .def("add_file", &Recipe::add_file)
      .def("add_text", &Recipe::add_text)
      .def("add_context", &Recipe::add_context)
      .def("add_function", &Recipe::add_function)
      .def("add_facts", &Recipe::add_facts)
      .def("build", &Recipe::build);
  module.def("convert", &start_convert);
  module.def("generate", &start_generate);
}

}  // namespace mcssolve::python
