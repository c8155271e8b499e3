#include "language/ground/grounder.hpp"

#include <algorithm>
#include <iterator>

#include "base/stop.hpp"
#include "language/ground/derive/classical.hpp"

namespace mcssolve::ground {
namespace {

/// Whether it is a ground rule as it stands, as nearly all rules of a large file are.
bool is_plain(const Statement& statement) {
  const auto is_plain_literal = [&](const Literal& literal) {
    return literal.is_atom && literal.term.kind == TermKind::value && !literal.patterned &&
           literal.sign != Sign::doubly_negative &&
           (literal.role == Role::own || statement.kind == RuleKind::bridge);
  };
  const auto is_plain_element = [&](const Element& element) {
    return statement.kind == RuleKind::choice && statement.choice.braces && element.condition.empty() &&
           element.head->is_positive_atom() && is_plain_literal(*element.head);
  };
  return statement.purpose == Purpose::rule && statement.variables.empty() && statement.aggregates.empty() &&
         statement.choice.guards.empty() &&
         std::all_of(statement.heads.begin(), statement.heads.end(), is_plain_literal) &&
         std::all_of(statement.body.begin(), statement.body.end(), is_plain_literal) &&
         std::all_of(statement.choice.elements.begin(), statement.choice.elements.end(), is_plain_element);
}

/// A rule with aggregates that adds to another context waits for that context's logic.
bool stays_as_written(const Statement& statement) {
  const bool exports = !statement.heads.empty() && statement.heads.front().is_imported();
  return statement.purpose == Purpose::rule && statement.variables.empty() &&
         (!exports || statement.kind == RuleKind::bridge);
}

}  // namespace

Grounder::Grounder(model::SymbolTable& symbols, Sources& sources, Draft& draft, const Request& request,
                   const std::stop_token& stop)
    : sources_(sources),
      draft_(draft),
      request_(request),
      budget_(sources, request.limit, stop),
      rewriter_(symbols, draft.contexts(), budget_),
      evaluator_(symbols, sources, budget_),
      domain_(symbols, draft, budget_),
      families_(symbols, draft, domain_),
      indexes_(symbols, domain_, budget_),
      planner_(symbols, sources, &indexes_, budget_),
      join_(evaluator_, domain_, indexes_, budget_, request.carries_facts()),
      parallel_join_(join_, evaluator_, indexes_, sources, budget_, request.threads),
      instances_(evaluator_, domain_, join_, parallel_join_, budget_),
      emitter_(evaluator_, instances_, domain_, draft, sources, budget_, request) {
  if (request.traced) draft.start_trace();
  // The grounding for the equilibria met no overflow, so here one lies in an instance that facts rule out.
  if (request.detail == Detail::imports) evaluator_.tolerate_overflow();
}

void Grounder::add_plain(const Statement& statement) {
  const auto atom = [&](const Literal& literal) { return draft_.atom(literal.context, literal.term.symbol); };
  heads_.clear();
  body_.clear();
  for (const Literal& head : statement.heads) heads_.push_back(atom(head));
  for (const Element& element : statement.choice.elements) heads_.push_back(atom(*element.head));
  for (const Literal& literal : statement.body)
    body_.emplace_back(atom(literal), literal.sign == Sign::negative);
  const ContextId context = statement.heads.empty() ? statement.context : statement.heads.front().context;
  const model::Rule rule{context, statement.kind, heads_, body_};
  if (statement.kind == RuleKind::bridge) {
    draft_.add_bridge_rule(rule, origin_of(statement, sources_, true));
  } else {
    draft_.add_rule(rule);
  }
  draft_.trace(statement.place, statement.label);
}

void Grounder::add(const syntax::Part& part, syntax::Constants& constants) {
  const Contexts& contexts = draft_.contexts();
  for (const auto& [context, insert] : part.insertions)
    insert(contexts.renamed(context), draft_, budget_.stop());
  for (const syntax::PredicateDirective& directive : part.directives) add(directive);
  part.statements.for_each([&](Statement& statement) {
    throw_if_stopped(budget_.stop());
    if (!constants.empty()) {
      constants.replace(statement);
      statement.context = contexts.renamed(statement.context);
      for_each_head_and_premise(statement, [&](Literal& literal) {
        if (literal.is_atom && !literal.patterned) literal.context = contexts.renamed(literal.context);
      });
    }
    add(statement, part.is_known_safe);
  });
}

void Grounder::add(Statement& statement, bool is_known_safe) {
  if (is_plain(statement)) return add_plain(statement);
  if (statement.purpose == Purpose::project) draft_.project(std::nullopt);
  if (statement.purpose == Purpose::show || statement.purpose == Purpose::heuristic) {
    findings_.has_presentation = true;
    if (!request_.presentation) return;
  }
  budget_.blame(statement.place);
  const bool as_written = stays_as_written(statement);
  for (Statement& part : rewriter_.rewrite(std::move(statement))) {
    if (as_written && part.purpose == Purpose::possible) continue;
    resolve(part);
    // An unsafe variable is reported before any long work.
    if (!as_written && !is_known_safe) planner_.plan(part);
    if (as_written) {
      const std::uint32_t rules = draft_.data().rules.size();
      emitter_.emit_as_written(planner_.plan(part, {.as_written = true}));
      if (draft_.data().rules.size() > rules) continue;
      for (const Literal& head : part.heads) define_if_empty(head.predicate);
    } else if (!part.heads.empty() && draft_.contexts().is_anywhere(part.heads.front().context)) {
      variable_heads_.push_back(std::move(part));
    } else {
      waiting_.push_back(std::move(part));
    }
  }
}

void Grounder::add(const syntax::PredicateDirective& directive) {
  using Kind = syntax::PredicateDirective::Kind;
  const ContextId context = draft_.contexts().renamed(directive.context);
  if (directive.kind == Kind::define) return draft_.define(context, directive.signature);
  if (directive.kind == Kind::project) return draft_.project(context, directive.signature);
  draft_.show(context, directive.signature);
  if (directive.signature.name != no_symbol)
    shown_.emplace(std::pair(draft_.contexts().family(context), directive.signature), directive.place);
}

void Grounder::resolve(Statement& statement) {
  for (Literal& head : statement.heads) domain_.resolve(head);
  for_each_premise(statement, [&](Literal& literal) { domain_.resolve(literal); });
}

/// The predicate has a rule. If that derives nothing, other data may change this, so it deserves no warning.
void Grounder::define_if_empty(std::uint32_t id) {
  if (id == no_index || !domain_.predicate(id).derived.empty()) return;
  draft_.define(domain_.predicate(id).context, domain_.predicate(id).signature);
}

void Grounder::wait(Statement statement) {
  resolve(statement);
  waiting_.push_back(std::move(statement));
}

void Grounder::add_family_statements() {
  for (const Statement& statement : std::exchange(variable_heads_, {})) {
    budget_.blame(statement.place);
    for (Statement& instance : families_.instantiate_head(statement)) {
      budget_.store(copy_cost(instance));
      wait(std::move(instance));
    }
  }
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    if (waiting_[i].purpose != Purpose::member) continue;
    if (request_.members) families_.take_members_as_given(waiting_[i]);
    wait(families_.existence(waiting_[i]));
  }
  for (Statement& alias : families_.aliases()) wait(std::move(alias));
}

void Grounder::emit(const Statement& statement, const Treatment& treatment, bool only_facts) {
  const Purpose purpose = statement.purpose;
  if (purpose == Purpose::seed || purpose == Purpose::possible || purpose == Purpose::member ||
      purpose == Purpose::alias)
    return;
  if (only_facts && purpose == Purpose::rule && !treatment.keeps_imports && !request_.traced) return;
  budget_.blame(statement.place);
  const StatementPlan plan = planner_.plan(statement);
  if (treatment.keeps_imports) emitter_.emit_imports(plan);
  if (!treatment.keeps_imports || statement.kind != RuleKind::bridge) emitter_.emit(plan);
}

void Grounder::mark_protected() {
  const Contexts& contexts = draft_.contexts();
  const auto is_protected = [&](Symbol name) {
    return name != no_symbol && request_.protect.contains(evaluator_.symbols().text(name));
  };
  for (Statement& statement : waiting_) {
    const ContextId context = statement.heads.empty() ? statement.context : statement.heads.front().context;
    statement.is_protected =
        (statement.kind == RuleKind::bridge && is_protected(statement.label)) ||
        (context != no_context && is_protected(contexts.symbol(contexts.family(context))));
  }
}

void Grounder::derive_and_emit() {
  if (!request_.protect.empty()) mark_protected();
  const std::vector<EntryId> memberships = families_.given_memberships(request_.members);
  Support support(domain_, request_.carries_facts(), budget_.stop());
  if (request_.traced) support.keep_ranks();
  WrittenRules written(draft_, domain_, support, request_.carries_facts(), budget_.stop());
  for (const EntryId& membership : memberships) {
    written.derive(membership);
    support.add({&membership, 1}, {}, true);
  }
  for (Statement& seed : classical_seeds(waiting_, draft_, written, domain_, planner_))
    waiting_.push_back(std::move(seed));

  const Dependencies graph(waiting_, written, domain_, budget_.stop());
  Guards guards = find_guards(graph, planner_, request_.grounded);
  std::move(guards.seeds.begin(), guards.seeds.end(), std::back_inserter(waiting_));
  for (const model::RuleId rule : guards.written) written.derive_heads(rule);
  const Components components = find_components(graph, request_.carries_facts());
  const std::vector<Treatment> treatments =
      choose_treatments(graph, components, guards.unguarded, draft_, request_);

  const Machinery machinery{domain_, planner_, instances_, budget_};
  Derivation derivation(waiting_, treatments, components, written, support, machinery);
  derivation.run();
  for (const Statement& statement : waiting_) {
    if (statement.purpose == Purpose::member)
      families_.declare_members(statement, sources_, findings_.members);
  }
  draft_.contexts().require_declarations(true);
  domain_.close_contexts();
  for (const UnguardedCycle& cycle : guards.unguarded) {
    if (!request_.grounded) warn_of_unguarded(cycle, waiting_, machinery, draft_, sources_);
  }
  for (const Statement& statement : waiting_) {
    for (const Literal& head : statement.heads) define_if_empty(head.predicate);
  }
  for (const model::RuleId rule : written.dependent()) {
    for (const Atom head : written[rule].head) define_if_empty(domain_[written.entry(head)].predicate);
  }
  warn_of_undefined(waiting_, domain_, draft_, sources_);

  emitter_.set_ranks(support.ranks());
  emitter_.emit_atoms();
  for (std::uint32_t i = 0; i < waiting_.size(); ++i)
    emit(waiting_[i], treatments[i], derivation.yields_only_facts(i));
}

Findings Grounder::finish() {
  draft_.contexts().require_declarations(false);
  add_family_statements();
  if (!waiting_.empty()) {
    const bool reads = std::any_of(waiting_.begin(), waiting_.end(), [](const Statement& each) {
      return each.purpose != Purpose::member && reads_contexts(each);
    });
    if (reads || !draft_.data().origins.empty())
      findings_.detail = reads ? request_.detail : std::max(request_.detail, Detail::imports);
    derive_and_emit();
  }
  warn_of_unknown_shown(std::move(shown_), evaluator_.symbols(), domain_, draft_, sources_);
  findings_.externals = request_.externals;
  findings_.need_saturation = emitter_.finish(findings_.externals);
  findings_.size = budget_.spent();
  return std::move(findings_);
}

}  // namespace mcssolve::ground
