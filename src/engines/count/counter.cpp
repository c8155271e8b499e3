#include "engines/count/counter.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

#include "base/stop.hpp"
#include "cdcl/theory/loader.hpp"

namespace mcssolve::count {

using cdcl::Lit;

Counter::Counter(const Task& task, BranchingOrder order, std::uint64_t cache_bytes,
                 const std::stop_token& stop)
    : task_(task),
      stop_(stop),
      handicaps_(std::move(order.handicaps)),
      network_(make_network(task, order.variables, stop)),
      solver_(cdcl::make_solver(task.theory, stop)),
      cache_(cache_bytes),
      tally_(task.circuit),
      credit_for_dead_end_(std::uint64_t{task.theory.settings.steps_per_dead_end} * network_.size),
      steps_(20 * std::uint64_t{network_.size} + 4 * network_.neighbours.items().size()) {
  pack(residual_.left(), 0, network_.words() - 1, words_);
  pending_.push_back({0, words_.size(), words_.size()});
}

std::uint64_t Counter::work() const { return solver_->work() + splitter_.steps() + keys_.steps() + steps_; }

double Counter::done() const {
  double done = 0;
  double weight = 1;
  for (std::size_t depth = 1; depth < frames_.size(); ++depth) {
    if (frames_[depth].first_child > frames_[depth - 1].first_child + 1) break;  // a larger sibling waits
    weight /= 2;
    if (frames_[depth].is_last_branch) done += weight;
  }
  return done;
}

Key Counter::key_of(const Pending& component) const {
  return Key(words_).subspan(component.key, component.end - component.key);
}

void Counter::start(std::uint32_t row) {
  assert(frames_.empty() && row < task_.row_count());
  residual_.undo(level_zero_);
  inconsistent_ = inconsistent_ || !solver_->assume({});
  if (!inconsistent_) residual_.follow();
  level_zero_ = residual_.mark();
  bool possible = !inconsistent_;
  for (std::uint32_t bit = 0; bit < task_.boundary_size && possible; ++bit) {
    const Lit lit = boundary_literal(row, bit);
    possible = !trail_.is_false(lit) && assume(lit);
  }
  tally_.open();
  frames_.push_back({.first_child = 1,
                     .base = level_zero_,
                     .decision = cdcl::true_lit,
                     .is_last_branch = true,
                     .level = trail_.level(),
                     .cache_mark = cache_.mark()});
  frames_.back().failed = !possible || !expand();
}

bool Counter::run(std::uint64_t steps) {
  const std::uint64_t start = work();
  for (std::uint64_t spent = 0; spent < steps && !frames_.empty(); spent = work() - start) {
    throw_if_stopped(stop_);
    step(steps - spent);
  }
  return frames_.empty();
}

void Counter::step(std::uint64_t steps) {
  const Frame& frame = frames_.back();
  if (frame.failed || pending_.size() == frame.first_child) return finish_branch();
  if (pending_.back().is_hidden) return settle_hidden(steps);
  if (!has_witness(frame.level) && credit_ > 0) return search_on_credit(steps);
  enter();
}

void Counter::settle_hidden(std::uint64_t steps) {
  if (has_witness(frames_.back().level)) {
    tally_.open();
    tally_.add_product();
    return finish_component(tally_.close());
  }
  if (frames_.back().is_hidden) return enter();
  if (!pending_.back().has_sums) {
    search_ahead(steps);
    return;
  }
  if (!hidden_team_) {
    const std::uint64_t turn = task_.settings().hidden_turn;
    hidden_team_.emplace(team::Team::Setup{.shortest_round = 2 * turn}, task_.settings());
    hidden_team_->add<team::Resuming>(0, team::half, [this](std::uint64_t own) {
      return search_ahead(own) != cdcl::Outcome::out_of_budget;
    });
    hidden_team_->add<team::Restarting>(0, team::all, turn,
                                        [this](std::uint64_t own) { return branch_on_hidden(own); });
  }
  if (hidden_team_->run(steps)) hidden_team_.reset();
}

/// Returns false if the steps run out before the hidden component is settled.
bool Counter::branch_on_hidden(std::uint64_t steps) {
  if (!return_to_branch()) return true;
  const std::uint64_t start = work();
  for (enter(); frames_.back().is_hidden; step(steps)) {
    throw_if_stopped(stop_);
    if (work() - start < steps) continue;
    leave_hidden();
    return false;
  }
  return true;
}

/// Gives up branching on hidden variables. The cache keeps most of what that has found.
void Counter::leave_hidden() {
  while (frames_.back().is_hidden) {
    solver_->backtrack(frames_.back().base_level);
    residual_.undo(frames_.back().base);
    drop_branch();
    tally_.close();
    frames_.pop_back();
  }
}

/// Among the first variables, the one with the most neighbours beyond its handicap. Projected ones go first.
cdcl::Var Counter::choose_variable(const Pending& component) {
  const std::uint32_t most_candidates = task_.settings().most_branching_candidates;
  std::uint32_t candidates = 0;
  cdcl::Var best{};
  float best_score = std::numeric_limits<float>::lowest();
  const DenseSet& left = residual_.left();
  const DenseSet& eligible = component.is_hidden ? network_.variables : network_.projected;
  visit_blocks(&words_[component.nodes], [&](NodeWord block) {
    block.mask &= eligible[block.word];
    for (; block.mask != 0 && candidates < most_candidates; block.mask &= block.mask - 1) {
      const Node node = first_node(block);
      std::uint32_t degree = 0;
      for (const NodeWord around : network_.neighbours[node])
        degree += count_bits(around.mask & left[around.word]);
      const cdcl::Var var = network_.literal[node].var();
      const float score = static_cast<float>(degree) - handicaps_[index(var)];
      if (score > best_score) {
        best_score = score;
        best = var;
      }
      ++candidates;
    }
    return candidates < most_candidates;
  });
  assert(candidates > 0);
  steps_ += candidates;
  return best;
}

void Counter::enter() {
  const Lit positive(choose_variable(pending_.back()));
  const std::uint32_t level = frames_.back().level;
  assert(level == trail_.level());
  const bool is_witnessed = has_witness(level) && witness_[positive.code()] == cdcl::Value::yes;
  frames_.push_back({.first_child = pending_.size(),
                     .base_level = level,
                     .base = residual_.mark(),
                     .decision = is_witnessed ? positive : ~positive,
                     .is_hidden = pending_.back().is_hidden});
  tally_.open();
  branch();
}

/// A search ahead may have assigned the variable since its component was found.
void Counter::branch() {
  Frame& frame = frames_.back();
  ++branches_;
  steps_ += 20;
  frame.cache_mark = cache_.mark();
  frame.has_several_children = false;
  frame.failed = trail_.is_false(frame.decision);
  if (frame.failed) return;
  if (!assume(frame.decision)) return fail_from(trail_.level());
  frame.level = trail_.level();
  frame.failed = !expand();
}

/// Returns false after a conflict.
bool Counter::assume(Lit lit) {
  if (trail_.is_open(lit)) {
    const std::uint32_t level = trail_.level();
    const bool agrees = has_witness(level) && witness_[lit.code()] == cdcl::Value::yes;
    witnessed_levels_ = agrees ? level + 2 : std::min(witnessed_levels_, level + 1);
    solver_->decide(lit);
  }
  const bool consistent = solver_->propagate();
  inconsistent_ = inconsistent_ || (!consistent && trail_.level() == 0);
  return consistent;
}

/// Splits what the branch has left of its component. Returns false if some part is known to have no solution.
bool Counter::expand() {
  residual_.follow();
  splitter_.clear();
  bool possible = true;
  visit_blocks(&words_[pending_.back().nodes], [&](NodeWord block) {
    const Word left = residual_.left()[block.word];
    splitter_.add({block.word, block.mask & left});
    possible = take_assigned({block.word, block.mask & ~left});
    return possible;
  });
  while (possible && splitter_.next()) possible = take_component();
  frames_.back().has_several_children = pending_.size() > frames_.back().first_child + 1;
  return possible;
}

bool Counter::take_assigned(NodeWord block) {
  if (task_.circuit != nullptr) {
    for_each_node({block.word, block.mask & network_.recorded[block.word]}, [&](Node node) {
      const Lit lit = network_.literal[node];
      if (trail_.is_true(lit)) tally_.times_true(task_.name(lit.var()));
    });
  }
  bool possible = true;
  for_each_node({block.word, block.mask & network_.factors[block.word]}, [&](Node node) {
    const BigInteger& amount = amount_of(task_.factors[network_.target[node]], trail_);
    possible = possible && amount != 0;
    if (possible) tally_.times({digits_of(amount), 1});
  });
  return possible;
}

bool Counter::take_component() {
  if (const Node node = splitter_.lone_variable(); node != no_index) {
    if (contains(network_.projected, node)) tally_.times_free(task_.name(network_.literal[node].var()));
    return true;
  }
  Component& component = splitter_.component();
  Pending found{.nodes = words_.size()};
  found.key = keys_.write(component, words_);
  found.end = words_.size();
  found.hash = hash_of(key_of(found));
  steps_ += 8;
  if (const std::optional<Subtotal> known = cache_.find(key_of(found), found.hash)) {
    words_.resize(found.nodes);
    if (known->amount.empty()) {
      credit_ /= 2;  // the cache copes with these dead ends
      return false;
    }
    tally_.times(*known);
    return true;
  }
  Word projected = 0;
  Word weighted = 0;
  for (std::uint32_t word = component.first; word <= component.last; ++word) {
    projected |= component.nodes[word] & network_.projected[word];
    weighted |= component.nodes[word] & network_.weighted[word];
  }
  found.is_hidden = projected == 0;
  found.has_sums = weighted != 0;
  pending_.push_back(found);
  return true;
}

void Counter::search_on_credit(std::uint64_t steps) {
  if (search_ahead(std::min(steps, credit_)) == cdcl::Outcome::out_of_budget && credit_ == 0)
    return_to_branch();
}

/// Seeks a model that extends the branch. If the steps run out first, the next call goes on from there.
cdcl::Outcome Counter::search_ahead(std::uint64_t steps) {
  const std::uint32_t level = frames_.back().level;
  const std::uint64_t before = solver_->work();
  const cdcl::Outcome outcome = solver_->search(level, solver_->after(steps));
  if (outcome == cdcl::Outcome::refuted) {
    credit_ += credit_for_dead_end_;
    if (trail_.level() == level && !frames_.back().has_several_children)
      cache_.store(key_of(pending_.back()), pending_.back().hash, {});
    fail_from(trail_.level());
    return outcome;
  }
  credit_ -= std::min(credit_, solver_->work() - before);
  if (outcome == cdcl::Outcome::model) {
    witness_.assign(trail_.values().begin(), trail_.values().end());
    witnessed_levels_ = level + 1;
    return_to_branch();
  }
  return outcome;
}

/// After a search ahead. Returns false if what that has learned refutes the branch.
bool Counter::return_to_branch() {
  const std::uint32_t level = frames_.back().level;
  solver_->backtrack(level);
  if (solver_->propagate()) return true;
  fail_from(level);
  return false;
}

/// The trail up to this level has no model.
void Counter::fail_from(std::uint32_t level) {
  inconsistent_ = inconsistent_ || level == 0;
  while (frames_.size() > 1 && frames_.back().base_level >= level) {
    drop_branch();
    tally_.close();
    frames_.pop_back();
  }
  frames_.back().failed = true;
}

void Counter::drop_branch() {
  const Frame& frame = frames_.back();
  if (frame.has_several_children) cache_.forget_since(frame.cache_mark);
  tally_.drop_product();
  pending_.resize(frame.first_child);
  words_.resize(pending_.back().end);
}

void Counter::finish_branch() {
  Frame& frame = frames_.back();
  if (frame.failed) {
    drop_branch();
  } else {
    tally_.add_product();
  }
  solver_->backtrack(frame.base_level);
  residual_.undo(frame.base);
  if (!frame.is_last_branch && (frame.failed || !frame.is_hidden)) {
    frame.is_last_branch = true;
    frame.decision = ~frame.decision;
    return branch();
  }
  frames_.pop_back();
  const Subtotal subtotal = tally_.close();
  if (frames_.empty()) {
    amount_ = BigInteger(DigitsView(subtotal.amount).get());
  } else {
    finish_component(subtotal);
  }
}

void Counter::finish_component(Subtotal subtotal) {
  cache_.store(key_of(pending_.back()), pending_.back().hash, subtotal);
  words_.resize(pending_.back().nodes);
  pending_.pop_back();
  if (subtotal.amount.empty()) {
    frames_.back().failed = true;
    credit_ += credit_for_dead_end_;
  } else {
    tally_.times(subtotal);
  }
}

}  // namespace mcssolve::count
