// A folder of DMCS: NAME-K.lp holds the rules of context K, and NAME-K.br its bridge rules. Its topologies
// (.top, .opt) and query plans (.qp) add hosts and masks, which one process does not need.
#pragma once

#include <filesystem>

#include "formats/reading.hpp"

namespace mcssolve::formats {

/// Whether it is a folder, or a topology that stands for one.
bool is_dmcs(const std::filesystem::path& path);

void read_dmcs(Reading& reading, const std::filesystem::path& path);

}  // namespace mcssolve::formats
