// What a system says besides its rules.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/ids.hpp"

namespace mcssolve::model {

/// A term of the objective: the weight counts at that priority while the literal holds.
struct Cost {
  Literal literal;
  std::int32_t priority = 0;
  Weight weight = 0;
};

enum class ExternalValue : std::uint8_t { free, is_true, is_false };

/// An atom that a query may set.
struct External {
  Atom atom{};
  ExternalValue value = ExternalValue::is_false;
  RuleId rule{no_index};  ///< the choice or the fact that gives it that value, unless it is false
};

/// In the order of aspif. `make_true` and `make_false` set both the level and the sign.
enum class Modifier : std::uint8_t { level, sign, factor, init, make_true, make_false };
constexpr std::array<std::string_view, 6> modifier_names{"level", "sign", "factor", "init", "true", "false"};

struct Heuristic {
  Atom atom{};
  Modifier modifier = Modifier::level;
  std::int32_t value = 0;
  std::uint32_t priority = 0;
  std::optional<Literal> condition{};
};

struct Directives {
  std::vector<Cost> costs;
  std::vector<External> externals;
  std::vector<Heuristic> heuristics;
  /// The atoms of #project, if there is such a directive.
  std::optional<std::vector<Atom>> projection;
};

}  // namespace mcssolve::model
