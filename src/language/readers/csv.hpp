// The rows and cells of a file as spreadsheets save it: RFC 4180, with any line ends, and blanks around
// cells.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/source/sources.hpp"

namespace mcssolve::readers {

struct Cell {
  std::string text;  ///< without quotes and surrounding blanks
  std::uint32_t offset = 0;
  bool spans_lines = false;
};

struct Row {
  std::vector<Cell> cells;
  std::string_view text;     ///< as it stands in the file
  bool follows_gap = false;  ///< an empty row comes before it
};

class CsvScanner {
 public:
  /// With the delimiter 0, each line is one cell.
  CsvScanner(const source::Sources& sources, source::Place start, char delimiter)
      : sources_(sources),
        file_(start.file),
        text_(sources.text(start.file)),
        at_(start.offset),
        delimiter_(delimiter) {}

  /// Reads the next row that is not empty. Returns false at the end. A broken quote is an input error.
  bool next_row(Row& row);
  [[nodiscard]] std::uint32_t offset() const { return at_; }

 private:
  [[nodiscard]] bool at_line_end() const {
    return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
  }
  [[nodiscard]] bool at_cell_end() const {
    return at_line_end() || (delimiter_ != 0 && text_[at_] == delimiter_);
  }
  void skip_spaces();
  void read_cell(Cell& cell);
  void read_quoted(Cell& cell);

  const source::Sources& sources_;
  std::uint32_t file_;
  std::string_view text_;
  std::uint32_t at_;
  char delimiter_;
};

/// Without the spaces at both ends, invisible ones too.
std::string_view trimmed(std::string_view text);

}  // namespace mcssolve::readers
