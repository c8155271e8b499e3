// Files of rules and directives: .mcs text, clingo and DLV programs, and MCS-IE's master files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "language/readers/reading.hpp"

namespace mcssolve::readers {

/// How many files may be open through #include at a time.
constexpr std::size_t max_include_depth = 100;

struct TextFile {
  std::uint32_t file = 0;
  syntax::Section section{};  ///< in which it starts
  bool bridge_rules_only = false;
  std::optional<syntax::Dialect> dialect{};  ///< by default, its name tells
};

/// Reads text or aspif, with all that it includes.
void read_text(Reading& reading, const TextFile& file);
/// Likewise, unless another file without contexts has included it.
void read_file(Reading& reading, const std::filesystem::path& path);

}  // namespace mcssolve::readers
