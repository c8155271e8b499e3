// Small programs of the kinds that solvers get wrong, with their right answers.
#include <gtest/gtest.h>

#include "support/asking.hpp"

namespace {

void expect_equilibria(const std::string& text, const Lines& wanted, mcssolve::Projection project = {}) {
  for (const auto engine : {mcssolve::Engine::search, mcssolve::Engine::decompose}) {
    const mcssolve::Options options{
        .project = project, .symmetry = mcssolve::Symmetry::off, .engine = engine};
    EXPECT_EQ(equilibria_of(mcssolve::System::parse(text), options), wanted) << text;
  }
}

TEST(Programs, TheRunningExample) {
  const auto example = mcssolve::System::read(MCSSOLVE_DATA "/example.mcs");
  EXPECT_EQ(equilibria_of(example), (Lines{"1: {b}  2: {d}  3: {}", "1: {a}  2: {e}  3: {h}",
                                           "1: {}  2: {d, e, f}  3: {}", "1: {}  2: {d, e, g}  3: {}"}));
  EXPECT_EQ(equilibria_of(example, {.root = "1", .symmetry = mcssolve::Symmetry::off}),
            (Lines{"1: {b}  2: {d}", "1: {a}  2: {e}", "1: {}  2: {d, e, f}", "1: {}  2: {d, e, g}"}));
}

TEST(Programs, BridgeRulesNeedNoFoundation) {
  expect_equilibria("#context 1. a :- (2:b). #context 2. b :- (1:a).", {"1: {}  2: {}", "1: {a}  2: {b}"});
  expect_equilibria("(1:a) :- (1:a).", {"1: {}", "1: {a}"});
  expect_equilibria("a :- b. b :- a.", {"1: {}"});
}

TEST(Programs, ADisjunctionGuardsAWiderOneWhoseHeadsDeriveTheGuard) {
  expect_equilibria("g | h. a | b | c :- g. g :- a. g :- b. g :- c.",
                    {"1: {h}", "1: {a, g}", "1: {b, g}", "1: {c, g}"});
}

TEST(Programs, OneDisjunctionLiesAcrossSeveralCycles) {
  expect_equilibria("a | b | c | d. a :- b. b :- a. c :- d. d :- c.", {"1: {a, b}", "1: {c, d}"});
  expect_equilibria(
      "a | b | c | d | e | f | g | h. a :- h. h :- a. b :- g. g :- b. c :- a. d :- e. e :- f. f :- d.",
      {"1: {b, g}", "1: {c}", "1: {d, e, f}"});
}

TEST(Programs, ADisjunctionOnALoopSharesItsBodyWithANormalRule) {
  expect_equilibria("{x}. c :- x. a | b :- c. d :- c. c :- a. a :- b, d. b :- a.",
                    {"1: {}", "1: {a, b, c, d, x}"});
}

TEST(Programs, AFactAlreadySatisfiesADisjunction) {
  expect_equilibria("a. a | b. b :- c. c :- b.", {"1: {a}"});
  expect_equilibria("x. a :- x. a | b | c. b :- c. c :- b.", {"1: {a, x}"});
}

TEST(Programs, EquivalentAtomsStillNeedAFoundation) {
  expect_equilibria("a :- b. b :- a. :- not a.", {});
  expect_equilibria("{c}. a :- 1 {b; c}. b :- a. :- not b.", {"1: {a, b, c}"});
}

TEST(Programs, AProjectionOntoFactsOrOntoNothingHasOneAnswer) {
  expect_equilibria("a. {b; c}. #show a/0.", {"1: {a}"}, {.shown = true});
  expect_equilibria("{b; c}. #show.", {"1: {}"}, {.shown = true});
  expect_equilibria("{b; c}.", {"1: {}"}, {.interface = true});
  expect_equilibria("{b}. #show.", {"1: {}", "1: {}"});
}

TEST(Programs, AtomsAreSortedAsTerms) {
  expect_equilibria("p(10). p(9). q. p(a).", {"1: {q, p(9), p(10), p(a)}"});
}

}  // namespace
