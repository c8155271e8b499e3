// The sink for reasons: instances keep the literals that facts settle, since those are often the very reason.
#pragma once

#include <vector>

#include "language/ground/derive/truth_finder.hpp"
#include "language/ground/emit/instance_writer.hpp"

namespace mcssolve::ground {

class TracingSink {
 public:
  /// The truth finder must keep ranks.
  TracingSink(InstanceWriter& writer, Instances& instances, const Domain& domain, const TruthFinder& truths,
              Tracing tracing)
      : writer_(writer),
        instances_(instances),
        domain_(domain),
        truths_(truths),
        mode_(tracing == Tracing::all ? JoinMode::literal : JoinMode::unrefuted) {}

  /// Of a rule.
  void emit(const StatementPlan& plan, const Treatment& treatment);

 private:
  bool is_superfluous(const Statement& statement);

  InstanceWriter& writer_;
  Instances& instances_;
  const Domain& domain_;
  const TruthFinder& truths_;
  JoinMode mode_;
  std::vector<bool> has_reason_;  // by entry
  std::vector<GroundLiteral> body_;
};

}  // namespace mcssolve::ground
