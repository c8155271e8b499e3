#include "engines/count/race.hpp"

#include <algorithm>
#include <utility>

#include "cdcl/preprocess/variable_elimination.hpp"
#include "engines/count/branching_order.hpp"
#include "engines/count/counter.hpp"
#include "engines/count/estimate.hpp"
#include "engines/team/team.hpp"

namespace mcssolve::count {
namespace {

/// The task's theory, with the same projected models. A hidden variable that is resolved away can neither
/// keep components together nor tell their keys apart.
cdcl::Theory without_easy_hidden(const Task& task, const std::stop_token& stop) {
  cdcl::Theory theory{cdcl::Formula(), task.settings(), task.theory.constraints};
  std::vector<bool> frozen = task.projected;
  frozen.resize(task.variables());
  theory.mark_variables_beside_formula(frozen);
  preprocess::RemovedClauses removed;
  theory.formula =
      preprocess::eliminate_variables(task.theory.formula, std::move(frozen), removed, task.settings(), stop);
  return theory;
}

/// Takes a counter through the rows of a task, and replaces it when there is a much better order.
class RowCounter {
 public:
  RowCounter(const Task& task, const Means& means)
      : reduced_(task.hides() ? std::optional(without_easy_hidden(task, means.stop)) : std::nullopt),
        task_(task.over(reduced_ ? *reduced_ : task.theory)),
        means_(means),
        orders_(task_, means.stop),
        amounts_(task.row_count()),
        next_reordering_(task.theory.settings.first_reordering) {
    skip_unwanted_rows();
    restart();
  }

  /// Goes on for about so many steps. Returns whether all rows are finished.
  bool run(std::uint64_t steps) {
    if (row_ < amounts_.size() && work() >= next_reordering_) reorder();
    const std::uint64_t start = work();
    while (row_ < amounts_.size() && work() - start < steps && counter_->run(steps - (work() - start))) {
      amounts_[row_++] = counter_->amount();
      skip_unwanted_rows();
      if (row_ < amounts_.size()) counter_->start(row_);
    }
    return row_ == amounts_.size();
  }

  Amounts amounts() && { return std::move(amounts_); }
  [[nodiscard]] std::uint64_t work() const { return earlier_work_ + orders_.work() + counter_->work(); }
  [[nodiscard]] std::uint64_t branches() const { return earlier_branches_ + counter_->branches(); }
  [[nodiscard]] double models() const { return std::max(earlier_models_, counter_->models()); }
  [[nodiscard]] double done() const {
    return (row_ + counter_->done()) / static_cast<double>(amounts_.size());
  }

 private:
  void skip_unwanted_rows() {
    while (row_ < task_.rows.size() && task_.rows[row_] == 0) ++row_;
  }

  void restart() {
    const std::uint64_t most_bytes = std::uint64_t{task_.theory.settings.most_cache_kib} << 10U;
    counter_.emplace(task_, orders_.order(), std::min(means_.cache_bytes, most_bytes), means_.stop);
    cost_ = orders_.cost();
    if (row_ < amounts_.size()) counter_->start(row_);
  }

  void reorder() {
    const Settings& settings = task_.settings();
    orders_.improve(work() / settings.side_work_ratio);
    next_reordering_ = settings.side_work_ratio * work() + 1;
    if (orders_.cost() * settings.order_worth_restart > cost_) return;
    earlier_work_ += counter_->work();
    earlier_branches_ = branches();
    earlier_models_ = models();
    restart();
  }

  std::optional<cdcl::Theory> reduced_;
  Task task_;
  const Means& means_;
  OrderSearch orders_;
  std::optional<Counter> counter_;
  double cost_ = 0;  // of the counter's order
  Amounts amounts_;
  std::uint32_t row_ = 0;
  std::uint64_t next_reordering_;
  std::uint64_t earlier_work_ = 0;
  std::uint64_t earlier_branches_ = 0;
  double earlier_models_ = 0;
};

/// About what it takes to set up a counter. Sums count once, since a solver's steps leave out their terms
/// too.
std::uint64_t opening_steps(const cdcl::Theory& theory) {
  const cdcl::Formula& formula = theory.formula;
  const std::uint64_t size =
      formula.variables() + formula.clauses().items().size() + formula.linears().size();
  return size * theory.settings.listing_steps_per_literal;
}

class Race {
 public:
  Race(const Task& task, Listing& listing, const Means& means)
      : task_(task), listing_(listing), means_(means), next_report_(settings_.steps_per_progress) {}

  std::optional<Amounts> run() {
    const std::uint64_t shortest_round = std::min<std::uint64_t>(settings_.counting_round, opening_);
    team::Team team({.shortest_round = shortest_round, .after_round = [this] { report(); }}, settings_);
    const auto claim_of_listing = [this](std::uint64_t left) { return is_turn_of_listing() ? left : 0; };
    const team::Search& listing =
        team.add<team::Resuming>(0, claim_of_listing, [this](std::uint64_t steps) { return list(steps); });
    team.add<team::Resuming>(0, team::all, [this](std::uint64_t steps) { return count(steps); });
    if (!team.run(means_.steps)) return std::nullopt;
    return listing.finished() ? std::move(listing_).amounts() : std::move(*counter_).amounts();
  }

 private:
  [[nodiscard]] std::uint64_t work() const { return listing_.work() + (counter_ ? counter_->work() : 0); }

  bool list(std::uint64_t steps) {
    if (listing_.run(steps)) return true;
    if (counter_ && listing_.work() >= next_estimate_) estimate();
    return false;
  }

  bool count(std::uint64_t steps) {
    if (!counter_) counter_.emplace(task_, means_);
    return counter_->run(steps);
  }

  [[nodiscard]] bool is_turn_of_listing() const {
    if (!counter_) return listing_.work() < opening_;
    const auto listed = static_cast<double>(listing_.work());
    const auto counted = static_cast<double>(counter_->work());
    const double steps_per_model = listed / static_cast<double>(listing_.models() + 1);
    // Listing runs only while all that it will need is below `listing_lead` times the counter's work.
    const double needed = std::max(listed, solutions_ * steps_per_model);
    return counter_->models() * steps_per_model < counted && needed < settings_.listing_lead * counted;
  }

  void estimate() {
    const auto wanted = std::ranges::find(task_.rows, 1) - task_.rows.begin();
    const auto row = static_cast<std::uint32_t>(wanted) % task_.row_count();
    solutions_ = estimate_solutions(task_, row, listing_.work() / settings_.side_work_ratio, means_.stop);
    next_estimate_ = settings_.side_work_ratio * listing_.work();
  }

  void report() {
    // A stop may have left the counter half made.
    if (means_.stop.stop_requested() || work() < next_report_) return;
    next_report_ = work() + settings_.steps_per_progress;
    const std::uint64_t cases = listing_.models() + (counter_ ? counter_->branches() : 0);
    means_.progress.add(cases - reported_cases_, counter_ ? counter_->done() : 0);
    reported_cases_ = cases;
  }

  const Task& task_;
  Listing& listing_;
  const Means& means_;
  const Settings& settings_ = task_.theory.settings;
  std::uint64_t opening_ = opening_steps(task_.theory);
  std::optional<RowCounter> counter_;
  double solutions_ = 0;  // an estimate, likely too low
  std::uint64_t next_estimate_ = settings_.first_estimate;
  std::uint64_t next_report_;
  std::uint64_t reported_cases_ = 0;
};

}  // namespace

std::optional<Amounts> race(const Task& task, Listing& listing, const Means& means) {
  return Race(task, listing, means).run();
}

}  // namespace mcssolve::count
