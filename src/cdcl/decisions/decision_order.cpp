#include "cdcl/decisions/decision_order.hpp"

#include <cassert>

namespace mcssolve::cdcl {

void DecisionOrder::bump(std::span<const Var> vars, double decay) {
  for (const Var var : vars) {
    activity_[index(var)] += biases_.empty() ? reward_ : reward_ * std::max(biases_[index(var)].factor, 0);
    std::uint32_t& place = place_[index(var)];
    if (place == untouched) place = outside;
    if (place != outside) sift_up(place);
  }
  constexpr double too_large = 1e150;
  reward_ /= decay;
  if (reward_ > too_large) {
    for (double& activity : activity_) activity /= too_large;
    reward_ /= too_large;
  }
}

void DecisionOrder::set_level(Var var, std::int32_t level) {
  biases_.resize(activity_.size());
  biases_[index(var)].level = level;
  reposition(var);
}

void DecisionOrder::set_factor(Var var, std::int32_t factor) {
  biases_.resize(activity_.size());
  biases_[index(var)].factor = factor;
}

void DecisionOrder::add_activity(Var var, double amount) {
  biases_.resize(activity_.size());
  activity_[index(var)] += amount * reward_;
  reposition(var);
}

void DecisionOrder::reposition(Var var) {
  const std::uint32_t place = place_[index(var)];
  if (place == untouched) return insert(var);
  if (place == outside) return;
  sift_up(place);
  sift_down(place_[index(var)]);
}

Var DecisionOrder::best(const Trail& trail) {
  while (!heap_.empty() && !trail.is_open(Lit(heap_.front()))) pop();
  if (!heap_.empty() && biases_.empty()) return heap_.front();
  const auto waits = [&](std::uint32_t var) {
    return place_[var] == untouched && trail.is_open(Lit(Var{var}));
  };
  while (next_untouched_ < place_.size() && !waits(next_untouched_)) ++next_untouched_;
  assert(!heap_.empty() || next_untouched_ < place_.size());
  if (next_untouched_ == place_.size()) return heap_.front();
  return heap_.empty() || precedes(Var{next_untouched_}, heap_.front()) ? Var{next_untouched_}
                                                                        : heap_.front();
}

void DecisionOrder::insert(Var var) {
  heap_.push_back(var);
  sift_up(size32(heap_) - 1);
}

void DecisionOrder::sift_up(std::uint32_t place) {
  const Var var = heap_[place];
  for (; place > 0 && precedes(var, heap_[(place - 1) / 2]); place = (place - 1) / 2) {
    heap_[place] = heap_[(place - 1) / 2];
    place_[index(heap_[place])] = place;
  }
  heap_[place] = var;
  place_[index(var)] = place;
}

void DecisionOrder::sift_down(std::uint32_t place) {
  const Var var = heap_[place];
  const std::uint32_t size = size32(heap_);
  for (std::uint32_t child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size) child += precedes(heap_[child + 1], heap_[child]) ? 1U : 0U;
    if (!precedes(heap_[child], var)) break;
    heap_[place] = heap_[child];
    place_[index(heap_[place])] = place;
    place = child;
  }
  heap_[place] = var;
  place_[index(var)] = place;
}

void DecisionOrder::pop() {
  place_[index(heap_.front())] = outside;
  heap_.front() = heap_.back();
  heap_.pop_back();
  if (!heap_.empty()) sift_down(0);
}

}  // namespace mcssolve::cdcl
