// What the library promises beyond right answers: stopping, reuse, threads and errors.
#include <gmock/gmock.h>

#include <chrono>
#include <future>
#include <map>
#include <thread>

#include "support/asking.hpp"

namespace {

using mcssolve::Solver;
using mcssolve::Symmetry;
using mcssolve::System;

int conflicts_of(const mcssolve::Summary& summary) {
  return std::stoi(std::map(summary.statistics.begin(), summary.statistics.end()).at("conflicts"));
}

TEST(Library, StopsFromTheCallbackAndKeepsWhatWasFound) {
  for (const auto engine : {mcssolve::Engine::search, mcssolve::Engine::decompose}) {
    Solver solver(System::parse("{ p(1..60) }."), {.symmetry = Symmetry::off, .engine = engine});
    std::stop_source stop;
    const auto summary =
        solver.solve([&](const mcssolve::BeliefState&) { stop.request_stop(); }, {.stop = stop.get_token()});
    EXPECT_TRUE(summary.stopped && !summary.exhausted);
    EXPECT_EQ(summary.listed, 1U);
    EXPECT_EQ(summary.result, mcssolve::Result::satisfiable);
    EXPECT_EQ(solver.solve({}, {.limit = 7}).listed, 7U);
  }
}

TEST(Library, StopsFromAnotherThread) {
  const System hopeless = generated_system({.family = mcssolve::Family::pigeons, .size = 20});
  for (const auto engine : {mcssolve::Engine::search, mcssolve::Engine::decompose}) {
    std::stop_source stop;
    auto running = std::async(std::launch::async, [&] {
      return Solver(hopeless, {.symmetry = Symmetry::off, .engine = engine})
          .count({.stop = stop.get_token()});
    });
    EXPECT_EQ(running.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
    stop.request_stop();
    const auto summary = running.get();
    EXPECT_TRUE(summary.stopped && !summary.count);
    EXPECT_EQ(summary.result, mcssolve::Result::unknown);
  }
}

TEST(Library, ReusesWhatItLearnedUnderOtherAssumptions) {
  const auto system =
      System::parse("{hard; x}. 1 { on(J,1..7) } :- J = 1..8, hard. :- on(J,M), on(K,M), J < K.");
  Solver solver(system, {.symmetry = Symmetry::off, .engine = mcssolve::Engine::search});
  const auto first = solver.solve({}, {.assume = "(1:hard), (1:x)"});
  const auto second = solver.solve({}, {.assume = "(1:hard), not (1:x)"});
  EXPECT_EQ(second.result, mcssolve::Result::unsatisfiable);
  EXPECT_GT(conflicts_of(first), 100 * conflicts_of(second));
  EXPECT_EQ(solver.solve({}).listed, 2U);
}

// The first query is hard enough to make the search add variables while symmetries are broken.
TEST(Library, KeepsEquilibriaWhenSymmetryChangesAfterAHardQuery) {
  Solver solver(System::parse(R"(
      a | b. { tighter; in(0..26) }.
      :- V = 0..26, U = V/3*3 + (V+1)\3, not in(V), not in(U).
      :- 19 { in(V); tighter }.
      name(V,0..V) :- in(V).)"),
                {.engine = mcssolve::Engine::search});
  const auto hard = solver.solve({}, {.assume = "(1:tighter)"});
  EXPECT_EQ(hard.result, mcssolve::Result::unsatisfiable);
  EXPECT_GT(conflicts_of(hard), 2000);
  EXPECT_EQ(solver.solve({}, {.assume = "(1:a)"}).listed, 19'683U);
}

TEST(Library, AnswersAlikeThroughManyChangesOfSymmetry) {
  Solver solver(System::parse("{ p(1..40,1..2) }. :- p(X,1), p(X,2). :- 3 { p(X,Y) }."),
                {.engine = mcssolve::Engine::search});
  const std::uint64_t listed = solver.solve({}, {.assume = "(1:p(1,1))"}).listed;
  for (int query = 0; query < 400; ++query) {
    const auto assume = testing::Message() << "(1:p(" << 1 + query % 40 << ",1))";
    ASSERT_EQ(solver.solve({}, {.assume = assume.GetString()}).listed, listed) << query;
  }
  EXPECT_EQ(listed, 2U);
  EXPECT_EQ(solver.count().count, std::to_string(1 + 80 + 40 * 39 / 2 * 4));
}

TEST(Library, RunsTwoSolversOnOneSystemAtOnce) {
  const auto system =
      System::parse("{ e(X,Y) } :- X = 1..5, Y = 1..5, X < Y. on(X) :- e(X,Y). on(Y) :- e(X,Y).");
  const auto graphs = [&] { return equilibria_of(system, {.breaking = mcssolve::Breaking::complete}); };
  auto other = std::async(std::launch::async, graphs);
  const Lines own = graphs();
  EXPECT_EQ(own.size(), 34U);
  EXPECT_EQ(other.get(), own);
}

TEST(Library, ExpandsConstantsIntervalsAndPoolsInAssumptions) {
  const auto system = System::parse(
      "#const n = 3. #context w(I) :- I = 1..2. { p(1..4) }. #external e(1..n). q :- e(1), e(n).",
      {.constants = {{"m", "4"}}});
  Solver solver(system);
  const auto count = [&](const char* assume, const char* externals = "") {
    return solver.count({.assume = assume, .externals = externals}).count;
  };
  EXPECT_EQ(count("(w(1):p(1..n))"), "32");
  EXPECT_EQ(count("not (w(1;2):p(1;m)), (w(n-1):p(n-1))"), "8");
  EXPECT_EQ(count("(w(1):p(n..1))"), "256");
  EXPECT_EQ(count("(w(1):q)", "(w(1):e(1..n))"), "256");
  EXPECT_EQ(count("(w(1):q)", "(w(1):e(2..n))"), "0");
  EXPECT_EQ(solver.count({.assume = "not (w(1):p(5..900))"}).warnings.size(), 21U);
  for (const char* text : {"(w(1):p(1..k))", "(w(1):p(1..2000000000))", "(w(1):p(1..2000,1..2000))",
                           "(w(1):p(n/0))", "(w(1):p(X))"})
    EXPECT_THROW(count(text), mcssolve::UsageError) << text;
}

TEST(Library, AssumesAnAtomThatHasTheNameOfAConstant) {
  const auto system = System::parse("asp 1 0 0\n1 1 1 1 0 0\n4 4 p(n) 1 1\n0\n", {.constants = {{"n", "3"}}});
  EXPECT_EQ(Solver(system).count({.assume = "(1:p(n))"}).count, "1");
}

TEST(Library, SaysWhatIsWrongWithACall) {
  using testing::HasSubstr;
  using testing::ThrowsMessage;
  const auto system = System::parse("#context doctor. {a}. #context lab. b.");
  EXPECT_THAT([&] { Solver(system, {.root = "docter"}); },
              ThrowsMessage<mcssolve::UsageError>(HasSubstr("did you mean 'doctor'?")));
  EXPECT_THAT([&] { Solver(system, {.project = {.root = true}}); },
              ThrowsMessage<mcssolve::UsageError>(HasSubstr("needs a root")));
  EXPECT_THAT([&] { Solver(system, {.root = "lab"}).count({.assume = "(doctor:a)"}); },
              ThrowsMessage<mcssolve::UsageError>(HasSubstr("import closure")));
  const auto summary = Solver(system).count({.assume = "(doctor:b)"});
  EXPECT_EQ(summary.count, "0");
  EXPECT_THAT(summary.warnings, testing::ElementsAre(HasSubstr("has no atom 'b'")));
}

}  // namespace
