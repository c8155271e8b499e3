// Adds a program in aspif to a context. Atoms without a name are hidden, so they count as they do in clasp.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string_view>

#include "ground/draft.hpp"

namespace mcssolve::formats {

/// Whether the text starts with a header such as `asp 1 0 0`.
bool is_aspif(std::string_view text);

void read_aspif(std::uint32_t file, model::ContextId context, ground::Draft& draft,
                model::SymbolTable& symbols, ground::Sources& sources, const std::stop_token& stop);

}  // namespace mcssolve::formats
