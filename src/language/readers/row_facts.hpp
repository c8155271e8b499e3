// Facts that a program hands over as rows of values. A value is data, so no constant in it is replaced.
#pragma once

#include <mcssolve/system.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <stop_token>
#include <string_view>
#include <vector>

#include "language/readers/reading.hpp"

namespace mcssolve::readers {

struct RowFacts {
  struct Fact {
    model::Symbol atom;
    std::uint32_t offset;
  };

  model::Symbol context{};
  /// Unknown if there are no rows, and no arity was given.
  std::optional<draft::Signature> signature{};
  std::vector<Fact> facts{};
  /// A text with a line for each row, at which messages and reasons point. It is never parsed.
  std::uint32_t file = 0;
};

/// Throws `UsageError` for a bad predicate, and `InputError` for a bad row.
RowFacts make_facts(model::Symbol context, std::string_view predicate, std::span<const FactRow> rows,
                    model::SymbolTable& symbols, source::Files& files, const std::stop_token& stop);

/// Declares the context, or opens it again.
void read_facts(Reading& reading, const RowFacts& rows);

}  // namespace mcssolve::readers
