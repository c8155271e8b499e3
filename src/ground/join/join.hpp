// Runs a plan: finds every substitution for a body by nested loops over indexes, with its ground literals.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "ground/join/evaluator.hpp"
#include "ground/join/ground_aggregate.hpp"
#include "ground/join/planner.hpp"

namespace mcssolve::ground {

/// What a join does with what is known about atoms.
enum class JoinMode : std::uint8_t {
  as_written,  ///< nothing; atoms need not even be derivable
  literal,     ///< positive atoms must be derivable, and every literal stays
  simplify,    ///< also drops the true literals, and the instances with a false one
};

class Join {
 public:
  using Visit = std::function<void()>;

  Join(Evaluator& evaluator, Domain& domain, Indexes& indexes, Budget& budget)
      : evaluator_(evaluator), domain_(domain), indexes_(indexes), budget_(budget) {}

  /// Calls `visit` for each instance. The members below describe the instance of that call.
  void run(const StatementPlan& plan, JoinMode mode, const Visit& visit);

  /// The atoms of its body. `no_entry` stands for the matches of a `not p(_)` that are not all known yet.
  [[nodiscard]] std::span<const GroundLiteral> body() const { return literals_; }
  /// False if one of them is undefined.
  bool ground_heads(std::vector<EntryId>& heads);
  /// With its guards applied.
  GroundAggregate ground_aggregate(std::uint32_t position);

 private:
  void follow(std::span<const Step> steps, const Visit& visit);
  bool passes(const Step& step);
  void branch(std::span<const Step> steps, const Visit& visit);
  bool look_up(const Step& step);
  bool exclude(const Step& step);
  template <class Found>
  void for_each_match(const Step& step, Found found);
  bool push(EntryId entry, Sign sign, const Predicate& predicate);

  GroundAggregate ground_elements(std::uint32_t position);
  void add_tuple(const Element& element, std::size_t base, GroundAggregate& aggregate);
  void add_implication(const Plan& head, std::size_t base, GroundAggregate& aggregate);

  Evaluator& evaluator_;
  Domain& domain_;
  Indexes& indexes_;
  Budget& budget_;
  const StatementPlan* plan_ = nullptr;
  JoinMode mode_ = JoinMode::simplify;
  std::vector<GroundLiteral> literals_;  // a stack: the body, then the condition of an element
  std::vector<Symbol> arguments_;
};

}  // namespace mcssolve::ground
