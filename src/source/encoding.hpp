// Text as editors save it.
#pragma once

#include <stop_token>
#include <string>

namespace mcssolve::source {

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Binary data is an input error.
std::string decode(std::string bytes, const std::string& name, const std::stop_token& stop);

}  // namespace mcssolve::source
