// Quotes the input for reasons: a rule up to its dot, or the line of a table or of aspif.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "language/source/sources.hpp"
#include "language/syntax/lexer.hpp"
#include "model/trace.hpp"

namespace mcssolve::readers {

/// Of each file that was read as rules.
using Dialects = std::map<std::uint32_t, syntax::Dialect>;

/// It has its own copy of the texts, and any thread may call it.
class Quoter {
 public:
  Quoter(source::Sources sources, Dialects dialects)
      : sources_(std::move(sources)), dialects_(std::move(dialects)) {}

  model::Trace::Quote operator()(const model::Trace::Source& source) const;

 private:
  source::Sources sources_;
  Dialects dialects_;
};

}  // namespace mcssolve::readers
