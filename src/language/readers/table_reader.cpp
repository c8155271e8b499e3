#include "language/readers/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/stop.hpp"
#include "base/suggest.hpp"
#include "language/readers/cell_numbers.hpp"
#include "language/readers/table_warnings.hpp"
#include "language/source/utf8.hpp"
#include "language/syntax/printed_terms.hpp"

namespace mcssolve::readers {
namespace {

void parse_column_type(syntax::Lexer& lexer, syntax::TermParser& terms, Column& column) {
  using syntax::Token;
  const std::string_view word = lexer.text();
  const std::array<std::string, 4> known{"int", "decimal", "string", "term"};
  if (std::find(known.begin(), known.end(), word) == known.end()) {
    lexer.fail(fmt::format("the type of a column is 'int', 'decimal(K)', 'string' or 'term'{}",
                           did_you_mean(word, known)));
  }
  column.type = word == "string" ? ColumnType::string
                : word == "term" ? ColumnType::term
                                 : ColumnType::number;
  lexer.advance();
  if (word != "decimal") return;
  lexer.expect(Token::open_parenthesis, "the number of decimals, as in 'decimal(2)'");
  const source::Place place = lexer.place();
  column.places = static_cast<std::uint32_t>(terms.integer());
  if (column.places > most_decimal_places)
    lexer.fail(place, fmt::format("a decimal keeps at most {} places", most_decimal_places));
  lexer.expect(Token::close_parenthesis, "')'");
}

/// Drops the spaces around the commas and parentheses of a term, but none within a string.
std::string without_padding(std::string_view text) {
  std::string result;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    const auto is_punctuation = [](char c) { return c == ',' || c == '(' || c == ')' || c == ' '; };
    const bool padding =
        text[at] == ' ' && !in_string && (is_punctuation(result.back()) || is_punctuation(text[at + 1]));
    if (!padding) result += text[at];
    if (in_string && text[at] == '\\' && at + 1 < text.size()) result += text[++at];
  }
  return result;
}

/// As it must be written in a #table line.
std::string as_written(std::string_view name) {
  const bool is_word = std::ranges::all_of(name, [](char c) { return (c >= 'a' && c <= 'z') || c == '_'; });
  if (is_word) return std::string(name);
  std::string quoted;
  model::append_quoted(name, quoted);
  return quoted;
}

class TableReader {
 public:
  TableReader(Reading& reading, const TableSchema& schema, std::uint32_t file)
      : reading_(reading),
        schema_(schema),
        columns_(schema.columns),
        marks_(columns_.size()),
        file_(file),
        terms_(reading.symbols) {
    std::vector<ColumnName> names;
    for (const Column& column : columns_) names.push_back(column.name);
    header_ = find_header(reading.sources, file, names);
  }

  void read(const std::function<void(model::Symbol, source::Place)>& add) {
    survey();
    const bool header_could_be_fact = std::ranges::none_of(
        columns_, [](const Column& column) { return column.type == ColumnType::number; });
    TableWarnings warnings(reading_.sources, file_, header_);
    std::vector<model::Symbol> arguments;
    std::vector<RepeatedRows::Fact> facts;
    for_each_row([&](const Row& row) {
      if (repeats_header(row)) {
        if (header_could_be_fact) warnings.note_skipped(row);
        return;
      }
      warnings.check(row);
      arguments.clear();
      for (std::size_t i = 0; i < columns_.size(); ++i)
        arguments.push_back(value_of(row.cells[header_.positions[i]], i));
      const model::Symbol fact = reading_.symbols.function(schema_.predicate, arguments, schema_.negated);
      facts.push_back({fact, row.cells.front().offset});
      add(fact, {file_, row.cells.front().offset});
    });
    warnings.finish();
    reading_.repeated_rows.add_table(schema_.predicate, size32(columns_), file_, std::move(facts));
  }

 private:
  template <class Visit>
  void for_each_row(Visit visit) {
    CsvScanner scanner(reading_.sources, {file_, header_.end}, header_.delimiter);
    for (Row row; scanner.next_row(row);) {
      throw_if_stopped(reading_.stop);
      visit(row);
    }
  }

  /// Pages and joined files repeat the header.
  [[nodiscard]] bool repeats_header(const Row& row) const {
    return row.cells.size() > 1 &&
           std::ranges::equal(row.cells, header_.row.cells, {}, &Cell::text, &Cell::text);
  }

  void require_shape(const std::vector<Cell>& cells) const {
    const source::Place start{file_, cells.front().offset};
    for (std::size_t i = header_.row.cells.size(); i < cells.size(); ++i) {
      if (cells[i].text.empty()) continue;
      reading_.sources.fail({file_, cells[i].offset},
                            fmt::format("this row has more cells than the {} of the header; a cell that "
                                        "holds the delimiter needs quotes",
                                        header_.row.cells.size()));
    }
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (header_.positions[i] < cells.size()) continue;
      reading_.sources.fail(start,
                            fmt::format("this row ends before the column '{}'; if it is a note, remove it",
                                        source::excerpt(columns_[i].name.text)));
    }
  }

  /// Checks the shape of each row, and finds the types that were not given, and the decimal marks.
  void survey() {
    struct Evidence {
      std::optional<Cell> number;
      std::optional<Cell> no_integer;
    };
    std::vector<Evidence> evidence(columns_.size());
    for_each_row([&](const Row& row) {
      if (repeats_header(row)) return;
      require_shape(row.cells);
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        const Cell& cell = row.cells[header_.positions[i]];
        if (columns_[i].type == ColumnType::number && !plain_integer(cell.text)) note_mark(cell, i);
        if (columns_[i].type != ColumnType::untyped) continue;
        if (!evidence[i].no_integer && !plain_integer(cell.text)) evidence[i].no_integer = cell;
        if (!evidence[i].number && looks_numeric(cell.text)) evidence[i].number = cell;
      }
    });
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (columns_[i].type != ColumnType::untyped) continue;
      const auto& [number, no_integer] = evidence[i];
      if (number && no_integer) {
        fail(*no_integer, i,
             fmt::format("is no plain integer, but the column has numbers; correct it, or give the column a "
                         "type: int, decimal(K), string or term, as in '{}: string'",
                         source::excerpt(as_written(columns_[i].name.text))));
      }
      columns_[i].type = number ? ColumnType::number : ColumnType::string;
    }
  }

  void note_mark(const Cell& cell, std::size_t column) {
    const std::optional<char> mark = evident_decimal_mark(cell.text);
    if (!mark) return;
    if (marks_[column].value_or(*mark) != *mark)
      fail(cell, column, "has another decimal mark than an earlier cell of the column");
    marks_[column] = mark;
  }

  model::Symbol value_of(const Cell& cell, std::size_t column) {
    model::SymbolTable& symbols = reading_.symbols;
    if (cell.text.find('\0') != std::string::npos) fail(cell, column, "has a zero byte");
    if (columns_[column].type == ColumnType::string) return symbols.string(cell.text);
    if (columns_[column].type == ColumnType::term) {
      const model::Symbol term = terms_.read(without_padding(cell.text));
      if (!symbols.is_verbatim(term)) return term;
      fail(cell, column,
           "is no term, such as a number, a name that starts with a lower-case letter, or f(a,1); the type "
           "'string' takes any text");
    }
    if (const auto plain = plain_integer(cell.text); plain && columns_[column].places == 0)
      return symbols.number(*plain);
    const ScaledNumber number = scaled_number(cell.text, columns_[column].places, marks_[column]);
    if (!number.fault.empty()) fail(cell, column, number.fault);
    return symbols.number(number.value);
  }

  [[noreturn]] void fail(const Cell& cell, std::size_t column, std::string_view cause) const {
    const source::Place place{file_, cell.offset};
    const std::string shown =
        cell.text.empty() ? "the empty cell" : fmt::format("'{}'", source::excerpt(cell.text));
    reading_.sources.fail(
        place, fmt::format("in row {}, column '{}': {} {}", reading_.sources.locate(place).line,
                           source::excerpt(header_.row.cells[header_.positions[column]].text), shown, cause));
  }

  Reading& reading_;
  const TableSchema& schema_;
  std::vector<Column> columns_;
  std::vector<std::optional<char>> marks_;
  std::uint32_t file_;
  TableHeader header_;
  syntax::PrintedTerms terms_;
};

/// Nothing marks a code page, so the guess gets a warning that shows what it made of the text.
std::uint32_t open_table(Reading& reading, const std::filesystem::path& path, source::Place asked_at) {
  const std::uint32_t file = reading.files.open(path, asked_at);
  const std::size_t broken = source::find_broken_utf8(reading.sources.text(file));
  if (broken == std::string_view::npos) return file;
  const auto offset = static_cast<std::uint32_t>(broken);
  const std::optional<std::uint32_t> recoded = reading.files.as_windows_1252(file);
  if (!recoded)
    reading.sources.fail({file, offset},
                         "this is neither UTF-8 nor Windows-1252; save the table as 'CSV UTF-8'");
  const std::string_view text = reading.sources.text(*recoded);
  const std::size_t first = text.find_last_of(",;\t\r\n\" ", offset) + 1;
  const std::string_view word = text.substr(first, text.find_first_of(",;\t\r\n\" ", offset) - first);
  reading.sources.warn({*recoded, offset},
                       fmt::format("this is not UTF-8, so it is read as Windows-1252, as in '{}'; if that is "
                                   "wrong, save the table as 'CSV UTF-8'",
                                   source::excerpt(word)));
  return *recoded;
}

}  // namespace

TableSchema parse_table_schema(syntax::Lexer& lexer, syntax::TermParser& terms, model::SymbolTable& symbols) {
  using syntax::Token;
  TableSchema schema;
  schema.negated = lexer.accept(Token::minus);
  schema.predicate = symbols.constant(lexer.text());
  lexer.expect(Token::identifier, "a predicate with its columns, as in 'staff(name, ward)'");
  lexer.expect(Token::open_parenthesis, "'(' and the columns");
  do {
    if (!lexer.at(Token::identifier) && !lexer.at(Token::variable) && !lexer.at(Token::string))
      lexer.fail_expected("the name of a column");
    Column column{
        {lexer.at(Token::string) ? lexer.string_content() : std::string(lexer.text()), lexer.place()}};
    if (folded(column.name.text).empty()) lexer.fail_expected("the name of a column");
    lexer.advance();
    if (lexer.accept(Token::colon)) parse_column_type(lexer, terms, column);
    schema.columns.push_back(std::move(column));
  } while (lexer.accept(Token::comma));
  lexer.expect(Token::close_parenthesis, "',' or ')'");
  if (!lexer.at(Token::identifier, "from")) lexer.fail_expected("'from' and a file name");
  lexer.advance();
  return schema;
}

void read_table(Reading& reading, const TableSchema& schema, const std::filesystem::path& path,
                source::Place asked_at, const std::function<void(model::Symbol, source::Place)>& add) {
  TableReader(reading, schema, open_table(reading, path, asked_at)).read(add);
}

}  // namespace mcssolve::readers
