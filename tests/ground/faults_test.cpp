// Small programs that once had a wrong answer, a wrong warning or a refusal, with what is right.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "front/api/access.hpp"
#include "support/asking.hpp"

namespace mcssolve {
namespace {

void expect_answers(const std::vector<std::pair<std::string, Lines>>& cases) {
  for (const auto& [text, expected] : cases) EXPECT_EQ(equilibria_of(System::parse(text)), expected) << text;
}

bool warns(const std::string& text, const std::string& part = "") {
  const System system = System::parse(text);
  return std::ranges::any_of(system.warnings(),
                             [&](const std::string& each) { return each.find(part) != std::string::npos; });
}

TEST(Braces, CountEachComparison) {
  expect_answers({
      {"v(2,2). n(N) :- v(A,B), N = { A = 2; B = 2; A = 2 }. #show n/1.", {"1: {n(3)}"}},
      {"v(2,2). { A = 2; B = 2 } = 1 :- v(A,B).", {}},
      {"v(1,a; 1,b; 2,a). n(N) :- N = { X < 3 : v(X,Y) }. #show n/1.", {"1: {n(2)}"}},
      {"v(2;3). n(N) :- N = { X/2 = 1 : v(X) }. #show n/1.", {"1: {n(2)}"}},
      {"s(1,2; 2,1). n(N) :- N = { X+Y = 3 : s(X,Y); 0 < X+Y < 4 : s(X,Y) }. #show n/1.", {"1: {n(4)}"}},
      {"n(N) :- N = { (1..2)+(1..2) = 3 }.", {"1: {n(2)}"}},
      {"s(1,2; 2,1). 2 { X+Y = 1..3 : s(X,Y) }. #show.", {"1: {}"}},
      {"a. n(N) :- N = { a; a; #true; #true }. #show n/1.", {"1: {n(3)}"}},
  });
}

TEST(Reasons, CallNoSaturationAChoice) {
  const Derivation found = derive(System::parse("p :- #sum { 1,q : q; -1,p : p } >= 0. q :- p."), "(1:q)");
  ASSERT_FALSE(found.steps.empty());
  for (const DerivationStep& step : found.steps) EXPECT_NE(step.by, DerivedBy::choice) << step.belief.atom;
}

TEST(Heads, OfferNoAtomWhoseTupleHasNoWeight) {
  expect_answers({
      {"w(x,1; y,none). #sum { W,I : t(I) : w(I,W) } 5. #show t/1.", {"1: {}", "1: {t(x)}"}},
      {"#sum+ { x : a; 0 : b }.", {"1: {}", "1: {b}"}},
      {"#min { : a; x : b }.", {"1: {}", "1: {b}"}},
      {"#count { 1/0 : a; 2..1 : b; : c }.", {"1: {}", "1: {c}"}},
  });
  EXPECT_TRUE(warns("#sum { x : a }.", "starts with no integer"));
}

TEST(Heads, NeedAllInstancesOfANegatedConditionalLiteral) {
  expect_answers({
      {"{ p(1..2) }. c. not p(1..2) : c.", {"1: {c}"}},
      {"{ p(1..2) }. c. not p(1;2) : c.", {"1: {c}"}},
      {"{ p(1..2) }. c. not not p(1..2) : c.", {"1: {c, p(1), p(2)}"}},
      {"c. not p(1/0) : c.", {"1: {c}"}},
      {"c. (1..2) < 2 : c.", {}},
  });
}

TEST(Externals, StayExternalInARecursiveAggregate) {
  expect_answers({
      {"#external e. [true] a :- #sum { 2 : e; 1 : b; -1 : a } > 0. b :- a.", {"1: {a, b, e}"}},
      {"#external e(1). [free] a(X) :- X = 1, #count { 1 : e(X); 2 : a(X); 3 : b } != 2. b :- a(1). a(1) :- "
       "b.",
       {"1: {b, a(1), e(1)}"}},
  });
}

TEST(Aggregates, SettleFactsWhileTheyAreWhole) {
  for (const char* body : {"#sum { 3 : a; -2 : b; -9 : c } > 0", "a : b",
                           "#count { 1 : a; 2 : b; 3 : c } != 1", "#max { 1 : a; 2 : b; 3 : c } != 1"}) {
    const std::string text = std::string("#context d. a. b. ok :- ") + body +
                             ". #context f(1) :- (d:ok). #context f(2) :- not (d:ok).";
    expect_answers({{text, {"d: {a, b, ok}  f(1): {}"}}});
  }
}

TEST(Limits, AllowALongRecursionThroughAggregates) {
  expect_answers({
      {"c(X) :- X = 1..70, #count { Y : c(Y) } >= X-1. c(0) :- n(50). n(0) :- c(70). ok(0..2). n(X+1) :- "
       "n(X), #count { Y : n(Y), ok(Y) } > X. #show n/1.",
       {"1: {n(0), n(1), n(2), n(3)}"}},
      {"#context d. c(1). c(X) :- X = 2..70, 1 { c(X-1) }. #show. #context f(1) :- (d:c(70)).",
       {"d: {}  f(1): {}"}},
  });
}

TEST(Constants, HoldWhereverTheyAreDefined) {
  expect_answers({
      {"p(n, -n, f(n+1), -g, n()). n. #const n = 2. #const g = h(n).", {"1: {n, p(2,-2,f(3),-h(2),2)}"}},
      {"#context a(n). p. #context b. q :- (a(1):p), (a(n):p), (a(2*n-1):p). #const n = 1.",
       {"a(1): {p}  b: {q}"}},
      {"#context 1. p. #context n. q :- ((n):p), not (n:p). #const n = 1.", {"1: {p}  n: {q}"}},
      {"#const s = \"x\". p(-s). q(s).", {"1: {q(\"x\")}"}},
  });
  EXPECT_THROW(System::parse("#context a(n). #context a(1). #const n = 1."), InputError);
}

TEST(Builder, ForgetsAllOfAFailedAddition) {
  SystemBuilder builder;
  builder.add_text("#context a. p(n) :- (f(1):q). #show p/1.");
  const char* const added =
      "#const n = 1. #context a. r. #show r/0. #context f(1). #context f(I) :- I = 2..3. #context g. x :- "
      "(C:y).";
  EXPECT_THROW(builder.add_text(std::string(added) + " :-"), InputError);
  EXPECT_THROW(builder.add_context("g", "p(X)."), InputError);
  builder.add_context("f(1)", "q :- q2. q2.", Logic::classical);
  EXPECT_EQ(equilibria_of(builder.build()), Lines{"a: {p(n)}  f(1): {q, q2}"});
}

TEST(Externals, WarnOfTwoValues) {
  EXPECT_TRUE(warns("#external e(1..2). #external e(2). [free]", "e(2) is declared both false and free"));
  EXPECT_TRUE(warns("asp 1 0 0\n5 1 0\n5 1 1\n0\n", "another value"));
  EXPECT_FALSE(warns("#external e(1..2). #external e(2). #external e(1). [release]"));
}

TEST(Aspif, TakesTheTagsOfItsHeader) {
  expect_answers({{"asp 2 0 0 symbols\n1 0 1 1 0 0\n4 0 1 1 a\n0\n", {"1: {a}"}},
                  {"asp 2 0 0 incremental symbols\n0\n", {"1: {}"}}});
}

TEST(Warnings, SpareAPredicateWhoseRulesDeriveNothing) {
  for (const char* rules : {"d(1). p(X) :- d(X), X > 5.", "p(1) :- 2 > 5.", "#defined q/0. p(1) :- q."}) {
    for (const char* reader : {":- (a:p(X)).", ":- (a:p(1)).", "ok. :- ok, (a:p(X))."})
      EXPECT_FALSE(warns(std::string("#context a. ") + rules + " #context b. " + reader)) << rules << reader;
  }
  EXPECT_TRUE(warns("#context a. p(1). #context b. :- (a:q(X)).", "nothing derives such an atom"));
  EXPECT_TRUE(warns("#context a. p(X) :- X = 1..2. #context b. :- (a:p(3)).", "nothing derives it"));
}

TEST(Limits, AllowDeepTermsThatEnd) {
  for (const char* bound : {"N < 30000", "n(N)"}) {
    const std::string text = std::string("n(0..29999). t(0,e). t(N+1,c(T)) :- t(N,T), ") + bound + ". ";
    expect_answers({{text + "done :- t(30000,_). #show done/0.", {"1: {done}"}}});
  }
  EXPECT_THROW(System::parse("t(0,e). t(N+1,c(T,T)) :- t(N,T), N < 99."), LimitError);
}

TEST(Limits, RefuseAtOnceAnIntervalThatCannotFit) {
  for (const char* rule :
       {"p(0..1999999999).", "{ p(1..99999, f(1..99999)) } :- q.", "p(X) :- X = 0..1999999999.",
        "p(0..N) :- n(N).", "p(X) :- 0 < X < 1999999999.", "p(X,Y) :- 0 < X, X <= 99999, 99999 > Y >= 1."}) {
    try {
      System::parse(std::string("n(1999999999).\n") + rule);
      ADD_FAILURE() << rule;
    } catch (const LimitError& error) {
      EXPECT_EQ(error.line(), 2U) << rule;
    }
  }
}

TEST(Roots, HaveOneImportClosureAtAnySize) {
  // Each instance of `q` reads b, though a fact rules it out. The overflow is in such an instance too.
  for (const char* rules : {"p(X) :- X = 1..9, not f.", "p(X) :- X = 1..120000, not f.",
                            "r(1;99999) :- X = 1, not f. p(X*X) :- r(X)."}) {
    const System system = System::parse(std::string("#context a. f. ") + rules +
                                        " q(X) :- (a:p(X)), not (b:s). #context b. s :- not s.");
    EXPECT_EQ(equilibria_of(system, {.root = "a", .symmetry = Symmetry::off}), Lines{}) << rules;
  }
}

TEST(Reasons, StayTrueWithoutTheInstancesThatFactsRuleOut) {
  const std::string text =
      "d(1..9). e(1). p(X) :- d(X), not d(X). p(X) :- d(X), not e(X), s(X). q(X) :- p(X). { s(1..3) }. "
      "r(X) :- d(X), not q(X).\n:- s(X), r(X).\n:- not s(1).\n:- q(X), X > 1.\n:- not s(2), not q(1).";
  const auto reasons = [&](std::uint32_t spare_items, std::size_t& causes) {
    GroundSettings settings;
    settings.trace_growth = 0;
    settings.spare_trace_items = spare_items;
    const auto read = [&](const std::string& rules) {
      readers::InputLoader loader({});
      loader.add_text(rules);
      return detail::Access::make(loader.finish(settings));
    };
    Lines found;
    conflicts(read(text), [&](const Conflict& conflict) {
      std::set<std::uint32_t> lines;
      for (const RuleInstance& rule : conflict.rules) lines.insert(rule.line);
      found.insert(testing::PrintToString(lines));
      causes += conflict.causes.size();
    });
    for (const DerivationStep& step : derive(read(text.substr(0, text.find('\n'))), "(1:q(2))").steps)
      found.insert(step.belief.atom);
    return found;
  };
  std::size_t all_causes = 0;
  std::size_t fewer_causes = 0;
  const Lines whole = reasons(1'000'000, all_causes);
  EXPECT_TRUE(whole.contains("{ 2, 3 }") && whole.contains("{ 4, 5 }") && whole.contains("s(2)"));
  EXPECT_EQ(reasons(1, fewer_causes), whole);
  EXPECT_LT(fewer_causes, all_causes);
}

TEST(Heads, FollowTheDefinitionWhereClingoDoesNot) {
  expect_answers({
      {"d(1..2). 2 = Y : d(Y).", {"1: {d(1), d(2)}"}},
      {"p(1). p(X) : p(X) :- p(X).", {"1: {p(1)}"}},
      {"#sum+ { -1 : r; 1 : s } = 0.", {"1: {}", "1: {r}"}},
      {"{ q(2) }. r : q(Y). q(1) :- r.", {}},
  });
}

TEST(Constants, MakeATermUndefinedJustAsTheirValueDoes) {
  const std::string definition = "#const n = \"s\". ";
  expect_answers({
      {definition + "{ p(-n); q }.", {"1: {}", "1: {q}"}},
      {definition + "p(-n) | q. r :- not p(-n). s.", {"1: {s}"}},
      {definition + "#context a. p. l: q(-n) :- (a:p). r :- (a:p), not (a:q(-n)).", {"a: {p}"}},
  });
  EXPECT_TRUE(warns(definition + "p(-n).", "-\"s\" is undefined"));
  EXPECT_THROW(System::parse("#const n = -2147483647-1. p(-n)."), InputError);
}

TEST(Constants, ShowTheLaterOfTwoDeclarationsOfAContext) {
  try {
    System::parse("#context f(n).\n#context f(2).\n#const n = 2.");
    ADD_FAILURE();
  } catch (const InputError& error) {
    EXPECT_EQ(error.line(), 2U);
  }
}

TEST(Groundings, KeepOnlyTheLatestForProtectedRules) {
  const System system =
      System::parse("#context a. p(1). #context b. r1: q(X) :- (a:p(X)). r2: s(X) :- (a:p(X)).");
  const Groundings& groundings = detail::Access::groundings(system);
  const std::weak_ptr<const model::GroundSystem> first = groundings.protecting({"r1"}, {});
  EXPECT_EQ(first.lock(), groundings.protecting({"r1"}, {}));
  groundings.protecting({"r2"}, {});
  EXPECT_TRUE(first.expired());
}

}  // namespace
}  // namespace mcssolve
