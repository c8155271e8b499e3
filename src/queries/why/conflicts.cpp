// Each constraint instance and each assumption gets a selector that switches it on. The conflicts are the
// minimal sets of selectors that cannot all be true.
#include <fmt/format.h>

#include <mcssolve/errors.hpp>
#include <tuple>
#include <unordered_set>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "language/syntax/assumptions.hpp"
#include "queries/diagnosis/hopeless_contexts.hpp"
#include "queries/diagnosis/minimal_subsets.hpp"
#include "queries/diagnosis/switches.hpp"
#include "queries/why/instances.hpp"
#include "queries/why/steps.hpp"
#include "queries/why/why.hpp"

namespace mcssolve::why {
namespace {

bool is_constraint(const model::GroundSystem& system, model::RuleId id) {
  const model::Rule rule = system.rule(id);
  if (!rule.head.empty() || rule.kind == model::RuleKind::choice) return false;
  return system.data().trace->find(id) != no_index || is_clash(system, id);
}

/// Sorts constraints into instances. The bounds of one choice are one instance, and so are equal ground rules
/// from one place, such as those for X=1,Y=2 and for X=2,Y=1.
class ConstraintInstances {
 public:
  explicit ConstraintInstances(const model::GroundSystem& system)
      : system_(system), trace_(*system.data().trace) {}

  /// The first rule of the instance to which this one belongs. Nothing if it repeats an earlier one.
  std::optional<model::RuleId> first_of(model::RuleId id) {
    const std::uint32_t position = trace_.find(id);
    if (position == no_index) return id;
    const model::Rule rule = system_.rule(id);
    const auto place = [&](std::uint32_t at) {
      const model::Trace::Source& source = trace_.sources[trace_.instances[at].source];
      return std::tuple(source.file, source.offset, system_.rule(trace_.instances[at].rule).context);
    };
    std::uint64_t hash = mix(std::get<1>(place(position)), index(rule.context));
    const auto repeats = [&](std::uint32_t at) {
      return place(at) == place(position) && system_.rule(trace_.instances[at].rule) == rule;
    };
    if (rules_.insert(mix(hash, hash_of(rule)), position, repeats) != position) return std::nullopt;

    for (const model::Trace::Binding binding : trace_.bindings[position])
      hash = mix(hash, index(binding.value));
    const auto belongs = [&](std::uint32_t at) {
      return place(at) == place(position) &&
             trace_.instances[at].alternative == trace_.instances[position].alternative &&
             std::ranges::equal(trace_.bindings[at], trace_.bindings[position]);
    };
    return trace_.instances[instances_.insert(hash, position, belongs)].rule;
  }

 private:
  const model::GroundSystem& system_;
  const model::Trace& trace_;
  IndexSet rules_;
  IndexSet instances_;
};

/// The demands are the assumptions, and then the constraint instances.
class SwitchedConstraints {
 public:
  SwitchedConstraints(const Subject& subject, const WhyOptions& options, std::vector<std::string>& warnings)
      : original_(subject.system()), data_(diagnosis::without_rules(original_)) {
    add_assumptions(subject.scope(), options.assume, warnings);
    add_rules(options.stop);
  }

  model::SystemData take_system() { return std::move(data_); }
  [[nodiscard]] const std::vector<model::Literal>& demands() const { return demands_; }

  [[nodiscard]] Conflict conflict(const diagnosis::Subset& subset, const Steps& steps) const {
    Conflict found;
    std::vector<model::RuleId> rules;
    std::vector<model::Atom> assumed;
    for (const std::uint32_t demand : subset) {
      if (demand < assumptions_.size()) {
        found.assumptions.push_back(assumptions_[demand]);
        if (assumed_[demand]) assumed.push_back(*assumed_[demand]);
        continue;
      }
      rules.push_back(firsts_[demand - assumptions_.size()]);
      found.rules.push_back(instance_of(original_, rules.back()));
    }
    found.causes = steps.behind(rules, assumed);
    return found;
  }

 private:
  model::Literal add_demand(model::ContextId context) {
    return demands_.emplace_back(model::positive(diagnosis::add_selector(data_, context)));
  }

  void add_assumptions(const solve::Scope& scope, const std::string& text,
                       std::vector<std::string>& warnings) {
    solve::AssumedAtoms atoms(original_, scope, nullptr);
    std::unordered_set<std::string> seen;
    for (const syntax::Assumption& each : atoms.parse(text)) {
      const std::string spelled =
          fmt::format("{}({}:{})", each.negated ? "not " : "", each.context, each.atom);
      if (!seen.insert(spelled).second) continue;
      assumptions_.push_back(spelled);
      solve::Assumed assumed = atoms.resolve(spelled, "", warnings);
      const model::ContextId context = solve::find_context(original_, each.context);
      const model::Literal demand = add_demand(context);
      assumed_.push_back(assumed.literals.empty() ? std::nullopt
                                                  : std::optional(assumed.literals.front().atom()));
      for (model::Literal& literal : assumed.literals) literal = ~literal;
      if (assumed.impossible || !assumed.literals.empty())
        diagnosis::add_guarded(data_, {context, model::RuleKind::bridge, {}, assumed.literals}, demand);
    }
  }

  void add_rules(const std::stop_token& stop) {
    ConstraintInstances instances(original_);
    for (std::uint32_t number = 0; number < original_.rule_count(); ++number) {
      throw_if_stopped(stop);
      const model::RuleId id{number};
      const model::Rule rule = original_.rule(id);
      if (!is_constraint(original_, id)) {
        data_.rules.add(rule);
      } else if (const std::optional<model::RuleId> first = instances.first_of(id)) {
        if (*first == id) {
          firsts_.push_back(id);
          add_demand(rule.context);
        }
        const auto position =
            static_cast<std::size_t>(std::ranges::lower_bound(firsts_, *first) - firsts_.begin());
        diagnosis::add_guarded(data_, rule, demands_[assumptions_.size() + position]);
      }
    }
  }

  const model::GroundSystem& original_;
  model::SystemData data_;
  std::vector<model::Literal> demands_;
  std::vector<std::string> assumptions_;
  std::vector<std::optional<model::Atom>> assumed_;  // for each of those, unless its context lacks it
  std::vector<model::RuleId> firsts_;
};

/// By atom: what holds whichever constraints are on.
std::vector<cdcl::Value> settled_values(const logic::Translation& translation, std::uint32_t atoms) {
  std::vector<cdcl::Value> values(atoms, cdcl::Value::open);
  for (std::uint32_t atom = 0; atom < atoms; ++atom) {
    const cdcl::Lit lit = translation.literals[atom];
    if (lit.constant()) values[atom] = lit == cdcl::true_lit ? cdcl::Value::yes : cdcl::Value::no;
  }
  return values;
}

void list_conflicts(const Subject& subject, const OnConflict& on_conflict, const WhyOptions& options,
                    const Settings& settings, ConflictSummary& summary) {
  SwitchedConstraints switched(subject, options, summary.warnings);
  const model::GroundSystem system(switched.take_system());
  diagnosis::Demands demands(system, "", switched.demands(), settings, options.stop);
  std::optional<std::vector<diagnosis::Demands::Part>> failing = demands.failing_parts();
  summary.result = failing && failing->empty() ? Result::satisfiable : Result::unsatisfiable;
  if (!failing) {
    if (on_conflict) on_conflict({.contexts = diagnosis::failing_contexts(system, settings, options.stop)});
    summary.listed = 1;
    summary.exhausted = true;
    return;
  }
  std::optional<Steps> steps;
  summary.exhausted =
      diagnosis::list_minimal_subsets(demands, *failing, [&](const diagnosis::Subset& subset) {
        if (on_conflict && !steps)
          steps.emplace(subject.system(),
                        settled_values(demands.problem().translation(), subject.system().atom_count()));
        if (on_conflict) on_conflict(switched.conflict(subset, *steps));
        return ++summary.listed != options.limit;
      });
}

}  // namespace

ConflictSummary conflicts(const Subject& subject, const OnConflict& on_conflict, const WhyOptions& options,
                          const Settings& settings) {
  ConflictSummary summary;
  summary.stopped =
      was_stopped_in(options.stop, [&] { list_conflicts(subject, on_conflict, options, settings, summary); });
  return summary;
}

}  // namespace mcssolve::why
