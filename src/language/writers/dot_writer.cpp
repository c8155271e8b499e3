#include "language/writers/dot_writer.hpp"

#include <fmt/format.h>

#include <ostream>
#include <string>

#include "base/stop.hpp"
#include "language/writers/dot_string.hpp"
#include "model/import_graph.hpp"

namespace mcssolve::writers {

void write_dot(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop) {
  const auto node = [&](model::ContextId context) {
    const std::string& name = system.name(context);
    // Long names are cut short, so a number keeps them apart.
    return dot_string(name.size() <= longest_dot_text ? name
                                                      : fmt::format("{} #{}", name, index(context) + 1));
  };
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
