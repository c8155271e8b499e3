#include <iostream>
#include <mcssolve/mcssolve.hpp>

int main() {
  const mcssolve::System system = mcssolve::SystemBuilder()
                                      .add_context("guess", "a | b.")
                                      .add_context("check", "seen :- (guess:a). seen :- (guess:b).")
                                      .build();
  mcssolve::Solver solver(system);
  solver.solve([](const mcssolve::BeliefState& state) { std::cout << state << '\n'; });
  std::cout << solver.count().count.value_or("?") << " in all\n";
}
