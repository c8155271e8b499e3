#include <gtest/gtest.h>

#include <mcssolve/mcssolve.hpp>

#include "front/api/access.hpp"

namespace mcssolve {
namespace {

// The callbacks for bounds and for progress ask for the stop, so it comes at a counted point between two
// rounds.
TEST(Stops, LeaveTheSolverFitForTheSameQuery) {
  const System system = System::parse(R"(
      node(1..14). edge(X,X*X\14+1) :- node(X). edge(X,(5*X+3)\14+1) :- node(X).
      { in(X) } :- node(X). :- edge(X,Y), not in(X), not in(Y). { idle(1..3) }.
      :~ in(X). [X\3+1@X\2,X])");
  const Summary wanted = Solver(system).count();
  int stopped = 0;
  for (unsigned seed = 1; seed <= 60; ++seed) {
    Solver solver = detail::Access::make_solver(
        system, {.engine = static_cast<Engine>(seed % 3), .workers = seed % 4}, Settings(seed));
    std::stop_source source;
    unsigned calls = 0;
    const auto note = [&](const auto&) {
      if (++calls > seed % 7) source.request_stop();
    };
    stopped +=
        solver.count({.stop = source.get_token(), .on_bounds = note, .on_progress = note}).stopped ? 1 : 0;
    const Summary again = solver.count();
    EXPECT_EQ(again.count, wanted.count) << "seed " << seed;
    EXPECT_EQ(again.bounds.cost, wanted.bounds.cost) << "seed " << seed;
  }
  EXPECT_GT(stopped, 20);
}

}  // namespace

}  // namespace mcssolve
