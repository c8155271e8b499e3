#include "language/source/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/columns.hpp"
#include "language/source/utf8.hpp"

namespace mcssolve::source {
namespace {

constexpr std::size_t most_warnings = 20;
constexpr std::size_t window = 80;  // how many bytes of a line are shown on either side of the caret

/// Control characters and broken UTF-8 would disturb a terminal.
std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    const bool control =
        (next.value < ' ' && next.value != '\t') || (next.value >= 0x7f && next.value < 0xa0);
    out += next.length == 0 || control ? "?" : text.substr(0, next.length);
    text.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return out;
}

std::string last_part(std::string_view text) {
  if (text.size() <= window) return printable(text);
  text.remove_prefix(text.size() - window);
  while (!text.empty() && continues_code_point(text.front())) text.remove_prefix(1);
  return "..." + printable(text);
}

/// Spaces and tabs that take as much room as the text.
std::string blanked(std::string_view text) {
  std::string blanks;
  for (std::size_t tab = text.find('\t'); tab != std::string_view::npos; tab = text.find('\t')) {
    blanks.append(columns(text.substr(0, tab)), ' ').push_back('\t');
    text.remove_prefix(tab + 1);
  }
  return blanks.append(columns(text), ' ');
}

}  // namespace

void fail_file(const std::string& name, std::string_view cause) {
  throw InputError(fmt::format("{}: error: {}", name, cause), name, 0, 0);
}

UsageError as_usage_error(const InputError& error) {
  constexpr std::string_view severity = " error:";
  std::string message = error.what();
  if (const std::size_t at = message.find(severity); at != std::string::npos)
    message.erase(at, severity.size());
  return UsageError{message};
}

std::string excerpt(std::string_view text) {
  if (text.size() <= window) return printable(text);
  std::size_t length = window;
  while (length > 0 && continues_code_point(text[length])) --length;
  return printable(text.substr(0, length)) + "...";
}

std::uint32_t Sources::add(std::string name, std::string text) {
  files_.push_back({std::move(name), std::move(text), {}});
  return size32(files_) - 1;
}

std::vector<std::string> Sources::names() const {
  std::vector<std::string> all;
  all.reserve(files_.size());
  for (const File& file : files_) all.push_back(file.name);
  return all;
}

void Sources::Cursor::step(std::string_view text) {
  const char passed = text[offset++];
  if (passed == '\n' || (passed == '\r' && !text.substr(offset).starts_with('\n'))) {
    position = {position.line + 1, 1};
  } else if (!continues_code_point(passed)) {
    ++position.column;
  }
}

Position Sources::locate(Place place) const {
  const File& file = files_[place.file];
  Cursor cursor = file.cursor.offset <= place.offset ? file.cursor : Cursor{};
  // Whole lines are counted at once, unless one of them may end in a lone carriage return.
  const std::string_view between =
      std::string_view(file.text).substr(cursor.offset, place.offset - cursor.offset);
  const std::string_view lines = between.substr(0, between.rfind('\n') + 1);
  if (!lines.empty() && lines.find('\r') == std::string_view::npos) {
    const auto passed = static_cast<std::uint32_t>(std::ranges::count(lines, '\n'));
    cursor = {cursor.offset + size32(lines), {cursor.position.line + passed, 1}};
  }
  while (cursor.offset < place.offset) cursor.step(file.text);
  file.cursor = cursor;
  return cursor.position;
}

Place Sources::place_at(std::uint32_t file, Position position) const {
  const std::string_view whole = text(file);
  Cursor cursor = files_[file].cursor.position.line < position.line ? files_[file].cursor : Cursor{};
  while (cursor.position.line < position.line || cursor.position.column < position.column) cursor.step(whole);
  while (cursor.offset < whole.size() && continues_code_point(whole[cursor.offset])) cursor.step(whole);
  files_[file].cursor = cursor;
  return {file, cursor.offset};
}

std::string Sources::describe(Place place) const {
  const Position position = locate(place);
  return fmt::format("{}:{}:{}", name(place.file), position.line, position.column);
}

std::string Sources::message(Place place, std::string_view cause) const {
  std::string_view before = text(place.file).substr(0, place.offset);
  before.remove_prefix(before.find_last_of("\r\n") + 1);
  const std::string_view after = text(place.file).substr(place.offset, 2 * window);
  const std::string start = last_part(before);
  return fmt::format("{}: error: {}\n  {}{}\n  {}^", describe(place), cause, start,
                     excerpt(after.substr(0, after.find_first_of("\r\n"))), blanked(start));
}

bool Sources::takes_warnings() const { return warned_.size() <= most_warnings; }

bool Sources::takes_warning(Place place) const {
  return takes_warnings() && std::find(warned_.begin(), warned_.end(), place) == warned_.end();
}

void Sources::warn(Place place, std::string_view cause) {
  if (!takes_warning(place)) return;
  warned_.push_back(place);
  warnings_.push_back(fmt::format("{}: warning: {}", describe(place),
                                  takes_warnings() ? cause : "this and further warnings are left out"));
}

void Sources::keep_warnings(std::size_t count) {
  warned_.resize(count);
  warnings_.resize(count);
}

std::vector<std::string> Sources::take_warnings() {
  warned_.clear();
  return std::exchange(warnings_, {});
}

}  // namespace mcssolve::source
