#include "language/ground/derive/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// One aggregate that gets new values from its own results so often hardly comes from a program that ends.
constexpr std::uint32_t suspicious_assignments = 1000;

/// Whether more tuples can only make it hold.
bool is_monotone(const Aggregate& aggregate) {
  if (aggregate.sign != Sign::positive || aggregate.kind == AggregateKind::sum || !aggregate.has_tuples())
    return false;
  const int better = aggregate.kind == AggregateKind::minimum ? -1 : 1;
  return std::all_of(aggregate.guards.begin(), aggregate.guards.end(), [&](const Guard& guard) {
    return holds(guard.relation, better) && !holds(guard.relation, -better);
  });
}

}  // namespace

Deriver::Deriver(std::span<const Statement> statements, std::span<const Treatment> treatments,
                 const Components& components, WrittenRules& written, TruthFinder& truths,
                 const Machinery& machinery)
    : statements_(statements),
      treatments_(treatments),
      components_(components),
      written_(written),
      truths_(truths),
      domain_(machinery.domain),
      planner_(machinery.planner),
      instances_(machinery.instances),
      evaluator_(machinery.evaluator),
      allowance_(machinery.allowance),
      settings_(machinery.settings) {
  for (std::uint32_t i = 0; i < statements.size(); ++i) {
    if (statements[i].heads.empty()) continue;
    component_ = components_.of_predicate[statements[i].heads.front().predicate];
    if (std::ranges::none_of(statements[i].aggregates,
                             [&](const Aggregate& each) { return is_recursive(each); }))
      continue;
    allowance_.blame(statements[i].place);
    revisits_.try_emplace(i, statements[i], planner_, [&](std::uint32_t predicate) {
      return components_.of_predicate[predicate] == component_;
    });
  }
  triggers_ = Lists<Trigger>::grouped(domain_.predicate_count(), [&](auto emit) {
    for (std::uint32_t i = 0; i < statements.size(); ++i) {
      const Statement& statement = statements[i];
      if (statement.heads.empty()) continue;
      const std::uint32_t own = components_.of_predicate[statement.heads.front().predicate];
      for (std::uint32_t k = 0; k < statement.body.size(); ++k) {
        const Literal& literal = statement.body[k];
        if (literal.is_positive_atom() && components_.of_predicate[literal.predicate] == own) {
          emit(literal.predicate, Trigger{i, k});
        }
      }
    }
    for (const auto& [statement, revisits] : revisits_) {
      for (const Statement& probe : revisits.probes())
        emit(probe.body.front().predicate, Trigger{statement, 0, &probe});
    }
  });
  for (const Statement& statement : statements) {
    only_facts_.push_back(statement.kind != RuleKind::choice && statement.heads.size() == 1 &&
                          domain_.predicate(statement.heads.front().predicate).is_asp());
  }
}

void Deriver::run() {
  for (component_ = 0; component_ < components_.statements.size(); ++component_) {
    for (const model::RuleId rule : components_.written_rules[component_]) {
      throw_if_stopped(allowance_.stop());
      written_.add_support(rule);
    }
    truths_.publish_facts();
    domain_.next_round();
    if (!components_.statements[component_].empty()) {
      watch_growth();
      try {
        derive_component();
      } catch (const std::bad_alloc&) {
        allowance_.refuse_suspect("the memory");
        throw;
      }
      allowance_.acquit();
    }
    settle_component();
  }
}

void Deriver::watch_growth() {
  const auto own = components_.statements[component_];
  const std::uint32_t worst = *std::max_element(
      own.begin(), own.end(),
      [&](std::uint32_t a, std::uint32_t b) { return treatments_[a].growth < treatments_[b].growth; });
  if (treatments_[worst].growth == Growth::none) return;
  const Statement& statement = statements_[worst];
  const auto cause = [this, &statement, worst] {
    const std::uint32_t predicate = statement.heads.front().predicate;
    const bool aggregates = revisits_.contains(worst);
    return fmt::format(
        "{} has grown to {} atoms, since {}; bound that by a comparison such as 'X < 100', or by an atom "
        "from outside the recursion",
        domain_.spelled(predicate), domain_.predicate(predicate).derived.size(),
        aggregates ? "each of them gives the aggregate new values"
                   : "the rule makes new terms from its own results");
  };
  allowance_.suspect({statement.place, treatments_[worst].growth == Growth::bounded, cause});
}

bool Deriver::is_recursive(const Aggregate& aggregate) const {
  if (aggregate.kind == AggregateKind::disjunction) return false;
  bool recursive = false;
  for_each_literal(aggregate, [&](const Literal& literal) {
    recursive = recursive || (literal.is_atom && components_.of_predicate[literal.predicate] == component_);
  });
  return recursive;
}

void Deriver::derive_component() {
  round_ = 0;
  std::vector<std::uint32_t> with_aggregates;
  for (const std::uint32_t statement : components_.statements[component_]) {
    if (revisits_.contains(statement)) {
      with_aggregates.push_back(statement);
    } else {
      instantiate(statement);
    }
  }
  // A recursive aggregate waits for all that can be derived without it, which spares it values on the way.
  takes_recursive_aggregates_ = false;
  run_rounds();
  takes_recursive_aggregates_ = true;
  // Revisits find all further atoms. The next pass over all instances only finds which have become facts.
  while (!with_aggregates.empty()) {
    for (const std::uint32_t statement : with_aggregates) instantiate(statement);
    if (!run_rounds()) return;
    do {
      for (const std::uint32_t statement : with_aggregates) revisit(statement);
    } while (run_rounds());
  }
}

void Deriver::revisit(std::uint32_t statement) {
  Revisits& revisits = revisits_.at(statement);
  const Lists<Symbol> due = revisits.take_due();
  if (due.empty()) return;
  if (revisits.most_assignments() == suspicious_assignments) allowance_.lose_patience();
  allowance_.blame(statements_[statement].place);
  const StatementPlan plan = planner_.plan(statements_[statement], {.given = revisits.key()});
  for (std::uint32_t i = 0; i < due.size(); ++i) instantiate(statement, plan, due[i]);
}

void Deriver::fire(Trigger& trigger) {
  if (!takes_recursive_aggregates_ && revisits_.contains(trigger.statement)) return;
  if (round_ >= settings_.replanning_factor * trigger.planned_in) {
    const Statement& statement = trigger.probe != nullptr ? *trigger.probe : statements_[trigger.statement];
    allowance_.blame(statement.place);
    if (trigger.planned_in == 0) allowance_.store(copy_cost(statement));
    trigger.plan = planner_.plan(statement, {.fresh = trigger.literal});
    trigger.planned_in = round_;
  }
  if (trigger.probe == nullptr) return instantiate(trigger.statement, trigger.plan);
  Revisits& revisits = revisits_.at(trigger.statement);
  const auto gain = [&] { revisits.note_gain(evaluator_, *trigger.probe); };
  instances_.for_each(trigger.plan, mode_of(trigger.statement), std::cref(gain));
}

/// Runs rounds until one derives nothing, and says whether any saw a new atom of the component.
bool Deriver::run_rounds() {
  bool grown = false;
  while (true) {
    truths_.publish_facts();
    const std::vector<std::uint32_t>& predicates = domain_.next_round();
    if (predicates.empty()) return grown;
    ++round_;
    for (const std::uint32_t predicate : predicates) {
      if (components_.of_predicate[predicate] != component_) continue;
      grown = true;
      for (Trigger& trigger : triggers_[predicate]) fire(trigger);
    }
  }
}

void Deriver::settle_component() {
  throw_if_stopped(allowance_.stop());
  members_.assign(components_.lone_atoms[component_].begin(), components_.lone_atoms[component_].end());
  for (const std::uint32_t predicate : components_.predicates[component_]) {
    const std::vector<EntryId> entries = domain_.complete(predicate);
    members_.insert(members_.end(), entries.begin(), entries.end());
    for (Trigger& trigger : triggers_[predicate]) trigger.plan = {};
  }
  truths_.settle(members_);
}

void Deriver::instantiate(std::uint32_t statement) {
  allowance_.blame(statements_[statement].place);
  instantiate(statement, planner_.plan(statements_[statement]));
}

JoinMode Deriver::mode_of(std::uint32_t statement) const {
  return treatments_[statement].ignores_negation ? JoinMode::literal : JoinMode::simplify;
}

void Deriver::instantiate(std::uint32_t statement, const StatementPlan& plan, std::span<const Symbol> given) {
  instances_.for_each(
      plan, mode_of(statement), [&] { add_instance(statement); }, given);
}

Truth Deriver::recursive_truth(Revisits& revisits, std::uint32_t position) {
  if (revisits.assigns()) return instances_.truth(position);
  const GroundAggregate aggregate = instances_.aggregate(position);
  if (aggregate.truth() == Truth::no) revisits.note_failure(evaluator_, aggregate.shortfall());
  return aggregate.truth();
}

/// A recursive aggregate is seen in part. It can come to hold as atoms are derived, but is sure to only if
/// it is monotone.
Truth Deriver::aggregates_truth(std::uint32_t statement) {
  const std::vector<Aggregate>& aggregates = statements_[statement].aggregates;
  Truth truth = Truth::yes;
  for (std::uint32_t i = 0; i < aggregates.size(); ++i) {
    const Aggregate& aggregate = aggregates[i];
    const bool recursive = is_recursive(aggregate);
    Truth own = Truth::open;
    if (!recursive) {
      if (aggregate.kind != AggregateKind::disjunction) own = instances_.truth(i);
    } else if (aggregate.sign == Sign::positive) {
      own = recursive_truth(revisits_.at(statement), i);
    }
    if (own == Truth::no) return Truth::no;
    if (own == Truth::open || (recursive && !is_monotone(aggregate))) truth = Truth::open;
  }
  return truth;
}

void Deriver::add_instance(std::uint32_t statement) {
  const Statement& source = statements_[statement];
  const bool asp = domain_.predicate(source.heads.front().predicate).is_asp();
  const bool decidable = source.purpose != Purpose::seed && (asp || source.aggregates.empty());
  const Truth truth = decidable ? aggregates_truth(statement) : Truth::open;
  if (truth == Truth::no || !instances_.heads(heads_)) return;
  for (const EntryId head : heads_) {
    if (source.purpose != Purpose::seed && source.purpose != Purpose::alias) domain_.check_head(head);
    written_.derive(head);
  }
  if (source.purpose == Purpose::seed) return;

  const bool bridge = source.kind == RuleKind::bridge;
  if (source.purpose == Purpose::rule && asp && !(bridge && treatments_[statement].keeps_imports)) {
    for (const EntryId head : heads_) domain_[head].simplified = true;
  }
  const bool may_be_forced = bridge && !source.carries_facts;
  const bool compels = source.kind != RuleKind::choice && source.purpose != Purpose::possible &&
                       source.purpose != Purpose::external;
  const bool definite = compels && !may_be_forced && truth == Truth::yes && heads_.size() == 1;
  truths_.add(heads_, may_be_forced ? std::span<const GroundLiteral>() : instances_.body(), definite,
              source.carries_facts);
  allowance_.borrow(truths_.size());
  if (domain_[heads_.front()].truth != Truth::yes) only_facts_[statement] = false;
}

}  // namespace mcssolve::ground
