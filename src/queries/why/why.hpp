// Conflicts and derivations, on a grounding with a trace.
#pragma once

#include <mcssolve/why.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "base/settings/settings.hpp"
#include "queries/problem/scope.hpp"

namespace mcssolve::why {

/// A traced system, of which only some contexts are evaluated.
class Subject {
 public:
  /// The system must outlive this.
  Subject(const model::GroundSystem& traced, std::vector<model::ContextId> contexts);

  /// The other contexts have no rules in it.
  [[nodiscard]] const model::GroundSystem& system() const { return restricted_ ? *restricted_ : traced_; }
  [[nodiscard]] const solve::Scope& scope() const { return scope_; }

 private:
  const model::GroundSystem& traced_;
  solve::Scope scope_;
  std::optional<model::GroundSystem> restricted_;
};

ConflictSummary conflicts(const Subject& subject, const OnConflict& on_conflict, const WhyOptions& options,
                          const Settings& settings = Settings());
Derivation derive(const Subject& subject, std::string_view atom, const WhyOptions& options,
                  const Settings& settings = Settings());

}  // namespace mcssolve::why
