// The line by which a master file of MCS-IE declares a context: #context(1, "dlv_asp_context_acc", "kb.dlv").
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "formats/term_parser.hpp"

namespace mcssolve::formats {

struct McsieContext {
  std::int32_t number = 0;
  ground::Place place;
  std::string file;
  ground::Place file_place;
};

/// Reads the part in parentheses.
McsieContext parse_mcsie_context(Lexer& lexer, TermParser& terms);

/// Looks beside the master file, in its parent folder, and in the working folder.
std::filesystem::path find_mcsie_file(const McsieContext& context, const ground::Sources& sources);

}  // namespace mcssolve::formats
