#include "cdcl/decisions/hints.hpp"

#include <algorithm>

namespace mcssolve::cdcl {

Hints::Hints(std::vector<Hint> hints, std::uint32_t variables, DecisionOrder& order)
    : hints_(std::move(hints)), order_(order), in_force_(std::size_t{kinds} * variables, no_index) {
  by_condition_ = Lists<std::uint32_t>::grouped(2 * variables, [&](auto emit) {
    for (std::uint32_t i = 0; i < hints_.size(); ++i) emit(hints_[i].condition.code(), i);
  });
}

void Hints::put_in_force(Var var, Hint::Kind kind, std::uint32_t hint) {
  const auto value_or = [&](std::uint32_t position, std::int32_t usual) {
    return position == no_index ? usual : hints_[position].value;
  };
  std::uint32_t& current = in_force_[slot(var, kind)];
  if (kind == Hint::Kind::level) order_.set_level(var, value_or(hint, 0));
  if (kind == Hint::Kind::factor) order_.set_factor(var, value_or(hint, 1));
  if (kind == Hint::Kind::init)
    order_.add_activity(var, static_cast<double>(value_or(hint, 0)) - value_or(current, 0));
  current = hint;
}

void Hints::catch_up(const Trail& trail) {
  for (; seen_ < trail.size(); ++seen_) {
    if (trail[seen_].code() >= by_condition_.size()) continue;
    for (const std::uint32_t i : by_condition_[trail[seen_].code()]) {
      const Hint& hint = hints_[i];
      const std::uint32_t current = in_force_[slot(hint.lit.var(), hint.kind)];
      if (current != no_index && hints_[current].priority > hint.priority) continue;
      if (hint.kind == Hint::Kind::init && trail.level(trail[seen_]) > 0) continue;
      changes_.push_back({seen_, i, current});
      put_in_force(hint.lit.var(), hint.kind, i);
    }
  }
}

void Hints::backtrack(std::uint32_t size) {
  seen_ = std::min(seen_, size);
  for (; !changes_.empty() && changes_.back().position >= size; changes_.pop_back()) {
    const Hint& hint = hints_[changes_.back().hint];
    put_in_force(hint.lit.var(), hint.kind, changes_.back().replaced);
  }
}

Lit Hints::wanted(Var var) const {
  const std::size_t at = slot(var, Hint::Kind::sign);
  if (at >= in_force_.size() || in_force_[at] == no_index) return no_lit;
  const Hint& hint = hints_[in_force_[at]];
  return hint.value == 0 ? no_lit : hint.lit ^ (hint.value < 0);
}

}  // namespace mcssolve::cdcl
