#include "language/ground/derive/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// Statements with recursive aggregates are swept again whenever the rounds come to rest, which is quadratic
/// on a long chain. After so many sweeps such aggregates are taken to be satisfiable, and left to the solver.
constexpr std::uint32_t exact_sweeps = 32;
/// So many sweeps that each make new terms hardly come from a program that ends.
constexpr std::uint32_t suspicious_sweeps = 1000;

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

Derivation::Derivation(std::span<const Statement> statements, std::span<const Treatment> treatments,
                       const Components& components, WrittenRules& written, Support& support,
                       const Machinery& machinery)
    : statements_(statements),
      treatments_(treatments),
      components_(components),
      written_(written),
      support_(support),
      domain_(machinery.domain),
      planner_(machinery.planner),
      instances_(machinery.instances),
      budget_(machinery.budget) {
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
  });
  for (const Statement& statement : statements) {
    only_facts_.push_back(statement.kind != RuleKind::choice && statement.heads.size() == 1 &&
                          domain_.predicate(statement.heads.front().predicate).is_asp());
  }
}

void Derivation::run() {
  for (component_ = 0; component_ < components_.statements.size(); ++component_) {
    for (const model::RuleId rule : components_.written_rules[component_]) {
      throw_if_stopped(budget_.stop());
      written_.add_support(rule);
    }
    support_.publish_facts();
    domain_.next_round();
    if (!components_.statements[component_].empty()) {
      watch_growth();
      try {
        derive_component();
      } catch (const std::bad_alloc&) {
        budget_.refuse_suspect("the memory");
        throw;
      }
      budget_.acquit();
    }
    settle_component();
  }
}

void Derivation::watch_growth() {
  const auto own = components_.statements[component_];
  const std::uint32_t worst = *std::max_element(
      own.begin(), own.end(),
      [&](std::uint32_t a, std::uint32_t b) { return treatments_[a].growth < treatments_[b].growth; });
  if (treatments_[worst].growth == Growth::none) return;
  const Statement& statement = statements_[worst];
  const auto cause = [this, &statement, worst] {
    const std::uint32_t predicate = statement.heads.front().predicate;
    const bool aggregates = waits_for_sweep(worst);
    return fmt::format(
        "{} has grown to {} atoms, since {}; bound that by a comparison such as 'X < 100', or by an atom "
        "from outside the recursion",
        domain_.spelled(predicate), domain_.predicate(predicate).derived.size(),
        aggregates ? "each of them gives the aggregate new values"
                   : "the rule makes new terms from its own results");
  };
  budget_.suspect({statement.place, treatments_[worst].growth == Growth::bounded, cause});
}

bool Derivation::is_recursive(const Aggregate& aggregate) const {
  if (aggregate.kind == AggregateKind::disjunction) return false;
  bool recursive = false;
  for_each_literal(aggregate, [&](const Literal& literal) {
    recursive = recursive || (literal.is_atom && !domain_.predicate(literal.predicate).complete);
  });
  return recursive;
}

bool Derivation::waits_for_sweep(std::uint32_t statement) const {
  const auto& aggregates = statements_[statement].aggregates;
  return std::any_of(aggregates.begin(), aggregates.end(),
                     [&](const Aggregate& each) { return is_recursive(each); });
}

void Derivation::derive_component() {
  round_ = 0;
  sweeps_ = 0;
  std::vector<std::uint32_t> swept;
  for (const std::uint32_t statement : components_.statements[component_]) {
    if (waits_for_sweep(statement)) {
      swept.push_back(statement);
    } else {
      instantiate(statement);
    }
  }
  // A recursive aggregate waits for all that can be derived without it, which spares it values on the way.
  run_rounds();
  for (bool grown = !swept.empty(); grown; grown = run_rounds()) {
    for (const std::uint32_t statement : swept) instantiate(statement);
    ++sweeps_;
    if (sweeps_ == suspicious_sweeps) budget_.lose_patience();
  }
}

/// Runs rounds until one derives nothing, and says whether any saw a new atom of the component.
bool Derivation::run_rounds() {
  bool grown = false;
  while (true) {
    support_.publish_facts();
    const std::vector<std::uint32_t>& predicates = domain_.next_round();
    if (predicates.empty()) return grown;
    ++round_;
    for (const std::uint32_t predicate : predicates) {
      if (components_.of_predicate[predicate] != component_) continue;
      grown = true;
      for (Trigger& trigger : triggers_[predicate]) {
        if (sweeps_ == 0 && waits_for_sweep(trigger.statement)) continue;
        if (round_ >= 2 * trigger.planned_in) {
          const Statement& statement = statements_[trigger.statement];
          budget_.blame(statement.place);
          if (trigger.planned_in == 0) budget_.store(copy_cost(statement));
          trigger.plan = planner_.plan(statement, {.fresh = trigger.literal});
          trigger.planned_in = round_;
        }
        instantiate(trigger.statement, trigger.plan);
      }
    }
  }
}

void Derivation::settle_component() {
  throw_if_stopped(budget_.stop());
  members_.assign(components_.lone_atoms[component_].begin(), components_.lone_atoms[component_].end());
  for (const std::uint32_t predicate : components_.predicates[component_]) {
    const std::vector<EntryId>& entries = domain_.predicate(predicate).entries;
    members_.insert(members_.end(), entries.begin(), entries.end());
    domain_.complete(predicate);
    for (Trigger& trigger : triggers_[predicate]) trigger.plan = {};
  }
  support_.settle(members_);
}

void Derivation::instantiate(std::uint32_t statement) {
  budget_.blame(statements_[statement].place);
  instantiate(statement, planner_.plan(statements_[statement]));
}

void Derivation::instantiate(std::uint32_t statement, const StatementPlan& plan) {
  const JoinMode mode = treatments_[statement].ignores_negation ? JoinMode::literal : JoinMode::simplify;
  instances_.for_each(plan, mode, [&] { add_instance(statement); });
}

/// A recursive aggregate is seen in part. It can come to hold as atoms are derived, but is sure to only if
/// it is monotone.
Truth Derivation::aggregates_truth(const Statement& statement) {
  Truth truth = Truth::yes;
  for (std::uint32_t i = 0; i < statement.aggregates.size(); ++i) {
    const Aggregate& aggregate = statement.aggregates[i];
    const bool recursive = is_recursive(aggregate);
    const bool assumed = aggregate.kind == AggregateKind::disjunction ||
                         (recursive && (aggregate.sign != Sign::positive || sweeps_ >= exact_sweeps));
    const Truth own = assumed ? Truth::open : instances_.truth(i);
    if (own == Truth::no) return Truth::no;
    if (own == Truth::open || (recursive && !is_monotone(aggregate))) truth = Truth::open;
  }
  return truth;
}

void Derivation::add_instance(std::uint32_t statement) {
  const Statement& source = statements_[statement];
  const bool asp = domain_.predicate(source.heads.front().predicate).is_asp();
  const bool decidable = source.purpose != Purpose::seed && (asp || source.aggregates.empty());
  const Truth truth = decidable ? aggregates_truth(source) : Truth::open;
  if (truth == Truth::no || !instances_.heads(heads_)) return;
  for (const EntryId head : heads_) written_.derive(head);
  if (source.purpose == Purpose::seed) return;

  const bool bridge = source.kind == RuleKind::bridge;
  if (source.purpose == Purpose::rule && asp && !(bridge && treatments_[statement].keeps_imports)) {
    for (const EntryId head : heads_) domain_[head].simplified = true;
  }
  const bool may_be_forced = bridge && !support_.carries_facts() && !source.is_protected;
  const bool compels = source.kind != RuleKind::choice && source.purpose != Purpose::possible &&
                       source.purpose != Purpose::external;
  const bool definite = compels && !may_be_forced && truth == Truth::yes && heads_.size() == 1;
  support_.add(heads_, may_be_forced ? std::span<const GroundLiteral>() : instances_.body(), definite,
               source.is_protected);
  budget_.borrow(support_.size());
  if (domain_[heads_.front()].truth != Truth::yes) only_facts_[statement] = false;
}

}  // namespace mcssolve::ground
