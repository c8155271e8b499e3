// What a grounding is for. All have the same equilibria, and differ in what else they keep.
#pragma once

#include <cstdint>
#include <map>
#include <mcssolve/system.hpp>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

enum class Detail : std::uint8_t {
  equilibria,  ///< facts cross bridge rules, and instances of those are simplified like any others
  imports,     ///< also keeps each instance that reads a context, for the import closure and the interface
  diagnosis,   ///< also lets no fact cross a bridge rule, since that may be removed
};

/// For the membership predicate of each section, the arguments of its atoms, one after the other.
using Members = std::map<Symbol, std::vector<Symbol>>;

/// By the names of a context and an atom: whether an atom with an #external has stayed one.
using ExternalStatus = std::map<std::pair<Symbol, Symbol>, bool>;

struct Request {
  Detail detail = Detail::equilibria;
  bool grounded = false;
  /// Whether instances are kept even if they read atoms that only a false body derives.
  bool ignores_negation = true;
  /// Whether shown terms and heuristics get their atoms.
  bool presentation = true;
  /// Whether instances keep the literals that facts settle, and go into a `model::Trace`.
  bool traced = false;
  /// The labels and contexts whose bridge rules a diagnosis leaves alone, so that they still carry facts.
  std::set<std::string> protect{};
  std::uint64_t limit = ReadOptions::automatic_limit;
  Threads threads{};
  /// What an earlier grounding has found: the aggregates whose recursion is not convex, the families, and the
  /// externals.
  std::set<Place> saturated{};
  std::optional<Members> members{};
  ExternalStatus externals{};

  [[nodiscard]] bool carries_facts() const { return detail != Detail::diagnosis; }
};

}  // namespace mcssolve::ground
