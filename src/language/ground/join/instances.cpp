#include "language/ground/join/instances.hpp"

#include <algorithm>

namespace mcssolve::ground {
namespace {

/// Whether different instances of the elements always have different tuples.
bool has_distinct_tuples(const Aggregate& aggregate, const std::vector<ElementPlan>& plans) {
  if (plans.size() != 1) return plans.empty();
  std::vector<std::uint32_t> shown;
  for (const Term& term : aggregate.elements.front().tuple) append_matched_variables(term, shown);
  return std::all_of(plans.front().condition.begin(), plans.front().condition.end(), [&](const Step& step) {
    if (step.kind == StepKind::equate || step.kind == StepKind::exclude) return true;
    return std::all_of(step.binds.begin(), step.binds.end(), [&](std::uint32_t variable) {
      return std::find(shown.begin(), shown.end(), variable) != shown.end();
    });
  });
}

}  // namespace

void Instances::for_each(const StatementPlan& plan, JoinMode mode, const Join::Visit& visit,
                         std::span<const Symbol> given) {
  plan_ = &plan;
  last_head_ = no_entry;
  assigned_.assign(plan.elements.size(), nullptr);
  join_.reset(*plan.statement, mode,
              [this](std::uint32_t position, const auto& each) { assign(position, each); });
  for (std::size_t i = 0; i < given.size(); ++i) evaluator_.bind(plan.given[i], given[i]);
  if (mode == JoinMode::as_written) return join_.follow(plan.body, visit);
  parallel_.follow(plan.body, visit);
}

bool Instances::heads(std::vector<EntryId>& entries) {
  entries.clear();
  const Statement& statement = *plan_->statement;
  const bool has_tuple = statement.kind == RuleKind::choice && statement.purpose == Purpose::rule;
  if (has_tuple && !(evaluator_.evaluate(statement.terms, values_) && has_weight(statement.choice)))
    return false;
  for (const Literal& head : statement.heads) {
    allowance_.work();
    if (!evaluator_.evaluate(head.term.operands, values_)) return false;
    // Inner loops often leave the head as it is.
    if (last_head_ == no_entry || domain_[last_head_].predicate != head.predicate ||
        !domain_.has_arguments(last_head_, values_))
      last_head_ = domain_.insert(head.predicate, values_);
    entries.push_back(last_head_);
  }
  return true;
}

Symbol Instances::context_name(const Literal& atom) {
  return evaluator_.evaluate(atom.term.operands, values_) ? domain_.context_name(atom.predicate, values_)
                                                          : no_symbol;
}

void Instances::assign(std::uint32_t position, const std::function<void(Symbol)>& visit) {
  const GroundAggregate elements = ground_elements(
      position, join_.mode() == JoinMode::as_written ? JoinMode::as_written : JoinMode::simplify);
  assigned_[position] = &elements;
  for (const Weight value : elements.values(allowance_)) {
    visit(elements.is_extremum() ? elements.value_of_rank(value)
                                 : evaluator_.number(value, plan_->statement->aggregates[position].place));
  }
  assigned_[position] = nullptr;
}

/// Whether the tuple in `values_` starts as the aggregate needs it to. If not, that gets a warning.
bool Instances::has_weight(const Aggregate& source) {
  model::SymbolTable& symbols = evaluator_.symbols();
  if (source.kind == AggregateKind::count) return true;
  if (!values_.empty() && (!source.is_sum() || symbols.is_number(values_.front()))) return true;
  evaluator_.warn(
      source.place, "the tuple ", symbols.function(symbols.constant(""), values_),
      source.is_sum() ? " starts with no integer, so it is ignored" : " has no value, so it is ignored");
  return false;
}

/// Of the tuple in `values_`. Nothing if it does not count.
std::optional<Weight> Instances::weight_of_tuple(const Aggregate& source) {
  if (source.kind == AggregateKind::count) return 1;
  if (!has_weight(source)) return std::nullopt;
  if (!source.is_sum()) return index(values_.front());
  const Weight weight = evaluator_.symbols().value(values_.front());
  if (weight == 0 || (weight < 0 && source.kind == AggregateKind::positive_sum)) return std::nullopt;
  return weight;
}

void Instances::add_tuple(const Aggregate& source, const Element& element, std::size_t base, Tuples* seen,
                          GroundAggregate& aggregate) {
  if (!evaluator_.evaluate(element.tuple, values_)) return;
  const std::optional<Weight> weight = weight_of_tuple(source);
  if (!weight) return;
  const auto condition = join_.literals().subspan(base);
  if (seen == nullptr) {
    if (condition.empty() && !aggregate.is_extremum()) return aggregate.add_certain(*weight);
    return aggregate.add_tuple(groups_++, *weight, condition);
  }
  const std::uint64_t hash = model::hash_of(values_);
  const std::uint32_t tuple = seen->table.insert(hash, seen->tuples.size(), [&](std::uint32_t other) {
    return std::equal(values_.begin(), values_.end(), seen->tuples[other].begin(), seen->tuples[other].end());
  });
  const bool fresh = tuple == seen->tuples.size();
  if (fresh) {
    seen->tuples.add(values_);
    seen->certain.push_back(false);
  }
  if (seen->certain[tuple]) return;
  seen->certain[tuple] = condition.empty();
  if (fresh && condition.empty()) return aggregate.add_certain(*weight);
  aggregate.add_tuple(tuple, *weight, condition);
}

void Instances::add_implication(const ElementPlan& plan, std::size_t base, GroundAggregate& aggregate) {
  const std::size_t split = join_.literals().size();
  const std::uint32_t instance = groups_++;
  bool satisfied = false;
  bool refuted = true;
  const auto add = [&] {
    const auto literals = join_.literals();
    satisfied = satisfied || literals.size() == split;
    refuted = false;
    aggregate.add_implication(instance, literals.subspan(base, split - base), literals.subspan(split), false);
  };
  for (const JoinPlan& alternative : plan.alternatives) join_.follow(alternative, std::cref(add));
  if (satisfied) aggregate.remove_instance(instance);
  if (refuted) aggregate.add_implication(instance, join_.literals().subspan(base), {}, true);
}

void Instances::add_disjunct(const ElementPlan& plan, std::size_t base, GroundAggregate& aggregate) {
  const std::size_t split = join_.literals().size();
  std::vector<GroundLiteral> atoms;
  const auto add = [&] {
    for (const GroundLiteral atom : join_.literals().subspan(split)) atoms.push_back(atom);
  };
  for (const JoinPlan& alternative : plan.alternatives) join_.follow(alternative, std::cref(add));
  aggregate.add_implication(groups_++, join_.literals().subspan(base), atoms, false);
}

GroundAggregate Instances::ground_elements(std::uint32_t position, JoinMode mode) {
  const Aggregate& source = plan_->statement->aggregates[position];
  GroundAggregate aggregate(source);
  const std::size_t base = join_.literals().size();
  const JoinMode outer = join_.set_mode(mode);
  Tuples tuples;
  const bool may_repeat = source.has_tuples() && !aggregate.is_extremum() &&
                          !has_distinct_tuples(source, plan_->elements[position]);
  groups_ = 0;
  std::uint64_t held = 0;
  for (std::size_t i = 0; i < source.elements.size(); ++i) {
    const ElementPlan& plan = plan_->elements[position][i];
    const auto add = [&] {
      if (source.has_tuples()) {
        add_tuple(source, source.elements[i], base, may_repeat ? &tuples : nullptr, aggregate);
      } else if (source.kind == AggregateKind::conditional) {
        add_implication(plan, base, aggregate);
      } else {
        add_disjunct(plan, base, aggregate);
      }
      held += 2 + join_.literals().size() - base;
      allowance_.borrow(held);
    };
    join_.follow(plan.condition, std::cref(add));
  }
  join_.set_mode(outer);
  if (source.has_tuples()) aggregate.close(evaluator_.symbols());
  return aggregate;
}

GroundAggregate Instances::aggregate(std::uint32_t position, JoinMode mode) {
  GroundAggregate aggregate =
      assigned_[position] != nullptr ? *assigned_[position] : ground_elements(position, mode);
  for (const Guard& guard : plan_->statement->aggregates[position].guards) {
    aggregate.restrict(guard.relation, evaluator_.evaluate(guard.term), evaluator_.symbols());
  }
  return aggregate;
}

Truth Instances::truth(std::uint32_t position) {
  const GroundAggregate* const assigned = assigned_[position];
  if (assigned == nullptr || plan_->statement->aggregates[position].guards.size() > 1)
    return aggregate(position).truth();
  return assigned->items().empty() ? Truth::yes : Truth::open;
}

void Instances::append_assigning_facts(std::vector<GroundLiteral>& literals) {
  const std::size_t base = join_.literals().size();
  const auto append = [&] {
    const auto condition = join_.literals().subspan(base);
    const auto truth = [&](GroundLiteral literal) {
      const Entry& entry = domain_[literal.entry];
      const bool simplifies = literal.role == Role::imported || domain_.predicate(entry.predicate).is_asp();
      if (!simplifies || entry.truth == Truth::open) return Truth::open;
      return (entry.truth == Truth::yes) == (literal.sign != Sign::negative) ? Truth::yes : Truth::no;
    };
    if (std::ranges::any_of(condition, [&](GroundLiteral literal) { return truth(literal) == Truth::no; }))
      return;
    for (const GroundLiteral literal : condition) {
      if (truth(literal) == Truth::yes) literals.push_back(literal);
    }
  };
  for (std::size_t position = 0; position < assigned_.size(); ++position) {
    if (assigned_[position] == nullptr) continue;
    for (const ElementPlan& element : plan_->elements[position]) join_.follow(element.condition, append);
  }
}

void Instances::for_each_import(const std::function<void(EntryId)>& visit) {
  const auto visit_from = [&](std::size_t first) {
    for (const GroundLiteral literal : join_.literals().subspan(first)) {
      if (literal.role == Role::imported) visit(literal.entry);
    }
  };
  visit_from(0);
  const std::size_t base = join_.literals().size();
  for (const std::vector<ElementPlan>& elements : plan_->elements) {
    for (const ElementPlan& element : elements) {
      join_.follow(element.condition, [&] {
        visit_from(base);
        for (const JoinPlan& alternative : element.alternatives)
          join_.follow(alternative, [&] { visit_from(base); });
      });
    }
  }
}

}  // namespace mcssolve::ground
