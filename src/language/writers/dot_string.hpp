// Any text as a string that Graphviz draws.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mcssolve::writers {

/// In bytes. Graphviz refuses a string of 16 KiB, and cannot lay out a node of a few thousand characters.
constexpr std::size_t longest_dot_text = 200;

/// In double quotes. A control character or a broken byte is drawn as its code, such as `\x1b`. A text that
/// is longer than `longest_dot_text` loses its middle.
std::string dot_string(std::string_view text);

}  // namespace mcssolve::writers
