#include "language/readers/table_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/readers/cell_numbers.hpp"
#include "language/syntax/lexer.hpp"

namespace mcssolve::readers {
namespace {

/// So many cells from the top show what the rows of a table look like.
constexpr std::size_t most_sampled_cells = 5000;

bool is_filled(const Cell& cell) { return !cell.text.empty(); }
bool has_digit(const Cell& cell) { return std::ranges::any_of(cell.text, syntax::is_digit); }

/// Of the lines of a text, how many have at least so many delimiters.
std::size_t lines_with_delimiters(std::string_view text, char delimiter, std::size_t least) {
  std::size_t lines = 0;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (!line.empty() && static_cast<std::size_t>(std::ranges::count(line, delimiter)) >= least) ++lines;
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

}  // namespace

TableWarnings::TableWarnings(source::Sources& sources, std::uint32_t file, const TableHeader& header)
    : sources_(sources),
      file_(file),
      header_(header),
      header_has_digit_(std::ranges::any_of(header.row.cells, has_digit)) {
  for (const Cell& cell : header.row.cells) {
    if (is_filled(cell)) header_words_.insert(folded(cell.text));
  }
  check_quotes(header.row);
}

void TableWarnings::check(const Row& row) {
  check_quotes(row);
  check_length(row);
  check_total(row);
  check_header_words(row);
  check_second_table(row);
  ++rows_;
}

void TableWarnings::note_skipped(const Row& row) {
  if (std::exchange(has_warned_of_skipping_, true)) return;
  warn(row.cells.front(),
       "this row equals the header, and is left out like any other that does; if it is data, rename a "
       "column");
}

/// Two quotes that were not meant as a pair make one cell of all rows between them.
void TableWarnings::check_quotes(const Row& row) {
  const auto joining = std::ranges::find_if(row.cells, &Cell::spans_lines);
  if (joining == row.cells.end()) return;
  const std::size_t lines = lines_with_delimiters(row.text, header_.delimiter, header_.row.cells.size() - 1);
  if (lines < 2) return;
  warn(*joining,
       fmt::format("this quote joins {} lines that each look like a row; if it belongs to the text, "
                   "put the cell in quotes, and write that one twice",
                   lines));
}

void TableWarnings::check_length(const Row& row) {
  const std::span<const Cell> names = header_.row.cells;
  const std::size_t cells = row.cells.size();
  fewest_cells_ = std::min(fewest_cells_, cells);
  if (cells > names.size()) {
    const bool has_prose_comma =
        row.text.find(", ") != std::string_view::npos &&
        header_.row.text.find(", ") == std::string_view::npos &&
        std::ranges::any_of(std::span(row.cells).subspan(1), [&](const Cell& cell) {
          return is_filled(cell) && sources_.text(file_).substr(0, cell.offset).ends_with(", ");
        });
    long_rows_.push_back({row.cells.front().offset, cells, has_prose_comma});
  } else if (std::ranges::any_of(names.subspan(cells), is_filled)) {
    warn(row.cells.front(),
         "this row has fewer cells than the header, but is read as a fact; if it is a note, remove it");
  }
}

/// The further cells of a long row are empty. Some programs end every row so, and that shifts nothing.
void TableWarnings::finish() {
  for (const LongRow& row : long_rows_) {
    if (rows_ > 1 && row.cells == fewest_cells_ && !row.has_prose_comma) continue;
    if (!sources_.takes_warnings()) return;
    sources_.warn({file_, row.offset},
                  fmt::format("this row has {} cells, but the header has {}; a cell that holds the delimiter "
                              "needs quotes, or it shifts the cells after it",
                              row.cells, header_.row.cells.size()));
  }
}

void TableWarnings::check_total(const Row& row) {
  constexpr std::size_t shortest = std::string_view("total").size();
  constexpr std::size_t longest = std::string_view("Grand totals").size();
  const Cell& first = row.cells.front();
  if (first.text.size() < shortest || first.text.size() > longest || plain_integer(first.text)) return;
  const std::string word = folded(first.text);
  if (word.ends_with("total") || word == "totals")
    warn(first, "this row looks like a sum of others, but is read as a fact; if it is one, remove it");
}

/// A file that was joined on may spell or order the header in its own way.
void TableWarnings::check_header_words(const Row& row) {
  if (!header_has_digit_ && std::ranges::any_of(row.cells, has_digit))
    return;  // spares most rows the folding
  std::size_t words = 0;
  for (const Cell& cell : row.cells) {
    if (!is_filled(cell)) continue;
    if (!header_words_.contains(folded(cell.text))) return;
    ++words;
  }
  if (words == header_words_.size())
    warn(row.cells.front(), "this row looks like the header, but is read as a fact; if it is one, remove it");
}

bool TableWarnings::resembles_rows_above(std::span<const Cell> cells) const {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (has_digit(cells[i]) && columns_with_digits_.contains(i)) return true;
    if (sampled_cells_.contains({i, cells[i].text})) return true;
  }
  return false;
}

void TableWarnings::check_second_table(const Row& row) {
  // Where an empty line follows every row, it separates nothing.
  const bool is_set_apart = rows_ > 0 && row.follows_gap && !previous_follows_gap_;
  previous_follows_gap_ = row.follows_gap;
  if (is_set_apart && !has_warned_of_second_table_ && !resembles_rows_above(row.cells)) {
    has_warned_of_second_table_ = true;
    warn(row.cells.front(),
         "this row follows an empty one and is unlike those above, but is read as a fact; if it starts "
         "another table, give that a file of its own, and otherwise remove the empty row");
  }
  for (std::size_t i = 0; i < row.cells.size() && sample_size_ < most_sampled_cells; ++i) {
    ++sample_size_;
    if (is_filled(row.cells[i])) sampled_cells_.emplace(i, row.cells[i].text);
    if (has_digit(row.cells[i])) columns_with_digits_.insert(i);
  }
}

}  // namespace mcssolve::readers
