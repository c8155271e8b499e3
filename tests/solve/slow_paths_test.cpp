// Queries that could easily take quadratic time or worse. The tests bound counted work, or would not end
// otherwise.
#include <gtest/gtest.h>

#include <fmt/format.h>

#include <cstddef>
#include <map>
#include <mcssolve/mcssolve.hpp>
#include <string>

#include "base/big_integer.hpp"

namespace mcssolve {
namespace {

std::string statistic(const Summary& summary, const std::string& name) {
  const std::map statistics(summary.statistics.begin(), summary.statistics.end());
  return statistics.contains(name) ? statistics.at(name) : "";
}

TEST(SlowPaths, ConsequencesOfALongRotaTakeFewDecisionsForEachDay) {
  constexpr int days = 600;
  const System rota =
      System::parse(fmt::format("2 {{ on(1..8,D) }} 2 :- D = 1..{}. :- on(N,D), on(N,D+1).", days));
  std::size_t possible = 0;
  const Summary summary = Solver(rota, {.symmetry = Symmetry::off, .engine = Engine::search})
                              .brave([&](const BeliefState& state) { possible = state.beliefs(0).size(); });
  EXPECT_EQ(possible, 8U * days);
  EXPECT_LT(std::stoi(statistic(summary, "decisions")), 100 * days);
}

TEST(SlowPaths, AGroundedRingOrTreeIsCountedByNarrowTables) {
  constexpr unsigned size = 500;
  for (const std::string heard : {"(I+1)\\n", "((I+1)\\n; (I+n-1)\\n)", "((I-1)/2; 2*I+1; 2*I+2)"}) {
    const std::string text = fmt::format(
        "#const n = {}. #context agent(I) :- I = 0..n-1. {{ sensor }}. alarm :- sensor. alarm :- "
        "(agent(J):alarm), J = {}, J < n. :- not alarm, I = 0.",
        size, heard);
    const Summary summary = Solver(System::parse(text, {.semantics = Semantics::grounded})).count();
    EXPECT_EQ(summary.count, BigInteger((BigInteger(1) << size) - 1).get_str()) << heard;
    EXPECT_TRUE(statistic(summary, "plan").ends_with(" 0 pieces left to search")) << heard;
    EXPECT_EQ(statistic(summary, "decisions"), "") << heard;
  }
}

TEST(SlowPaths, NoMemoryForTablesLeavesTheShareThatGrowsWithTheSystem) {
  for (const Engine engine : {Engine::automatic, Engine::search}) {
    Solver solver(System::parse("{ a(1..60) }. :- a(X), a(X+1)."), {.engine = engine, .table_memory = 0});
    EXPECT_EQ(solver.count().count, "4052739537881");  // Fibonacci's 62nd number
  }
}

TEST(SlowPaths, NoSymmetryIsSoughtInARefutedTheory) {
  // Simplification refutes the first, and propagation through a sum or a loop the others.
  for (const std::string refuted : {"a :- not a.", "{ c(1..30) } 2. :- not c(X), X = 1..3.",
                                    "{ s }. a :- s. a :- b. b :- a. :- s. :- not a."}) {
    const System system = System::parse("{ free(1..20) }. " + refuted);
    for (const Summary& summary :
         {Solver(system).solve({}), Solver(system).brave({}), Solver(system).count()}) {
      EXPECT_EQ(summary.result, Result::unsatisfiable) << refuted;
      EXPECT_EQ(statistic(summary, "detection time"), "") << refuted;
    }
  }
}

}  // namespace

}  // namespace mcssolve
