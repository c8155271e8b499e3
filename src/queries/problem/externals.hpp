// A system whose externals each query can set by assumptions. An external a gets selectors for `a :- on.`
// and, if it is free by default, for `{ a } :- free.` So a bridge rule can still add it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "model/ground_system.hpp"

namespace mcssolve::solve {

class SwitchedExternals {
 public:
  explicit SwitchedExternals(const model::GroundSystem& original);

  /// The atoms of the original keep their numbers in it.
  [[nodiscard]] const model::GroundSystem& system() const { return system_; }
  [[nodiscard]] bool is_external(model::Atom atom) const { return switches_.contains(atom); }
  /// A literal for each selector. The externals that `set` leaves out have their defaults.
  [[nodiscard]] std::vector<model::Literal> assumptions(std::span<const model::Literal> set) const;

 private:
  struct Switches {
    model::ExternalValue usual{};
    model::Atom on{};
    std::optional<model::Atom> free{};
  };

  model::SystemData rewrite(const model::SystemData& original);

  std::map<model::Atom, Switches> switches_;
  model::GroundSystem system_;
};

}  // namespace mcssolve::solve
