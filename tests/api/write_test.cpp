// Converting and generating systems.
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "support/asking.hpp"

namespace small {
namespace {

using mcssolve::Family;
using mcssolve::Format;

TEST(Convert, ToMcsKeepsTheEquilibria) {
  for_random_systems(300, {}, [](const System& system, Random&) {
    const auto original = mcssolve::System::parse(system.text());
    return mismatch("equilibria", equilibria_of(mcssolve::System::parse(converted(original))),
                    equilibria_of(original));
  });
}

TEST(Convert, ToAspHasTheEquilibriaAsAnswerSets) {
  for_random_systems(300, {}, [](const System& system, Random&) {
    std::multiset<Atoms> found;
    const auto flat =
        mcssolve::System::parse(converted(mcssolve::System::parse(system.text()), {.format = Format::asp}));
    mcssolve::Solver(flat, {.symmetry = mcssolve::Symmetry::off})
        .solve([&](const mcssolve::BeliefState& state) {
          Atoms atoms = 0;
          for (const std::string_view atom : state.beliefs(0))
            atoms |= bit(number_in(atom.substr(atom.find(",p") + 1)));
          found.insert(atoms);
        });
    const States wanted = equilibria(system, import_closure(system, std::nullopt));
    return mismatch("answer sets", found, std::multiset(wanted.begin(), wanted.end()));
  });
}

TEST(Convert, KeepsHiddenAtomsHiddenAndTextAsText) {
  for (const char* text :
       {R"(1 {a; -a; p("x\"\\.\n% é")} 2. _aux(1) :- a. #show p/1. #show -a/0.)",
        "#context k : classical. 1 {a; b; c} 1. d :- 1 {a; b}.", "_aux(0..9). 1 {a; b} 1."}) {
    const auto original = mcssolve::System::parse(text);
    EXPECT_EQ(equilibria_of(mcssolve::System::parse(converted(original))), equilibria_of(original)) << text;
  }
  const auto aspif = mcssolve::System::parse("asp 1 0 0\n1 1 2 1 2 0 0\n4 5 a. \"b 1 1\n0\n");
  const std::string shown = R"(1: {_shown("a. \"b")})";
  EXPECT_EQ(equilibria_of(mcssolve::System::parse(converted(aspif))),
            (Lines{"1: {}", "1: {}", shown, shown}));
}

TEST(Convert, AddsNoContradictionBetweenNamesFromAspif) {
  const auto aspif = mcssolve::System::parse("asp 1 0 0\n1 1 2 1 2 0 0\n4 1 z 1 1\n4 2 -z 1 2\n0\n");
  EXPECT_EQ(equilibria_of(mcssolve::System::parse(converted(aspif))).size(), 4U);
}

std::string edges_of(Family family, std::uint32_t size) {
  std::istringstream dot(
      converted(generated_system({.family = family, .size = size, .seed = size}), {.format = Format::dot}));
  std::string edges;
  for (std::string line; std::getline(dot, line);) {
    if (line.find("->") == std::string::npos) continue;
    std::erase_if(line, [](char c) { return c == ' ' || c == '"' || c == '-'; });
    edges += line;
  }
  return edges;
}

TEST(Generate, BuildsTheTopologyThatWasAskedFor) {
  EXPECT_EQ(edges_of(Family::diamond, 7), "1>2;1>3;2>4;3>4;4>5;4>6;5>7;6>7;");
  EXPECT_EQ(edges_of(Family::zigzag, 4), "1>2;1>3;2>3;2>4;3>4;");
  EXPECT_EQ(edges_of(Family::house, 9), "1>2;1>3;2>3;3>4;4>5;4>6;4>7;5>2;6>7;7>8;8>9;9>6;");
  EXPECT_EQ(edges_of(Family::ring, 3), "1>2;2>3;3>1;");
  EXPECT_EQ(edges_of(Family::tree, 6), "1>2;1>3;2>4;2>5;3>6;");
}

TEST(Generate, GivesTheSameTextForASeedEverywhere) {
  std::ostringstream text;
  mcssolve::generate(
      text, {.family = Family::ring, .size = 2, .seed = 7, .atoms = 3, .exported = 2, .bridge_rules = 2});
  EXPECT_EQ(text.str(),
            "#context 1.\na :- not b.\nb :- not c.\nb :- (2:b).\n"
            "#context 2.\na :- not b.\nb :- not c.\nc :- (1:b).\n");
}

TEST(Generate, NamesTheNearestSizes) {
  using testing::HasSubstr;
  using testing::ThrowsMessage;
  EXPECT_THAT([] { generated_system({.family = Family::diamond, .size = 12}); },
              ThrowsMessage<mcssolve::UsageError>(HasSubstr("10 and 13")));
  EXPECT_THAT([] { generated_system({.family = Family::house, .size = 2}); },
              ThrowsMessage<mcssolve::UsageError>(HasSubstr("the smallest is 5")));
  EXPECT_THROW(generated_system({.atoms = 3, .exported = 4}), mcssolve::UsageError);
  EXPECT_THROW(generated_system({.bridge_rules = 0}), mcssolve::UsageError);
}

}  // namespace
}  // namespace small
