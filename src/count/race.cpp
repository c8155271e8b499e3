#include "count/race.hpp"

#include <algorithm>
#include <utility>

#include "count/branching_order.hpp"
#include "count/counter.hpp"

namespace mcssolve::count {
namespace {

/// Takes a counter through the rows of a task, and replaces it when there is a much better order.
class RowCounter {
 public:
  RowCounter(const Task& task, const Means& means)
      : task_(task),
        means_(means),
        orders_(task, means.stop),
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
    constexpr double worth_restart = 3;
    orders_.improve(work() / 4);
    next_reordering_ = 4 * work();
    if (orders_.cost() * worth_restart > cost_) return;
    earlier_work_ += counter_->work();
    earlier_branches_ = branches();
    earlier_models_ = models();
    restart();
  }

  const Task& task_;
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

/// About what it takes to set up a counter.
std::uint64_t opening_steps(const logic::Theory& theory) {
  const cdcl::Formula& formula = theory.formula;
  const std::uint64_t size =
      formula.variables() + formula.clauses().items().size() + formula.linears().terms.items().size();
  return size * theory.settings.listing_steps_per_literal;
}

bool listing_leads(const Listing& listing, const RowCounter& counter) {
  const double steps_per_model =
      static_cast<double>(listing.work()) / static_cast<double>(listing.models() + 1);
  return counter.models() * steps_per_model < static_cast<double>(counter.work());
}

}  // namespace

std::optional<Amounts> race(const Task& task, Listing& listing, const Means& means) {
  const Settings& settings = task.theory.settings;
  const std::uint64_t opening = opening_steps(task.theory);
  std::optional<RowCounter> counter;
  std::uint64_t cases = 0;
  std::uint64_t next_report = settings.steps_per_progress;
  const auto work = [&] { return listing.work() + (counter ? counter->work() : 0); };
  while (work() < means.steps) {
    const bool lists =
        counter ? listing_leads(listing, *counter) && listing.work() < settings.listing_lead * counter->work()
                : listing.work() < opening;
    if (lists) {
      if (listing.run(std::min<std::uint64_t>(settings.counting_turn, counter ? no_index : opening)))
        return std::move(listing).amounts();
    } else {
      if (!counter) counter.emplace(task, means);
      if (counter->run(settings.counting_turn)) return std::move(*counter).amounts();
    }
    if (work() < next_report) continue;
    next_report = work() + settings.steps_per_progress;
    const std::uint64_t now = listing.models() + (counter ? counter->branches() : 0);
    means.progress.add(now - cases, counter ? counter->done() : 0);
    cases = now;
  }
  return std::nullopt;
}

}  // namespace mcssolve::count
