// The line by which a master file of MCS-IE declares a context: #context(1, "dlv_asp_context_acc", "kb.dlv").
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "language/source/files.hpp"
#include "language/syntax/term_parser.hpp"

namespace mcssolve::readers {

struct McsieContext {
  std::int32_t number = 0;
  source::Place place;
  std::string file;
  source::Place file_place;
};

/// Reads the part in parentheses.
McsieContext parse_mcsie_context(syntax::Lexer& lexer, syntax::TermParser& terms);

/// Looks beside the master file, in its parent folder, and in the working folder.
std::filesystem::path find_mcsie_file(const McsieContext& context, const source::Sources& sources);

}  // namespace mcssolve::readers
