// Rows that can be read, but probably not as they were meant. They get warnings and no errors, since each
// kind also occurs in tables that are right.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "language/readers/csv.hpp"
#include "language/readers/table_header.hpp"
#include "language/source/sources.hpp"

namespace mcssolve::readers {

class TableWarnings {
 public:
  TableWarnings(source::Sources& sources, std::uint32_t file, const TableHeader& header);

  /// Takes each row that is read as a fact, in order.
  void check(const Row& row);
  /// Takes a row that equals the header, and is left out although it could be a fact.
  void note_skipped(const Row& row);
  /// Gives the warnings that depend on all rows.
  void finish();

 private:
  void check_quotes(const Row& row);
  void check_length(const Row& row);
  void check_total(const Row& row);
  void check_header_words(const Row& row);
  void check_second_table(const Row& row);
  [[nodiscard]] bool resembles_rows_above(std::span<const Cell> cells) const;
  void warn(const Cell& cell, std::string_view cause) { sources_.warn({file_, cell.offset}, cause); }

  source::Sources& sources_;
  std::uint32_t file_;
  const TableHeader& header_;
  bool header_has_digit_;
  std::size_t rows_ = 0;

  std::size_t fewest_cells_ = SIZE_MAX;
  struct LongRow {
    std::uint32_t offset;
    std::size_t cells;
    bool has_prose_comma;
  };
  std::vector<LongRow> long_rows_;

  std::set<std::string> header_words_;  // folded
  // Of the first rows: each text with its column, and the columns that have digits.
  std::set<std::pair<std::size_t, std::string>> sampled_cells_;
  std::set<std::size_t> columns_with_digits_;
  std::size_t sample_size_ = 0;
  bool previous_follows_gap_ = false;
  bool has_warned_of_skipping_ = false;
  bool has_warned_of_second_table_ = false;
};

}  // namespace mcssolve::readers
