// Counts without listing: it branches on a variable, splits what is left into components, multiplies their
// counts, and keeps them in a cache (Bayardo and Pehoushek; Sang et al.'s Cachet).
//
// A solver does the propagation. Where branches tend to end in vain, it also searches ahead and learns. A
// component without projected variables only needs such a search. But clauses are weak at sums, so there the
// search takes turns with branching, which then ends at the first solution.
//
// What is learned holds for the whole theory. So beside a component without solutions, it can make the count
// of another too small, though never too large. A branch that fails therefore takes back what its components
// have put into the cache, unless it had only one.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/solver/solver.hpp"
#include "engines/count/branching_order.hpp"
#include "engines/count/cache.hpp"
#include "engines/count/key_writer.hpp"
#include "engines/count/residual.hpp"
#include "engines/count/splitter.hpp"
#include "engines/count/tally.hpp"
#include "engines/team/team.hpp"

namespace mcssolve::count {

class Counter {
 public:
  /// The task must outlive this. After a stop, the counter is of no use.
  Counter(const Task& task, BranchingOrder order, std::uint64_t cache_bytes, const std::stop_token& stop);

  /// Turns to one row of the task, once the last is finished.
  void start(std::uint32_t row);
  /// Goes on for about so many steps. Returns whether the row is finished.
  bool run(std::uint64_t steps);
  /// Of a finished row.
  [[nodiscard]] const BigInteger& amount() const { return amount_; }

  /// In the steps of `cdcl::Solver::work`.
  [[nodiscard]] std::uint64_t work() const;
  [[nodiscard]] std::uint64_t branches() const { return branches_; }
  /// The row has roughly so many models or more.
  [[nodiscard]] double models() const { return tally_.most_models(); }
  /// The part of the row's branches that is behind it, if both branches of a variable weigh the same.
  [[nodiscard]] double done() const;

 private:
  /// A component that the cache did not have. The positions are in `words_`.
  struct Pending {
    std::size_t nodes = 0;
    std::size_t key = 0;
    std::size_t end = 0;
    std::uint32_t hash = 0;
    bool is_hidden = false;  // it has no projected variable
    bool has_sums = false;
  };

  /// A component that is being counted, and its branch at hand. The first frame has all nodes and one branch.
  struct Frame {
    std::size_t first_child = 0;  // in `pending_`, right behind the component itself
    std::uint32_t base_level = 0;
    Residual::Mark base;
    cdcl::Lit decision;
    bool is_last_branch = false;
    bool is_hidden = false;

    std::uint32_t level = 0;  // the base level if the decision was implied
    std::uint64_t cache_mark = 0;
    bool has_several_children = false;
    bool failed = false;
  };

  [[nodiscard]] Key key_of(const Pending& component) const;
  [[nodiscard]] bool has_witness(std::uint32_t level) const { return witnessed_levels_ > level; }
  cdcl::Var choose_variable(const Pending& component);

  void step(std::uint64_t steps);
  void settle_hidden(std::uint64_t steps);
  bool branch_on_hidden(std::uint64_t steps);
  void leave_hidden();
  void enter();
  void branch();
  bool assume(cdcl::Lit lit);
  bool expand();
  bool take_assigned(NodeWord block);
  bool take_component();
  void search_on_credit(std::uint64_t steps);
  cdcl::Outcome search_ahead(std::uint64_t steps);
  bool return_to_branch();
  void fail_from(std::uint32_t level);
  void drop_branch();
  void finish_branch();
  void finish_component(Subtotal subtotal);

  const Task& task_;
  std::stop_token stop_;
  std::vector<float> handicaps_;
  Network network_;
  std::unique_ptr<cdcl::Solver> solver_;
  const cdcl::Trail& trail_ = solver_->trail();
  Residual residual_{network_, trail_};
  Splitter splitter_{network_, residual_.left()};
  KeyWriter keys_{network_, residual_, trail_};
  Cache cache_;
  Tally tally_;

  std::vector<Frame> frames_;
  std::vector<Pending> pending_;
  std::vector<Word> words_;
  Residual::Mark level_zero_;
  bool inconsistent_ = false;
  BigInteger amount_;

  std::vector<cdcl::Value> witness_;    // the last model that a search found
  std::uint32_t witnessed_levels_ = 0;  // it agrees with so many levels of the trail
  std::uint64_t credit_ = 0;            // the steps that searching ahead may take
  std::uint64_t credit_for_dead_end_;
  std::optional<team::Team> hidden_team_;  // for the hidden component with sums that is at hand
  std::uint64_t branches_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace mcssolve::count
