#include "language/ground/join/join.hpp"

#include <cassert>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// The positions in `Predicate::derived` that a window shows: from the first up to the second.
std::pair<std::uint32_t, std::uint32_t> shown(const Predicate& predicate, Window window) {
  return {window == Window::fresh ? predicate.old : 0,
          window == Window::old ? predicate.old : predicate.visible};
}

}  // namespace

void Join::reset(const Statement& statement, JoinMode mode, Assign assign) {
  mode_ = mode;
  assign_ = std::move(assign);
  carries_facts_ = statement.carries_facts;
  literals_.clear();
  allowance_.blame(statement.place);
  evaluator_.reset(statement.variables.size());
}

Join Join::with(Evaluator& evaluator, Allowance& allowance) const {
  Join helper(evaluator, domain_, indexes_, allowance);
  helper.mode_ = mode_;
  helper.carries_facts_ = carries_facts_;
  return helper;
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

inline bool Join::compares(const Literal& comparison) {
  std::optional<int> order = evaluator_.compare(comparison.term, comparison.right);
  if (!order) return false;
  bool all_hold = holds(comparison.relation, *order);
  const Term* left = &comparison.right;
  for (const Guard& link : comparison.chain) {
    order = evaluator_.compare(*left, link.term);
    if (!order) return false;
    all_hold = all_hold && holds(link.relation, *order);
    left = &link.term;
  }
  return all_hold == (comparison.sign == Sign::positive);
}

bool Join::passes(const Step& step) {
  allowance_.work();
  switch (step.kind) {
    case StepKind::look_up: return look_up(step);
    case StepKind::exclude: return exclude(step);
    case StepKind::equate: {
      const Symbol value = evaluator_.evaluate(*step.source);
      evaluator_.unbind(step.binds);
      return value != no_symbol && evaluator_.match(*step.pattern, value);
    }
    case StepKind::range: {
      const model::SymbolTable& symbols = evaluator_.symbols();
      const Symbol value = evaluator_.evaluate(*step.pattern);
      const auto bounds = evaluator_.bounds(*step.source);
      return bounds && symbols.is_number(value) && bounds->first <= symbols.value(value) &&
             symbols.value(value) <= bounds->second;
    }
    default: return compares(*step.literal);
  }
}

inline bool Join::matches(const Step& step, EntryId entry) {
  allowance_.work();
  const Symbol* argument = domain_.arguments(entry);
  evaluator_.unbind(step.binds);
  for (const Term& pattern : step.literal->term.operands) {
    if (!evaluator_.match(pattern, *argument++)) return false;
  }
  return true;
}

/// Of a step with a computed index. Nothing if there is no room for it, or if a helper would have to add it.
ComputedIndex::Table* Join::table_of(const Step& step, std::int64_t first_number) {
  return allowance_.only_reads() ? step.computed->find_table(evaluator_, first_number)
                                 : step.computed->find_or_add_table(evaluator_, first_number);
}

void Join::index_atoms(const Step& step, ComputedIndex::Table& table) {
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  step.computed->grow(table, predicate.visible, evaluator_,
                      [&](std::uint32_t position) { return matches(step, predicate.derived[position]); });
}

void Join::prepare(const Step& step) {
  if (step.index != no_index) indexes_.prepare(step.index);
  if (step.computed && step.kind == StepKind::scan && !step.computed->has_parameters())
    index_atoms(step, *table_of(step));
}

/// Returns how many atoms it has tried.
template <class Found>
std::uint32_t Join::for_each_match(const Step& step, Found found) {
  std::uint32_t tried = 0;
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  auto [position, end] = shown(predicate, step.window);
  if (step.index != no_index) {
    arguments_.clear();
    for (const Term* part : step.key) arguments_.push_back(evaluator_.evaluate(*part));
    position = indexes_.first(step.index, arguments_);
  }
  for (; position < end;
       position = step.index == no_index ? position + 1 : indexes_.next(step.index, position)) {
    ++tried;
    const EntryId entry = predicate.derived[position];
    if (matches(step, entry) && !found(entry)) break;
  }
  return tried;
}

void Join::scan(std::span<const Step> steps, const Visit& visit) {
  const Step& step = steps.front();
  const std::size_t base = literals_.size();
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  if (step.kind == StepKind::include && !predicate.complete) {
    literals_.push_back({no_entry, Sign::doubly_negative});
    return follow(steps.subspan(1), visit);
  }
  const auto take = [&](EntryId entry) {
    if (push(entry, *step.literal, predicate)) follow(steps.subspan(1), visit);
    literals_.resize(base);
    return true;
  };
  ComputedIndex::Table* const table = step.computed ? table_of(step) : nullptr;
  const bool may_change_table = table != nullptr && !allowance_.only_reads();
  if (may_change_table && step.computed->should_grow(*table, predicate.visible)) index_atoms(step, *table);
  const auto try_atom = [&](std::uint32_t position) {
    if (matches(step, predicate.derived[position])) take(predicate.derived[position]);
  };
  if (table != nullptr &&
      step.computed->for_each(*table, evaluator_, shown(predicate, step.window).second, try_atom))
    return;
  const std::uint32_t tried = for_each_match(step, take);
  if (may_change_table) table->tried += tried;
}

/// Takes the numbers that the step's index offers. Returns false if all must be taken instead.
template <class Take>
bool Join::take_indexed_numbers(const Step& step, std::int64_t first, std::int64_t last, Take take) {
  const ComputedIndex& index = *step.computed;
  ComputedIndex::Table* const table =
      index.can_hold_numbers(last - first + 1) ? table_of(step, first) : nullptr;
  if (table == nullptr) return false;
  const auto count = static_cast<std::uint32_t>(last - first + 1);
  if (!allowance_.only_reads() && index.should_grow(*table, count)) {
    index.grow(*table, count, evaluator_, [&](std::uint32_t position) {
      allowance_.work();
      evaluator_.bind(step.binds.front(), evaluator_.number(first + position, {}));
      return true;
    });
  }
  const auto take_position = [&](std::uint32_t position) {
    allowance_.work();
    take(first + position);
  };
  if (index.for_each(*table, evaluator_, count, take_position)) return true;
  if (!allowance_.only_reads()) table->tried += count;
  return false;
}

void Join::count_up(std::span<const Step> steps, std::int64_t first, std::int64_t last, const Visit& visit) {
  if (first > last) return;
  const Step& step = steps.front();
  const auto take = [&](std::int64_t value) {
    throw_if_stopped(allowance_.stop());
    evaluator_.bind(step.binds.front(), evaluator_.number(value, {}));
    follow(steps.subspan(1), visit);
  };
  if (step.computed && take_indexed_numbers(step, first, last, take)) return;
  allowance_.expect_atoms(double{step.sure_atoms} * static_cast<double>(last - first + 1));
  // Paying in advance refuses a hopeless interval at once.
  allowance_.work(static_cast<std::uint64_t>(last - first + 1));
  for (std::int64_t value = first; value <= last; ++value) take(value);
}

void Join::branch(std::span<const Step> steps, const Visit& visit) {
  const Step& step = steps.front();
  if (step.kind == StepKind::scan || step.kind == StepKind::include) return scan(steps, visit);
  if (step.kind == StepKind::enumerate) return count_up(steps, step.first, step.last, visit);
  if (step.kind == StepKind::range) {
    assert(step.pattern->kind == TermKind::variable);
    if (const auto bounds = evaluator_.bounds(*step.source))
      count_up(steps, bounds->first, bounds->second, visit);
    return;
  }
  assign_(step.aggregate, [&](Symbol value) {
    allowance_.work();
    evaluator_.unbind(step.binds);
    if (value != no_symbol && evaluator_.match(*step.pattern, value)) follow(steps.subspan(1), visit);
  });
}

/// The rules of a classical context are never simplified by its own atoms, since they make its alphabet.
inline bool Join::simplifies(const Literal& literal, const Predicate& predicate) const {
  if (literal.role == Role::membership) return true;
  return mode_ >= JoinMode::unrefuted &&
         (literal.role == Role::imported ? carries_facts_ : predicate.is_asp());
}

/// Adds a literal unless it is true, and says whether the instance can still hold. Of an incomplete predicate
/// it uses only the facts of earlier rounds, since the rest depends on the order of the rules.
inline bool Join::push(EntryId entry, const Literal& literal, const Predicate& predicate) {
  Truth truth = Truth::open;
  if (simplifies(literal, predicate)) {
    const Entry& known = domain_[entry];
    if (predicate.complete || known.published) truth = known.truth;
  }
  if (literal.role == Role::subject && truth == Truth::yes) truth = Truth::open;
  const bool may_lack_context = (truth == Truth::open || mode_ == JoinMode::unrefuted) &&
                                predicate.prefix > 0 && literal.role == Role::imported &&
                                literal.sign != Sign::positive;
  if (may_lack_context && !domain_[entry].derivable()) {
    allowance_.before_change();
    if (domain_.lacks_context(entry)) return literal.sign == Sign::negative;
  }
  if (truth != Truth::open) {
    const bool holds = (truth == Truth::yes) != (literal.sign == Sign::negative);
    const bool stays = mode_ == JoinMode::unrefuted && (holds || literal.sign != Sign::negative);
    if (!stays || literal.role == Role::membership) return holds;
  }
  literals_.push_back({entry, literal.sign, literal.role});
  return true;
}

bool Join::look_up(const Step& step) {
  const Literal& literal = *step.literal;
  if (!evaluator_.evaluate(literal.term.operands, arguments_)) return false;
  const Predicate& predicate = domain_.predicate(literal.predicate);
  if (mode_ == JoinMode::as_written) {
    const EntryId entry = domain_.insert(literal.predicate, arguments_);
    domain_.atom(entry, literal.term.place);
    return push(entry, literal, predicate);
  }
  EntryId entry = domain_.find(literal.predicate, arguments_);
  if (literal.sign == Sign::positive) {
    const auto [first, end] = shown(predicate, step.window);
    if (entry == no_entry || domain_[entry].position < first || domain_[entry].position >= end) return false;
  } else if (entry == no_entry || (!predicate.complete && domain_[entry].was_only_tried())) {
    if (simplifies(literal, predicate) && predicate.is_closed() && mode_ == JoinMode::simplify)
      return literal.sign == Sign::negative;
    allowance_.before_change();
    entry = domain_.insert(literal.predicate, arguments_);
  }
  return push(entry, literal, predicate);
}

/// Facts refute it at once. That nothing else matches is known only when the predicate is complete.
bool Join::exclude(const Step& step) {
  const Predicate& predicate = domain_.predicate(step.literal->predicate);
  const std::size_t base = literals_.size();
  bool possible = true;
  for_each_match(step, [&](EntryId entry) {
    possible = push(entry, *step.literal, predicate);
    return possible;
  });
  evaluator_.unbind(step.binds);
  if (!predicate.complete) {
    literals_.resize(base);
    literals_.push_back({no_entry, Sign::negative});
  }
  return possible;
}

}  // namespace mcssolve::ground
