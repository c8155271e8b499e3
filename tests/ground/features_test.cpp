// Families, directives and spellings, each by its answers. What `convert` writes must give the same.
#include <gtest/gtest.h>

#include <regex>
#include <utility>

#include "base/random.hpp"
#include "support/asking.hpp"

namespace mcssolve {
namespace {

void expect_equilibria(const std::vector<std::pair<std::string, Lines>>& cases) {
  for (const auto& [text, expected] : cases) {
    const System system = System::parse(text);
    EXPECT_EQ(equilibria_of(system), expected) << text;
    EXPECT_EQ(equilibria_of(System::parse(converted(system))), expected) << converted(system);
  }
}

std::string warnings_of(const std::string& text, const ReadOptions& options = {}) {
  const System system = System::parse(text, options);
  std::string all;
  for (const std::string& warning : system.warnings()) all += warning;
  return all;
}

TEST(Families, HaveAMemberForEachValue) {
  expect_equilibria({
      {"#context d. k(a;b). #show. #context w(K) :- (d:k(K)). is(K).",
       {"d: {}  w(a): {is(a)}  w(b): {is(b)}"}},
      {"#context d. a :- not (w(_):x). #context w(K) :- K = 2..1. x.", {"d: {a}"}},
      {"#context w(K) :- K = 2..1. x.", {""}},
      {"#context n(I) :- I = 1..3. t :- I = 1. t :- (n(I-1):t).", {"n(1): {t}  n(2): {t}  n(3): {t}"}},
      {"#context a(I) :- I = 1..2. {x}. #context law. :- #count { I : (a(I):x) } != 1.",
       {"a(1): {x}  a(2): {}  law: {}", "a(1): {}  a(2): {x}  law: {}"}},
      {"#context a(I) : classical :- I = 1..1. p :- q.", {"a(1): {}", "a(1): {p}", "a(1): {p, q}"}},
      {"#context a(I) : classical :- I = 1..2. q :- p. :- p. :- q, I = 2. :~ q, not p, I = 1. [1]",
       {"a(1): {}  a(2): {}"}},
      {"#context a. x. #context b. has(C) :- (C:x).", {"a: {x}  b: {has(a)}"}},
  });
}

TEST(Families, EqualTheirMembersWrittenOut) {
  const std::vector<std::string> rules{
      "{ on(N) : (h:q(N,W)) }.",
      "1 { on(N) : (h:q(N,W)), not (h:q(N,W+1)); off } 1.",
      "on(N) : (h:q(N,W)).",
      "1 #sum { W,N : on(N) : (h:q(N,_)) } 2.",
      "off :- on(N) : (h:q(N,W)).",
      "off :- #count { N : on(N), (h:q(N,W)) } = 1.",
      "off :- #max { W : on(_) } = 2.",
      "on(N) :- (f(3-W):on(N)), (h:q(N,_)), W > 1.",
      "(h:seen(W)) :- (f(W):off).",
      "{ off; on(W..2) }.",
      ":- not (h:q(_,W+1)), off.",
      "#show at(N,W) : on(N).",
      "#external on(N) : (h:q(N,W)). [free]",
  };
  const std::string data = "#context h. q(a,1; b,1; b,2; c,2).\n";
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::string body;
    for (int count = 0; count < 3; ++count) body += rules[random.below(size32(rules))] + "\n";
    const std::string family = (testing::Message() << data << "#context f(W) :- W = 1..2.\n"
                                                   << body)
                                   .GetString();
    std::string members = data;
    for (const char* value : {"1", "2"})
      members += std::regex_replace("#context f(W).\n" + body, std::regex("W"), value);
    ASSERT_EQ(equilibria_of(System::parse(family)).size(), equilibria_of(System::parse(members)).size())
        << family;
  }
}

TEST(Families, TellAChainOfMembersFromACycle) {
  const std::string chain =
      "#context d. friend(ann,bob; bob,ann). #context day(I) :- I = 1..2."
      "comes(X) :- (d:friend(X,Y)), (day(I):comes(Y)). comes(X) :- (day(I-1):comes(X)).";
  EXPECT_EQ(equilibria_of(System::parse(chain)).size(), 3U);
  EXPECT_EQ(warnings_of(chain), "");
  expect_equilibria({{"#context f(I) :- I = 1..2. p(X) :- (f(I-1):p(X)). p(a) :- (f(I):p(a)). :- not p(a).",
                      {"f(1): {p(a)}  f(2): {p(a)}"}}});
  for (const char* rule : {"k(J) :- (f(J):k(I)), J != I.", "q(X) :- (f(3-I):q(X)).", "k(C) :- (C:k(a))."})
    EXPECT_NE(warnings_of(std::string("#context f(I) :- I = 1..2. ") + rule).find("support itself"),
              std::string::npos)
        << rule;
}

TEST(Families, MayBeOpenedAgainByAnotherFile) {
  const System system = SystemBuilder()
                            .add_text("#context c. a. #context f(I) :- I = 1..2. p(I).")
                            .add_text("#context c. b :- a. #context f(J). q :- p(J), J > 1.")
                            .build();
  EXPECT_EQ(equilibria_of(system), Lines{"c: {a, b}  f(1): {p(1)}  f(2): {q, p(2)}"});
}

TEST(ContextLiterals, NeedNoFoundationThoughOwnAtomsDo) {
  expect_equilibria({
      {"ok. a :- ok, (1:a).", {"1: {ok}", "1: {a, ok}"}},
      {"ok. a :- a, (1:ok).", {"1: {ok}"}},
      {"f(1,2;2,1). go(X) :- f(X,Y), (1:go(Y)). #show go/1.", {"1: {}", "1: {go(1), go(2)}"}},
  });
  EXPECT_NE(warnings_of("p(1). p(X) :- (1:p(X)).").find("--semantics=grounded"), std::string::npos);
  EXPECT_EQ(warnings_of("p(1). p(X) :- (1:p(X)).", {.semantics = Semantics::grounded}), "");
}

TEST(ContextLiterals, HaveNamesInADiagnosis) {
  const System system = System::parse("#context a. p(1). #context b. d(1). :- d(X), (a:p(X)).");
  EXPECT_EQ(equilibria_of(system), Lines{});
  std::vector<std::string> removed;
  diagnose(system, [&](const Diagnosis& found, const BeliefState&) { removed = found.remove; });
  EXPECT_EQ(removed, std::vector<std::string>{"b/(a:p(1))"});
}

TEST(Joins, ComputeAKeyBeforeTheyScanForIt) {
  const char* const ring = R"(#context a(I) :- I = 0..1999. {red}. sees :- (a((I+1)\2000):red).)";
  EXPECT_EQ(System::parse(ring, {.ground_limit = 200'000}).contexts().size(), 2000U);
}

TEST(Joins, GiveTheSameSystemOnAnyNumberOfThreads) {
  // The tests on X and Z leave work to helpers, and the new terms and undefined quotients take it back.
  for (const char* test :
       {"X + Z = 2 * Y + 150", "f(X + Z) = f(Y + 330), f(X / 190) != 0", "X / (Z - Y) = 97"}) {
    const std::string text =
        std::string("n(1..200). m(1..90). {q(Y)} :- m(Y). p(X,Z) :- n(X), q(Y), n(Z), ") + test + ".";
    const std::string alone = converted(System::parse(text, {.threads = 1}));
    EXPECT_EQ(converted(System::parse(text, {.threads = 4})), alone);
  }
  std::size_t triangles = 0;
  for (int a = 1; a <= 120; ++a) {
    for (int b = 1; b <= 120; ++b) {
      for (int c = 1; c <= 120; ++c) triangles += a * a + b * b == c * c ? 1 : 0;
    }
  }
  EXPECT_EQ(equilibria_of(System::parse("n(1..120). t(A,B,C) :- n(A), n(B), n(C), A*A + B*B = C*C. "
                                        "#show. #show N : N = #count { A,B : t(A,B,_) }.")),
            Lines{"1: {" + std::to_string(triangles) + "}"});
}

TEST(Hospital, HasARota) {
  Solver solver(System::read(MCSSOLVE_DATA "/hospital/hospital.mcs"));
  EXPECT_EQ(solver.solve({}, {.limit = 1}).result, Result::satisfiable);
  EXPECT_EQ(
      solver.solve({}, {.assume = R"((ward(er):on("Hugo",1,late)), (ward(surgery):on("Hugo",2,early)))"})
          .result,
      Result::unsatisfiable);
}

TEST(Spellings, MeanWhatTheyDoInClingo) {
  expect_equilibria({
      {"#!/usr/bin/env mcssolve\np(0x1f, 0o17, 0b101, 6&3, 6?3, 6^3, ~1).", {"1: {p(31,15,5,2,7,5,-2)}"}},
      {"#const n = 1. [default] #const n = 2. [override] p(n, n()).", {"1: {p(2,2)}"}},
      {"p(X) :- 1 < X < 4.", {"1: {p(2), p(3)}"}},
      {"p((,)). 'a.", {"1: {'a, p(())}"}},
      {"p(a;3). m(X,Y) :- X = #min { Z : p(Z) }, Y = #max { Z : p(Z), Z < 0 }. #show m/2.",
       {"1: {m(3,#inf)}"}},
      {"warm. power. run :- warm : power. power :- run.", {"1: {power, run, warm}"}},
      {"{a}. #show. #show (1,\"x\") : a. #show 7 : a. #show 7.", {"1: {7}", "1: {7, (1,\"x\")}"}},
  });
  EXPECT_NE(warnings_of("#const door = 1. -door.").find("door"), std::string::npos);
  EXPECT_NE(
      warnings_of("#const size = 2. p(size).", {.constants = {{"siz", "1"}}}).find("did you mean 'size'"),
      std::string::npos);
}

TEST(Externals, AreFalseUntilAQuerySetsThem) {
  const System system = System::parse("#external a. #external b. [true] #external c. [free] d :- a, not b.");
  for (const System& read : {system, System::parse(converted(system))}) {
    for (const Engine engine : {Engine::search, Engine::decompose}) {
      Solver solver(read, {.engine = engine});
      EXPECT_EQ(solver.count({.assume = "(1:d)", .externals = "(1:a), not (1:b)"}).count, "2");
      EXPECT_EQ(solver.count({.assume = "(1:d)"}).count, "0");
      EXPECT_EQ(solver.count({.externals = "(1:c)"}).count, "1");
    }
  }
  expect_equilibria({{"#external a. a :- (1:b). b.", {"1: {a, b}"}}});
}

TEST(Heuristics, ChooseTheFirstEquilibrium) {
  for (const auto& [directives, first] : std::vector<std::pair<std::string, std::string>>{
           {"#heuristic b. [1, true]", "b"},
           {"#heuristic b. [1, true] #heuristic c. [2, true]", "c"},
           {"#heuristic a. [1, false] #heuristic c. [1, false]", "b"},
           {"#heuristic a. [3, level] #heuristic a. [1, sign]", "a"},
           {"#heuristic a. [1, true] #heuristic a. [1@1, false] #heuristic b. [1, false]", "c"},
       }) {
    std::string found;
    Solver(System::parse("1 { a; b; c } 1. " + directives))
        .solve([&](const BeliefState& state) { found = state.beliefs(0).front(); }, {.limit = 1});
    EXPECT_EQ(found, first) << directives;
  }
}

TEST(Projection, TakesTheDeclaredAtoms) {
  const Options declared{.project = {.declared = true}};
  EXPECT_EQ(Solver(System::parse("{ a; p(1..3) }. #project p(X) : X = 1..2."), declared).count().count, "4");
  EXPECT_EQ(Solver(System::parse("{ a; p(1..3) }. #project p/1."), declared).count().count, "8");
  EXPECT_EQ(Solver(System::parse("{ a; p(1..3) }. #show a/0."), declared).count().count, "2");
}

}  // namespace
}  // namespace mcssolve
