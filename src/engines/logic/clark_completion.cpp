#include "engines/logic/clark_completion.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "engines/logic/supplied.hpp"

namespace mcssolve::logic {

using cdcl::Lit;
using model::Atom;
using model::Rule;
using model::RuleKind;

ClarkCompletion::ClarkCompletion(const model::GroundSystem& system, Translation& translation,
                                 std::vector<Loop>& loops, std::vector<LoopPlace> places,
                                 const std::stop_token& stop)
    : system_(system),
      literals_(translation.literals),
      theory_(translation.theory),
      loops_(loops),
      stop_(stop),
      gates_(theory_.formula),
      position_(system.atom_count()),
      places_(std::move(places)) {}

/// Calls `visit(atom)` for each atom of the context, with the literals that support it in `lits_`.
template <class Visit>
void ClarkCompletion::for_each_supported(model::ContextId context, Visit visit) {
  const auto alphabet = system_.alphabet(context);
  const auto by_atom = Lists<Lit>::grouped(size32(alphabet), [&](auto emit) {
    for (const auto& [position, support] : supports_) emit(position, support);
  });
  for (std::uint32_t position = 0; position < alphabet.size(); ++position) {
    lits_.assign(by_atom[position].begin(), by_atom[position].end());
    visit(alphabet[position]);
  }
}

void ClarkCompletion::add(model::ContextId context) {
  const auto alphabet = system_.alphabet(context);
  for (std::uint32_t i = 0; i < alphabet.size(); ++i) position_[index(alphabet[i])] = i;
  gates_.forget();
  supports_.clear();
  supports_.reserve(system_.rules(context).size());
  if (system_.logic(context) == model::LogicKind::supplied) {
    add_supplied(context);
  } else {
    add_rules(context);
  }
  theory_.formula.close_section(index(context));
}

void ClarkCompletion::add_rules(model::ContextId context) {
  for (const model::RuleId id : system_.rules(context)) {
    throw_if_stopped(stop_);
    add_rule(system_.rule(id));
  }
  for_each_supported(context, [&](Atom atom) {
    if (lit(atom).constant() || !needs_support(system_, atom)) return;
    lits_.push_back(~lit(atom));
    theory_.formula.add_clause(lits_);
  });
}

void ClarkCompletion::add_supplied(model::ContextId context) {
  for (const model::RuleId id : system_.rules(context)) {
    const Rule rule = system_.rule(id);
    if (rule.head.empty()) {
      add_implication(rule);
    } else {
      supports_.emplace_back(position_[index(rule.head[0])], ~body_literal(rule));
    }
  }
  SuppliedInterface interface { system_.data().supplied.at(context) };
  for_each_supported(context, [&](Atom atom) {
    if (system_.info(atom).role == model::AtomRole::selector) return;
    interface.alphabet.push_back(atom);
    interface.believed.push_back(lit(atom));
    if (lits_.empty()) return;
    interface.heads.push_back(atom);
    interface.applicable.push_back(~gates_.all_of(lits_));
  });
  add_supplied_constraints(interface, index(context), theory_);
}

Lit ClarkCompletion::body_literal(const Rule& rule) {
  if (rule.body.size() == 1 && !rule.weighted()) return lit(rule.body.front());
  if (rule.weighted()) {
    std::vector<cdcl::WeightedLit> terms;
    for (std::size_t i = 0; i < rule.body.size(); ++i) terms.push_back({lit(rule.body[i]), rule.weights[i]});
    return gates_.at_least(rule.bound, terms);
  }
  lits_.clear();
  for (const model::Literal literal : rule.body) lits_.push_back(lit(literal));
  return gates_.all_of(lits_);
}

void ClarkCompletion::add_rule(const Rule& rule) {
  const bool choice = rule.kind == RuleKind::choice;
  heads_.clear();
  for (const Atom atom : rule.head) {
    if (lit(atom) == cdcl::true_lit && !choice)
      return;  // a fact satisfies the rule, which then supports nothing
    if (lit(atom) != cdcl::true_lit && needs_support(system_, atom)) heads_.push_back(atom);
  }
  if (heads_.empty()) {
    if (!choice) add_implication(rule);
    return;
  }
  const Lit body = body_literal(rule);
  if (body == cdcl::false_lit) return;
  if (!choice) {
    lits_.assign(1, ~body);
    for (const Atom atom : rule.head) lits_.push_back(lit(atom));
    theory_.formula.add_clause(lits_);
  }
  add_supports(rule, body);
}

/// A rule that need support nothing is one clause.
void ClarkCompletion::add_implication(const Rule& rule) {
  if (rule.weighted()) {
    lits_.assign(1, ~body_literal(rule));
  } else {
    lits_.resize(rule.body.size());
    std::ranges::transform(rule.body, lits_.begin(), [&](model::Literal literal) { return ~lit(literal); });
  }
  for (const Atom atom : rule.head) lits_.push_back(lit(atom));
  theory_.formula.add_clause(lits_);
}

void ClarkCompletion::add_supports(const Rule& rule, Lit body) {
  const bool exclusive = rule.kind != RuleKind::choice && heads_.size() > 1;
  if (heads_.size() > 1) {
    std::stable_sort(heads_.begin(), heads_.end(),
                     [&](Atom a, Atom b) { return place(a).loop < place(b).loop; });
  }
  if (exclusive) chain_heads();
  const auto guard = [&](std::size_t first, std::size_t last) {
    return exclusive ? unless_other_heads(body, first, last) : body;
  };
  for (std::size_t i = 0; i < heads_.size(); ++i)
    supports_.emplace_back(position_[index(heads_[i])], guard(i, i + 1));
  for (std::size_t first = 0, last = 0; first < heads_.size() && place(heads_[first]).loop != no_index;
       first = last) {
    while (last < heads_.size() && place(heads_[last]).loop == place(heads_[first]).loop) ++last;
    add_to_loop(rule, std::span(heads_).subspan(first, last - first), guard(first, last));
  }
}

/// A wide head shares prefixes and suffixes among its supports.
void ClarkCompletion::chain_heads() {
  none_before_.clear();
  const std::size_t width = heads_.size();
  if (width <= theory_.settings.widest_plain_head) return;
  none_before_.assign(width, cdcl::true_lit);
  none_from_.assign(width + 1, cdcl::true_lit);
  for (std::size_t i = 1; i < width; ++i) {
    none_before_[i] = gates_.all_of({none_before_[i - 1], ~lit(heads_[i - 1])});
    none_from_[width - i] = gates_.all_of({none_from_[width - i + 1], ~lit(heads_[width - i])});
  }
}

/// The body holds, and no head outside the positions first..last-1 does.
Lit ClarkCompletion::unless_other_heads(Lit body, std::size_t first, std::size_t last) {
  if (!none_before_.empty()) return gates_.all_of({body, none_before_[first], none_from_[last]});
  lits_.assign(1, body);
  for (std::size_t i = 0; i < heads_.size(); ++i) {
    if (i < first || i >= last) lits_.push_back(~lit(heads_[i]));
  }
  return gates_.all_of(lits_);
}

void ClarkCompletion::add_to_loop(const Rule& rule, std::span<const Atom> heads, Lit guard) {
  const std::uint32_t number = place(heads[0]).loop;
  Loop& loop = loops_[number];
  const bool spans_contexts = !loop.supports.empty() && loop.owner != index(rule.context);
  loop.owner = spans_contexts ? no_index : index(rule.context);
  Support support{guard, rule.bound, rule.weighted(), rule.kind == RuleKind::choice};
  for (const Atom atom : heads) loop.heads.push(place(atom).atom);
  loop.heads.close();
  loop.head_cycle = loop.head_cycle || (heads.size() > 1 && !support.choice);
  const bool needs_foundation = rule.kind != RuleKind::bridge || system_.data().grounded;
  for (std::size_t i = 0; i < rule.body.size() && needs_foundation; ++i) {
    const model::Literal literal = rule.body[i];
    const bool inside = !literal.negated() && place(literal.atom()).loop == number;
    const std::uint32_t atom = inside ? place(literal.atom()).atom : no_index;
    if (support.weighted) {
      loop.premises.push({lit(literal), atom, rule.weights[i]});
    } else if (inside) {
      loop.premises.push({lit(literal), atom, 1});
      ++support.bound;
    }
  }
  loop.premises.close();
  loop.supports.push_back(support);
}

}  // namespace mcssolve::logic
