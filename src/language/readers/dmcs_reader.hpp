// A folder of DMCS: NAME-K.lp holds the rules of context K, and NAME-K.br its bridge rules. Its topologies
// (.top, .opt) and query plans (.qp) add hosts and masks, which one process does not need.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <stop_token>

#include "language/readers/reading.hpp"

namespace mcssolve::readers {

struct DmcsContext {
  std::filesystem::path rules;
  std::filesystem::path bridge_rules;
};

/// By the number of the context.
using DmcsSystem = std::map<std::int32_t, DmcsContext>;

/// The system that a path stands for: a folder, a topology, or what the names of its files start with.
/// Nothing if it is none of these.
std::optional<DmcsSystem> find_dmcs(const std::filesystem::path& path, const std::stop_token& stop);

void read_dmcs(Reading& reading, const DmcsSystem& system);

}  // namespace mcssolve::readers
