#include "language/readers/table_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <exception>
#include <tuple>

#include "base/suggest.hpp"
#include "language/source/utf8.hpp"
#include "language/syntax/stray_characters.hpp"

namespace mcssolve::readers {
namespace {

/// The header is sought among so many rows.
constexpr std::size_t most_title_rows = 100;
constexpr std::size_t most_columns_in_message = 20;

/// For the Latin, Greek and Cyrillic alphabets.
char32_t lower_case(char32_t letter) {
  const auto within = [&](char32_t first, char32_t last) { return letter >= first && letter <= last; };
  if (within('A', 'Z') || (within(0xc0, 0xde) && letter != 0xd7) || within(0x391, 0x3a9) ||
      within(0x410, 0x42f))
    return letter + 0x20;
  if (within(0x400, 0x40f)) return letter + 0x50;
  if (within(0x100, 0x137) || within(0x14a, 0x177)) return letter | 1U;
  if (within(0x139, 0x148) || within(0x179, 0x17e)) return letter + letter % 2;
  return letter;
}

/// A row that may be the header.
struct Candidate {
  TableHeader header;
  std::size_t found = 0;   // how many of the wanted columns it has
  std::size_t filled = 0;  // how many of its cells are not empty
};

class HeaderFinder {
 public:
  HeaderFinder(source::Sources& sources, std::uint32_t file, std::span<const ColumnName> wanted)
      : sources_(sources), file_(file), wanted_(wanted) {}

  TableHeader find() {
    const std::string_view text = sources_.text(file_);
    const bool declares_delimiter =
        text.size() > 5 && folded(text.substr(0, 4)) == "sep=" && (text[5] == '\r' || text[5] == '\n');
    if (declares_delimiter) {
      try_delimiter(text[4], 5);
    } else {
      for (const char delimiter : {',', ';', '\t', '|'}) try_delimiter(delimiter, 0);
    }
    if (best_.found < wanted_.size()) fail();
    for (std::size_t i = 0; i < wanted_.size(); ++i) require_unique(i);
    for (std::size_t i = 0; i < wanted_.size(); ++i) warn_of_other_spellings(i);
    if (best_.header.row.cells.size() == 1) best_.header.delimiter = 0;
    return std::move(best_.header);
  }

 private:
  /// A title may happen to be the name of the one wanted column, so a row with more cells goes before it.
  void try_delimiter(char delimiter, std::uint32_t start) {
    CsvScanner scanner(sources_, {file_, start}, delimiter);
    Row row;
    try {
      for (std::size_t rows = 0; rows < most_title_rows && scanner.next_row(row); ++rows) {
        Candidate candidate = candidate_of(row);
        candidate.header.delimiter = delimiter;
        candidate.header.end = scanner.offset();
        const auto rank = [](const Candidate& each) {
          return std::tuple(each.found, std::min<std::size_t>(each.filled, 2));
        };
        const bool earlier = rank(candidate) == rank(best_) && candidate.header.end < best_.header.end;
        if (rank(candidate) > rank(best_) || earlier) best_ = std::move(candidate);
      }
    } catch (const InputError&) {  // quotes look broken under the wrong delimiter
      if (!broken_quote_) broken_quote_ = std::current_exception();
    }
  }

  [[nodiscard]] Candidate candidate_of(const Row& row) const {
    const std::vector<Cell>& cells = row.cells;
    Candidate candidate{{.delimiter = 0, .row = row, .end = 0, .positions = {}}};
    for (const Cell& cell : cells) candidate.filled += cell.text.empty() ? 0U : 1U;
    for (const ColumnName& name : wanted_) {
      auto found =
          std::find_if(cells.begin(), cells.end(), [&](const Cell& cell) { return cell.text == name.text; });
      const std::string key = folded(name.text);
      if (found == cells.end())
        found = std::find_if(cells.begin(), cells.end(),
                             [&](const Cell& cell) { return folded(cell.text) == key; });
      candidate.header.positions.push_back(static_cast<std::size_t>(found - cells.begin()));
      candidate.found += found == cells.end() ? 0U : 1U;
    }
    return candidate;
  }

  void require_unique(std::size_t column) const {
    const std::vector<Cell>& cells = best_.header.row.cells;
    const std::size_t position = best_.header.positions[column];
    const bool exact = cells[position].text == wanted_[column].text;
    for (std::size_t other = position + 1; other < cells.size(); ++other) {
      if (exact ? cells[other].text != cells[position].text
                : folded(cells[other].text) != folded(cells[position].text))
        continue;
      sources_.fail({file_, cells[other].offset},
                    fmt::format("columns {} and {} are both called '{}'; rename one", position + 1, other + 1,
                                source::excerpt(wanted_[column].text)));
    }
  }

  void warn_of_other_spellings(std::size_t column) {
    const std::vector<Cell>& cells = best_.header.row.cells;
    const std::vector<std::size_t>& positions = best_.header.positions;
    const ColumnName& name = wanted_[column];
    const std::size_t position = positions[column];
    const auto first_use =
        static_cast<std::size_t>(std::ranges::find(positions, position) - positions.begin());
    if (wanted_[first_use].text != name.text) {
      sources_.warn(
          name.place,
          fmt::format("'{}' and '{}' both name column {}, since case and spacing do not "
                      "count; if that is meant, spell them alike",
                      source::excerpt(wanted_[first_use].text), source::excerpt(name.text), position + 1));
    }
    const std::string key = folded(name.text);
    for (std::size_t other = 0; other < cells.size(); ++other) {
      if (folded(cells[other].text) != key || std::ranges::count(positions, other) > 0) continue;
      sources_.warn({file_, cells[other].offset},
                    fmt::format("columns {} and {} differ only in case or spacing, and '{}' reads column {}; "
                                "rename one",
                                std::min(position, other) + 1, std::max(position, other) + 1,
                                source::excerpt(name.text), position + 1));
    }
  }

  [[noreturn]] void fail() const {
    const TableHeader& header = best_.header;
    if (header.row.cells.empty() && broken_quote_) std::rethrow_exception(broken_quote_);
    if (header.row.cells.empty())
      sources_.fail(wanted_.front().place,
                    fmt::format("'{}' is empty, but needs a header", sources_.name(file_)));
    const auto missing = std::find(header.positions.begin(), header.positions.end(), header.row.cells.size());
    const ColumnName& name = wanted_[static_cast<std::size_t>(missing - header.positions.begin())];
    std::vector<std::string> known;
    for (const Cell& cell : header.row.cells) {
      if (!cell.text.empty()) known.push_back(source::excerpt(cell.text));
    }
    const std::string suggestion = did_you_mean(name.text, known);
    known.resize(std::min<std::size_t>(known.size(), most_columns_in_message));
    sources_.fail(name.place, fmt::format("there is no column '{}' in the header at {}, which has '{}'{}",
                                          source::excerpt(name.text),
                                          sources_.describe({file_, header.row.cells.front().offset}),
                                          fmt::join(known, "', '"), suggestion));
  }

  source::Sources& sources_;
  std::uint32_t file_;
  std::span<const ColumnName> wanted_;
  Candidate best_;
  std::exception_ptr broken_quote_;
};

}  // namespace

std::string folded(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const source::CodePoint next = source::first_code_point(name);
    const bool spacing =
        next.value <= ' ' || next.value == '_' || next.value == '-' || syntax::is_blank(next.value);
    if (!spacing) source::append_utf8(lower_case(next.value), result);
    name.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return result;
}

TableHeader find_header(source::Sources& sources, std::uint32_t file, std::span<const ColumnName> wanted) {
  return HeaderFinder(sources, file, wanted).find();
}

}  // namespace mcssolve::readers
