// Falsifies atoms that only a positive cycle could derive, with source pointers (Simons, Niemelä and
// Soininen).
//
// At every fixpoint, each atom that is not false has a source: a support that is not false, such that the
// sources form no cycle. A false atom keeps its last source, which is valid again when the atom is
// unassigned. So backtracking has nothing to repair.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/propagation/propagator.hpp"
#include "cdcl/propagation/watches.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::logic {

class UnfoundedSets final : public cdcl::Propagator {
 public:
  explicit UnfoundedSets(const cdcl::Loader& /*loader*/) {}

  /// Only before `start`.
  void add(const Loop& loop);

  [[nodiscard]] Cost cost() const override { return Cost::graph_search; }
  void start(cdcl::Control& control) override;
  bool propagate(cdcl::Control& control) override;
  void backtrack(const cdcl::Trail& trail, std::uint32_t size) override;
  void explain(const cdcl::Trail& trail, cdcl::Lit lit, std::vector<cdcl::Lit>& out) const override;

 private:
  enum class State : std::uint8_t {
    sourced,
    lost,
    gathered,  ///< lost, and in the unfounded set at hand
  };
  struct Node {
    cdcl::Lit lit;
    std::uint32_t source = no_index;
    State state = State::lost;
  };
  /// A support and one of its heads.
  struct Edge {
    std::uint32_t support = 0;
    std::uint32_t head = 0;
  };
  /// The false literals that keep a set unfounded, and where on the trail its atoms start to be false.
  struct LoopReason {
    std::uint32_t first = 0;
    std::uint32_t position = 0;
  };

  void lose(const Edge& edge, const cdcl::Trail& trail);
  [[nodiscard]] bool is_viable(std::uint32_t support, const cdcl::Trail& trail) const;
  void find_sources(const cdcl::Trail& trail);
  void gather(std::uint32_t start, const cdcl::Trail& trail);
  void add_to_reason(std::uint32_t support, const cdcl::Trail& trail);
  bool falsify(std::uint32_t start, cdcl::Control& control);

  std::vector<Node> nodes_;
  std::vector<Support> supports_;
  Lists<Premise> premises_;           // by support
  Lists<std::uint32_t> supports_of_;  // by atom
  Lists<Edge> dependents_;            // by atom: the supports that have it as a premise
  cdcl::Watches<Edge> watches_;       // on the literals that weaken or block a support
  std::vector<Edge> edges_;           // until `start`

  std::vector<std::uint32_t> lost_;
  std::vector<std::uint32_t> work_;
  std::vector<LoopReason> reasons_;
  std::vector<cdcl::Lit> reason_lits_;
};

}  // namespace mcssolve::logic
