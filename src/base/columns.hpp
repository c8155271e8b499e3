// How much room text takes on a terminal.
#pragma once

#include <cstddef>
#include <string_view>

namespace mcssolve {

/// Of UTF-8 text: two for a wide character, none for a combining one, and one for any other or a broken byte.
std::size_t columns(std::string_view text);

}  // namespace mcssolve
