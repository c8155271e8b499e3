#include "language/ground/derive/revisits.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace mcssolve::ground {

Revisits::Revisits(const Statement& statement, JoinPlanner& planner,
                   const std::function<bool(std::uint32_t)>& is_recursive) {
  find_key(planner.plan(statement).body);
  const auto recurs = [&](const Literal& literal) {
    return literal.is_positive_atom() && is_recursive(literal.predicate);
  };
  for (const Aggregate& aggregate : statement.aggregates) {
    if (aggregate.sign != Sign::positive || aggregate.kind == AggregateKind::disjunction) continue;
    for (const Element& element : aggregate.elements) {
      // A conditional literal gains only by its head.
      for (std::vector<Literal> literals : element.alternatives) {
        literals.insert(literals.end(), element.condition.begin(), element.condition.end());
        if (recurs(literals.front())) add_probe(statement, std::move(literals), nullptr, planner);
      }
      const bool weighs = aggregate.is_sum() && !element.tuple.empty() && !assigns_;
      for (std::size_t i = 0; i < element.condition.size() && aggregate.has_tuples(); ++i) {
        if (!recurs(element.condition[i])) continue;
        std::vector<Literal> literals = element.condition;
        std::swap(literals.front(), literals[i]);
        add_probe(statement, std::move(literals), weighs ? &element.tuple.front() : nullptr, planner);
      }
    }
  }
}

/// The variables that the body binds without the aggregates.
void Revisits::find_key(const JoinPlan& body) {
  assigns_ = std::ranges::any_of(body, [](const Step& step) { return step.kind == StepKind::assign; });
  for (const Step& step : body) {
    if (assigns_ && (step.kind == StepKind::assign || step.kind == StepKind::enumerate)) return;
    if (step.kind != StepKind::exclude && step.kind != StepKind::include)
      key_.insert(key_.end(), step.binds.begin(), step.binds.end());
  }
}

void Revisits::add_probe(const Statement& statement, std::vector<Literal> literals, const Term* weight,
                         JoinPlanner& planner) {
  for (const Literal& literal : statement.body) {
    bool in_key = true;
    for_each_side(literal, [&](const Term& side) {
      for_each_variable(
          side, [&](std::uint32_t variable) { in_key = in_key && std::ranges::count(key_, variable) > 0; });
    });
    if (in_key) literals.push_back(literal);
  }
  Statement headless = statement;
  headless.heads.clear();
  probes_.push_back(planner.safe_part(headless, literals, {}).value());
  if (weight != nullptr) probes_.back().terms = {*weight};
}

std::uint32_t Revisits::instance_of(const Evaluator& evaluator) {
  values_.clear();
  for (const std::uint32_t variable : key_) values_.push_back(evaluator.value(variable));
  const std::uint32_t found =
      table_.insert(model::hash_of(values_), instances_.size(),
                    [&](std::uint32_t other) { return std::ranges::equal(values_, instances_[other]); });
  if (found < instances_.size()) return found;
  instances_.add(values_);
  shortfalls_.push_back(assigns_ ? 1 : 0);
  return found;
}

void Revisits::note_failure(const Evaluator& evaluator, Weight shortfall) {
  const std::uint32_t instance = instance_of(evaluator);
  shortfalls_[instance] = shortfall;
}

void Revisits::note_gain(Evaluator& evaluator, const Statement& probe) {
  const std::uint32_t instance = instance_of(evaluator);
  if (shortfalls_[instance] <= 0) return;
  Weight gain = 1;
  if (!probe.terms.empty()) {
    const Symbol weight = evaluator.evaluate(probe.terms.front());
    if (weight == no_symbol || !evaluator.symbols().is_number(weight)) return;
    gain = std::abs(Weight{evaluator.symbols().value(weight)});
  }
  shortfalls_[instance] -= gain;
  if (shortfalls_[instance] <= 0) due_.push_back(instance);
}

Lists<Symbol> Revisits::take_due() {
  Lists<Symbol> keys;
  for (const std::uint32_t instance : std::exchange(due_, {})) {
    keys.add(instances_[instance]);
    if (!assigns_) continue;
    shortfalls_[instance] = 1;
    assignments_.resize(instances_.size());
    most_assignments_ = std::max(most_assignments_, ++assignments_[instance]);
  }
  return keys;
}

}  // namespace mcssolve::ground
