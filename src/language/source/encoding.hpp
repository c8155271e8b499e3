// Text as editors save it.
#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

namespace mcssolve::source {

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Binary data is an input error.
std::string decode(std::string bytes, const std::string& name, const std::stop_token& stop);

/// The text in UTF-8. Nothing if it cannot be Windows-1252: if it has a byte that this code page lacks, or
/// what is more likely a character in UTF-8.
std::optional<std::string> from_windows_1252(std::string_view bytes);

}  // namespace mcssolve::source
