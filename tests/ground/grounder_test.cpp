#include <gtest/gtest.h>

#include <chrono>
#include <limits>
#include <thread>
#include <utility>

#include "readers/loading.hpp"

namespace mcssolve::readers {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

void expect_rules(const Cases& cases) {
  for (const auto& [text, expected] : cases) EXPECT_EQ(rules(text), expected) << text;
}

TEST(Grounder, ComputesAsClingoDoes) {
  expect_rules({
      {"p(-7/2, -7\\2, 2**3**2, -2**2, 2** -1, |3-5|, 1+2*3).", "p(-3,-1,512,4,0,2,7)."},
      {"p(X, -X) :- X = (1;a;f(b)).", "p(1,-1). p(a,-a). p(f(b),-f(b))."},
      {"p(X, Y) :- X = 1..2, Y = X..2.", "p(1,1). p(1,2). p(2,2)."},
      {"p(1,2;3).", "p(1,2). p(3)."},
      {"q(4;5;a). p(X) :- q(2*X+1).", "p(2). q(4). q(5). q(a)."},
      {"p(X, Y) :- (X, f(Y-1)) = (1, f(2)).", "p(1,3)."},
      {"e(1,2). e(2,3). last(Y) :- e(_,Y), not e(Y,_).", "e(1,2). e(2,3). last(3)."},
      {"p(1;2). n(N) :- N = { not p(_); not q(_); not q(_) }.", "n(1). p(1). p(2)."},
      {"p(X) :- X = 1000000000 + (1..2).", "p(1000000001). p(1000000002)."},
  });
}

TEST(Grounder, OrdersTermsAsClingoDoes) {
  const Lines rising{"#inf", "-1",   "2",    "10",   "()",    "a",      "b",     "-a",  "\"a\"",
                     "(1,)", "f(1)", "f(a)", "g(0)", "(1,2)", "a(1,1)", "-f(1)", "#sup"};
  for (std::size_t i = 0; i < rising.size(); ++i) {
    for (std::size_t k = 0; k < rising.size(); ++k) {
      EXPECT_EQ(rules("a :- " + rising[i] + " < " + rising[k] + "."), i < k ? "a." : "")
          << rising[i] << rising[k];
    }
  }
}

TEST(Grounder, DropsUndefinedInstancesAndRefusesOverflow) {
  const Loaded loaded = load("q(0;2;a). p(4/X) :- q(X).");
  EXPECT_EQ(rules(loaded), "p(2). q(0). q(2). q(a).");
  EXPECT_EQ(loaded.warnings, Lines{"<text>:1:14: warning: 4/0 is undefined, so its instance is dropped"});
  for (const char* text : {"p(2147483647+1).", "p(2**31).", "p(3**1000000000).", "q(65536). p(X*X) :- q(X).",
                           "p(|-2147483648|).", "p(S) :- S = #sum { 2000000000,a; 2000000000,b }."}) {
    EXPECT_PRED2(has, error(text), "overflow");
  }
}

TEST(Grounder, NamesAnUnsafeVariable) {
  for (const auto& [text, cause] : Cases{
           {"p(X) :- not q(X).", "1:15: error: variable 'X' is unsafe"},
           {"p(X,Y) :- q(X).", "1:5: error: variable 'Y'"},
           {"p(_).", "variable '_'"},
           {"p :- q(X*X).", "variable 'X'"},
           {"p :- q(X), Y < X.", "variable 'Y'"},
           {"p(1..N).", "variable 'N'"},
           {"{ p(X) : not q(X) }.", "variable 'X'"},
           {"p(X) :- 1 { q(X) }.", "variable 'X'"},
           {"p :- #count { X : q(Y) } > 0.", "variable 'X'"},
           {"p :- N = #count { X : q(X,N) }.", "variable 'N'"},
           {"p :- not q(_+1).", "variable '_'"},
           {"p(X) :- not (1:q(X)).", "variable 'X'"},
       }) {
    EXPECT_PRED2(has, error(text), cause);
  }
}

TEST(Grounder, SimplifiesInstancesByFactsAndUnderivableAtoms) {
  expect_rules({
      {"d(1;2). b(1). {c(2)}. a(X) :- d(X), not b(X), not c(X), not e(X).",
       "a(2):-not c(2). b(1). d(1). d(2). {c(2)}."},
      {"m(1,2;2,3). win(X) :- m(X,Y), not win(Y).", "m(1,2). m(2,3). win(2)."},
      {"d(1). f :- not g. a(X) :- d(X), f.", "a(1). d(1). f:-not g."},
      {"d(1). a(1). a(X) | b(X) :- d(X). {a(X); c(X)} :- d(X).", "a(1). d(1). {c(1)}."},
      {"d(1..3). n(N) :- N = #count { X : d(X) }. m(X) :- d(X), X <= Y : d(Y).",
       "d(1). d(2). d(3). m(1). n(3)."},
      {"p(0). stop(2). p(X+1) :- p(X), not stop(X).", "p(0). p(1). p(2). stop(2)."},
  });
  EXPECT_EQ(atoms(load("d(1). a(X) :- d(X), not b(X). b(X) :- a(X), c.")), "a(1) d(1)");
}

TEST(Grounder, CarriesFactsAcrossBridgeRules) {
  expect_rules({
      {"(1:a(1)). b(X) :- a(X).", "1:a(1). b(1)."},
      {"d(1). a(X) :- (1:d(X)), not (1:e(X)). b(X) :- d(X), not a(X).", "a(1). d(1)."},
      {"#context a. w(1..3). #context b. s(S) :- S = #sum { X : (a:w(X)) }.", "s(6). w(1). w(2). w(3)."},
      {"#context a. stop(1). #context b. p(0). p(X+1) :- p(X), not (a:stop(X)).", "p(0). p(1). stop(1)."},
      {"#context a. p(0). p(X+1) :- (b:q(X)), X < 1. #context b. q(X) :- (a:p(X)).",
       "p(0). p(1). q(0). q(1)."},
  });
}

TEST(Grounder, LeavesOpenForADiagnosisWhatBridgeRulesDecide) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"(1:a(1)). b(X) :- a(X).", "1:a(1). b(1):-a(1)."},
           {"d(1). a(X) :- (1:d(X)), not (1:e(X)). b(X) :- d(X), not a(X).",
            "1:a(1):-1:d(1),not 1:e(1). b(1):-not a(1). d(1)."},
           {"a(1) :- (1:b(1)). b(X) :- (1:a(X)).", "1:a(1):-1:b(1). 1:b(1):-1:a(1)."},
           {"a(X) :- (1:b(X)). b(X) :- (1:a(X)).", ""},
           {"e(1,2;1,3). a(X) :- (1:e(X,2)), not (1:e(X,_)).",
            "1:a(1):-1:e(1,2),not 1:e(1,2),not 1:e(1,3). e(1,2). e(1,3)."},
           {"d(1). p(X) :- d(X), not d(X). q(X) :- (1:p(X)).", "1:q(1):-1:p(1). d(1)."},
       }) {
    EXPECT_EQ(rules(load_for_diagnosis(text)), expected) << text;
  }
}

TEST(Grounder, DerivesWhatAClassicalContextMentions) {
  EXPECT_EQ(rules("#context c : classical. :- p(1). q(X) :- p(X), not r(X). s(X) :- r(X)."),
            ":-p(1). q(1):-not r(1),p(1). s(1):-r(1).");
  EXPECT_PRED2(has, rules("#context c : classical. d(1). :- 1 { not r(X) : d(X) }. s(X) :- r(X)."),
               "s(1):-r(1).");
}

TEST(Grounder, LowersAggregatesLeanly) {
  expect_rules({
      {"1 {a;b;c} 1.", ":-2[a=1,b=1,c=1]. :-not a,not b,not c. {a;b;c}."},
      {"h :- 2 {a;b;c}.", "h:-2[a=1,b=1,c=1]."},
      {"h :- not not a. :- not not b.", ":-b. _:-not a. h:-not _."},
      {"h :- x, 2 {a;b;c}.", "_:-2[a=1,b=1,c=1]. h:-_,x."},
  });
  const Loaded shared = load("h :- x, 2 {a;b;c}. g :- y, 2 {c;b;a}. f :- not 2 {a;b;c}. e :- {a;b;c} 1.");
  EXPECT_EQ(atoms(shared, model::AtomRole::auxiliary), "_");
  EXPECT_EQ(atoms(load("a :- 3 {b;c}.")), "a b c");
}

TEST(Grounder, NamesWhatGrowsWithoutEnd) {
  for (const char* rule : {"p(f(X)) :- p(X).", "p(X+1) :- p(X).", "p(X) :- X = #count { Y : p(Y) }."}) {
    const std::string message =
        failure<LimitError>([&] { load(std::string("p(0).\n") + rule, {.ground_limit = 100'000}); });
    EXPECT_PRED2(has, message, "<text>:2:1");
    EXPECT_PRED2(has, message, "p/1");
  }
}

TEST(Grounder, FollowsALongChainThroughAnAggregate) {
  const Loaded loaded = load("n(1..2000). r(1). r(X) :- n(X), 1 { r(X-1) }.", {.ground_limit = 1'000'000});
  EXPECT_PRED2(has, rules(loaded), "r(2000).");
  // Here each new atom bears on all later instances, so the least work is quadratic.
  for (const char* aggregate :
       {"#count { Y : r(Y), Y < X } >= X-1", "#sum { 2,Y : r(Y), Y < X } = 2*X-2", "r(Y) : n(Y), Y < X"}) {
    EXPECT_PRED2(
        has,
        atoms(load(std::string("n(1..500). r(X) :- n(X), ") + aggregate + ".", {.ground_limit = 1'000'000})),
        "r(500)");
  }
  EXPECT_PRED2(has,
               atoms(load("t(0..2999). v(0,1). v(T+1,S) :- t(T), S = #count { 1 : v(T,1) }.",
                          {.ground_limit = 300'000})),
               "v(3000,1)");
}

TEST(Grounder, RefusesEndlessAndEnormousGrounding) {
  for (const std::string& rule :
       Lines{"p(f(X)) :- p(X).", "p(f(X,X)) :- p(X).", "p(X+1) :- p(X).", "p(1..2000000000).",
             ":- X = 1..999, Y = 1..999, Z = 1..999, X+Y+Z < 0.", "q(" + repeated("(1;2),", 60) + "0).",
             "{ q(1..30) }. p(S) :- S = #sum { 2**X : q(X) }."}) {
    const std::string message =
        failure<LimitError>([&] { load("p(0).\n" + rule, {.ground_limit = 10'000}); });
    EXPECT_PRED2(has, message, "<text>:2:");
    EXPECT_PRED2(has, message, "limit of 10000");
    EXPECT_PRED2(has, message, "--ground-limit");
  }
}

TEST(Grounder, StopsOnRequest) {
  std::stop_source source;
  const std::jthread stopper([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    source.request_stop();
  });
  const ReadOptions options{.ground_limit = std::numeric_limits<std::uint64_t>::max(),
                            .stop = source.get_token()};
  EXPECT_THROW(load(":- X = 1..99999, Y = 1..99999, Z = 1..99999, X+Y+Z < 0.", options), Stopped);
}

}  // namespace
}  // namespace mcssolve::readers
