#include "language/ground/grounder.hpp"

#include <algorithm>
#include <iterator>

#include "base/stop.hpp"
#include "language/ground/derive/classical.hpp"
#include "language/ground/emit/sinks.hpp"

namespace mcssolve::ground {
namespace {

/// A rule with aggregates that adds to another context is treated like one with variables.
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
      allowance_(sources, request.limit, request.settings, stop),
      rewriter_(symbols, draft.contexts(), allowance_),
      evaluator_(symbols, sources, allowance_),
      domain_(symbols, draft, allowance_),
      families_(symbols, draft, domain_),
      indexes_(symbols, domain_, allowance_),
      planner_(symbols, sources, &indexes_, allowance_, request.settings),
      join_(evaluator_, domain_, indexes_, allowance_),
      parallel_join_(join_, evaluator_, sources, allowance_, request.threads, request.settings),
      instances_(evaluator_, domain_, join_, parallel_join_, allowance_),
      truths_(domain_, stop),
      lowering_(domain_, draft, allowance_, request),
      writer_(evaluator_, instances_, domain_, draft, lowering_, sources, allowance_, request.detail),
      tracing_(writer_, instances_, domain_, truths_, request.tracing),
      directives_(evaluator_, domain_, draft, lowering_) {
  findings_.externals = request.externals;
  if (request.tracing != Tracing::off) {
    draft.start_trace();
    truths_.keep_ranks();
  }
  // The grounding for the equilibria met no overflow, so here one lies in an instance that facts rule out.
  if (request.detail == Detail::imports) evaluator_.tolerate_overflow();
}

/// Returns false at a term that is undefined or overflows, and leaves that as it is.
bool Grounder::replace_constants(syntax::PlainRule& rule, syntax::Constants& constants) {
  rule.context = draft_.contexts().renamed(rule.context);
  for (auto* literals : {&rule.heads, &rule.body}) {
    for (syntax::PlainRule::Literal& literal : *literals) {
      literal.context = draft_.contexts().renamed(literal.context);
      if (rule.is_row) continue;
      const Symbol replaced = constants.with_arguments_replaced(literal.atom, rule.place);
      if (replaced == no_symbol) return false;
      literal.atom = replaced;
    }
  }
  return true;
}

void Grounder::replace_constants(Statement& statement, syntax::Constants& constants) {
  constants.replace(statement);
  statement.context = draft_.contexts().renamed(statement.context);
  for_each_head_and_premise(statement, [&](Literal& literal) {
    if (literal.is_atom && !literal.patterned) literal.context = draft_.contexts().renamed(literal.context);
  });
}

void Grounder::add(const syntax::PlainRule& plain) {
  heads_.clear();
  body_.clear();
  for (const auto& head : plain.heads) heads_.push_back(draft_.atom(head.context, head.atom));
  for (const auto& literal : plain.body)
    body_.emplace_back(draft_.atom(literal.context, literal.atom), literal.negated);
  const model::Rule rule{plain.context, plain.kind, heads_, body_};
  if (plain.kind == RuleKind::bridge) {
    draft_.add_bridge_rule(rule, origin_of(plain.place, plain.label, sources_, true));
  } else {
    draft_.add_rule(rule);
  }
  draft_.trace(plain.place, plain.label);
}

void Grounder::add_as_written(const Statement& statement) {
  if (statement.purpose == Purpose::possible) return;
  const std::uint32_t rules = draft_.data().rules.size();
  emit_as_written(planner_.plan(statement, {.as_written = true}), writer_);
  if (draft_.data().rules.size() > rules) return;
  for (const Literal& head : statement.heads) define_if_empty(head.predicate);
}

void Grounder::add(const syntax::ProgramPart& part, syntax::Constants& constants) {
  const Contexts& contexts = draft_.contexts();
  for (const auto& [context, insert] : part.insertions)
    insert(contexts.renamed(context), draft_, allowance_.stop());
  for (const syntax::PredicateDirective& directive : part.directives) add(directive);
  const auto start = [&](Place place) {
    throw_if_stopped(allowance_.stop());
    allowance_.blame(place);
  };
  const auto add_other = [&](Statement& statement) {
    start(statement.place);
    if (!constants.empty()) replace_constants(statement, constants);
    add(statement, part.is_known_safe);
  };
  const auto add_plain = [&](syntax::PlainRule& rule) {
    start(rule.place);
    if (constants.empty() || replace_constants(rule, constants)) return add(rule);
    Statement statement = syntax::statement_of(rule);
    add_other(statement);
  };
  part.statements.for_each(add_plain, add_other);
}

void Grounder::add(Statement& statement, bool is_known_safe) {
  if (statement.purpose == Purpose::project) draft_.project(std::nullopt);
  if (statement.purpose == Purpose::show || statement.purpose == Purpose::heuristic) {
    findings_.has_presentation = true;
    if (!request_.presentation) return;
  }
  const bool as_written = stays_as_written(statement);
  for (Statement& piece : rewriter_.rewrite(std::move(statement))) {
    resolve(piece);
    if (as_written) {
      add_as_written(piece);
      continue;
    }
    if (!is_known_safe) planner_.plan(piece);  // which reports an unsafe variable before any long work
    const bool has_variable_head =
        !piece.heads.empty() && draft_.contexts().is_anywhere(piece.heads.front().context);
    (has_variable_head ? variable_heads_ : waiting_).push_back(std::move(piece));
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
    allowance_.blame(statement.place);
    for (Statement& instance : families_.instantiate_head(statement)) {
      allowance_.store(copy_cost(instance));
      wait(std::move(instance));
    }
  }
  for (std::size_t i = 0, count = waiting_.size(); i < count; ++i) {  // the list grows meanwhile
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
  if (only_facts && purpose == Purpose::rule && !treatment.keeps_imports && !draft_.is_traced()) return;
  allowance_.blame(statement.place);
  const StatementPlan plan = planner_.plan(statement);
  if (treatment.keeps_imports) emit_imports(plan, writer_);
  if (treatment.keeps_imports && statement.kind == RuleKind::bridge) return;
  if (purpose != Purpose::rule) return directives_.emit(plan, writer_);
  if (draft_.is_traced()) return tracing_.emit(plan, treatment);
  emit_for_solving(plan, treatment, writer_, domain_, draft_.contexts());
}

/// For a diagnosis, facts cross only the statements that are protected.
void Grounder::mark_carriers_of_facts() {
  const Contexts& contexts = draft_.contexts();
  const auto is_protected = [&](Symbol name) {
    return name != no_symbol && request_.protect.contains(evaluator_.symbols().text(name));
  };
  for (Statement& statement : waiting_) {
    const ContextId context = statement.heads.empty() ? statement.context : statement.heads.front().context;
    statement.carries_facts =
        (statement.kind == RuleKind::bridge && is_protected(statement.label)) ||
        (context != no_context && is_protected(contexts.symbol(contexts.family(context))));
  }
}

void Grounder::warn_of_predicates(const WrittenRules& written) {
  for (const Statement& statement : waiting_) {
    for (const Literal& head : statement.heads) define_if_empty(head.predicate);
  }
  for (const model::RuleId rule : written.dependent()) {
    for (const Atom head : written[rule].head) define_if_empty(domain_[domain_.entry(head)].predicate);
  }
  warn_of_undefined(waiting_, domain_, draft_, sources_);
}

void Grounder::derive_and_emit() {
  if (!request_.carries_facts()) mark_carriers_of_facts();
  // A later part may read any atom through its predicate.
  if (request_.has_further_parts) domain_.add_predicates_of_atoms();
  const std::vector<EntryId> memberships = families_.given_memberships(request_.members);
  domain_.adopt_atoms();
  WrittenRules written(draft_, lowering_.whole_aggregates().all(), domain_, truths_, request_.carries_facts(),
                       allowance_.stop());
  for (const EntryId& membership : memberships) {
    written.derive(membership);
    truths_.add({&membership, 1}, {}, true);
  }
  std::ranges::move(classical_seeds(waiting_, draft_, domain_, planner_), std::back_inserter(waiting_));

  const Dependencies graph(waiting_, written, domain_, allowance_.stop());
  Seeds seeds = find_seeds(graph, planner_, request_.grounded);
  std::ranges::move(seeds.statements, std::back_inserter(waiting_));
  for (const model::RuleId rule : seeds.written) written.derive_heads(rule);
  const Components components = find_components(graph);
  const std::vector<Treatment> treatments =
      choose_treatments(graph, components, seeds.unguarded, draft_, request_);
  const Machinery machinery{domain_, planner_, instances_, evaluator_, allowance_, request_.settings};
  Deriver derivation(waiting_, treatments, components, written, truths_, machinery);
  derivation.run();

  for (const Statement& statement : waiting_) {
    if (statement.purpose == Purpose::member)
      families_.declare_members(statement, sources_, findings_.members);
  }
  draft_.contexts().require_declarations(true);
  domain_.close_contexts();
  for (const UnguardedCycle& cycle : seeds.unguarded) {
    if (!request_.grounded) warn_of_unguarded(cycle, waiting_, machinery, draft_, sources_);
  }
  warn_of_predicates(written);

  emit_atoms(domain_, draft_);
  for (std::uint32_t i = 0; i < waiting_.size(); ++i)
    emit(waiting_[i], treatments[i], derivation.yields_only_facts(i));
}

void Grounder::ground() {
  draft_.contexts().require_declarations(false);
  add_family_statements();
  if (!waiting_.empty() || request_.has_further_parts) {
    const bool reads = std::ranges::any_of(waiting_, [](const Statement& each) {
      return each.purpose != Purpose::member && reads_contexts(each);
    });
    if (reads) findings_.detail = request_.detail;
    if (!draft_.data().origins.empty())
      findings_.detail = std::min(findings_.detail, std::max(request_.detail, Detail::imports));
    derive_and_emit();
  }
  // Saturation puts atoms into heads without defining them, so the externals are settled first.
  directives_.finish(findings_.externals, allowance_.stop());
  lowering_.whole_aggregates().lower(domain_.part_start(), request_.grounded, allowance_.stop());
  waiting_.clear();
  domain_.start_part();
}

Findings Grounder::finish() {
  warn_of_unknown_shown(std::move(shown_), evaluator_.symbols(), domain_, draft_, sources_);
  findings_.size = allowance_.spent();
  return std::move(findings_);
}

}  // namespace mcssolve::ground
