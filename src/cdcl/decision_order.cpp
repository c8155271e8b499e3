#include "cdcl/decision_order.hpp"

namespace mcssolve::cdcl {

void DecisionOrder::bump(std::span<const Var> vars, double decay) {
  for (const Var var : vars) {
    activity_[index(var)] += reward_;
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

Var DecisionOrder::best(const Trail& trail) {
  for (; !heap_.empty(); pop()) {
    if (trail.is_open(Lit(heap_.front()))) return heap_.front();
  }
  while (!trail.is_open(Lit(Var{next_untouched_}))) ++next_untouched_;
  return Var{next_untouched_};
}

void DecisionOrder::insert(Var var) {
  heap_.push_back(var);
  sift_up(size32(heap_) - 1);
}

void DecisionOrder::sift_up(std::uint32_t place) {
  const Var var = heap_[place];
  const double key = activity(var);
  for (; place > 0 && activity(heap_[(place - 1) / 2]) < key; place = (place - 1) / 2) {
    heap_[place] = heap_[(place - 1) / 2];
    place_[index(heap_[place])] = place;
  }
  heap_[place] = var;
  place_[index(var)] = place;
}

void DecisionOrder::pop() {
  place_[index(heap_.front())] = outside;
  const Var last = heap_.back();
  heap_.pop_back();
  const std::uint32_t size = size32(heap_);
  if (size == 0) return;
  const double key = activity(last);
  std::uint32_t place = 0;
  for (std::uint32_t child = 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size) child += activity(heap_[child]) < activity(heap_[child + 1]) ? 1U : 0U;
    if (activity(heap_[child]) <= key) break;
    heap_[place] = heap_[child];
    place_[index(heap_[place])] = place;
    place = child;
  }
  heap_[place] = last;
  place_[index(last)] = place;
}

}  // namespace mcssolve::cdcl
