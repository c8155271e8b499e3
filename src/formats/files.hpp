// Brings files and texts into the sources, decoded.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "ground/sources.hpp"

namespace mcssolve::formats {

/// In bytes. It keeps offsets within 32 bits, and ends an endless stream.
constexpr std::size_t max_file_size = std::size_t{1} << 30U;

class Files {
 public:
  Files(ground::Sources& sources, std::stop_token stop) : sources_(sources), stop_(std::move(stop)) {}

  /// Reads each path once, since a pipe cannot be read again. "-" is standard input. A failure is reported
  /// at the place that asked for the file, if there is one.
  std::uint32_t open(const std::filesystem::path& path, std::optional<ground::Place> asked_at = {});
  std::uint32_t add_text(std::string name, std::string_view text);

  /// Lets the files from this one on be read again.
  void forget_from(std::uint32_t first);

 private:
  ground::Sources& sources_;
  std::stop_token stop_;
  std::unordered_map<std::string, std::uint32_t> opened_;
};

}  // namespace mcssolve::formats
