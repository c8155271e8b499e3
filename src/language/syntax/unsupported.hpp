// The keywords of clingo and DLV that mcssolve knows, but does not support.
#pragma once

#include "language/syntax/lexer.hpp"

namespace mcssolve::syntax {

/// If the lexer stands at such a keyword, throws an input error that names it and any way around it.
void refuse_if_unsupported(const Lexer& lexer);

}  // namespace mcssolve::syntax
