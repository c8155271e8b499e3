#include "engines/logic/atom_literals.hpp"

#include <utility>

#include "base/stop.hpp"
#include "engines/logic/clark_completion.hpp"

namespace mcssolve::logic {
namespace {

class AtomLiterals {
 public:
  AtomLiterals(const model::GroundSystem& system, Copies copies, cdcl::Formula& formula)
      : system_(system),
        copies_(copies),
        formula_(formula),
        literals_(system.atom_count(), cdcl::false_lit),
        is_copy_(system.atom_count()),
        originals_(system.atom_count()) {}

  /// Leaves `no_lit` for each atom of the context that is no constant.
  void find_constants(model::ContextId context) {
    for (const model::RuleId id : system_.rules(context)) note(system_.rule(id));
    for (const model::Atom atom : system_.alphabet(context)) {
      if (lit(atom) == cdcl::false_lit && !needs_support(system_, atom)) lit(atom) = cdcl::no_lit;
    }
  }

  /// Follows copies back to an atom that is none, which gets a variable if it has none. So does one atom of
  /// each cycle of copies, and the copy of a constant.
  void assign(model::Atom atom) {
    while (lit(atom) == cdcl::no_lit && is_copy_[index(atom)]) {
      is_copy_[index(atom)] = false;
      const model::Atom original = originals_[index(atom)].atom();
      if (lit(original) != cdcl::no_lit && lit(original).constant()) break;
      path_.push_back(std::exchange(atom, original));
    }
    if (lit(atom) == cdcl::no_lit) lit(atom) = formula_.add_variable();
    for (; !path_.empty(); path_.pop_back()) {
      const model::Literal original = originals_[index(path_.back())];
      if (lit(path_.back()) == cdcl::no_lit) lit(path_.back()) = lit(original.atom()) ^ original.negated();
    }
  }

  std::vector<cdcl::Lit> literals() && { return std::move(literals_); }

 private:
  cdcl::Lit& lit(model::Atom atom) { return literals_[index(atom)]; }

  void note(const model::Rule& rule) {
    const bool derives_one = rule.head.size() == 1 && rule.kind != model::RuleKind::choice &&
                             system_.logic(rule.context) != model::LogicKind::supplied;
    const bool may_copy =
        copies_ == Copies::share_literals && derives_one && rule.body.size() == 1 && !rule.weighted();
    for (const model::Atom atom : rule.head) {
      const bool is_first_rule = lit(atom) == cdcl::false_lit;
      is_copy_[index(atom)] = may_copy && is_first_rule && needs_support(system_, atom);
      if (may_copy) originals_[index(atom)] = rule.body[0];
      if (lit(atom) != cdcl::true_lit)
        lit(atom) = derives_one && rule.body.empty() ? cdcl::true_lit : cdcl::no_lit;
    }
  }

  const model::GroundSystem& system_;
  Copies copies_;
  cdcl::Formula& formula_;
  std::vector<cdcl::Lit> literals_;
  std::vector<bool> is_copy_;
  std::vector<model::Literal> originals_;  // the body of each copy's rule
  std::vector<model::Atom> path_;
};

}  // namespace

std::vector<cdcl::Lit> atom_literals(const model::GroundSystem& system,
                                     std::span<const model::ContextId> contexts, Copies copies,
                                     cdcl::Formula& formula, const std::stop_token& stop) {
  AtomLiterals atoms(system, copies, formula);
  for (const model::ContextId context : contexts) {
    throw_if_stopped(stop);
    atoms.find_constants(context);
  }
  for (const model::ContextId context : contexts) {
    throw_if_stopped(stop);
    for (const model::Atom atom : system.alphabet(context)) atoms.assign(atom);
  }
  return std::move(atoms).literals();
}

}  // namespace mcssolve::logic
