#include "ground/join/join.hpp"

#include <algorithm>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// The positions in `Predicate::derived` that a window shows: from the first up to the second.
std::pair<std::uint32_t, std::uint32_t> shown(const Predicate& predicate, Window window) {
  return {window == Window::fresh ? predicate.old : 0,
          window == Window::old ? predicate.old : predicate.visible};
}

bool branches(const Step& step) {
  return step.kind == StepKind::scan || step.kind == StepKind::assign ||
         (step.kind == StepKind::range && !step.binds.empty());
}

}  // namespace

void Join::run(const StatementPlan& plan, JoinMode mode, const Visit& visit) {
  plan_ = &plan;
  mode_ = mode;
  budget_.blame(plan.statement->place);
  evaluator_.reset(plan.statement->variables.size());
  follow(plan.body, visit);
}

void Join::follow(std::span<const Step> steps, const Visit& visit) {
  const std::size_t base = literals_.size();
  while (!steps.empty() && !branches(steps.front()) && passes(steps.front())) steps = steps.subspan(1);
  if (steps.empty()) {
    visit();
  } else if (branches(steps.front())) {
    branch(steps, visit);
  }
  literals_.resize(base);
}

bool Join::passes(const Step& step) {
  budget_.work();
  const model::SymbolTable& symbols = evaluator_.symbols();
  switch (step.kind) {
    case StepKind::look_up: return look_up(step);
    case StepKind::exclude: return exclude(step);
    case StepKind::equate: {
      const Symbol value = evaluator_.evaluate(*step.source);
      evaluator_.unbind(step.binds);
      return value != no_symbol && evaluator_.match(*step.pattern, value);
    }
    case StepKind::range: {
      const Symbol value = evaluator_.evaluate(*step.pattern);
      const auto bounds = evaluator_.bounds(*step.source);
      return bounds && symbols.is_number(value) && bounds->first <= symbols.value(value) &&
             symbols.value(value) <= bounds->second;
    }
    default: {
      const Symbol left = evaluator_.evaluate(step.literal->term);
      const Symbol right = evaluator_.evaluate(step.literal->right);
      return left != no_symbol && right != no_symbol &&
             holds(step.literal->relation, symbols.compare(left, right));
    }
  }
}

template <class Found>
void Join::for_each_match(const Step& step, Found found) {
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  const std::vector<Term>& patterns = step.literal->term.operands;
  auto [position, end] = shown(predicate, step.window);
  if (step.index != no_index) {
    arguments_.clear();
    for (const Term* part : step.key) arguments_.push_back(evaluator_.evaluate(*part));
    position = indexes_.first(step.index, arguments_);
  }
  for (; position < end;
       position = step.index == no_index ? position + 1 : indexes_.next(step.index, position)) {
    budget_.work();
    const EntryId entry = predicate.derived[position];
    evaluator_.unbind(step.binds);
    std::size_t matched = 0;
    while (matched < patterns.size() &&
           evaluator_.match(patterns[matched], domain_.argument(entry, matched))) {
      ++matched;
    }
    if (matched == patterns.size() && !found(entry)) return;
  }
}

void Join::branch(std::span<const Step> steps, const Visit& visit) {
  const Step& step = steps.front();
  const auto try_number = [&](std::int64_t value, Place place) {
    evaluator_.unbind(step.binds);
    if (evaluator_.match(*step.pattern, evaluator_.number(value, place))) follow(steps.subspan(1), visit);
  };
  if (step.kind == StepKind::scan) {
    const std::size_t base = literals_.size();
    const Predicate& predicate = domain_.predicate(step.literal->predicate);
    for_each_match(step, [&](EntryId entry) {
      if (push(entry, Sign::positive, predicate)) follow(steps.subspan(1), visit);
      literals_.resize(base);
      return true;
    });
  } else if (step.kind == StepKind::assign) {
    const GroundAggregate aggregate = ground_elements(step.aggregate);
    for (const Weight value : aggregate.values(budget_)) try_number(value, aggregate.source().place);
  } else if (const auto bounds = evaluator_.bounds(*step.source); bounds && bounds->first <= bounds->second) {
    // Paying in advance refuses a hopeless interval at once.
    budget_.work(static_cast<std::uint64_t>(std::int64_t{bounds->second} - bounds->first + 1));
    for (std::int64_t value = bounds->first; value <= bounds->second; ++value) {
      throw_if_stopped(budget_.stop());
      try_number(value, step.source->place);
    }
  }
}

/// Adds a literal unless it is true, and says whether the instance can still hold. What is known of an
/// incomplete predicate depends on the order of the rules, so it is not used.
bool Join::push(EntryId entry, Sign sign, const Predicate& predicate) {
  if (mode_ != JoinMode::simplify || !predicate.complete || domain_[entry].truth == Truth::open) {
    literals_.push_back({entry, sign});
    return true;
  }
  return (domain_[entry].truth == Truth::yes) != (sign == Sign::negative);
}

bool Join::look_up(const Step& step) {
  const Literal& literal = *step.literal;
  if (!evaluator_.evaluate(literal.term.operands, arguments_)) return false;
  const Predicate& predicate = domain_.predicate(literal.predicate);
  if (mode_ == JoinMode::as_written) {
    const EntryId entry = domain_.insert(literal.predicate, arguments_);
    domain_.atom(entry);
    return push(entry, literal.sign, predicate);
  }
  EntryId entry = domain_.find(literal.predicate, arguments_);
  if (literal.sign == Sign::positive) {
    const auto [first, end] = shown(predicate, step.window);
    if (entry == no_entry || domain_[entry].position < first || domain_[entry].position >= end) return false;
  } else if (entry == no_entry) {
    if (mode_ == JoinMode::simplify && domain_.is_closed(literal.predicate))
      return literal.sign == Sign::negative;
    entry = domain_.insert(literal.predicate, arguments_);
  }
  return push(entry, literal.sign, predicate);
}

bool Join::exclude(const Step& step) {
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  if (!predicate.complete) return push(no_entry, Sign::negative, predicate);
  bool possible = true;
  for_each_match(step, [&](EntryId entry) {
    possible = push(entry, Sign::negative, predicate);
    return possible;
  });
  evaluator_.unbind(step.binds);
  return possible;
}

bool Join::ground_heads(std::vector<EntryId>& heads) {
  heads.clear();
  for (const Literal& head : plan_->statement->heads) {
    budget_.work();
    if (!evaluator_.evaluate(head.term.operands, arguments_)) return false;
    heads.push_back(domain_.insert(head.predicate, arguments_));
  }
  return true;
}

void Join::add_tuple(const Element& element, std::size_t base, GroundAggregate& aggregate) {
  model::SymbolTable& symbols = evaluator_.symbols();
  const Symbol tuple = evaluator_.construct(symbols.constant(""), element.tuple, false);
  if (tuple == no_symbol) return;
  Weight weight = 1;
  if (aggregate.source().kind != AggregateKind::count) {
    if (element.tuple.empty() || !symbols.is_number(symbols.arguments(tuple).front())) {
      evaluator_.warn(aggregate.source().place, "the tuple ", tuple,
                      " starts with no integer, so it is ignored");
      return;
    }
    weight = symbols.value(symbols.arguments(tuple).front());
    if (weight == 0 || (weight < 0 && aggregate.source().kind == AggregateKind::positive_sum)) return;
  }
  aggregate.add_tuple(tuple, weight, std::span(literals_).subspan(base));
}

void Join::add_implication(const Plan& head, std::size_t base, GroundAggregate& aggregate) {
  const std::size_t split = literals_.size();
  const bool refuted = !std::all_of(head.begin(), head.end(), [&](const Step& step) { return passes(step); });
  if (refuted) literals_.resize(split);
  if (refuted || literals_.size() > split) {
    aggregate.add_implication(std::span(literals_).subspan(base, split - base),
                              std::span(literals_).subspan(split), refuted);
  }
}

GroundAggregate Join::ground_elements(std::uint32_t position) {
  const Aggregate& source = plan_->statement->aggregates[position];
  GroundAggregate aggregate(source);
  const std::size_t base = literals_.size();
  const JoinMode outer = std::exchange(mode_, mode_ == JoinMode::literal ? JoinMode::simplify : mode_);
  std::uint64_t held = 0;
  for (std::size_t i = 0; i < source.elements.size(); ++i) {
    const ElementPlan& plan = plan_->elements[position][i];
    const auto add = [&] {
      if (source.kind == AggregateKind::conditional) {
        add_implication(plan.head, base, aggregate);
      } else {
        add_tuple(source.elements[i], base, aggregate);
      }
      held += 2 + literals_.size() - base;
      budget_.borrow(held);
    };
    follow(plan.condition, std::cref(add));
  }
  mode_ = outer;
  if (source.kind != AggregateKind::conditional) aggregate.close();
  return aggregate;
}

GroundAggregate Join::ground_aggregate(std::uint32_t position) {
  GroundAggregate aggregate = ground_elements(position);
  for (const Guard& guard : aggregate.source().guards) {
    aggregate.restrict(guard.relation, evaluator_.evaluate(guard.term), evaluator_.symbols());
  }
  return aggregate;
}

}  // namespace mcssolve::ground
