// Brings files and texts into the sources, decoded.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "language/source/sources.hpp"

namespace mcssolve::source {

/// In bytes. It keeps offsets within 32 bits, and ends an endless stream.
constexpr std::size_t max_file_size = std::size_t{1} << 30U;

class Files {
 public:
  Files(Sources& sources, std::stop_token stop) : sources_(sources), stop_(std::move(stop)) {}

  /// Reads each path once, since a pipe cannot be read again. "-" is standard input. A failure is reported
  /// at the place that asked for the file, if there is one.
  std::uint32_t open(const std::filesystem::path& path, std::optional<Place> asked_at = {});
  /// For a file that is no UTF-8: the same file read as Windows-1252, if it can be that.
  std::optional<std::uint32_t> as_windows_1252(std::uint32_t file);
  std::uint32_t add_text(std::string name, std::string_view text);

  /// Lets the files from this one on be read again.
  void forget_from(std::uint32_t first);

 private:
  Sources& sources_;
  std::stop_token stop_;
  std::unordered_map<std::string, std::uint32_t> opened_;

  std::map<std::uint32_t, std::uint32_t> recoded_;
};

/// The first of the paths that is a file, if any.
std::optional<std::filesystem::path> find_file(const std::vector<std::filesystem::path>& candidates);
/// Equal for two paths to the same file.
std::filesystem::path identity(const std::filesystem::path& path);

}  // namespace mcssolve::source
