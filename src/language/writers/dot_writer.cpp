#include "language/writers/dot_writer.hpp"

#include <ostream>

#include "base/stop.hpp"
#include "language/writers/rule_writer.hpp"
#include "model/import_graph.hpp"

namespace mcssolve::writers {

void write_dot(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop) {
  const auto node = [&](model::ContextId context) { return quoted(std::string_view(system.name(context))); };
  out << "digraph imports {\n";
  for (const model::ContextId reader : contexts) {
    throw_if_stopped(stop);
    out << "  " << node(reader) << ";\n";
    for (const model::ContextId source : model::import_neighbourhood(system, reader)) {
      out << "  " << node(reader) << " -> " << node(source) << ";\n";
    }
  }
  out << "}\n";
}

}  // namespace mcssolve::writers
