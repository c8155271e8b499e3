// Clark's completion of a context's rules and bridge rules, for disjunctions after Lee and Lifschitz: a true
// body makes a head true, and a true atom needs a rule whose body holds and whose other heads do not.
// What completion cannot say about positive cycles is collected in `Loop`s.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "engines/logic/dependencies.hpp"
#include "engines/logic/gates.hpp"
#include "engines/logic/translation.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

/// Whether the atom is false unless a rule derives it.
inline bool needs_support(const model::GroundSystem& system, model::Atom atom) {
  const model::AtomInfo& info = system.info(atom);
  return is_defined(info.role) ||
         (info.role != model::AtomRole::selector && system.logic(info.context) == model::LogicKind::asp);
}

class ClarkCompletion {
 public:
  /// The translation must have its `literals`, and the loops their atoms, whose places are given by atom.
  ClarkCompletion(const model::GroundSystem& system, Translation& translation, std::vector<Loop>& loops,
                  std::vector<LoopPlace> places, const std::stop_token& stop);

  /// The context owns the constraints that this adds.
  void add(model::ContextId context);

 private:
  [[nodiscard]] cdcl::Lit lit(model::Atom atom) const { return literals_[index(atom)]; }
  [[nodiscard]] cdcl::Lit lit(model::Literal literal) const {
    return lit(literal.atom()) ^ literal.negated();
  }
  [[nodiscard]] LoopPlace place(model::Atom atom) const {
    return places_.empty() ? LoopPlace() : places_[index(atom)];
  }

  cdcl::Lit body_literal(const model::Rule& rule);
  void add_rule(const model::Rule& rule);
  void add_implication(const model::Rule& rule);
  void add_supports(const model::Rule& rule, cdcl::Lit body);
  void chain_heads();
  cdcl::Lit unless_other_heads(cdcl::Lit body, std::size_t first, std::size_t last);
  void add_to_loop(const model::Rule& rule, std::span<const model::Atom> heads, cdcl::Lit guard);
  template <class Visit>
  void for_each_supported(model::ContextId context, Visit visit);
  void add_rules(model::ContextId context);
  void add_supplied(model::ContextId context);

  const model::GroundSystem& system_;
  const std::vector<cdcl::Lit>& literals_;
  cdcl::Theory& theory_;
  std::vector<Loop>& loops_;
  const std::stop_token& stop_;
  Gates gates_;
  std::vector<std::uint32_t> position_;  // of each atom in its alphabet

  std::vector<LoopPlace> places_;  // empty if there is no loop

  // Of the context at hand, by position.
  std::vector<std::pair<std::uint32_t, cdcl::Lit>> supports_;

  // Of the rule at hand.
  std::vector<model::Atom> heads_;      // those of one loop side by side
  std::vector<cdcl::Lit> none_before_;  // for a wide head: no head before this position is true
  std::vector<cdcl::Lit> none_from_;
  std::vector<cdcl::Lit> lits_;
};

}  // namespace mcssolve::logic
