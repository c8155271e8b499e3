#include <gtest/gtest.h>

#include "queries/solve/strategy.hpp"

namespace mcssolve::solve {
namespace {

/// `s` for search and `d` for decompose, in capitals with symmetry breaking, each with its budget if it has
/// one.
std::string outline(const Strategy& strategy) {
  std::string text;
  for (const Attempt& attempt : strategy) {
    text += (attempt.engine == Engine::search ? "sS" : "dD")[attempt.breaking ? 1 : 0];
    if (attempt.budget != cdcl::unlimited) text += std::to_string(attempt.budget);
  }
  return text;
}

TEST(Strategy, SeeksOneEquilibriumBeforeSymmetries) {
  EXPECT_EQ(outline(listing_openings({}, 1, 10)), "s10S50");
  EXPECT_EQ(outline(listing_openings({}, 0, 10)), "S50");
  EXPECT_EQ(outline(listing_openings({.engine = Engine::decompose}, 1, 10)), "");
  EXPECT_EQ(outline(listing_strategy({}, false, PlanProfile{.splits_search = true})), "D");
  EXPECT_EQ(outline(listing_strategy({}, false, PlanProfile{})), "S");
}

TEST(Strategy, CountsByTablesUnlessSearchIsSoonDone) {
  const PlanProfile hard{.head_start = 7, .needs_search = true};
  EXPECT_EQ(outline(counting_strategy({}, Counted::all, 10, PlanProfile{})), "d");
  EXPECT_EQ(outline(counting_strategy({}, Counted::all, 10, hard)), "s10S500s7d");
  EXPECT_EQ(outline(counting_strategy({}, Counted::listed, 10, hard)), "S7D");
  EXPECT_EQ(outline(consequences_strategy({}, hard)), "S");
}

}  // namespace
}  // namespace mcssolve::solve
