// `#table p(COLUMN, ...) from "FILE".` makes a fact of each row. A cell is data, and never parsed as a rule.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <vector>

#include "language/readers/reading.hpp"
#include "language/readers/table_header.hpp"

namespace mcssolve::readers {

enum class ColumnType : std::uint8_t { untyped, number, string, term };

struct Column {
  ColumnName name;
  ColumnType type = ColumnType::untyped;
  std::uint32_t places = 0;  ///< of a number
};

struct TableSchema {
  model::Symbol predicate{};
  bool negated = false;
  std::vector<Column> columns{};

  [[nodiscard]] draft::Signature signature() const { return {predicate, size32(columns), negated}; }
};

/// From after the keyword up to the name of the file.
TableSchema parse_table_schema(syntax::Lexer& lexer, syntax::TermParser& terms, model::SymbolTable& symbols);

void read_table(Reading& reading, const TableSchema& schema, const std::filesystem::path& path,
                source::Place asked_at,
                const std::function<void(model::Symbol fact, source::Place row)>& add);

}  // namespace mcssolve::readers
