// The seed only decides the order of the rules, and so the numbering of the atoms.
#include <fmt/format.h>

#include <numeric>
#include <ostream>
#include <utility>

#include "base/random.hpp"
#include "base/stop.hpp"
#include "language/generate/families.hpp"

namespace mcssolve::families {
namespace {

/// Visits 0..count-1 in a scrambled order, without storing it.
template <class Visit>
void for_each_scrambled(std::uint64_t count, Random& random, const std::stop_token& stop, Visit visit) {
  std::uint64_t stride = 1 + random.next() % count;
  while (std::gcd(stride, count) != 1) ++stride;
  std::uint64_t next = random.next() % count;
  for (std::uint64_t i = 0; i < count; ++i, next = (next + stride) % count) {
    throw_if_stopped(stop);
    visit(next);
  }
}

}  // namespace

void write_pigeons(std::ostream& out, const GenerateOptions& options) {
  Random random(options.seed);
  const std::uint64_t machines = options.size;
  const std::uint64_t jobs = machines + 1;
  out << "#context planner.\n";
  for_each_scrambled(jobs, random, options.stop, [&](std::uint64_t job) {
    const char* separator = "";
    for_each_scrambled(machines, random, options.stop, [&](std::uint64_t machine) {
      out << fmt::format("{}on({},{})", std::exchange(separator, " | "), job, machine);
    });
    out << ".\n";
  });
  out << "#context auditor.\n";
  for_each_scrambled(jobs * machines, random, options.stop, [&](std::uint64_t cell) {
    const std::uint64_t job = cell / machines;
    const std::uint64_t machine = cell % machines;
    out << fmt::format("uses({0},{1}) :- (planner:on({0},{1})).\n", job, machine);
    for (std::uint64_t other = 0; other < job; ++other)
      out << fmt::format(":- uses({0},{2}), uses({1},{2}).\n", other, job, machine);
  });
}

void write_repairs(std::ostream& out, const GenerateOptions& options) {
  Random random(options.seed);
  out << "#context database.\n";
  for_each_scrambled(options.size, random, options.stop,
                     [&](std::uint64_t key) { out << fmt::format("keep({0},x) | keep({0},y).\n", key); });
  out << "#context view.\n";
  for_each_scrambled(2 * std::uint64_t{options.size}, random, options.stop, [&](std::uint64_t row) {
    out << fmt::format("row({0},{1}) :- (database:keep({0},{1})).\nknown({0}) :- row({0},{1}).\n", row / 2,
                       row % 2 == 0 ? 'x' : 'y');
  });
}

}  // namespace mcssolve::families
