// Asks the product through its public API, and gives the answers in a form that tests can compare.
#pragma once

#include <gtest/gtest.h>

#include <mcssolve/mcssolve.hpp>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "support/definitions.hpp"

namespace small {

/// The number of `p7` or `r7`.
inline int number_in(std::string_view name) { return std::stoi(std::string(name.substr(1))); }

inline Atoms atoms_in(const mcssolve::BeliefState& state) {
  Atoms atoms = 0;
  for (std::size_t context = 0; context < state.contexts().size(); ++context) {
    for (const std::string_view atom : state.beliefs(context)) atoms |= bit(number_in(atom));
  }
  return atoms;
}

/// In the order of listing, with any repetitions.
inline std::vector<Atoms> listed(mcssolve::Solver& solver, const mcssolve::Query& query = {}) {
  std::vector<Atoms> states;
  solver.solve([&](const mcssolve::BeliefState& state) { states.push_back(atoms_in(state)); }, query);
  return states;
}

template <class Got, class Wanted>
std::string mismatch(const std::string& what, const Got& got, const Wanted& wanted) {
  if (got == wanted) return "";
  return what + ": got " + testing::PrintToString(got) + ", wanted " + testing::PrintToString(wanted) + "\n";
}

}  // namespace small

using Lines = std::multiset<std::string>;

/// Each equilibrium as `operator<<` prints it.
inline Lines equilibria_of(const mcssolve::System& system,
                           const mcssolve::Options& options = {.symmetry = mcssolve::Symmetry::off}) {
  Lines lines;
  mcssolve::Solver(system, options).solve([&](const mcssolve::BeliefState& state) {
    std::ostringstream line;
    line << state;
    lines.insert(line.str());
  });
  return lines;
}

inline mcssolve::System generated_system(const mcssolve::GenerateOptions& options) {
  std::ostringstream text;
  mcssolve::generate(text, options);
  return mcssolve::System::parse(text.str());
}

inline std::string converted(const mcssolve::System& system, const mcssolve::ConvertOptions& options = {}) {
  std::ostringstream text;
  mcssolve::convert(system, text, options);
  return text.str();
}
