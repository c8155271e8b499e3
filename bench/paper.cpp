// The experiments of Drescher, Eiter, Fink, Krennwallner and Walsh: their Table 1, and their figure on the
// compression of the solution space. Prints Markdown tables, and writes the plot to the file that is given.
#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <exception>
#include <fstream>
#include <string>
#include <vector>

#include "generated.hpp"
#include "plot.hpp"

namespace {

using mcssolve::Breaking;
using mcssolve::Family;
using mcssolve::Symmetry;

constexpr int seeds = 10;

struct Row {
  const char* label;
  Family family;
  std::uint32_t size;
  /// The paper's seconds for DMCS and DMCSOPT, each without and with symmetry breaking. Timeouts are in
  /// brackets.
  const char* published;
};

constexpr std::array rows{
    Row{"D10", Family::diamond, 10, "1.90 | 0.46 | 0.54 | 0.35"},
    Row{"D13", Family::diamond, 13, "62.12 (4) | 32.21 (2) | 1.38 | 0.98"},
    Row{"D25", Family::diamond, 25, "(10) | (10) | 16.12 | 11.72"},
    Row{"D31", Family::diamond, 31, "(10) | (10) | 84.02 (1) | 58.95"},
    Row{"H9", Family::house, 9, "7.54 | 1.89 | 0.33 | 0.20"},
    Row{"H13", Family::house, 13, "88.85 (6) | 63.98 (2) | 0.60 | 0.35"},
    Row{"H41", Family::house, 41, "(10) | (10) | 1.38 | 0.95"},
    Row{"H101", Family::house, 101, "(10) | (10) | 5.48 | 3.58"},
    Row{"R10", Family::ring, 10, "0.36 | 0.26 | 0.15 | 0.12"},
    Row{"R13", Family::ring, 13, "22.41 (1) | 5.11 | 0.19 | 0.16"},
    Row{"Z10", Family::zigzag, 10, "6.80 | 3.24 | 0.62 | 0.37"},
    Row{"Z13", Family::zigzag, 13, "57.58 (3) | 42.93 (3) | 1.03 | 0.68"},
    Row{"Z70", Family::zigzag, 70, "(10) | (10) | 18.87 | 9.98"},
    Row{"Z151", Family::zigzag, 151, "(10) | (10) | 51.10 | 30.15"},
};

struct Run {
  double milliseconds;
  double answers;
};

/// From the text to the answer. All equilibria are counted, since there are too many to list; the root's
/// belief sets are listed.
Run evaluate(const std::string& text, bool root_only, Symmetry symmetry, Breaking breaking) {
  const auto start = std::chrono::steady_clock::now();
  mcssolve::Solver solver(mcssolve::System::parse(text), {.root = "1",
                                                          .project = {.root = root_only},
                                                          .symmetry = symmetry,
                                                          .breaking = breaking,
                                                          .threads = 1});
  const double answers = root_only ? static_cast<double>(solver.solve({}).listed)
                                   : std::stod(solver.count_listed().count.value());
  return {std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count(),
          answers};
}

/// Prints the row of the first table, and returns the mean compression over the consistent systems.
BarGroup run_row(const Row& row) {
  std::array<double, 4> times{};
  BarGroup compression{row.label, std::vector<double>(4)};
  int consistent = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const std::string text = generated_text(row.family, row.size, seed);
    for (const std::size_t column : {0U, 2U}) {
      const Run plain = evaluate(text, column == 2, Symmetry::off, Breaking::generators);
      const Run broken = evaluate(text, column == 2, Symmetry::local, Breaking::generators);
      const Run classes = evaluate(text, column == 2, Symmetry::local, Breaking::complete);
      times[column] += plain.milliseconds / seeds;
      times[column + 1] += broken.milliseconds / seeds;
      if (plain.answers == 0) continue;
      consistent += column == 0 ? 1 : 0;
      compression.percentages[column] += 100 * (1 - broken.answers / plain.answers);
      compression.percentages[column + 1] += 100 * (1 - classes.answers / plain.answers);
    }
  }
  for (double& percentage : compression.percentages) percentage /= consistent;
  fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", row.label, row.published, times[0],
             times[1], times[2], times[3]);
  return compression;
}

void run_all(const std::string& plot_file) {
  fmt::print(
      "| system | DMCS, s | with breaking | DMCSOPT, s | with breaking | full, ms | with breaking | root, ms "
      "| with breaking |\n"
      "| --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
  std::vector<BarGroup> groups;
  groups.reserve(rows.size());
  for (const Row& row : rows) groups.push_back(run_row(row));

  const std::vector<std::string> series{"full, generators", "full, complete", "root, generators",
                                        "root, complete"};
  fmt::print("\n| left out, % |");
  for (const BarGroup& group : groups) fmt::print(" {} |", group.label);
  fmt::print("\n|");
  for (std::size_t i = 0; i <= groups.size(); ++i) fmt::print(" --- |");
  for (std::size_t i = 0; i < series.size(); ++i) {
    fmt::print("\n| {} |", series[i]);
    for (const BarGroup& group : groups) fmt::print(" {:.1f} |", group.percentages[i]);
  }
  std::ofstream plot;
  plot.exceptions(std::ios::failbit | std::ios::badbit);
  plot.open(plot_file);
  write_bar_chart(plot, "Answers left out by local symmetry breaking, mean of ten systems", series, groups);
  fmt::print("\n\nThe plot is in {}.\n", plot_file);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run_all(argc > 1 ? argv[1] : "compression.svg");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
