// The shapes of the paper's benchmarks, which come from Bairakdar et al., and a binary tree.
#pragma once

#include <cstdint>
#include <mcssolve/write.hpp>
#include <vector>

namespace mcssolve::families {

/// Throws `UsageError`, naming the nearest sizes that exist, unless the family has this one.
void check_size(Family family, std::uint32_t size);

/// The contexts that one context reads. All are counted from 0, and context 0 is the root.
std::vector<std::uint32_t> sources(Family topology, std::uint32_t size, std::uint32_t reader);

}  // namespace mcssolve::families
