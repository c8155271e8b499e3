#include "readers/external_status.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::readers {
namespace {

class DefinitionFinder {
 public:
  explicit DefinitionFinder(const AspifProgram& program)
      : program_(program),
        defined_(program.externals.size()),
        settled_(2 * defined_.size()),
        refuted_(2 * defined_.size()),
        weights_(2 * defined_.size()) {}

  std::vector<bool> find(const std::stop_token& stop) && {
    for (std::uint32_t rule = 0; rule < program_.rules.size(); ++rule) {
      throw_if_stopped(stop);
      if (const auto slack = weigh_body(rule)) add_heads(rule, *slack);
      for (const model::Literal literal : program_.bodies[rule]) weights_[literal.code()] = 0;
    }
    return std::move(defined_);
  }

 private:
  [[nodiscard]] bool is_true(model::Literal literal) const { return settled_[literal.code()]; }
  [[nodiscard]] bool is_false(model::Literal literal) const {
    return is_true(~literal) || refuted_[literal.code()];
  }

  /// Notes the open literals in `weights_` and `open_`. Returns how much of their weight the body can lose,
  /// or nothing if it cannot hold.
  std::optional<model::Weight> weigh_body(std::uint32_t rule) {
    const auto body = program_.bodies[rule];
    const auto weights = program_.weights[rule];
    if (body.empty() && program_.rules[rule].bound > 0) return std::nullopt;
    model::Weight missing =
        weights.empty() ? static_cast<model::Weight>(body.size()) : program_.rules[rule].bound;
    open_.clear();
    for (std::size_t i = 0; i < body.size(); ++i) {
      const model::Weight weight = weights.empty() ? 1 : weights[i];
      if (is_true(body[i])) missing -= weight;
      if (is_true(body[i]) || is_false(body[i])) continue;
      if (weights_[body[i].code()] == 0) open_.push_back(body[i]);
      weights_[body[i].code()] += weight;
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

  void add_heads(std::uint32_t rule, model::Weight slack) {
    const bool choice = program_.rules[rule].kind == model::RuleKind::choice;
    const auto is_needed = [&](model::Literal literal) {
      return weights_[literal.code()] - weights_[(~literal).code()] > slack;
    };
    heads_.clear();
    for (const model::Atom head : program_.heads[rule]) {
      const bool satisfied = is_true(model::positive(head)) || is_needed(model::positive(head));
      if (satisfied && !choice) return;
      if (satisfied || is_true(model::negative(head)) || is_needed(model::negative(head))) continue;
      if (heads_.empty() || heads_.back() != head) heads_.push_back(head);
    }
    for (const model::Atom head : heads_) defined_[index(head)] = true;
    if (choice) return;
    if (heads_.size() == 1 && open_.empty()) settled_[model::positive(heads_.front()).code()] = true;
    if (heads_.empty() && open_.size() == 1) {
      // An atom that a constraint demands still needs a rule, so only its negation is settled.
      refuted_[open_.front().code()] = true;
      if (!open_.front().negated()) settled_[(~open_.front()).code()] = true;
    }
  }

  const AspifProgram& program_;
  std::vector<bool> defined_;
  std::vector<bool> settled_;           // by literal: it is known to be true
  std::vector<bool> refuted_;           // by literal: a constraint forbids it
  std::vector<model::Weight> weights_;  // by literal, in the body at hand
  std::vector<model::Literal> open_;
  std::vector<model::Atom> heads_;
};

}  // namespace

std::vector<bool> defined_atoms(const AspifProgram& program, const std::stop_token& stop) {
  const auto is_external = [](External value) { return value != External::none; };
  if (std::none_of(program.externals.begin(), program.externals.end(), is_external)) {
    return std::vector<bool>(program.externals.size());
  }
  return DefinitionFinder(program).find(stop);
}

}  // namespace mcssolve::readers
