// Which choices of a solution to reconsider together.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "base/random.hpp"
#include "cdcl/formula/formula.hpp"
#include "engines/portfolio/incumbent.hpp"
#include "engines/portfolio/question.hpp"

namespace mcssolve::portfolio {

class Neighbourhoods {
 public:
  enum class Kind : std::uint8_t { random, constrained, related };
  static constexpr std::uint32_t kinds = 3;

  Neighbourhoods(const cdcl::Theory& theory, Guidance guidance);

  /// The choices that a solution has made.
  [[nodiscard]] std::vector<Lit> chosen(const Incumbent& solution) const;
  /// Removes about `count` literals from `chosen`: the seeds, and then others that are near them.
  void release(Kind kind, std::span<const Lit> seeds, std::size_t count, Random& random,
               std::vector<Lit>& chosen) const;

 private:
  /// Over the variables of choices.
  struct Hypergraph {
    Lists<cdcl::Var> edges;
    Lists<std::uint32_t> edges_of;  ///< by variable
  };
  enum class State : std::uint8_t { other, chosen, reached };

  std::size_t walk(const Hypergraph& graph, std::vector<cdcl::Var> reached, std::size_t count, Random& random,
                   std::vector<State>& states) const;

  std::uint32_t variables_;
  std::size_t steps_per_choice_;
  std::vector<Lit> choices_;
  Hypergraph constraints_;
  Hypergraph relations_;
};

}  // namespace mcssolve::portfolio
