// An atom stops being external once a rule defines it. As in clasp, a rule does not count if it plainly
// cannot support the atom, judged by the rule itself and by what the rules before it have settled.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/rules.hpp"

namespace mcssolve::draft {

class DefinedAtoms {
 public:
  explicit DefinedAtoms(std::uint32_t atoms = 0) { grow(atoms); }

  /// To so many atoms.
  void grow(std::uint32_t atoms) {
    defined_.resize(atoms);
    settled_.resize(2 * std::size_t{atoms});
    refuted_.resize(settled_.size());
    weights_.resize(settled_.size());
  }

  /// The literal is known to be true.
  void settle(model::Literal literal) { settled_[literal.code()] = true; }
  /// Its head and its body may be in any order.
  void add(const model::Rule& rule);
  [[nodiscard]] bool contains(model::Atom atom) const { return defined_[index(atom)]; }

 private:
  [[nodiscard]] bool is_true(model::Literal literal) const { return settled_[literal.code()]; }
  [[nodiscard]] bool is_false(model::Literal literal) const {
    return is_true(~literal) || refuted_[literal.code()];
  }
  std::optional<model::Weight> weigh_body(const model::Rule& rule);
  void add_heads(const model::Rule& rule, model::Weight slack);

  std::vector<bool> defined_;
  // By literal.
  std::vector<bool> settled_;
  std::vector<bool> refuted_;           // a constraint forbids it
  std::vector<model::Weight> weights_;  // in the body at hand

  std::vector<model::Literal> open_;
  std::vector<model::Atom> heads_;
};

}  // namespace mcssolve::draft
