// Files of rules and directives: .mcs text, clingo and DLV programs, and MCS-IE's master files.
#pragma once

#include <cstdint>
#include <filesystem>

#include "formats/reading.hpp"
#include "formats/rule_parser.hpp"

namespace mcssolve::formats {

/// How many files may be open through #include at a time.
constexpr std::size_t max_include_depth = 100;

struct TextFile {
  std::uint32_t file = 0;
  model::ContextId context = no_context;  ///< in which it starts
  bool bridge_rules_only = false;
};

/// Reads text or aspif, with all that it includes.
void read_text(Reading& reading, const TextFile& file);

}  // namespace mcssolve::formats
