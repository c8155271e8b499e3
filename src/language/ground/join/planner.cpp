#include "language/ground/join/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "language/ground/join/bounds.hpp"
#include "language/ground/join/computed_index.hpp"
#include "language/ground/join/intervals.hpp"

namespace mcssolve::ground {
namespace {

// These steps come before any scan, in this order, so they count as having fewer matches than none.
constexpr double test_matches = -4;
constexpr double equation_matches = -3;
constexpr double look_up_matches = -2;
constexpr double fresh_matches = -1;

bool has_variables(const Literal& literal) {
  bool found = false;
  for_each_side(literal, [&](const Term& side) { found = found || contains(side, TermKind::variable); });
  return found;
}

}  // namespace

bool JoinPlanner::is_bound(const Term& term) const {
  if (term.kind == TermKind::variable) return bound_[term.variable];
  return std::all_of(term.operands.begin(), term.operands.end(),
                     [&](const Term& operand) { return is_bound(operand); });
}

bool JoinPlanner::can_match(const Term& pattern) const {
  if (pattern.kind != TermKind::operation || is_bound(pattern)) return true;
  const Term& left = pattern.operands.front();
  const Term& right = pattern.operands.back();
  // A factor need not be a number yet: a #const further down may still make it one.
  const auto is_factor = [&](const Term& term) {
    if (term.kind != TermKind::value) return !contains(term, TermKind::variable);
    return !symbols_.is_number(term.symbol) || symbols_.value(term.symbol) != 0;
  };
  switch (pattern.op) {
    case Operator::negate: return can_match(left);
    case Operator::add:
    case Operator::subtract: return is_bound(left) ? can_match(right) : is_bound(right) && can_match(left);
    case Operator::multiply: return is_factor(left) ? can_match(right) : is_factor(right) && can_match(left);
    default: return false;
  }
}

bool JoinPlanner::is_ready_projection(const Term& term) const {
  if (term.kind == TermKind::variable &&
      statement_->variables[term.variable].kind == VariableKind::anonymous) {
    return true;
  }
  if (term.kind != TermKind::function) return is_bound(term);
  return std::all_of(term.operands.begin(), term.operands.end(),
                     [&](const Term& operand) { return is_ready_projection(operand); });
}

/// The variables that rewriting made are unbound only if one of the user's is, so only those are named.
void JoinPlanner::require_bound(const Term& term, bool projected) const {
  for (const Term& operand : term.operands)
    require_bound(operand, projected && term.kind == TermKind::function);
  if (term.kind != TermKind::variable || bound_[term.variable]) return;
  const Variable& variable = statement_->variables[term.variable];
  if (variable.name == no_symbol || (projected && variable.kind == VariableKind::anonymous)) return;
  sources_.fail(term.place, fmt::format("variable '{}' is unsafe: no positive atom and no equation binds it",
                                        excerpt(symbols_.spelling(variable.name))));
}

std::optional<JoinPlanner::Candidate> JoinPlanner::consider_atom(const Literal& literal) const {
  if (is_bound(literal.term)) return {{{.kind = StepKind::look_up, .literal = &literal}, look_up_matches}};
  if (literal.sign != Sign::positive) {
    if (!is_ready_projection(literal.term)) return std::nullopt;
    const StepKind kind = literal.sign == Sign::negative ? StepKind::exclude : StepKind::include;
    return {{{.kind = kind, .literal = &literal}, look_up_matches}};
  }
  // As if the atoms filled a cube, of which every bound argument takes a slice.
  const auto& arguments = literal.term.operands;
  const auto unbound = std::count_if(arguments.begin(), arguments.end(),
                                     [&](const Term& argument) { return !is_bound(argument); });
  const double matches = std::pow(indexes_ == nullptr ? 0 : indexes_->visible(literal.predicate),
                                  static_cast<double>(unbound) / static_cast<double>(arguments.size()));
  return {{{.kind = StepKind::scan, .literal = &literal}, matches}};
}

std::optional<JoinPlanner::Candidate> JoinPlanner::consider_comparison(const Literal& literal) const {
  const Term* pattern = &literal.term;
  const Term* source = &literal.right;
  if (!literal.chain.empty()) {
    bool bound = true;
    for_each_side(literal, [&](const Term& side) { bound = bound && is_bound(side); });
    if (!bound) return std::nullopt;
  }
  if (source->kind == TermKind::interval) {
    if (!is_bound(*source)) return std::nullopt;
    const Step step{.kind = StepKind::range, .pattern = pattern, .source = source};
    return {{step, is_bound(*pattern) ? test_matches
                                      : length_of(*source, symbols_).value_or(settings_.unknown_interval)}};
  }
  if (is_bound(*pattern) && is_bound(*source)) {
    return {{{.kind = StepKind::compare, .literal = &literal}, test_matches}};
  }
  if (is_bound(*pattern)) std::swap(pattern, source);
  if (literal.relation != Relation::equal || !is_bound(*source) || !can_match(*pattern)) return std::nullopt;
  return {{{.kind = StepKind::equate, .pattern = pattern, .source = source}, equation_matches}};
}

std::optional<Step> JoinPlanner::assignment(std::span<const Aggregate> aggregates) const {
  if (aggregates.empty()) return std::nullopt;
  const std::vector<bool> global = global_variables(*statement_);
  for (std::uint32_t i = 0; i < aggregates.size(); ++i) {
    const Aggregate& aggregate = aggregates[i];
    const auto guard = std::find_if(aggregate.guards.begin(), aggregate.guards.end(), [&](const Guard& each) {
      return each.relation == Relation::equal && !is_bound(each.term);
    });
    if (aggregate.sign != Sign::positive || guard == aggregate.guards.end()) continue;
    bool ready = true;
    for (const Element& element : aggregate.elements) {
      for_each_local_term(element, [&](const Term& term) {
        for_each_variable(
            term, [&](std::uint32_t variable) { ready = ready && (!global[variable] || bound_[variable]); });
      });
    }
    if (ready) return Step{.kind = StepKind::assign, .pattern = &guard->term, .aggregate = i};
  }
  return std::nullopt;
}

/// Of the unbound variables in these comparisons, the one with the narrowest bounds.
std::optional<Step> JoinPlanner::enumeration(std::span<const Literal> literals,
                                             bool constants_pending) const {
  std::vector<std::uint32_t> unbound;
  for (const Literal& literal : literals) {
    if (literal.is_atom) continue;
    for_each_side(literal, [&](const Term& side) {
      for_each_variable(side, [&](std::uint32_t variable) {
        if (!bound_[variable]) unbound.push_back(variable);
      });
    });
  }
  if (unbound.empty()) return std::nullopt;
  BoundFinder finder(symbols_, bound_.size(), constants_pending);
  finder.add(literals);
  finder.add(statement_->body);
  const std::vector<VariableBounds> bounds = std::move(finder).solve();
  std::optional<Step> best;
  for (const std::uint32_t variable : unbound) {
    const auto [least, most] = bounds[variable];
    if (!least || !most || (best && std::int64_t{best->last} - best->first <= *most - *least)) continue;
    best = {.kind = StepKind::enumerate,
            .first = static_cast<std::int32_t>(*least),
            .last = static_cast<std::int32_t>(*most),
            .binds = {variable}};
  }
  return best;
}

void JoinPlanner::choose_index(Step& step) {
  std::vector<Indexes::Path> paths;
  Indexes::Path path;
  const auto descend = [&](const auto& self, const Term& function) -> void {
    for (std::uint32_t i = 0; i < function.operands.size(); ++i) {
      const Term& operand = function.operands[i];
      path.push_back(i);
      if (is_bound(operand)) {
        step.key.push_back(&operand);
        paths.push_back(path);
      } else {
        self(self, operand);
      }
      path.pop_back();
    }
  };
  descend(descend, step.literal->term);
  if (!paths.empty()) step.index = indexes_->on(step.literal->predicate, std::move(paths));
}

void JoinPlanner::bind(const Term& term, Step& step) {
  for_each_subterm(term, [&](const Term& part) {
    if (part.kind != TermKind::variable || bound_[part.variable]) return;
    bound_[part.variable] = true;
    step.binds.push_back(part.variable);
  });
}

void JoinPlanner::append(Step step, JoinPlan& plan) {
  const bool projects = step.kind == StepKind::exclude || step.kind == StepKind::include;
  if (step.kind == StepKind::scan || projects) {
    // The fresh atoms are the tail of their predicate, which an index could only reach through the rest.
    if (step.window != Window::fresh && indexes_ != nullptr) choose_index(step);
    bind(step.literal->term, step);
  } else if (step.pattern != nullptr) {
    bind(*step.pattern, step);
  }
  for (const std::uint32_t variable : step.binds) bound_[variable] = !projects;
  plan.push_back(std::move(step));
}

/// Whether the atom would bind a variable that an equation computes from others, which are still unbound. The
/// equation could then only test them, where otherwise it would give a key.
bool JoinPlanner::binds_result(std::span<const Literal> literals, const Literal& atom) const {
  bool found = false;
  for_each_variable(atom.term, [&](std::uint32_t variable) {
    const auto is_result = [&](const Term& result, const Term& operation) {
      if (result.kind != TermKind::variable || result.variable != variable ||
          operation.kind != TermKind::operation || can_match(operation))
        return false;
      bool elsewhere = false;
      for_each_variable(operation, [&](std::uint32_t input) {
        bool here = bound_[input];
        for_each_variable(atom.term, [&](std::uint32_t own) { here = here || own == input; });
        elsewhere = elsewhere || !here;
      });
      return elsewhere;
    };
    for (const Literal& literal : bound_[variable] ? std::span<const Literal>() : literals) {
      if (literal.is_atom || literal.relation != Relation::equal) continue;
      found = found || is_result(literal.term, literal.right) || is_result(literal.right, literal.term);
    }
  });
  return found;
}

JoinPlan JoinPlanner::order(std::span<const Literal> literals, std::span<const Aggregate> aggregates,
                            PlanOptions options) {
  const auto consider = [&](std::uint32_t position) {
    allowance_.work();
    const Literal& literal = literals[position];
    auto candidate = literal.is_atom ? consider_atom(literal) : consider_comparison(literal);
    if (candidate && literal.is_positive_atom() && options.fresh != no_index && position <= options.fresh) {
      candidate->step.window = position == options.fresh ? Window::fresh : Window::old;
      if (position == options.fresh) candidate->matches = std::min(candidate->matches, fresh_matches);
    }
    return candidate;
  };
  JoinPlan plan;
  std::vector<std::uint32_t> waiting;
  for (std::uint32_t position = 0; position < literals.size(); ++position) {
    if (options.as_written && literals[position].is_atom) continue;
    if (has_variables(literals[position])) {
      waiting.push_back(position);
    } else {
      append(consider(position)->step, plan);
    }
  }
  if (waiting.size() > max_join_length) {
    sources_.fail(statement_->place, fmt::format("a body or a condition may have at most {} literals with "
                                                 "variables, intervals and operations",
                                                 max_join_length));
  }
  for (std::size_t assignments = 0;;) {
    std::optional<Candidate> best;
    std::uint32_t taken = no_index;
    for (const std::uint32_t position : waiting) {
      auto candidate = consider(position);
      if (candidate && candidate->step.kind == StepKind::scan && candidate->matches > 1) {
        // A plan for fresh atoms runs in every round, so an index will soon pay.
        if (options.fresh != no_index && completes_key(literals, literals[position], bound_))
          candidate->matches = std::sqrt(candidate->matches);
        if (binds_result(literals, literals[position])) candidate->matches *= settings_.premature_scan;
      }
      if (!candidate || (best && best->matches <= candidate->matches)) continue;
      best = std::move(candidate);
      taken = position;
    }
    std::erase(waiting, taken);
    std::optional<Step> step = best ? std::move(best->step) : assignment(aggregates);
    if (!step) step = enumeration(literals, options.constants_pending);
    if (!best) ++assignments;
    if (!step || assignments > max_join_length) break;
    append(std::move(*step), plan);
  }
  return plan;
}

JoinPlan JoinPlanner::safe_order(std::span<const Literal> literals, std::span<const Aggregate> aggregates,
                                 PlanOptions options) {
  std::vector<bool> bound_before = bound_;
  JoinPlan plan = order(literals, aggregates, options);
  if (indexes_ != nullptr) add_computed_indexes(plan, std::move(bound_before), settings_);
  for (const Literal& literal : literals) {
    for_each_side(literal, [&](const Term& side) { require_bound(side, literal.is_atom); });
    if (options.as_written && literal.is_atom)
      plan.push_back({.kind = StepKind::look_up, .literal = &literal});
  }
  return plan;
}

void JoinPlanner::unbind(const JoinPlan& plan) {
  for (const Step& step : plan) {
    for (const std::uint32_t variable : step.binds) bound_[variable] = false;
  }
}

ElementPlan JoinPlanner::plan(const Element& element, AggregateKind kind, PlanOptions options) {
  options.fresh = no_index;
  ElementPlan result{safe_order(element.condition, {}, options), {}};
  for (const Term& term : element.tuple) require_bound(term);
  for (const std::vector<Literal>& alternative : element.alternatives) {
    if (kind == AggregateKind::disjunction) {  // an atom in a head binds nothing
      const JoinPlan equations = safe_order(std::span(alternative).subspan(1), {}, options);
      require_bound(alternative.front().term);
      unbind(equations);
    }
    result.alternatives.push_back(safe_order(alternative, {}, options));
    unbind(result.alternatives.back());
  }
  unbind(result.condition);
  return result;
}

std::optional<Statement> JoinPlanner::safe_part(const Statement& statement, std::span<const Literal> literals,
                                                std::span<const Aggregate> aggregates) {
  statement_ = &statement;
  bound_.assign(statement.variables.size(), false);
  const JoinPlan plan = order(literals, aggregates, {});
  const auto is_safe = [&](const Literal& literal) {
    bool bound = true;
    for_each_side(literal, [&](const Term& side) { bound = bound && is_bound(side); });
    return bound;
  };
  if (!std::all_of(statement.heads.begin(), statement.heads.end(), is_safe)) return std::nullopt;
  Statement part = statement;
  part.body.clear();
  part.terms.clear();
  part.aggregates.clear();
  std::copy_if(literals.begin(), literals.end(), std::back_inserter(part.body), is_safe);
  for (const Step& step : plan) {
    if (step.kind != StepKind::assign) continue;
    part.aggregates.push_back(aggregates[step.aggregate]);
    std::erase_if(part.aggregates.back().guards, [&](const Guard& guard) { return !is_bound(guard.term); });
  }
  return part;
}

StatementPlan JoinPlanner::plan(const Statement& statement, PlanOptions options) {
  statement_ = &statement;
  bound_.assign(statement.variables.size(), false);
  for (const std::uint32_t variable : options.given) bound_[variable] = true;
  StatementPlan result{
      &statement, safe_order(statement.body, statement.aggregates, options), {}, options.given};
  note_sure_atoms(result, options.as_written, symbols_);
  for (const Term& term : statement.terms) require_bound(term);
  for (const Literal& head : statement.heads) require_bound(head.term);
  for (const Aggregate& aggregate : statement.aggregates) {
    for (const Guard& guard : aggregate.guards) require_bound(guard.term);
  }
  for (const Aggregate& aggregate : statement.aggregates) {
    auto& plans = result.elements.emplace_back();
    for (const Element& element : aggregate.elements) plans.push_back(plan(element, aggregate.kind, options));
  }
  return result;
}

}  // namespace mcssolve::ground
