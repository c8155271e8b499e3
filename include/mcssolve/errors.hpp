// What the library throws. Besides these, std::bad_alloc and whatever your own callbacks throw pass through.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace mcssolve {

/// The base of all errors of the library.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A call that cannot be answered, such as a root that is no context of the system.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// Bad input. `what()` reads `file:line:column: error: cause`, followed by the line and a caret.
class InputError : public Error {
 public:
  InputError(const std::string& message, std::string file, std::size_t line, std::size_t column)
      : Error(message), file_(std::move(file)), line_(line), column_(column) {}

  [[nodiscard]] const std::string& file() const { return file_; }
  /// Counted from 1; 0 where the fault lies with the file as a whole.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t column() const { return column_; }

 private:
  std::string file_;
  std::size_t line_;
  std::size_t column_;
};

/// Grounding outgrew `ReadOptions::ground_limit`. The place is that of the rule at fault.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// A stop was requested during a call that has no partial result to return.
class Stopped : public Error {
 public:
  Stopped() : Error("stopped on request") {}
};

}  // namespace mcssolve
