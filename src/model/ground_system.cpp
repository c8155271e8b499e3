#include "model/ground_system.hpp"

#include <utility>

namespace mcssolve::model {

GroundSystem::GroundSystem(SystemData data) : data_(std::move(data)) {
  alphabets_ = Lists<Atom>::grouped(context_count(), [&](auto emit) {
    for (std::uint32_t atom = 0; atom < atom_count(); ++atom)
      emit(index(data_.atoms[atom].context), Atom{atom});
  });
  rules_ = Lists<RuleId>::grouped(context_count(), [&](auto emit) {
    for (std::uint32_t id = 0; id < rule_count(); ++id) emit(index(rule(RuleId{id}).context), RuleId{id});
  });
}

std::string GroundSystem::text(Atom atom) const {
  const Symbol symbol = info(atom).name;
  return symbol == no_symbol ? "_atom(" + std::to_string(index(atom)) + ")" : symbols().text(symbol);
}

}  // namespace mcssolve::model
