#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <string>

#include "queries/strategy/strategy.hpp"

namespace mcssolve::solve {
namespace {

/// A word for each attempt: its method, `+` for the asked group or `*` for the widest, its budget, `!` if it
/// only refutes, and `?` if it has conditions.
std::string outline(const Strategy& strategy) {
  constexpr std::array methods{"solver", "portfolio", "hard", "tables", "both"};
  constexpr std::array groups{"", "+", "*"};
  constexpr std::array budgets{":0", ":round", ":brief", ":moderate", ":patient", ":head", ""};
  std::string text;
  for (const Attempt& attempt : strategy) {
    text += std::string(text.empty() ? "" : " ") + methods[index(attempt.method)] +
            groups[index(attempt.symmetries.group)] + budgets[index(attempt.budget)];
    if (attempt.goal == Goal::refutation) text += '!';
    if (!attempt.conditions.empty()) text += '?';
  }
  return text;
}

constexpr Situation symmetric{.symmetries = {GroupKind::asked}, .may_use_symmetry = true, .may_widen = true};

TEST(Strategy, SeeksOneEquilibriumBeforeSymmetries) {
  EXPECT_EQ(outline(listing_strategy(symmetric, 1)),
            "solver:brief hard+:moderate hard*:moderate? tables+? hard*");
  EXPECT_EQ(outline(listing_strategy({.engine = Engine::search}, 0)), "solver:brief hard solver?");
  EXPECT_EQ(outline(listing_strategy({.engine = Engine::decompose}, 1)), "tables");
}

TEST(Strategy, CountsByTablesUnlessSearchIsSoonDone) {
  EXPECT_EQ(outline(counting_strategy({})), "solver:head tables");
  EXPECT_EQ(outline(counting_strategy({.may_use_symmetry = true})),
            "solver:brief!? solver+:patient!? solver:head tables");
  EXPECT_EQ(outline(counting_strategy(symmetric)), "solver+:head tables+");
}

// So a stop finds the consequences of that equilibrium at least.
TEST(Strategy, LetsWorkersSeekAFirstEquilibriumBeforeConsequencesTakeLong) {
  EXPECT_EQ(outline(consequences_strategy({})),
            "solver:brief hard:moderate solver:head? tables? hard solver");
}

TEST(Strategy, PreprocessesAnOptimisationThatIsNotSoonDone) {
  EXPECT_EQ(outline(optimum_strategy(symmetric)), "portfolio:brief portfolio:head? tables? both+? hard*");
}

TEST(Strategy, EndsWithAnAnswerAndShowsNoWiderGroupThanItMay) {
  for (std::uint32_t bits = 0; bits < 3 * 128; ++bits) {
    const auto bit = [&](unsigned position) { return (bits >> position & 1U) != 0; };
    const bool may_use_symmetry = bit(0) || bit(1);
    const Situation situation{static_cast<Engine>(bits / 128),
                              {bit(0) ? GroupKind::asked : GroupKind::none},
                              may_use_symmetry,
                              may_use_symmetry && bit(2),
                              bit(3),
                              bit(4),
                              bit(5),
                              bit(6)};
    for (const Strategy& strategy : {listing_strategy(situation, 0), counting_strategy(situation)}) {
      for (const Attempt& attempt : strategy)
        EXPECT_TRUE(attempt.goal == Goal::refutation ||
                    attempt.symmetries.group == situation.symmetries.group)
            << outline(strategy);
    }
    for (const Strategy& strategy : {listing_strategy(situation, 1), counting_strategy(situation),
                                     consequences_strategy(situation), optimum_strategy(situation)}) {
      EXPECT_TRUE(strategy.back().budget == Budget::unlimited && strategy.back().conditions.empty())
          << outline(strategy);
      for (const Attempt& attempt : strategy) {
        EXPECT_TRUE(attempt.symmetries.group != GroupKind::widest || situation.may_widen)
            << outline(strategy);
        EXPECT_TRUE(attempt.symmetries.group == GroupKind::none || may_use_symmetry) << outline(strategy);
      }
    }
  }
}

}  // namespace

}  // namespace mcssolve::solve
