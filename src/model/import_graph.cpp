#include "model/import_graph.hpp"

#include <algorithm>

#include "base/make_set.hpp"

namespace mcssolve::model {
namespace {

template <class Visit>
void for_each_read_atom(const GroundSystem& system, ContextId context, Visit visit) {
  for (const RuleId id : system.rules(context)) {
    const Rule rule = system.rule(id);
    if (rule.kind != RuleKind::bridge) continue;
    for (const Literal literal : rule.body) visit(literal.atom());
  }
}

}  // namespace

std::vector<ContextId> import_neighbourhood(const GroundSystem& system, ContextId context) {
  std::vector<ContextId> neighbours;
  for_each_read_atom(system, context, [&](Atom atom) { neighbours.push_back(system.info(atom).context); });
  make_set(neighbours);
  return neighbours;
}

std::vector<ContextId> import_closure(const GroundSystem& system, std::optional<ContextId> root) {
  std::vector<bool> reached(system.context_count(), !root);
  std::vector<ContextId> open;
  const auto reach = [&](ContextId context) {
    if (!reached[index(context)]) open.push_back(context);
    reached[index(context)] = true;
  };
  if (root) reach(*root);
  while (!open.empty()) {
    const ContextId reader = open.back();
    open.pop_back();
    for_each_read_atom(system, reader, [&](Atom atom) { reach(system.info(atom).context); });
  }
  std::vector<ContextId> closure;
  for (std::uint32_t context = 0; context < reached.size(); ++context) {
    if (reached[context]) closure.push_back(ContextId{context});
  }
  return closure;
}

std::vector<bool> interface(const GroundSystem& system, std::span<const ContextId> contexts) {
  std::vector<bool> read(system.atom_count());
  for (const ContextId context : contexts) {
    for_each_read_atom(system, context, [&](Atom atom) { read[index(atom)] = true; });
  }
  return read;
}

}  // namespace mcssolve::model
