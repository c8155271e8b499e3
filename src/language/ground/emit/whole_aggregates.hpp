// The aggregates and conditional literals that may recur in a way that is not convex.
//
// Reading the atoms that work against an aggregate as default negations keeps clingo's meaning (Ferraris's)
// unless the aggregate lies on a positive cycle both with such an atom and with one that works for it. Then
// it needs saturation, which makes search much dearer. Only the ground rules tell, so such an aggregate stays
// whole until they are all there.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "language/ground/emit/aggregates.hpp"

namespace mcssolve::ground {

/// Whether one of the positive atoms that `recurs` accepts works for the aggregate, and one against it.
bool recurs_both_ways(const GroundAggregate& aggregate, const Recurs& recurs);

class WholeAggregates {
 public:
  WholeAggregates(Draft& draft, LiteralLowering& literals, Auxiliaries& auxiliaries,
                  AggregateLowering& lowering)
      : draft_(draft), literals_(literals), auxiliaries_(auxiliaries), lowering_(lowering) {}

  /// The atom that stands for the aggregate, in the context of the literals.
  Atom add(const GroundAggregate& aggregate);
  [[nodiscard]] std::span<const WholeAggregate> all() const { return all_; }
  /// After all rules of a part. With `grounded`, cycles pass through bridge rules too.
  void lower(const PartStart& start, bool grounded, const std::stop_token& stop);

 private:
  std::vector<Weight> describe(const GroundAggregate& aggregate);
  std::vector<std::uint32_t> find_components(const PartStart& start, bool grounded,
                                             const std::stop_token& stop);

  Draft& draft_;
  LiteralLowering& literals_;
  Auxiliaries& auxiliaries_;
  AggregateLowering& lowering_;
  std::vector<WholeAggregate> all_;
};

}  // namespace mcssolve::ground
