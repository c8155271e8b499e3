#include "language/draft/external_status.hpp"

namespace mcssolve::draft {

void DefinedAtoms::add(const model::Rule& rule) {
  if (const auto slack = weigh_body(rule)) add_heads(rule, *slack);
  for (const model::Literal literal : rule.body) weights_[literal.code()] = 0;
}

/// Notes the open literals in `weights_` and `open_`. Returns how much of their weight the body can lose,
/// or nothing if it cannot hold.
std::optional<model::Weight> DefinedAtoms::weigh_body(const model::Rule& rule) {
  model::Weight missing =
      rule.weighted() || rule.body.empty() ? rule.bound : static_cast<model::Weight>(rule.body.size());
  open_.clear();
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    const model::Literal literal = rule.body[i];
    const model::Weight weight = rule.weight(i);
    if (is_true(literal)) missing -= weight;
    if (is_true(literal) || is_false(literal)) continue;
    if (weights_[literal.code()] == 0) open_.push_back(literal);
    weights_[literal.code()] += weight;
  }
  model::Weight slack = -missing;
  for (const model::Literal literal : open_) {
    const model::Weight own = weights_[literal.code()];
    const model::Weight opposite = weights_[(~literal).code()];
    if (own > opposite || (own == opposite && !literal.negated())) slack += own;
  }
  if (missing <= 0) open_.clear();
  return slack < 0 ? std::nullopt : std::optional(slack);
}

void DefinedAtoms::add_heads(const model::Rule& rule, model::Weight slack) {
  const bool choice = rule.kind == model::RuleKind::choice;
  const auto is_needed = [&](model::Literal literal) {
    return weights_[literal.code()] - weights_[(~literal).code()] > slack;
  };
  heads_.clear();
  for (const model::Atom head : rule.head) {
    const bool satisfied = is_true(model::positive(head)) || is_needed(model::positive(head));
    if (satisfied && !choice) return;
    if (satisfied || is_true(model::negative(head)) || is_needed(model::negative(head))) continue;
    if (heads_.empty() || heads_.back() != head) heads_.push_back(head);
  }
  for (const model::Atom head : heads_) defined_[index(head)] = true;
  if (choice) return;
  if (heads_.size() == 1 && open_.empty()) settle(model::positive(heads_.front()));
  if (heads_.empty() && open_.size() == 1) {
    // An atom that a constraint demands still needs a rule, so only its negation is settled.
    refuted_[open_.front().code()] = true;
    if (!open_.front().negated()) settle(~open_.front());
  }
}

}  // namespace mcssolve::draft
