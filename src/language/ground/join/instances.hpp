// The instances of a statement, with their heads and aggregates. The join finds their bodies.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "language/ground/join/ground_aggregate.hpp"
#include "language/ground/join/join.hpp"
#include "language/ground/join/parallel_join.hpp"

namespace mcssolve::ground {

class Instances {
 public:
  Instances(Evaluator& evaluator, Domain& domain, Join& join, ParallelJoin& parallel, Allowance& allowance)
      : evaluator_(evaluator), domain_(domain), join_(join), parallel_(parallel), allowance_(allowance) {}

  /// Calls `visit` for each instance. The members below describe the instance of that call. `given` has the
  /// values of the plan's given variables.
  void for_each(const StatementPlan& plan, JoinMode mode, const Join::Visit& visit,
                std::span<const Symbol> given = {});
  [[nodiscard]] std::span<const GroundLiteral> body() const { return join_.literals(); }
  /// False if one of them is undefined, or the tuple under which a choice offers it.
  bool heads(std::vector<EntryId>& entries);
  /// For an atom that has only the arguments of its context. `no_symbol` if one is undefined.
  Symbol context_name(const Literal& atom);
  /// With its guards applied.
  GroundAggregate aggregate(std::uint32_t position, JoinMode mode = JoinMode::simplify);
  /// The same as `aggregate(position).truth()`, but for a value that was just assigned it needs no copy.
  Truth truth(std::uint32_t position);
  /// The settled literals in the elements of the aggregates that have just given a variable its value.
  void append_assigning_facts(std::vector<GroundLiteral>& literals);
  /// Visits the imported atoms in the body and in all instances of the elements.
  void for_each_import(const std::function<void(EntryId)>& visit);

 private:
  /// Numbers the distinct tuples of one aggregate, without making terms of them.
  struct Tuples {
    Lists<Symbol> tuples;
    IndexSet table;
    std::vector<bool> certain;
  };

  void assign(std::uint32_t position, const std::function<void(Symbol)>& visit);
  GroundAggregate ground_elements(std::uint32_t position, JoinMode mode);
  bool has_weight(const Aggregate& source);
  std::optional<Weight> weight_of_tuple(const Aggregate& source);
  void add_tuple(const Aggregate& source, const Element& element, std::size_t base, Tuples* seen,
                 GroundAggregate& aggregate);
  void add_implication(const ElementPlan& plan, std::size_t base, GroundAggregate& aggregate);
  void add_disjunct(const ElementPlan& plan, std::size_t base, GroundAggregate& aggregate);

  Evaluator& evaluator_;
  Domain& domain_;
  Join& join_;
  ParallelJoin& parallel_;
  Allowance& allowance_;
  const StatementPlan* plan_ = nullptr;
  std::vector<const GroundAggregate*> assigned_;  // by position, while the join goes through its values
  EntryId last_head_ = no_entry;
  std::uint32_t groups_ = 0;
  std::vector<Symbol> values_;
};

}  // namespace mcssolve::ground
