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
#include "base/settings/grounding.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

enum class Detail : std::uint8_t {
  equilibria,  ///< facts cross bridge rules, and instances of those are simplified like any others
  imports,     ///< also keeps each instance that reads a context, for the import closure and the interface
  diagnosis,   ///< also lets no fact cross a bridge rule, since that may be removed
};

/// Which instances go into a `model::Trace`, with the literals that facts settle.
enum class Tracing : std::uint8_t {
  off,
  unrefuted,  ///< those that negate no fact
  all,        ///< also those that do, and those that read what only they derive
};

/// For the membership predicate of each section, the arguments of its atoms, one after the other.
using Members = std::map<Symbol, std::vector<Symbol>>;

/// By the names of a context and an atom: whether an atom with an #external has stayed one.
using ExternalStatus = std::map<std::pair<Symbol, Symbol>, bool>;

struct Request {
  Detail detail = Detail::equilibria;
  bool grounded = false;

  /// Whether shown terms and heuristics get their atoms.
  bool presentation = true;
  Tracing tracing = Tracing::off;
  /// Whether the grounder must be able to take further parts, for which it keeps more.
  bool has_further_parts = false;
  /// The labels and contexts whose bridge rules a diagnosis leaves alone, so that they still carry facts.
  std::set<std::string> protect{};
  std::uint64_t limit = ReadOptions::automatic_limit;
  Threads threads{};
  GroundSettings settings{0};
  /// What an earlier grounding has found: the families, and the externals.
  std::optional<Members> members{};
  ExternalStatus externals{};

  [[nodiscard]] bool carries_facts() const { return detail != Detail::diagnosis; }
};

}  // namespace mcssolve::ground
