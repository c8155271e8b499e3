#include "language/writers/directive_writer.hpp"

#include <fmt/format.h>

#include <array>

namespace mcssolve::writers {

DirectiveWriter::DirectiveWriter(const model::GroundSystem& system, bool flat)
    : directives_(system.data().directives) {
  // As in clingo, a rule would end an atom's being external. Bridge rules do not, but one program has no such
  // rules.
  std::set<model::Atom> in_heads;
  for (std::uint32_t id = 0; id < system.rule_count() && !directives_.externals.empty(); ++id) {
    const model::Rule rule = system.rule(model::RuleId{id});
    if (rule.kind == model::RuleKind::bridge) in_heads.insert(rule.head.begin(), rule.head.end());
  }
  by_context_ = Lists<Directive>::grouped(system.context_count(), [&](auto emit) {
    const auto add = [&](model::Atom atom, Kind kind, std::uint32_t position) {
      emit(index(system.info(atom).context), Directive{kind, position});
    };
    for (std::uint32_t i = 0; i < directives_.externals.size(); ++i) {
      const model::External& external = directives_.externals[i];
      if ((flat && in_heads.contains(external.atom)) ||
          system.logic(system.info(external.atom).context) != model::LogicKind::asp)
        continue;
      add(external.atom, Kind::external, i);
      replaced_.insert(external.rule);
    }
    for (std::uint32_t i = 0; i < directives_.costs.size(); ++i)
      add(directives_.costs[i].literal.atom(), Kind::cost, i);
    for (std::uint32_t i = 0; i < directives_.heuristics.size(); ++i)
      add(directives_.heuristics[i].atom, Kind::heuristic, i);
    if (!directives_.projection) return;
    for (std::uint32_t i = 0; i < directives_.projection->size(); ++i)
      add((*directives_.projection)[i], Kind::projected, i);
  });
}

void DirectiveWriter::write(std::ostream& out, Directive directive, const SpellAtom& spell) const {
  const auto literal_text = [&](model::Literal literal) {
    return fmt::format("{}{}", literal.negated() ? "not " : "", spell(literal.atom()));
  };
  if (directive.kind == Kind::cost) {
    const model::Cost& cost = directives_.costs[directive.position];
    out << fmt::format(":~ {}. [{}@{},{}]\n", literal_text(cost.literal), cost.weight, cost.priority,
                       directive.position);
  } else if (directive.kind == Kind::external) {
    constexpr std::array values{"free", "true", "false"};
    const model::External& external = directives_.externals[directive.position];
    out << fmt::format("#external {}. [{}]\n", spell(external.atom), values[index(external.value)]);
  } else if (directive.kind == Kind::heuristic) {
    const model::Heuristic& heuristic = directives_.heuristics[directive.position];
    out << fmt::format("#heuristic {} : {}. [{}@{},{}]\n", spell(heuristic.atom),
                       heuristic.condition ? literal_text(*heuristic.condition) : "#true", heuristic.value,
                       heuristic.priority, model::modifier_names[index(heuristic.modifier)]);
  } else {
    out << "#project " << spell(directives_.projection.value()[directive.position]) << ".\n";
  }
}

void DirectiveWriter::write(std::ostream& out, model::ContextId context, const SpellAtom& spell) const {
  for (const Directive directive : by_context_[index(context)]) write(out, directive, spell);
  if (directives_.projection && directives_.projection->empty()) out << "#project _nothing/0.\n";
}

}  // namespace mcssolve::writers
