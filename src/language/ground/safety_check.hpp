// Reports an unsafe variable while its text is added, so that the addition can fail as a whole.
#pragma once

#include <cstdint>
#include <stop_token>
#include <utility>

#include "language/ground/join/planner.hpp"
#include "language/ground/rewrite/rewriter.hpp"

namespace mcssolve::ground {

class SafetyCheck {
 public:
  SafetyCheck(model::SymbolTable& symbols, const Sources& sources, Contexts& contexts, std::uint64_t limit,
              const std::stop_token& stop)
      : allowance_(sources, limit, settings_, stop),
        rewriter_(symbols, contexts, allowance_),
        planner_(symbols, sources, nullptr, allowance_, settings_) {}

  /// A name in the statement may yet turn out to be a constant.
  void check(Statement statement) {
    allowance_.blame(statement.place);
    for (const Statement& rewritten : rewriter_.rewrite(std::move(statement)))
      planner_.plan(rewritten, {.constants_pending = true});
  }

 private:
  GroundSettings settings_;
  Allowance allowance_;
  Rewriter rewriter_;
  JoinPlanner planner_;
};

}  // namespace mcssolve::ground
