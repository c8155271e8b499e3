#include "language/ground/join/computed_index.hpp"

#include <utility>

namespace mcssolve::ground {
namespace {

bool uses_only(const Term& term, const std::vector<bool>& variables) {
  bool only = true;
  for_each_variable(term, [&](std::uint32_t variable) { only = only && variables[variable]; });
  return only;
}

void mark_variables(const Term& term, std::vector<bool>& variables) {
  for_each_variable(term, [&](std::uint32_t variable) { variables[variable] = true; });
}

/// Whether evaluating it can give a warning or an error.
bool computes(const Term& term) {
  return contains(term, TermKind::operation) || term.kind == TermKind::interval;
}

}  // namespace

/// Whether the term is inner, or has become so through further parameters. Those are taken only for the first
/// part of the key, since each multiplies the tables.
bool ComputedIndex::make_inner(const Term& term, const std::vector<bool>& outer, std::vector<bool>& inner) {
  if (key_.empty() && !uses_only(term, outer)) {
    for_each_variable(term, [&](std::uint32_t variable) {
      if (inner[variable] || !outer[variable]) return;
      parameters_.push_back(variable);
      inner[variable] = true;
    });
  }
  return uses_only(term, inner);
}

/// Takes note of a step that follows. Returns false if it cannot be told beforehand whether the step would
/// warn or fail.
bool ComputedIndex::take(const Step& step, const std::vector<bool>& outer, std::vector<bool>& inner) {
  const auto foresee = [&](const Term& term) {
    if (!computes(term)) return true;
    if (make_inner(term, outer, inner)) {
      computations_.push_back({&term});
    } else if (uses_only(term, outer)) {
      outer_operations_.push_back(&term);
    } else {
      return false;
    }
    return true;
  };
  if (step.kind == StepKind::range) return !branches(step) && foresee(*step.source);
  if (step.kind == StepKind::equate) {
    if (computes(*step.pattern)) return false;
    if (!make_inner(*step.source, outer, inner)) return foresee(*step.source);
    computations_.push_back({step.source, step.pattern});
    mark_variables(*step.pattern, inner);
    return true;
  }
  if (step.kind != StepKind::compare || !step.literal->chain.empty()) return false;
  KeyPart part{&step.literal->term, &step.literal->right};
  if (uses_only(*part.inner, outer)) std::swap(part.inner, part.outer);
  if (step.literal->relation != Relation::equal || !uses_only(*part.outer, outer) ||
      !make_inner(*part.inner, outer, inner))
    return foresee(*part.inner) && foresee(*part.outer);
  computations_.push_back({part.inner});
  key_.push_back(part);
  return true;
}

std::shared_ptr<ComputedIndex> ComputedIndex::of(std::span<const Step> steps, const std::vector<bool>& outer,
                                                 const GroundSettings& settings) {
  const Step& first = steps.front();
  std::vector<bool> inner(outer.size());
  for (const std::uint32_t variable : first.binds) inner[variable] = true;
  if (first.kind == StepKind::scan) mark_variables(first.literal->term, inner);
  ComputedIndex index(settings);
  for (const Step& step : steps.subspan(1)) {
    if (!index.take(step, outer, inner)) break;
  }
  if (index.key_.empty()) return nullptr;
  for (const Term* bound : first.key) index.key_.push_back({bound, bound});
  return std::make_shared<ComputedIndex>(std::move(index));
}

ComputedIndex::Table* ComputedIndex::find_table(const Evaluator& evaluator, std::int64_t first_number) {
  const auto value = [&](std::uint32_t parameter) { return evaluator.value(parameter); };
  for (Table& table : tables_) {
    if (table.first_number == first_number &&
        std::ranges::equal(table.parameters, parameters_, {}, {}, value))
      return &table;
  }
  return nullptr;
}

ComputedIndex::Table* ComputedIndex::find_or_add_table(const Evaluator& evaluator,
                                                       std::int64_t first_number) {
  Table* const known = find_table(evaluator, first_number);
  if (known != nullptr || tables_.size() >= settings_.tables_per_index) return known;
  Table& table = tables_.emplace_back();
  table.first_number = first_number;
  for (const std::uint32_t parameter : parameters_) table.parameters.push_back(evaluator.value(parameter));
  return &table;
}

void ComputedIndex::add_bound(Table& table, Evaluator& evaluator) const {
  for (const auto& [source, pattern] : computations_) {
    const Symbol value = evaluator.peek(*source);
    if (value == no_symbol) {
      table.keyless.push_back(table.size());
      return table.chains.skip();
    }
    if (pattern != nullptr && !evaluator.match(*pattern, value)) return table.chains.skip();
  }
  std::uint64_t hash = 0;
  for (const KeyPart& part : key_) hash = mix(hash, index(evaluator.peek(*part.inner)));
  table.chains.add(hash);
}

std::optional<std::uint64_t> ComputedIndex::outer_hash(const Evaluator& evaluator) const {
  for (const Term* operation : outer_operations_) {
    if (evaluator.peek(*operation) == no_symbol) return std::nullopt;
  }
  std::uint64_t hash = 0;
  for (const KeyPart& part : key_) {
    const Symbol value = evaluator.peek(*part.outer);
    if (value == no_symbol) return std::nullopt;
    hash = mix(hash, index(value));
  }
  return hash;
}

bool completes_key(std::span<const Literal> literals, const Literal& atom, const std::vector<bool>& bound) {
  std::vector<bool> then_bound = bound;
  mark_variables(atom.term, then_bound);
  const auto is_key = [&](const Term& inner, const Term& outer) {
    return uses_only(outer, bound) && !uses_only(inner, bound) && uses_only(inner, then_bound);
  };
  return std::ranges::any_of(literals, [&](const Literal& literal) {
    return !literal.is_atom && literal.relation == Relation::equal &&
           literal.right.kind != TermKind::interval &&
           (is_key(literal.term, literal.right) || is_key(literal.right, literal.term));
  });
}

void add_computed_indexes(JoinPlan& plan, std::vector<bool> outer, const GroundSettings& settings) {
  for (std::size_t i = 0; i < plan.size(); ++i) {
    Step& step = plan[i];
    if (step.kind == StepKind::exclude || step.kind == StepKind::include) continue;  // they bind for a moment
    if (branches(step) && step.kind != StepKind::assign && step.window != Window::fresh)
      step.computed = ComputedIndex::of(std::span(plan).subspan(i), outer, settings);
    for (const std::uint32_t variable : step.binds) outer[variable] = true;
  }
}

}  // namespace mcssolve::ground
