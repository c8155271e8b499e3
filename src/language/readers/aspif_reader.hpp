// Adds a program in aspif to a context. Atoms without a name are hidden, so they count as they do in clasp.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string_view>

#include "language/syntax/program.hpp"

namespace mcssolve::readers {

/// Whether the text starts with a header such as `asp 1 0 0`.
bool is_aspif(std::string_view text);

/// Whether it is in the older format of lparse and smodels: lines of numbers up to a line `0`, and later
/// `B+`.
bool is_smodels(std::string_view text);

syntax::Insertion::Insert read_aspif(std::uint32_t file, model::SymbolTable& symbols,
                                     source::Sources& sources, const std::stop_token& stop);

}  // namespace mcssolve::readers
