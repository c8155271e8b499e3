#include "cdcl/decisions/phases.hpp"

#include <algorithm>
#include <limits>

namespace mcssolve::cdcl {

void Phases::note_consistent(const Trail& trail, std::uint32_t size) {
  const auto update = [&](Record& record, Value Phase::*field) {
    if (size <= record.size) return;
    for (std::uint32_t position = record.shared; position < size; ++position) {
      phases_[index(trail[position].var())].*field = trail[position].negated() ? Value::no : Value::yes;
    }
    record = {size, size};
  };
  update(target_, &Phase::target);
  update(best_, &Phase::best);
}

void Phases::note_learned(std::span<const Lit> clause) {
  constexpr int bound = std::numeric_limits<std::int16_t>::max();
  for (const Lit lit : clause) {
    std::int16_t& balance = phases_[index(lit.var())].balance;
    balance = static_cast<std::int16_t>(std::clamp(balance + (lit.negated() ? -1 : 1), -bound, bound));
  }
}

void Phases::rephase() {
  const std::uint32_t turn = rephased_++ % 4;
  for (Phase& phase : phases_) {
    if (turn % 2 == 1) {
      phase.saved_negated = phase.preferred_negated != (turn == 3);
    } else if (phase.best != Value::open) {
      phase.saved_negated = phase.best == Value::no;
    }
  }
  if (turn % 2 == 0) best_ = {};
  forget_target();
}

void Phases::forget_target() {
  for (Phase& phase : phases_) phase.target = Value::open;
  target_ = {};
}

}  // namespace mcssolve::cdcl
