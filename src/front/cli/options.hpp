// What each command takes, as plain values from which both the parser and the help are made.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "front/cli/arguments.hpp"

namespace mcssolve::cli {

enum class OptionKind : std::uint8_t {
  flag,
  value,           ///< the last one that is given holds
  repeated,        ///< each one that is given is read
  optional_value,  ///< follows an equals sign; without one it is the first of the choices
  files,
};

struct Option {
  /// As in `-n,--models`. A name without a dash is a required, positional argument.
  std::string names;
  OptionKind kind = OptionKind::flag;
  /// What the help calls the value, or its choices between bars.
  std::string value{};
  std::string help{};
  std::function<void(const std::string&)> read{};
  bool required = false;
  std::vector<std::string> needs{};
  std::vector<std::string> excludes{};

  [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
};

/// The options that answer one question.
struct OptionGroup {
  std::string question;
  std::vector<Option> options;
};

struct CommandSyntax {
  std::string usage;
  std::string description;
  std::vector<OptionGroup> groups;
};

/// A command that is called by name, as all are but `Command::solve`.
struct NamedCommand {
  Command command;
  std::string name;
  std::string operands;
  std::string summary;
};

std::vector<NamedCommand> named_commands();

/// Sets the defaults of `arguments.command`. Its options then write to `arguments`, which must outlive them.
CommandSyntax declare_options(Arguments& arguments);

}  // namespace mcssolve::cli
