// The steps of derivations, over the atoms that have names. Hidden copies and auxiliary atoms are replaced by
// what makes them true or false.
#pragma once

#include <cstdint>
#include <mcssolve/why.hpp>
#include <optional>
#include <span>
#include <vector>

#include "queries/why/foundations.hpp"

namespace mcssolve::why {

class Steps {
 public:
  /// `values` is indexed by atom, and may leave some open. The system must have a trace, and outlive this.
  Steps(const model::GroundSystem& system, std::vector<cdcl::Value> values);

  /// The steps of these true atoms, each before those that it first needs.
  [[nodiscard]] std::vector<DerivationStep> towards(std::vector<model::Atom> goals) const;
  /// What leads to the assumed atoms and to those that the rules read: the steps of the true ones, what rules
  /// out the false ones, and the rules that could derive the open ones, up to choices.
  [[nodiscard]] std::vector<DerivationStep> behind(std::span<const model::RuleId> rules,
                                                   std::span<const model::Atom> assumed) const;

 private:
  struct Reason {
    model::Atom atom;
    std::uint8_t negations = 0;
  };

  [[nodiscard]] bool has_name(model::Atom atom) const { return system_.info(atom).name != model::no_symbol; }
  [[nodiscard]] std::vector<model::Literal> obstacles(model::Atom atom) const;
  [[nodiscard]] std::vector<Reason> reasons(model::Atom atom) const;
  [[nodiscard]] std::vector<Reason> named(std::span<const model::Literal> literals) const;
  [[nodiscard]] DerivationStep step(Reason atom, std::optional<model::RuleId> rule,
                                    std::span<const Reason> reasons) const;

  const model::GroundSystem& system_;
  std::vector<cdcl::Value> values_;
  Foundations foundations_{system_, values_};
  Lists<model::RuleId> rules_of_;  // by head atom
};

}  // namespace mcssolve::why
