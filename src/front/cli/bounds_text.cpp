#include "front/cli/bounds_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace mcssolve::cli {

namespace {

std::string json_cost(const std::optional<std::vector<std::int64_t>>& cost) {
  return cost ? fmt::format("[{}]", fmt::join(*cost, ", ")) : "null";
}

/// Such as `17`, or `3@1 17@0` where there are several priorities.
std::string cost_text(const std::vector<std::int64_t>& cost, const Bounds& bounds) {
  if (cost.size() == 1) return std::to_string(cost.front());
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < cost.size(); ++i)
    parts.push_back(fmt::format("{}@{}", cost[i], bounds.priorities[i]));
  return fmt::format("{}", fmt::join(parts, " "));
}

}  // namespace

std::string text_bounds(const Bounds& bounds) {
  if (!bounds.cost) return "";
  if (bounds.optimal) return fmt::format("The least cost is {}.\n", cost_text(*bounds.cost, bounds));
  return fmt::format("The best cost found is {}, which is not proved optimal; the lower bound is {}.\n",
                     cost_text(*bounds.cost, bounds), cost_text(*bounds.lower, bounds));
}

std::string json_bounds(const Summary& summary) {
  const Bounds& bounds = summary.bounds;
  if (bounds.priorities.empty()) return "";
  const std::string lower =
      summary.stopped ? fmt::format(", \"lower_bound\": {}", json_cost(bounds.lower)) : "";
  return fmt::format("\"cost\": {}, \"priorities\": [{}], \"optimal\": {}{},\n ", json_cost(bounds.cost),
                     fmt::join(bounds.priorities, ", "), bounds.optimal, lower);
}

std::string progress_bounds(const Bounds& bounds) {
  const std::string lower = cost_text(*bounds.lower, bounds);
  if (!bounds.cost) return "none found yet, lower bound " + lower;
  const auto [open_cost, open_lower] = std::ranges::mismatch(*bounds.cost, *bounds.lower);
  if (open_cost == bounds.cost->end()) return "least cost " + lower;
  const auto above = static_cast<double>(*open_cost);
  const auto below = static_cast<double>(*open_lower);
  const double gap = (above - below) / std::max(std::abs(above), std::abs(below));
  return fmt::format("best cost {}, lower bound {}, gap {:.0f}%", cost_text(*bounds.cost, bounds), lower,
                     std::ceil(100 * gap));
}

}  // namespace mcssolve::cli
