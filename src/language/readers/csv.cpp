#include "language/readers/csv.hpp"

#include <algorithm>

#include "language/source/utf8.hpp"
#include "language/syntax/stray_characters.hpp"

namespace mcssolve::readers {
namespace {

bool is_space(source::CodePoint character) {
  return character.length > 0 &&
         (character.value <= ' ' || (character.value >= 0x80 && syntax::is_blank(character.value)));
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(source::first_code_point(text)))
    text.remove_prefix(source::first_code_point(text).length);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && source::continues_code_point(text[last])) --last;
    if (!is_space(source::first_code_point(text.substr(last)))) break;
    text = text.substr(0, last);
  }
  return text;
}

void CsvScanner::skip_spaces() {
  while (!at_cell_end() && is_space(source::first_code_point(text_.substr(at_)))) {
    at_ += static_cast<std::uint32_t>(source::first_code_point(text_.substr(at_)).length);
  }
}

void CsvScanner::read_quoted(Cell& cell) {
  for (++at_;; ++at_) {
    if (at_ == text_.size())
      sources_.fail({file_, cell.offset}, "the quote that opens this cell is never closed");
    if (text_[at_] == '"') {
      ++at_;
      if (at_ == text_.size() || text_[at_] != '"') break;
    }
    if (text_.substr(at_).starts_with("\r\n")) continue;
    cell.text += text_[at_] == '\r' ? '\n' : text_[at_];
    if (cell.text.back() == '\n') cell.spans_lines = true;
  }
  skip_spaces();
  if (!at_cell_end())
    sources_.fail({file_, cell.offset},
                  "this cell goes on after its closing quote; a quote within quotes is written twice");
}

void CsvScanner::read_cell(Cell& cell) {
  skip_spaces();
  cell.offset = at_;
  cell.text.clear();
  cell.spans_lines = false;
  if (text_.substr(at_).starts_with("=\"")) ++at_;  // how spreadsheets keep leading zeros
  if (at_ < text_.size() && text_[at_] == '"') {
    read_quoted(cell);
    cell.text = std::string(trimmed(cell.text));
    return;
  }
  while (!at_cell_end()) ++at_;
  cell.text = trimmed(text_.substr(cell.offset, at_ - cell.offset));
}

bool CsvScanner::next_row(Row& row) {
  std::vector<Cell>& cells = row.cells;
  for (row.follows_gap = false; at_ < text_.size(); row.follows_gap = true) {
    const std::uint32_t start = at_;
    std::size_t count = 0;
    for (bool more = true; more; ++at_) {
      if (count == cells.size()) cells.emplace_back();
      read_cell(cells[count]);
      ++count;
      more = !at_line_end();
    }
    row.text = text_.substr(start, at_ - 1 - start);
    if (text_.substr(at_ - 1).starts_with("\r\n")) ++at_;
    at_ = std::min(at_, size32(text_));
    cells.resize(count);
    if (std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return !cell.text.empty(); }))
      return true;
  }
  return false;
}

}  // namespace mcssolve::readers
