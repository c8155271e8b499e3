#include "language/writers/asp_writer.hpp"

#include <fmt/format.h>

#include <ostream>

#include "base/stop.hpp"
#include "language/writers/directive_writer.hpp"
#include "language/writers/rule_writer.hpp"

namespace mcssolve::writers {

void write_asp(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop) {
  const SpellAtom spell = [&](model::Atom atom) {
    const model::AtomInfo& info = system.info(atom);
    if (!is_printed(info.role)) return fmt::format("hidden({})", index(atom));
    return fmt::format("holds({},{})", system.name(info.context), term_text(system.symbols(), info.name));
  };
  const DirectiveWriter directives(system, true);
  for (const model::ContextId context : contexts) {
    out << "% context " << system.name(context) << '\n';
    if (system.logic(context) == model::LogicKind::classical) write_free_choices(out, system, context, spell);
    for (const model::RuleId id : system.rules(context)) {
      throw_if_stopped(stop);
      const model::Rule rule = system.rule(id);
      if (directives.replaces(id)) continue;
      // Double negation tests an atom without depending on it, as a bridge rule does.
      const bool tests = rule.kind == model::RuleKind::bridge && !system.data().grounded;
      const auto is_given = [&](model::Atom atom) {
        return system.logic(system.info(atom).context) != model::LogicKind::asp;
      };
      write_rule(out, rule, spell, [&](model::Atom atom) {
        return tests || (rule.kind == model::RuleKind::bridge && is_given(atom));
      });
    }
    directives.write(out, context, spell);
  }
  out << "#show holds/2.\n";
}

}  // namespace mcssolve::writers
