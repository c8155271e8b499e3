// The texts that were read, kept so that errors and warnings can show their place.
#pragma once

#include <cstdint>
#include <deque>
#include <mcssolve/errors.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/index.hpp"

namespace mcssolve::source {

struct Place {
  std::uint32_t file = 0;
  std::uint32_t offset = 0;  ///< in bytes

  auto operator<=>(const Place&) const = default;
};

/// Counted from 1, the column in characters.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

/// An error in a file as a whole.
[[noreturn]] void fail_file(const std::string& name, std::string_view cause);

/// For a fault in a text that a caller has passed as an argument. It keeps the place and the cause.
UsageError as_usage_error(const InputError& error);

/// Text from the input, made short and printable for a message.
std::string excerpt(std::string_view text);

class Sources {
 public:
  std::uint32_t add(std::string name, std::string text);
  [[nodiscard]] std::uint32_t size() const { return size32(files_); }

  /// Stays where it is, and a zero byte follows it.
  [[nodiscard]] std::string_view text(std::uint32_t file) const { return files_[file].text; }
  [[nodiscard]] const std::string& name(std::uint32_t file) const { return files_[file].name; }
  [[nodiscard]] std::vector<std::string> names() const;

  /// Takes time linear in the file for any number of rising places.
  [[nodiscard]] Position locate(Place place) const;
  [[nodiscard]] Place place_at(std::uint32_t file, Position position) const;
  /// `file:line:column`
  [[nodiscard]] std::string describe(Place place) const;

  template <class Failure = InputError>
  [[noreturn]] void fail(Place place, std::string_view cause) const {
    const Position position = locate(place);
    throw Failure(message(place, cause), name(place.file), position.line, position.column);
  }

  /// A place gets one warning, and there is a cap on all. Ask this first if the cause is dear to spell.
  [[nodiscard]] bool takes_warning(Place place) const;
  [[nodiscard]] bool takes_warnings() const;
  void warn(Place place, std::string_view cause);
  [[nodiscard]] std::size_t warning_count() const { return warnings_.size(); }
  /// Forgets all but the first so many.
  void keep_warnings(std::size_t count);
  std::vector<std::string> take_warnings();

 private:
  struct Cursor {
    std::uint32_t offset = 0;
    Position position;

    void step(std::string_view text);
  };
  struct File {
    std::string name;
    std::string text;
    mutable Cursor cursor;
  };

  [[nodiscard]] std::string message(Place place, std::string_view cause) const;

  std::deque<File> files_;
  std::vector<Place> warned_;
  std::vector<std::string> warnings_;
};

}  // namespace mcssolve::source
