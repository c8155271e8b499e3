// Threads that share one system. These tests tell the most under ThreadSanitizer.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <latch>
#include <mcssolve/mcssolve.hpp>
#include <sstream>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "support/asking.hpp"

namespace mcssolve {
namespace {

/// It has a family, a head cycle, a supplied context and an objective.
System shared_system() {
  const auto weigh = [](const BeliefSet& items) {
    return std::vector<BeliefSet>{{items.size() > 1 ? "heavy" : "light"}};
  };
  return SystemBuilder()
      .add_context("scale", {{"on(1)", "on(2)", "on(3)", "heavy", "light"}, weigh})
      .add_text(
          "#context hr. nurse(ann; bob; cy). day(1..3). "
          "#context ward(W) :- W = 1..3. 1 { on(N,D) : (hr:nurse(N)) } 1 :- (hr:day(D)). :~ on(cy,D). [1,D] "
          "#context law. rest: :- (ward(W):on(N,D)), (ward(W):on(N,D+1)). a | b. a :- b. b :- a. "
          ":- (scale:heavy). (scale:on(W)) :- (ward(W):on(ann,1)).")
      .build();
}

/// Each gives its answer as text. Together they need every kind of grounding and every engine.
std::vector<std::function<std::string(const System&)>> all_kinds_of_query() {
  const auto counting = [](const Options& options) {
    return [=](const System& system) { return Solver(system, options).count_listed().count.value_or("?"); };
  };
  const auto printing = [](std::ostringstream& text) {
    return [&text](const BeliefState& state) { text << state; };
  };
  const std::string twice = "(ward(1):on(ann,1)), (ward(1):on(ann,2))";
  return {
      counting({.engine = Engine::search, .workers = 3}),
      counting({.symmetry = Symmetry::off, .engine = Engine::decompose, .optimize = false}),
      counting({.root = "ward(2)", .breaking = Breaking::complete}),
      counting({.project = {.interface = true}, .symmetry = Symmetry::full}),
      [=](const System& system) {
        std::ostringstream text;
        Solver solver(system, {.engine = Engine::decompose});
        solver.brave(printing(text));
        solver.sample(3, printing(text));
        return text.str();
      },
      [](const System& system) { return symmetries(system, {.symmetry = Symmetry::full}).order; },
      [](const System& system) { return converted(system, {.root = "ward(1)"}); },
      [=](const System& system) { return std::to_string(conflicts(system, {}, {.assume = twice}).listed); },
      [](const System& system) { return std::to_string(derive(system, "(law:a)").steps.size()); },
      [=](const System& system) {
        return std::to_string(
            diagnose(system, {}, {}, {.limit = 2, .assume = twice, .protect = {"ward"}}).diagnoses);
      },
  };
}

TEST(Threads, ThatShareASystemGetTheAnswersOfOneThread) {
  const auto queries = all_kinds_of_query();
  std::vector<std::string> alone;
  alone.reserve(queries.size());
  for (const auto& query : queries) alone.push_back(query(shared_system()));

  const System system = shared_system();
  std::latch start(static_cast<std::ptrdiff_t>(2 * queries.size()));
  std::vector<std::jthread> threads;
  for (std::size_t i = 0; i < 2 * queries.size(); ++i) {
    threads.emplace_back([&, number = i / 2] {
      start.arrive_and_wait();
      EXPECT_EQ(queries[number](system), alone[number]) << "query " << number;
    });
  }
}

TEST(Threads, OneStopEndsTheWorkersOfSeveralSolvers) {
  const System hopeless = generated_system({.family = Family::pigeons, .size = 20});
  std::stop_source source;
  std::vector<std::jthread> threads;
  for (const Engine engine : {Engine::automatic, Engine::search, Engine::decompose}) {
    threads.emplace_back([&, engine] {
      Solver solver(hopeless, {.symmetry = Symmetry::off, .engine = engine, .workers = 3});
      EXPECT_TRUE(solver.solve({}, {.stop = source.get_token()}).stopped);
    });
  }
  // Meanwhile this thread refutes a smaller one, which gives the others the time to get going.
  const System hard = generated_system({.family = Family::pigeons, .size = 7});
  EXPECT_EQ(Solver(hard, {.symmetry = Symmetry::off, .workers = 3}).solve({}).result, Result::unsatisfiable);
  source.request_stop();
}

}  // namespace
}  // namespace mcssolve
