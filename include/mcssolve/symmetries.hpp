// The symmetries of a system.
#pragma once

#include <mcssolve/solver.hpp>
#include <mcssolve/system.hpp>
#include <stop_token>
#include <string>
#include <vector>

namespace mcssolve {

struct SymmetryOptions {
  /// The partial symmetries with respect to this context's import closure (the paper's DSD), or
  std::string root{};
  /// with respect to this context alone (LSD). With neither, the symmetries of the whole system.
  std::string context{};
  Symmetry symmetry = Symmetry::global;
  unsigned threads = 0;
  std::stop_token stop{};
  /// Gives only `order` and `exact`, which for a large group is much quicker.
  bool order_only = false;
};

struct ContextAtom {
  std::string context;
  std::string atom;
};

/// The cycles of a permutation, or the rows of a matrix.
using AtomLists = std::vector<std::vector<ContextAtom>>;

struct SymmetryGroup {
  std::string order;  ///< in decimal
  /// False if a budget ran out, so that this may be only a subgroup.
  bool exact = true;
  std::vector<AtomLists> generators{};
  /// Whether each generator is known to be needed. False only if the budget for proving that ran out.
  bool irredundant = true;
  /// Sets of interchangeable rows: each permutation of a matrix's rows, column by column, is a symmetry.
  std::vector<AtomLists> matrices{};
  Statistics statistics{};
  /// Under `Symmetry::full`, the sets of contexts with atoms that are mapped onto each other.
  std::vector<std::vector<std::string>> contexts{};
};

/// Throws `Stopped` on request.
SymmetryGroup symmetries(const System& system, const SymmetryOptions& options = {});

}  // namespace mcssolve
