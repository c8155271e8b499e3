// The syntax of aspif, the format in which gringo hands a ground program to a solver (Kaminski, Schaub and
// Wanko, "A tutorial on hybrid answer set solving with clingo", 2017).
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "language/source/sources.hpp"
#include "model/directives.hpp"
#include "model/rules.hpp"
#include "model/symbols.hpp"

namespace mcssolve::readers {

/// The values of an external statement, in the format's order, and its absence.
enum class External : std::uint8_t { free, is_true, is_false, released, none };

/// Its atoms are numbered from 0 in order of appearance, whatever numbers the file gives them.
struct AspifProgram {
  struct Rule {
    model::RuleKind kind = model::RuleKind::disjunctive;
    std::int32_t bound = 0;
    std::uint32_t offset = 0;  ///< of some place on its line
  };

  std::vector<Rule> rules;
  Lists<model::Atom> heads;  ///< one list for each rule, like the next two
  Lists<model::Literal> bodies;
  Lists<model::Weight> weights;  ///< positive; none for a conjunction
  std::vector<model::Symbol> names;
  Lists<model::Literal> conditions;  ///< one for each name
  std::vector<External> externals;   ///< one for each atom
  std::vector<model::Cost> costs;
  std::vector<std::int32_t> priorities;  ///< of all minimize statements, the empty ones too
  std::vector<model::Heuristic> heuristics;
  Lists<model::Literal> heuristic_conditions;
  std::optional<std::vector<model::Atom>> projection;
};

AspifProgram parse_aspif(std::uint32_t file, model::SymbolTable& symbols, source::Sources& sources,
                         const std::stop_token& stop);

}  // namespace mcssolve::readers
