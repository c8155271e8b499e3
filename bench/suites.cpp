// Reading, detection, the first equilibrium, listing, counting and optima, by topology, size and threads.
// A benchmark is named task/family/threads/size, and each series ends with its fitted complexity.
#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include "generated.hpp"

namespace {

using mcssolve::Family;
using mcssolve::Solver;
using mcssolve::System;

struct Task {
  std::string name;
  bool parallel;
  std::function<void(const std::string& text, const System& system, unsigned threads)> run;
};

std::vector<Task> tasks() {
  constexpr std::uint64_t listed = 100'000;
  const auto list_with = [](mcssolve::Engine engine) {
    return [=](auto&, const System& system, unsigned threads) {
      Solver(system, {.symmetry = mcssolve::Symmetry::off, .engine = engine, .threads = threads})
          .solve({}, {.limit = listed});
    };
  };
  return {
      {"read", false, [](const std::string& text, auto&, unsigned) { System::parse(text); }},
      {"detect", true,
       [](auto&, const System& system, unsigned threads) { symmetries(system, {.threads = threads}); }},
      {"first", false, [](auto&, const System& system, unsigned) { Solver(system).solve({}, {.limit = 1}); }},
      {"list_by_search", false, list_with(mcssolve::Engine::search)},
      {"list_by_tables", true, list_with(mcssolve::Engine::decompose)},
      {"count", true,
       [](auto&, const System& system, unsigned threads) { Solver(system, {.threads = threads}).count(); }},
  };
}

void measure(benchmark::State& state, const Task& task, Family family, unsigned threads) {
  // Houses come in sizes 4k + 1, and powers of ten suit the rest.
  const auto size = static_cast<std::uint32_t>(state.range(0) + (family == Family::house ? 1 : 0));
  const std::string text = generated_text(family, size, 1);
  const System system = System::parse(text);
  while (state.KeepRunning()) task.run(text, system, threads);
  state.SetComplexityN(size);
}

/// Each takes the constant n.
std::vector<std::pair<std::string, std::string>> objectives() {
  return {{"chain", R"(#context post(I) :- I = 1..10*n. { lit }. :- not lit, not (post(I+1):lit), I < 10*n.
                       :~ lit. [I*I \ 11 + 1])"},
          {"assignment",
           R"(#context shop. price(P,(P*K*7 + K) \ (n/3),(P*K*31 + K*K*17) \ 70) :- P = 1..n, K = 1..4.
                            #context buyer. 1 { buy(P,S) : (shop:price(P,S,_)) } 1 :- P = 1..n.
                            :- (shop:price(_,S,_)), #count { P : buy(P,S) } > 6.
                            #minimize { C,P : buy(P,S), (shop:price(P,S,C)) }.)"},
          {"machines",
           R"(1 { on(J,1..n/8 + 3) } 1 :- J = 1..n/8. :- on(J,M), on(K,M), J < K. :~ on(_,M). [1,M])"}};
}

void optimize(benchmark::State& state, const std::string& text, unsigned threads) {
  const System system = System::parse(text, {.constants = {{"n", std::to_string(state.range(0))}}});
  while (state.KeepRunning()) {
    if (!Solver(system, {.threads = threads}).solve({}, {.limit = 1}).bounds.optimal)
      state.SkipWithError("no optimum");
  }
}

void register_objectives() {
  for (const auto& [name, text] : objectives()) {
    for (const unsigned threads : {1U, 2U}) {
      const std::string title = "optimum/" + name + "/threads:" + std::to_string(threads);
      benchmark::RegisterBenchmark(title.c_str(), optimize, text, threads)
          ->ArgName("size")
          ->Arg(40)
          ->Arg(80)
          ->Arg(160)
          ->Unit(benchmark::kMillisecond)
          ->UseRealTime();
    }
  }
}

/// Within one context. Each takes the constant n.
std::vector<std::pair<std::string, std::string>> countable() {
  return {{"wide_rule", "{ a(1..50*n) }. some :- a(X). :- not some."},
          {"knapsack", "{ in(1..n) }. :- #sum { I*I*7 \\ 53 + 1,I : in(I) } > 9*n."},
          {"independent_sets", R"({ in(0..n*2/3) }. :- in(X), in(X+1).
                                  :- in(X), in((X*X*7 + 3) \ (n*2/3)).)"},
          {"network", R"(node((1..n,1..3)).
                         { up((X,Y),(X+D,Y+1-D)) } :- node((X,Y)), node((X+D,Y+1-D)), D = 0..1.
                         live((1,1)). live(B) :- live(A), up(A,B). live(A) :- live(B), up(A,B).
                         :- not live((n,3)).)"}};
}

void count(benchmark::State& state, const std::string& text, bool with_shares) {
  const System system = System::parse(text, {.constants = {{"n", std::to_string(state.range(0))}}});
  while (state.KeepRunning()) {
    Solver solver(system);
    if (!(with_shares ? solver.shares([](auto, auto) {}) : solver.count()).exhausted)
      state.SkipWithError("no count");
  }
}

void register_counts() {
  for (const auto& [name, text] : countable()) {
    for (const bool with_shares : {false, true}) {
      const std::string title = (with_shares ? "shares/" : "count/") + name;
      benchmark::RegisterBenchmark(title.c_str(), count, text, with_shares)
          ->ArgName("size")
          ->Arg(40)
          ->Arg(80)
          ->Arg(160)
          ->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::pair<std::string, Family>> families{
      {"diamond", Family::diamond}, {"zigzag", Family::zigzag}, {"house", Family::house},
      {"ring", Family::ring},       {"tree", Family::tree},     {"repairs", Family::repairs}};
  for (const Task& task : tasks()) {
    for (const auto& [name, family] : families) {
      for (unsigned threads = 1; threads <= (task.parallel ? 2U : 1U); ++threads) {
        const std::string title = task.name + '/' + name + "/threads:" + std::to_string(threads);
        benchmark::RegisterBenchmark(title.c_str(), measure, task, family, threads)
            ->ArgName("size")
            ->RangeMultiplier(10)
            ->Range(100, 10'000)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime()
            ->Complexity();
      }
    }
  }
  register_objectives();
  register_counts();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
}
