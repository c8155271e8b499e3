// What a theory has beside its clauses and sums. This interface is all that simplification, preprocessing,
// decomposition and counting need to know of a kind of constraint.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "cdcl/formula/formula.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

class Loader;

using Renaming = std::function<Lit(Lit)>;

/// It never changes, so theories share it, also across threads.
class Constraint : public std::enable_shared_from_this<Constraint> {
 public:
  virtual ~Constraint() = default;

  /// The literals whose values decide whether it holds. They may repeat, and be constants.
  [[nodiscard]] virtual std::vector<Lit> lits() const = 0;
  /// The same constraint over other literals, of which some may be equal, opposite or constant.
  [[nodiscard]] virtual std::shared_ptr<const Constraint> renamed(const Renaming& rename) const = 0;
  /// Gives itself to the propagator for its kind, which must not refer to it without sharing it.
  virtual void attach(Loader& loader) const = 0;
  /// Adds the clauses of its theory on which that propagator relies, for a solver that gets only a part.
  virtual void add_presupposed(Formula& /*formula*/) const {}

  /// As for a section of a formula.
  std::uint32_t owner = no_index;

 protected:
  Constraint() = default;
  Constraint(const Constraint&) = default;
  Constraint(Constraint&&) = default;
  Constraint& operator=(const Constraint&) = default;
  Constraint& operator=(Constraint&&) = default;
};

}  // namespace mcssolve::cdcl
