#include "ground/emit/auxiliaries.hpp"

#include <algorithm>
#include <numeric>

namespace mcssolve::ground {
namespace {

void make_set(std::vector<model::Literal>& literals) {
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
}

}  // namespace

bool Threshold::needs_all() const {
  return std::reduce(weights.begin(), weights.end()) - *std::min_element(weights.begin(), weights.end()) <
         bound;
}

bool Threshold::needs_one() const { return *std::min_element(weights.begin(), weights.end()) >= bound; }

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

model::Literal Auxiliaries::reaching(ContextId context, const Threshold& threshold) {
  if (threshold.needs_all()) return all_of(context, threshold.literals);
  if (threshold.needs_one()) return any_of(context, threshold.literals);
  return define(context, Connective::sum, threshold);
}

model::Literal Auxiliaries::negation(ContextId context, model::Literal literal) {
  return ~(literal.negated() ? define(context, Connective::all, {{literal}, {}}) : literal);
}

model::Literal Auxiliaries::define(ContextId context, Connective connective, const Threshold& definition) {
  key_.assign({index(connective), definition.bound});
  for (const model::Literal literal : definition.literals) key_.push_back(literal.code());
  key_.insert(key_.end(), definition.weights.begin(), definition.weights.end());
  std::uint64_t hash = 0;
  for (const Weight part : key_) hash = mix(hash, static_cast<std::uint64_t>(part));
  const std::uint32_t found = table_.insert(hash, size32(atoms_), [&](std::uint32_t at) {
    return std::equal(key_.begin(), key_.end(), definitions_[at].begin(), definitions_[at].end());
  });
  if (found < atoms_.size()) return model::positive(atoms_[found]);

  budget_.store(2 + key_.size());
  definitions_.add(key_);
  const std::span head(&atoms_.emplace_back(draft_.unnamed_atom(context, model::AtomRole::auxiliary)), 1);
  if (connective == Connective::any) {
    for (const model::Literal& literal : definition.literals) {
      draft_.add_rule({.context = context, .head = head, .body = {&literal, 1}});
    }
  } else {
    draft_.add_rule(
        {context, RuleKind::disjunctive, head, definition.literals, definition.weights, definition.bound});
  }
  return model::positive(atoms_.back());
}

}  // namespace mcssolve::ground
