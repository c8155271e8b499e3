#include "front/cli/share_printer.hpp"

#include <fmt/format.h>

#include "front/cli/commands.hpp"
#include "front/text/json.hpp"

namespace mcssolve::cli {
namespace {

/// Rounding never makes it look as if none or all had the atom.
std::string percentage(double fraction) {
  constexpr double precision = 0.001;
  if (fraction < precision) return "<0.1%";
  if (fraction > 1 - precision && fraction < 1) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * fraction);
}

}  // namespace

std::string shares_as_text(std::string_view context, std::span<const Share> shares,
                           const Terminal& terminal) {
  if (shares.empty()) return "";
  std::string text = fmt::format("  {}:\n", terminal.paint(Style::context, context));
  for (const Share& share : shares)
    text += fmt::format("    {:>6}  {}  ({})\n", percentage(share.fraction), share.atom,
                        abbreviated(share.count));
  return text;
}

std::string shares_as_json(std::string_view context, std::span<const Share> shares) {
  std::string text = text::json_string(context) + ": {";
  for (const Share& share : shares)
    text += fmt::format("{}{}: \"{}\"", &share == shares.data() ? "" : ", ", text::json_string(share.atom),
                        share.count);
  return text + '}';
}

}  // namespace mcssolve::cli
