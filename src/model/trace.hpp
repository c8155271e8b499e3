// Which rule of the input each ground rule is an instance of. Only a grounding for `why` has a trace.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/lists.hpp"
#include "model/ids.hpp"

namespace mcssolve::model {

struct Trace {
  /// A rule as written, or a row of a table.
  struct Source {
    std::uint32_t file = 0;
    std::uint32_t offset = 0;
    std::uint32_t line = 0;
    Symbol label = no_symbol;
  };
  /// On one line, without comments, and cut short if it is very long.
  struct Quote {
    std::string text;
    bool has_body = false;
  };
  struct Instance {
    RuleId rule{};
    std::uint32_t source = 0;
    std::uint32_t alternative = 0;  ///< among those that its pools make
  };
  struct Binding {
    Symbol variable = no_symbol;  ///< `_` also for an interval; none for a helper
    Symbol value = no_symbol;

    auto operator<=>(const Binding&) const = default;
  };

  std::vector<Source> sources;
  /// By rising rule. The rules of auxiliary atoms are no instances.
  std::vector<Instance> instances;
  Lists<Binding> bindings;  ///< by instance
  std::function<Quote(const Source&)> quote;

  /// The position of the rule's instance, or `no_index`.
  [[nodiscard]] std::uint32_t find(RuleId rule) const {
    const auto found = std::partition_point(instances.begin(), instances.end(),
                                            [&](const Instance& each) { return each.rule < rule; });
    return found != instances.end() && found->rule == rule
               ? static_cast<std::uint32_t>(found - instances.begin())
               : no_index;
  }
};

}  // namespace mcssolve::model
