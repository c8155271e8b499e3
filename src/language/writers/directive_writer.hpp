// The objective, externals, heuristics and projection of a ground system, in clingo's syntax.
#pragma once

#include <cstdint>
#include <ostream>
#include <set>

#include "base/lists.hpp"
#include "language/writers/rule_writer.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::writers {

class DirectiveWriter {
 public:
  /// The system must outlive this. `flat` says that it becomes one program.
  DirectiveWriter(const model::GroundSystem& system, bool flat);

  /// Whether an #external takes the place of this rule.
  [[nodiscard]] bool replaces(model::RuleId rule) const { return replaced_.contains(rule); }
  void write(std::ostream& out, model::ContextId context, const SpellAtom& spell) const;

 private:
  enum class Kind : std::uint8_t { cost, external, heuristic, projected };
  struct Directive {
    Kind kind = Kind::cost;
    std::uint32_t position = 0;
  };

  void write(std::ostream& out, Directive directive, const SpellAtom& spell) const;

  const model::Directives& directives_;
  Lists<Directive> by_context_;
  std::set<model::RuleId> replaced_;
};

}  // namespace mcssolve::writers
