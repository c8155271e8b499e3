#include "front/cli/help.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "front/cli/option_values.hpp"

namespace mcssolve::cli {

namespace {

class HelpWriter {
 public:
  explicit HelpWriter(const Terminal& terminal)
      : terminal_(terminal),
        width_(std::min(terminal.width(), widest)),
        column_(std::min(usual_column, width_ / 3)) {}

  void paragraph(const std::string& text) { text_ += wrapped(split(text, ' '), 0, 0, width_) + '\n'; }
  void heading(std::string_view title) { text_ += '\n' + terminal_.paint(Style::heading, title) + '\n'; }

  /// The help goes beside the name, or below one that is too long.
  void entry(const std::string& name, const std::string& help) {
    const std::string start = "  " + name;
    text_ += start;
    if (!help.empty()) {
      const bool fits = start.size() + 2 <= column_;
      text_ += fits ? std::string(column_ - start.size(), ' ') : '\n' + std::string(column_, ' ');
      text_ += wrapped(split(help, ' '), column_, column_, width_);
    }
    text_ += '\n';
  }

  std::string take() { return std::move(text_); }

 private:
  static constexpr std::size_t widest = 110;       // longer lines are hard to read
  static constexpr std::size_t usual_column = 26;  // where the help starts, beside most names

  const Terminal& terminal_;
  std::size_t width_;
  std::size_t column_;
  std::string text_;
};

/// As it is typed, such as `-n, --models N`.
std::string typed_form(const Option& option) {
  std::string text = option.names;
  if (const std::size_t comma = text.find(','); comma != std::string::npos) text.insert(comma + 1, 1, ' ');
  if (option.kind == OptionKind::optional_value) return fmt::format("{}[={}]", text, option.value);
  const bool says_nothing = option.value.empty() || (option.is_positional() && option.value == "N");
  return says_nothing ? text : fmt::format("{} {}", text, option.value);
}

}  // namespace

std::string help_text(Command command, const CommandSyntax& syntax, const Terminal& terminal) {
  HelpWriter writer(terminal);
  writer.paragraph("Usage: " + syntax.usage);
  writer.paragraph(syntax.description);
  for (const OptionGroup& group : syntax.groups) {
    writer.heading(group.question);
    for (const Option& option : group.options) writer.entry(typed_form(option), option.help);
  }
  writer.heading("What else is there?");
  if (command == Command::solve) {
    for (const NamedCommand& named : named_commands()) writer.entry("mcssolve " + named.name, named.summary);
    writer.entry("--version", "Print the version");
    writer.entry("-h, --help", "Print this help, or that of a command");
  } else {
    writer.entry("-h, --help", "Print this help");
  }
  return writer.take();
}

}  // namespace mcssolve::cli
