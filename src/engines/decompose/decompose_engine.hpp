// The second engine, which takes the idea of DMCSOPT (Bairakdar et al.) to its end: solve the parts of each
// context apart, keep only what other contexts can see, and combine that along the topology.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "base/big_integer.hpp"
#include "base/parallel.hpp"
#include "cdcl/formula/objective.hpp"
#include "cdcl/solver/possible_literals.hpp"
#include "engines/decompose/counting.hpp"
#include "engines/decompose/plan.hpp"
#include "engines/decompose/tables.hpp"

namespace mcssolve::decompose {

enum class Optima : std::uint8_t { one, all };

struct Minimum {
  /// Of an optimal solution, by the codes of literals. Empty if there is none.
  std::vector<cdcl::Value> values;
  /// For `Optima::all`: a theory whose models are the optimal solutions.
  std::optional<cdcl::Theory> restricted{};
};

class DecomposeEngine {
 public:
  /// Makes the plan for one query. `projected` is indexed by variable. `memory` is in bytes.
  DecomposeEngine(cdcl::Theory theory, std::vector<bool> projected, std::uint64_t memory, Threads threads,
                  std::stop_token stop);
  DecomposeEngine(const DecomposeEngine&) = delete;
  DecomposeEngine& operator=(const DecomposeEngine&) = delete;

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] std::string describe() const;

  /// The same problem in a narrower form, if tables then do the work of a long count. Otherwise null.
  [[nodiscard]] std::unique_ptr<DecomposeEngine> narrowed() const;

  /// The number of solutions or, with a circuit, the gate that has them.
  [[nodiscard]] BigInteger count(const CountRequest& request) const;
  /// Lists solutions while the callback returns true. Returns whether there are no more.
  bool list(const std::function<bool(std::span<const cdcl::Value>)>& on_solution) const;
  /// Adds every literal that is true in some solution.
  void find_possible(cdcl::PossibleLiterals& possible) const;

  /// The share of all constraints that the largest search of `minimize` has.
  [[nodiscard]] double largest_search() const;
  /// All variables must be projected. Nothing if some search needs more than `work` steps.
  [[nodiscard]] std::optional<Minimum> minimize(const cdcl::Objective& objective, std::uint64_t work,
                                                Optima wanted) const;

 private:
  cdcl::Theory theory_;

  std::vector<bool> projected_;
  std::uint64_t memory_;
  Threads threads_;
  std::stop_token stop_;
  ConstraintList constraints_;
  Plan plan_;
  Workload workload_{constraints_, plan_, projected_, threads_, stop_};
};

}  // namespace mcssolve::decompose
