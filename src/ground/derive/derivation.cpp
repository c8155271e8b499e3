#include "ground/derive/derivation.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// Statements with recursive aggregates are swept again whenever the rounds come to rest, which is quadratic
/// on a long chain. After so many sweeps such aggregates are taken to be satisfiable, and left to the solver.
constexpr std::uint32_t exact_sweeps = 32;

}  // namespace

Derivation::Derivation(std::span<const Statement> statements, const Draft& draft, Domain& domain,
                       Planner& planner, Join& join, Budget& budget)
    : statements_(statements),
      contexts_(draft.contexts()),
      domain_(domain),
      planner_(planner),
      join_(join),
      budget_(budget),
      support_(domain, budget.stop()),
      written_(draft, domain, support_, budget.stop()),
      components_(find_components(statements, written_, domain, budget.stop())) {
  triggers_ = Lists<Trigger>::grouped(domain.predicate_count(), [&](auto emit) {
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
    only_facts_.push_back(statement.kind == RuleKind::disjunctive && statement.heads.size() == 1);
  }
}

void Derivation::run() {
  for (component_ = 0; component_ < components_.statements.size(); ++component_) {
    for (const model::RuleId rule : components_.written_rules[component_]) {
      throw_if_stopped(budget_.stop());
      written_.add_support(rule);
    }
    domain_.next_round();
    if (!components_.statements[component_].empty()) derive_component();
    settle_component();
  }
}

bool Derivation::is_recursive(const Aggregate& aggregate) const {
  bool recursive = false;
  for_each_literal(aggregate, [&](const Literal& literal) {
    recursive = recursive || (literal.is_atom && !domain_.predicate(literal.predicate).complete);
  });
  return recursive;
}

void Derivation::derive_component() {
  round_ = 0;
  sweeps_ = 0;
  std::vector<std::uint32_t> swept;
  for (const std::uint32_t statement : components_.statements[component_]) {
    instantiate(statement);
    const auto& aggregates = statements_[statement].aggregates;
    if (std::any_of(aggregates.begin(), aggregates.end(),
                    [&](const auto& each) { return is_recursive(each); })) {
      swept.push_back(statement);
    }
  }
  while (run_rounds()) {
    ++sweeps_;
    for (const std::uint32_t statement : swept) instantiate(statement);
  }
}

/// Runs rounds until one derives nothing, and says whether any saw a new atom of the component.
bool Derivation::run_rounds() {
  bool grown = false;
  while (true) {
    const std::vector<std::uint32_t>& predicates = domain_.next_round();
    if (predicates.empty()) return grown;
    ++round_;
    for (const std::uint32_t predicate : predicates) {
      if (components_.of_predicate[predicate] != component_) continue;
      grown = true;
      for (Trigger& trigger : triggers_[predicate]) {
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

/// The variables of a bridge rule range over what is derivable with negation ignored. So the statements that
/// feed them derive their heads even from a false body, though that gives the heads no support.
void Derivation::instantiate(std::uint32_t statement, const StatementPlan& plan) {
  const JoinMode mode = components_.feeds_bridge[statement] ? JoinMode::literal : JoinMode::simplify;
  join_.run(plan, mode, [this, statement] { add_instance(statement); });
}

/// A recursive aggregate is seen in part. It can come to hold as atoms are derived, but is never sure to.
Truth Derivation::aggregates_truth(const Statement& statement) {
  Truth truth = Truth::yes;
  for (std::uint32_t i = 0; i < statement.aggregates.size(); ++i) {
    const Aggregate& aggregate = statement.aggregates[i];
    const bool recursive = is_recursive(aggregate);
    const bool assumed = recursive && (aggregate.sign != Sign::positive || sweeps_ >= exact_sweeps);
    const Truth own = assumed ? Truth::open : join_.ground_aggregate(i).truth();
    if (own == Truth::no) return Truth::no;
    if (own == Truth::open || recursive) truth = Truth::open;
  }
  return truth;
}

void Derivation::add_instance(std::uint32_t statement) {
  const Statement& source = statements_[statement];
  const bool asp = contexts_.logic(source.context) == model::LogicKind::asp;
  const Truth truth = asp ? aggregates_truth(source) : Truth::open;
  if (truth == Truth::no || !join_.ground_heads(heads_)) return;
  for (const EntryId head : heads_) {
    domain_[head].instantiated = true;
    written_.derive(head);
  }
  if (source.kind == RuleKind::bridge) {
    support_.add(heads_, {}, false);
  } else if (asp) {
    support_.add(heads_, join_.body(),
                 truth == Truth::yes && source.kind == RuleKind::disjunctive && heads_.size() == 1);
    budget_.borrow(support_.size());
  }
  if (domain_[heads_.front()].truth != Truth::yes) only_facts_[statement] = false;
}

}  // namespace mcssolve::ground
