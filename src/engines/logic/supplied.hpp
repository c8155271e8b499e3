// Ties a context that a program supplies to the solver. Its function is asked only about sets of heads that
// the search reaches, and each answer that contradicts the search becomes a learned clause.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "cdcl/theory/theory.hpp"
#include "model/supplied_logic.hpp"

namespace mcssolve::logic {

struct SuppliedInterface {
  std::shared_ptr<const model::SuppliedLogic> logic;
  std::vector<model::Atom> heads{};     ///< what bridge rules can add, sorted
  std::vector<cdcl::Lit> applicable{};  ///< for each head: some bridge rule adds it
  std::vector<model::Atom> alphabet{};  ///< sorted
  std::vector<cdcl::Lit> believed{};
};

void add_supplied_constraints(const SuppliedInterface& interface, std::uint32_t owner, cdcl::Theory& theory);

}  // namespace mcssolve::logic
