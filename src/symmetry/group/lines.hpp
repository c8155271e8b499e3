// Finds the interchangeable rows and columns of a connected graph, however its vertices are numbered.
//
// As in satsuma (Anders, Brenner and Rattan), individualising a vertex lays bare the lines through it. The
// swap of two rows is then read off two refinements with their roles exchanged, and checked on the graph.
#pragma once

#include <cstdint>
#include <vector>

#include "base/union_find.hpp"
#include "symmetry/group/effort.hpp"
#include "symmetry/group/graph.hpp"
#include "symmetry/group/partition.hpp"

namespace mcssolve::group {

/// One dimension of a matrix. Swap i exchanges the rows i and i + 1.
using Line = std::vector<Permutation>;

/// `base` is the refined partition of the graph. Lines may be missing.
std::vector<Line> find_lines(const Graph& graph, const Partition& base, const Effort& effort);

/// Whether each swap of one line commutes with each of the other.
bool commute(const Line& first, const Line& second, std::uint32_t points);

/// The rows of a line, aligned with each other; nothing if they overlap, as for the edges of a complete
/// graph. If there are just two rows, each keeps together the orbits of `others`, which are those of the
/// other lines.
std::vector<std::vector<std::uint32_t>> rows_of(const Line& line, UnionFind& others);

}  // namespace mcssolve::group
