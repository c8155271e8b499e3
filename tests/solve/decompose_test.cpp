// The second engine on systems too large for the oracle: against closed forms, and against the first engine.
#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "base/big_integer.hpp"
#include "support/asking.hpp"

namespace {

using mcssolve::BigInteger;
using mcssolve::Engine;
using mcssolve::Family;

std::string count_of(const mcssolve::System& system, const mcssolve::Options& options = {}) {
  return mcssolve::Solver(system, options).count().count.value_or("none");
}

std::string brave_of(const mcssolve::System& system, const mcssolve::Options& options) {
  std::ostringstream text;
  mcssolve::Solver(system, options).brave([&](const mcssolve::BeliefState& state) { text << state; });
  return text.str();
}

void expect_engines_agree(const mcssolve::System& system, mcssolve::Options options) {
  options.engine = Engine::search;
  const Lines wanted = equilibria_of(system, options);
  const std::string count = count_of(system, options);
  const std::string brave = brave_of(system, options);
  options.engine = Engine::decompose;
  EXPECT_EQ(equilibria_of(system, options), wanted);
  EXPECT_EQ(count_of(system, options), count);
  EXPECT_EQ(brave_of(system, options), brave);
}

TEST(Counting, IsExactBeyondAnyListing) {
  EXPECT_EQ(count_of(generated_system({.family = Family::repairs, .size = 500})),
            BigInteger(BigInteger(1) << 500).get_str());
  // One connected context, whose answer sets are the independent sets of a path.
  EXPECT_EQ(count_of(mcssolve::System::parse("{p(1..300)}. :- p(X), p(X+1).")),
            BigInteger(BigInteger::fibonacci(302)).get_str());
}

TEST(Counting, GoesAroundARingOfContexts) {
  constexpr int size = 200;
  testing::Message text;
  for (int i = 0; i < size; ++i)
    text << "#context " << i << ". {a}. :- (" << i << ":a), (" << (i + 1) % size << ":a).\n";
  const BigInteger lucas = BigInteger::fibonacci(size - 1) + BigInteger::fibonacci(size + 1);
  EXPECT_EQ(count_of(mcssolve::System::parse(text.GetString())), lucas.get_str());
}

TEST(Counting, UsesSymmetryToFindThatThereIsNothingToCount) {
  EXPECT_EQ(count_of(generated_system({.family = Family::pigeons, .size = 14})), "0");
}

TEST(Counting, SkipsWhatTheRestOfTheSystemRulesOut) {
  const std::string countless = "#context 1. {g}. {a(1..60)} :- g. :- g, not 30 {a(1..60)} 30. {b(1..14)}.\n";
  const mcssolve::Options tables{
      .symmetry = mcssolve::Symmetry::off, .engine = Engine::decompose, .threads = 1};
  EXPECT_EQ(mcssolve::Solver(mcssolve::System::parse(countless), tables).count({.assume = "not (1:g)"}).count,
            "16384");
  const std::string forbids =
      "#context 2. x :- (1:g). {y}. :- x, y, z. :- x, not y, z. {z}. :- x, y, not z. :- x, not y, not z.";
  EXPECT_EQ(count_of(mcssolve::System::parse(countless + forbids), tables), "65536");
  const std::string refuted = "#context 2. {a(1..30)}. :- not 2 {a(1..30)}. :- 2 {a(1..30)}.";
  EXPECT_EQ(count_of(mcssolve::System::parse(countless + refuted), tables), "0");
}

TEST(Decompose, AgreesWithSearchOnThePapersTopologies) {
  for (const auto& [family, size] : {std::pair(Family::diamond, 7U),
                                     {Family::zigzag, 7U},
                                     {Family::house, 9U},
                                     {Family::ring, 6U},
                                     {Family::tree, 7U}}) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      SCOPED_TRACE(seed);
      const auto system =
          generated_system({.family = family, .size = size, .seed = seed, .atoms = 5, .exported = 3});
      expect_engines_agree(system, {.symmetry = mcssolve::Symmetry::off});
      expect_engines_agree(system, {.root = "1", .project = {.root = true, .interface = seed % 2 == 0}});
    }
  }
}

// The hub reads more atoms than a table may have, so it is searched while its neighbours are summed up.
std::string hub_with_neighbours(int neighbours, int with_choices) {
  testing::Message text;
  text << "#context hub. :- not 1 { seen(1.." << neighbours << ") } 2.\n";
  for (int i = 1; i <= neighbours; ++i) text << "(hub:seen(" << i << ")) :- (" << i << ":on).\n";
  for (int i = 1; i <= neighbours; ++i)
    text << "#context " << i << (i <= with_choices ? ". {on}. {x; y} :- on. z :- not y.\n" : ". {on}.\n");
  return text.GetString();
}

TEST(Decompose, LeavesOnlyTheWidePieceToSearch) {
  const auto system = mcssolve::System::parse(hub_with_neighbours(30, 30));
  const auto summary = mcssolve::Solver(system, {.engine = Engine::decompose}).count();
  EXPECT_EQ(summary.count, std::to_string(30 * 4 + 30 * 29 / 2 * 16));
  const std::string plan = std::map(summary.statistics.begin(), summary.statistics.end()).at("plan");
  EXPECT_TRUE(plan.starts_with("60 parts") && plan.ends_with("1 pieces left to search")) << plan;
  const auto smaller = mcssolve::System::parse(hub_with_neighbours(24, 5));
  expect_engines_agree(smaller, {.symmetry = mcssolve::Symmetry::off});
  expect_engines_agree(smaller, {.root = "hub", .project = {.root = true}});
}

// Whether `x` can hold is a hard question, on which the count does not depend.
TEST(Decompose, CountsWithoutRefutingAHiddenBranch) {
  const auto system = mcssolve::System::parse(R"(
      #context a. { p(1..13) } 6.
      #context b. { x; y } 1. #show.
      #context c. go :- (b:x). { w(1..30) }. #show.
      1 { in(P,1..13) } :- P = 1..14, go. :- in(P,H), in(Q,H), P < Q.
      :- go, #count { X : w(X); 0 : in(1,1) } > 20.
      #context d. { z(1..30) }. z(X) :- (c:w(X)). :- 26 { z(X) }. #show.)");
  EXPECT_EQ(count_of(system, {.project = {.shown = true}, .engine = Engine::decompose}), "4096");
}

TEST(Decompose, ListsInTheSameOrderWithAnyNumberOfThreads) {
  const auto system = generated_system({.family = Family::zigzag, .size = 601});
  const auto first_lines = [&](unsigned threads) {
    std::ostringstream text;
    mcssolve::Solver(system, {.engine = Engine::decompose, .threads = threads})
        .solve([&](const mcssolve::BeliefState& state) { text << state << '\n'; }, {.limit = 50});
    return text.str() + count_of(system, {.threads = threads});
  };
  EXPECT_GT(first_lines(1).size(), 50U * 601U);
  EXPECT_EQ(first_lines(1), first_lines(2));
}

}  // namespace
