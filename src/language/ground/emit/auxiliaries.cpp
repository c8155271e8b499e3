#include "language/ground/emit/auxiliaries.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/make_set.hpp"

namespace mcssolve::ground {

bool SumAtLeast::needs_all() const {
  return std::reduce(weights.begin(), weights.end()) - *std::min_element(weights.begin(), weights.end()) <
         bound;
}

bool SumAtLeast::needs_one() const { return *std::min_element(weights.begin(), weights.end()) >= bound; }

model::Literal Auxiliaries::all_of(ContextId context, std::vector<model::Literal> literals) {
  make_set(literals);
  return literals.size() == 1 ? literals.front()
                              : define(context, Connective::all, {std::move(literals), {}});
}

model::Literal Auxiliaries::any_of(ContextId context, std::vector<model::Literal> literals) {
  make_set(literals);
  return literals.size() == 1 ? literals.front()
                              : define(context, Connective::any, {std::move(literals), {}});
}

model::Literal Auxiliaries::reaching(ContextId context, const SumAtLeast& sum) {
  if (sum.needs_all()) return all_of(context, sum.literals);
  if (sum.needs_one()) return any_of(context, sum.literals);
  return define(context, Connective::sum, sum);
}

model::Literal Auxiliaries::negation(ContextId context, model::Literal literal) {
  return ~(literal.negated() ? define(context, Connective::all, {{literal}, {}}) : literal);
}

std::pair<Atom, bool> Auxiliaries::intern(ContextId context) {
  key_.push_back(index(context));
  std::uint64_t hash = 0;
  for (const Weight part : key_) hash = mix(hash, static_cast<std::uint64_t>(part));
  const std::uint32_t found = table_.insert(hash, size32(atoms_), [&](std::uint32_t at) {
    return std::equal(key_.begin(), key_.end(), definitions_[at].begin(), definitions_[at].end());
  });
  if (found < atoms_.size()) return {atoms_[found], false};
  allowance_.store(1 + key_.size());
  definitions_.add(key_);
  atoms_.push_back(draft_.unnamed_atom(context, model::AtomRole::auxiliary));
  return {atoms_.back(), true};
}

model::Literal Auxiliaries::define(ContextId context, Connective connective, const SumAtLeast& definition) {
  key_.assign({index(connective), definition.bound});
  for (const model::Literal literal : definition.literals) key_.push_back(literal.code());
  key_.insert(key_.end(), definition.weights.begin(), definition.weights.end());
  const auto [atom, fresh] = intern(context);
  if (!fresh) return model::positive(atom);
  const std::span head(&atom, 1);
  if (connective == Connective::any) {
    for (const model::Literal& literal : definition.literals)
      draft_.add_rule({.context = context, .head = head, .body = {&literal, 1}});
  } else {
    draft_.add_rule(
        {context, RuleKind::disjunctive, head, definition.literals, definition.weights, definition.bound});
  }
  return model::positive(atom);
}

Atom Auxiliaries::copy(ContextId context, Atom source, const model::BridgeOrigin& origin) {
  key_.assign({index(Connective::copy), index(source)});
  const auto [atom, fresh] = intern(context);
  const model::Literal believed = model::positive(source);
  if (fresh) draft_.add_bridge_rule({context, RuleKind::bridge, {&atom, 1}, {&believed, 1}}, origin);
  return atom;
}

Atom Auxiliaries::absence(ContextId context, Atom source) {
  key_.assign({index(Connective::absence), index(source)});
  const auto [atom, fresh] = intern(context);
  const model::Literal absent = model::negative(source);
  if (fresh) draft_.add_rule({context, RuleKind::bridge, {&atom, 1}, {&absent, 1}});
  return atom;
}

std::pair<Atom, bool> Auxiliaries::whole(ContextId context, std::span<const Weight> description) {
  key_.assign({index(Connective::whole)});
  key_.insert(key_.end(), description.begin(), description.end());
  return intern(context);
}

/// `tested` is the condition under double negation.
Atom Auxiliaries::disjunct(ContextId context, std::vector<model::Literal> condition,
                           std::vector<model::Literal> tested, std::vector<Atom> atoms) {
  make_set(condition);
  std::sort(atoms.begin(), atoms.end());
  key_.assign({index(Connective::disjunct), size32(atoms)});
  for (const Atom atom : atoms) key_.push_back(index(atom));
  for (const model::Literal literal : condition) key_.push_back(literal.code());
  const auto [chosen, fresh] = intern(context);
  if (!fresh) return chosen;

  for (const model::Literal literal : condition) {
    const std::array violated{model::positive(chosen), ~literal};
    draft_.add_rule({.context = context, .body = violated});
  }
  condition.push_back(model::positive(chosen));
  for (const Atom& atom : atoms) {
    draft_.add_rule({.context = context, .head = {&atom, 1}, .body = condition});
    tested.push_back(model::positive(atom));
  }
  draft_.add_rule({.context = context, .head = {&chosen, 1}, .body = tested});
  return chosen;
}

}  // namespace mcssolve::ground
