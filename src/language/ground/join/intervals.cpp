#include "language/ground/join/intervals.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace mcssolve::ground {
namespace {

/// Whether the comparison sets a number against a variable that is enumerated, and holds for all its values.
bool only_bounds(const Literal& comparison, const JoinPlan& plan, const model::SymbolTable& symbols) {
  const bool is_left = comparison.term.kind == TermKind::variable;
  const Term& variable = is_left ? comparison.term : comparison.right;
  const Term& bound = is_left ? comparison.right : comparison.term;
  if (!comparison.chain.empty() || comparison.relation == Relation::unequal ||
      variable.kind != TermKind::variable || bound.kind != TermKind::value ||
      !symbols.is_number(bound.symbol))
    return false;
  const Relation relation = is_left ? comparison.relation : converse(comparison.relation);
  const std::int32_t number = symbols.value(bound.symbol);
  const auto accepts = [&](std::int32_t value) {
    return holds(relation, value < number ? -1 : value > number ? 1 : 0);
  };
  return std::ranges::any_of(plan, [&](const Step& step) {
    return step.kind == StepKind::enumerate && step.binds.front() == variable.variable &&
           accepts(step.first) && accepts(step.last);
  });
}

}  // namespace

std::optional<double> length_of(const Term& interval, const model::SymbolTable& symbols) {
  for (const Term& end : interval.operands) {
    if (end.kind != TermKind::value || !symbols.is_number(end.symbol)) return std::nullopt;
  }
  return std::max(0.0, 1.0 + symbols.value(interval.operands.back().symbol) -
                           symbols.value(interval.operands.front().symbol));
}

/// Goes back from the end of a body for as long as no step can fail, and each value shows in the head.
void note_sure_atoms(StatementPlan& plan, bool as_written, const model::SymbolTable& symbols) {
  if (plan.statement->heads.empty() || !plan.statement->aggregates.empty()) return;
  std::vector<std::uint32_t> shown;
  append_matched_variables(plan.statement->heads.front().term, shown);
  const auto shows = [&](std::uint32_t variable) {
    return std::ranges::find(shown, variable) != shown.end();
  };
  double atoms = 1;
  for (auto step = plan.body.rbegin(); step != plan.body.rend() && atoms > 0; ++step) {
    if (step->kind == StepKind::look_up && as_written) continue;
    if (step->kind == StepKind::compare && only_bounds(*step->literal, plan.body, symbols)) continue;
    if (step->kind == StepKind::equate && step->pattern->kind == TermKind::variable) {
      if (shows(step->pattern->variable)) append_matched_variables(*step->source, shown);
      continue;
    }
    const bool enumerates = step->kind == StepKind::enumerate;
    if (!enumerates && step->kind != StepKind::range) return;
    if (step->binds.empty() || !shows(step->binds.front())) return;
    step->sure_atoms = static_cast<float>(std::min<double>(atoms, no_index));
    atoms *= enumerates ? 1.0 + step->last - step->first : length_of(*step->source, symbols).value_or(0);
  }
}

}  // namespace mcssolve::ground
