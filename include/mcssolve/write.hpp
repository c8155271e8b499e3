// Writing systems as text: converted ones, and generated ones.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <mcssolve/solver.hpp>
#include <mcssolve/system.hpp>
#include <ostream>
#include <stop_token>
#include <string>

namespace mcssolve {

enum class Format {
  mcs,  ///< the ground system
  asp,  ///< one program for clingo, whose answer sets are the equilibria
  dot,  ///< the import graph, for Graphviz
};

struct ConvertOptions {
  Format format = Format::mcs;
  /// If not empty, only this context's import closure is written.
  std::string root{};
  /// The symmetries to break, by adding the paper's distributed constraints.
  Symmetry break_symmetry = Symmetry::off;
  std::stop_token stop{};
};

/// Throws `Stopped` on request.
void convert(const System& system, std::ostream& out, const ConvertOptions& options = {});

enum class Family { diamond, zigzag, house, ring, tree, pigeons, repairs };

struct GenerateOptions {
  Family family = Family::diamond;
  /// Contexts; or machines for `pigeons`, and keys for `repairs`.
  std::uint32_t size = 10;
  std::uint64_t seed = 0;
  // For each context of a topology.
  std::uint32_t atoms = 10;
  std::uint32_t exported = 5;
  std::uint32_t bridge_rules = 5;  ///< at most
  std::stop_token stop{};
};

/// Writes a benchmark system as .mcs text. The same options give the same text on every platform.
/// Throws `Stopped` on request.
void generate(std::ostream& out, const GenerateOptions& options);

}  // namespace mcssolve
