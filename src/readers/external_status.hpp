// In aspif an atom stops being external once a rule defines it. As in clasp, a rule does not count if it
// plainly cannot support the atom, judged by the rule itself and by what the rules before it have settled.
#pragma once

#include <stop_token>
#include <vector>

#include "readers/aspif_parser.hpp"

namespace mcssolve::readers {

/// By atom.
std::vector<bool> defined_atoms(const AspifProgram& program, const std::stop_token& stop);

}  // namespace mcssolve::readers
