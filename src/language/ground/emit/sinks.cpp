#include "language/ground/emit/sinks.hpp"

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace mcssolve::ground {

void emit_as_written(const StatementPlan& plan, InstanceWriter& writer) {
  const Statement& statement = *plan.statement;
  writer.for_each(plan, JoinMode::as_written, {}, [&] {
    if (statement.kind == RuleKind::bridge) return writer.write_whole_bridge_rule();
    // All its atoms belong to the alphabet, even if one of its aggregates cannot hold.
    bool applies = true;
    writer.forget_aggregates();
    for (std::uint32_t i = 0; i < statement.aggregates.size(); ++i)
      applies = writer.ground_aggregate(i, JoinMode::as_written) && applies;
    if (!writer.ground_heads()) return;
    applies ? writer.write_rule(writer.body()) : writer.mention_heads();
  });
}

void emit_for_solving(const StatementPlan& plan, const Treatment& treatment, InstanceWriter& writer,
                      const Domain& domain, const Contexts& contexts) {
  const Statement& statement = *plan.statement;
  const bool drops_facts =
      contexts.logic(statement.heads.empty() ? statement.context : statement.heads.front().context) ==
      model::LogicKind::asp;
  const auto write = [&] {
    if (!writer.ground()) return;
    std::vector<EntryId>& heads = writer.heads();
    if (drops_facts) {
      const auto facts = std::erase_if(heads, [&](EntryId head) { return domain[head].truth == Truth::yes; });
      if (statement.kind == RuleKind::choice ? heads.empty() : facts > 0) return;
    }
    writer.write_simplified(writer.body());
  };
  writer.for_each(plan, JoinMode::simplify, treatment, std::cref(write));
}

void emit_imports(const StatementPlan& plan, InstanceWriter& writer) {
  const bool is_bridge_rule = plan.statement->kind == RuleKind::bridge;
  writer.for_each(plan, JoinMode::literal, {},
                  [&] { is_bridge_rule ? writer.write_whole_bridge_rule() : writer.write_copies(); });
}

void emit_atoms(Domain& domain, Draft& draft) {
  for (std::uint32_t id = 0; id < domain.predicate_count(); ++id) {
    const Predicate& predicate = domain.predicate(id);
    if (predicate.membership || draft.contexts().is_anywhere(predicate.context)) continue;
    for (const EntryId entry : std::span(predicate.derived).subspan(predicate.earlier)) {
      if (predicate.logic == model::LogicKind::classical) domain.atom(entry);
      if (draft.is_traced() || !domain[entry].simplified || domain[entry].truth != Truth::yes) continue;
      const Atom fact = domain.atom(entry);
      draft.add_rule({.context = domain.context(entry), .head = {&fact, 1}});
    }
  }
}

}  // namespace mcssolve::ground
