#include "symmetry/breaking/distributed_sbc.hpp"

#include <initializer_list>
#include <map>
#include <optional>
#include <utility>

namespace mcssolve::symmetry {
namespace {

using model::Atom;
using model::ContextId;
using model::negative;
using model::positive;

class Distributor {
 public:
  explicit Distributor(const model::GroundSystem& system) : data_(system.data()) {}

  /// The paper's c(pi,i) says that the comparison fails at step i or later, given a tie before step i - 1. It
  /// lives in the context of step i - 1.
  void add(std::span<const Comparison> chain) {
    std::optional<Atom> fails_later;
    for (std::size_t i = chain.size(); i-- > 1;) {
      const ContextId home = context(chain[i - 1].atom);
      const Atom fails = fresh(home);
      const model::Literal atom = positive(seen_from(home, chain[i].atom));
      const model::Literal no_image = negative(seen_from(home, chain[i].image));
      for (const model::Literal at_least :
           {positive(chain[i - 1].atom), negative(seen_from(home, chain[i - 1].image))}) {
        add_rule(home, {fails}, {at_least, atom, no_image});
        if (fails_later) add_rule(home, {fails}, {at_least, positive(seen_from(home, *fails_later))});
      }
      fails_later = fails;
    }
    const ContextId first = context(chain[0].atom);
    add_rule(first, {}, {positive(chain[0].atom), negative(seen_from(first, chain[0].image))});
    if (fails_later) add_rule(first, {}, {positive(*fails_later)});
  }

  model::GroundSystem finish() && { return model::GroundSystem(std::move(data_)); }

 private:
  [[nodiscard]] ContextId context(Atom atom) const { return data_.atoms[index(atom)].context; }
  Atom fresh(ContextId home) { return data_.add_atom({home, model::no_symbol, model::AtomRole::auxiliary}); }

  void add_rule(ContextId home, std::initializer_list<Atom> head, std::initializer_list<model::Literal> body,
                model::RuleKind kind = model::RuleKind::disjunctive) {
    data_.rules.add({home, kind, head, body});
  }

  /// The atom itself, or the paper's primed copy of it.
  Atom seen_from(ContextId home, Atom atom) {
    if (context(atom) == home) return atom;
    const auto [entry, is_new] = copies_.try_emplace({home, atom});
    if (is_new) {
      entry->second = fresh(home);
      add_rule(home, {entry->second}, {positive(atom)}, model::RuleKind::bridge);
    }
    return entry->second;
  }

  model::SystemData data_;
  std::map<std::pair<ContextId, Atom>, Atom> copies_;
};

}  // namespace

model::GroundSystem with_sbc(const model::GroundSystem& system, const Lists<Comparison>& chains) {
  Distributor distributor(system);
  for (std::uint32_t i = 0; i < chains.size(); ++i) distributor.add(chains[i]);
  return std::move(distributor).finish();
}

}  // namespace mcssolve::symmetry
