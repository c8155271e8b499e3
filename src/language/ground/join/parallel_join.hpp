// Spreads a large join over threads. The results of its first scan wait in a batch, helper threads extend
// them without changing anything, and the caller then visits what they found, in order. Only counted work
// decides on the batches, so every number of threads gives the same visits.
#pragma once

#include <cstdint>
#include <span>

#include "base/lists.hpp"
#include "base/parallel.hpp"
#include "language/ground/join/join.hpp"

namespace mcssolve::ground {

class ParallelJoin {
 public:
  ParallelJoin(Join& join, Evaluator& evaluator, Sources& sources, Allowance& allowance, Threads threads,
               const GroundSettings& settings)
      : join_(join),
        evaluator_(evaluator),
        sources_(sources),
        allowance_(allowance),
        threads_(threads),
        settings_(settings) {}

  /// Like `Join::follow`.
  void follow(std::span<const Step> steps, const Join::Visit& visit);

 private:
  /// States of a join: the values of all variables, and the literals so far.
  struct Snapshots {
    Lists<Symbol> values;
    Lists<GroundLiteral> literals;

    [[nodiscard]] std::uint32_t size() const { return values.size(); }
    void save(Evaluator& evaluator, const Join& join);
    void restore(std::uint32_t which, Evaluator& evaluator, Join& join) const;
  };
  /// What a helper makes of the starts from `first` up to `end`.
  struct Slice {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    Snapshots results{};
    std::uint64_t work = 0;
    bool done = false;
  };
  /// What the steps after one scan have cost so far.
  struct Load {
    std::uint64_t starts = 0;
    std::uint64_t work = 0;
    std::uint64_t results = 0;
    std::uint32_t abandoned = 0;
  };

  [[nodiscard]] bool pays_for_threads(const Load& load) const;

  void split(std::span<const Step> steps, std::uint32_t depth, const Join::Visit& visit);
  void run(const Snapshots& starts, std::span<const Step> steps, Slice& slice) const;
  void finish(Snapshots& starts, std::span<const Step> steps, Load& load, const Join::Visit& visit);

  Join& join_;
  Evaluator& evaluator_;
  Sources& sources_;
  Allowance& allowance_;
  Threads threads_;
  const GroundSettings& settings_;
  std::uint64_t visits_ = 0;
  std::uint64_t visit_work_ = 0;
};

}  // namespace mcssolve::ground
