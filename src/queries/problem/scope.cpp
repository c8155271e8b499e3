#include "queries/problem/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <mcssolve/errors.hpp>

#include "base/suggest.hpp"
#include "model/import_graph.hpp"

namespace mcssolve::solve {

model::ContextId find_context(const model::GroundSystem& system, std::string_view name) {
  const std::vector<std::string>& names = system.data().context_names;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end() && name.find(' ') != std::string_view::npos &&
      name.find('"') == std::string_view::npos) {
    std::string compact(name);
    std::erase(compact, ' ');
    return find_context(system, compact);
  }
  if (found == names.end())
    throw UsageError(fmt::format("there is no context '{}'{}", name, did_you_mean(name, names)));
  return model::ContextId{static_cast<std::uint32_t>(found - names.begin())};
}

std::optional<model::ContextId> find_root(const model::GroundSystem& system, std::string_view name) {
  return name.empty() ? std::nullopt : std::optional(find_context(system, name));
}

bool Scope::evaluates(model::ContextId context) const {
  return std::binary_search(contexts.begin(), contexts.end(), context);
}

void check_options(const model::GroundSystem& system, const Options& options) {
  if (!find_root(system, options.root) && options.project.root)
    throw UsageError("projecting onto the root needs a root");
}

Scope make_scope(const model::GroundSystem& system, std::string_view root_name, Projection projection) {
  const auto root = find_root(system, root_name);
  assert(root || !projection.root);
  Scope scope{model::import_closure(system, root), std::vector<bool>(system.atom_count(), true)};
  const std::optional<std::vector<model::Atom>>& declared = system.data().directives.projection;
  if (projection.declared && !declared) projection.shown = true;
  if (!projection.shown && !projection.root && !projection.interface && !projection.declared) return scope;

  scope.projected = projection.interface ? model::interface(system, scope.contexts)
                                         : std::vector<bool>(system.atom_count());
  if (projection.declared && declared) {
    for (const model::Atom atom : *declared) scope.projected[index(atom)] = true;
    scope.prints_all = true;
  }
  for (const model::ContextId context : scope.contexts) {
    for (const model::Atom atom : system.alphabet(context)) {
      const model::AtomRole role = system.info(atom).role;
      if (role == model::AtomRole::auxiliary || role == model::AtomRole::selector) continue;
      if ((projection.shown && is_printed(role)) || (projection.root && context == root)) {
        scope.projected[index(atom)] = true;
      }
      scope.projects = scope.projects || !scope.projected[index(atom)];
    }
  }
  return scope;
}

}  // namespace mcssolve::solve
