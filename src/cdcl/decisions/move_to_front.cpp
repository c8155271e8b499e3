#include "cdcl/decisions/move_to_front.hpp"

#include <algorithm>

namespace mcssolve::cdcl {

void MoveToFront::resize(std::uint32_t variables) {
  links_.reserve(links_.empty() ? variables : 0);
  stamps_.reserve(stamps_.empty() ? variables : 0);
  for (std::uint32_t var = size32(links_); var < variables; ++var) {
    stamps_.push_back(back_ == no_index ? 0 : stamps_[back_] - 1);
    links_.push_back({back_, no_index});
    if (back_ != no_index) links_[back_].behind = var;
    back_ = var;
  }
}

void MoveToFront::bump(std::span<const Var> vars) {
  sorted_.assign(vars.begin(), vars.end());
  std::sort(sorted_.begin(), sorted_.end(), [&](Var a, Var b) { return precedes(b, a); });
  for (const Var moved : sorted_) {
    const std::uint32_t var = index(moved);
    if (var == front_) continue;
    const Link link = links_[var];
    if (var == next_) next_ = link.ahead;
    links_[link.ahead].behind = link.behind;
    (var == back_ ? back_ : links_[link.behind].ahead) = link.ahead;
    links_[var] = {no_index, front_};
    links_[front_].ahead = var;
    stamps_[var] = stamps_[front_] + 1;
    front_ = var;
  }
}

}  // namespace mcssolve::cdcl
