// Finds the delimiter and the header of a table, which is the first row that has all the wanted columns.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "language/readers/csv.hpp"

namespace mcssolve::readers {

struct TableHeader {
  char delimiter = 0;
  Row row;
  std::uint32_t end = 0;               ///< the offset after it
  std::vector<std::size_t> positions;  ///< of the wanted columns
};

struct ColumnName {
  std::string text;
  source::Place place;
};

/// Warns where a name fits more than one column, or a column more than one name.
TableHeader find_header(source::Sources& sources, std::uint32_t file, std::span<const ColumnName> wanted);

/// In lower case, and without spaces, hyphens and underscores.
std::string folded(std::string_view name);

}  // namespace mcssolve::readers
