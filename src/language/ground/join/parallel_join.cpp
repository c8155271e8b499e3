#include "language/ground/join/parallel_join.hpp"

#include <algorithm>
#include <functional>

namespace mcssolve::ground {
namespace {

constexpr std::uint32_t tasks_per_batch = 16;
/// Some 100 microseconds, and results that stay in the cache.
constexpr std::uint64_t task_work = 1U << 14U;
constexpr std::uint64_t most_task_work = 16 * task_work;
/// If the first scan has few results, the next ones are split instead.
constexpr std::uint32_t deepest_split = 2;

/// The steps up to the first scan, if another follows it and helpers can take all the rest. Otherwise 0.
std::size_t split_point(std::span<const Step> steps) {
  const auto first = std::find_if(steps.begin(), steps.end(), branches);
  if (first == steps.end() || std::none_of(first + 1, steps.end(), branches)) return 0;
  if (std::any_of(first, steps.end(), [](const Step& step) { return step.kind == StepKind::assign; }))
    return 0;
  return static_cast<std::size_t>(first - steps.begin()) + 1;
}

}  // namespace

void ParallelJoin::Snapshots::save(Evaluator& evaluator, const Join& join) {
  values.add(evaluator.values());
  literals.add(join.literals());
}

void ParallelJoin::Snapshots::restore(std::uint32_t which, Evaluator& evaluator, Join& join) const {
  std::ranges::copy(values[which], evaluator.values().begin());
  join.set_literals(literals[which]);
}

/// Saving and restoring a state costs about as much as a few steps.
bool ParallelJoin::Load::pays_for_threads() const {
  constexpr std::uint64_t steps_per_state = 8;
  const bool large = work >= tasks_per_batch * task_work;
  return large && work >= steps_per_state * (starts + results) && work <= starts * (most_task_work / 4) &&
         abandoned < tasks_per_batch;
}

void ParallelJoin::follow(std::span<const Step> steps, const Join::Visit& visit) {
  if (split_point(steps) == 0) return join_.follow(steps, visit);
  const auto counted = [&] {
    const std::uint64_t before = budget_.worked();
    visit();
    ++visits_;
    visit_work_ += budget_.worked() - before;
  };
  split(steps, 0, std::cref(counted));
}

void ParallelJoin::split(std::span<const Step> steps, std::uint32_t depth, const Join::Visit& visit) {
  const std::size_t point = depth > deepest_split ? 0 : split_point(steps);
  if (point == 0) return join_.follow(steps, visit);
  const std::span<const Step> rest = steps.subspan(point);
  Load load;
  Snapshots starts;
  const auto take_start = [&] {
    if (load.pays_for_threads()) {
      starts.save(evaluator_, join_);
      const bool full = starts.size() * load.work >= tasks_per_batch * task_work * load.starts;
      if (full && starts.size() >= tasks_per_batch) finish(starts, rest, load, visit);
      return;
    }
    const std::uint64_t work_before = budget_.worked() - visit_work_;
    const std::uint64_t visits_before = visits_;
    if (load.starts == 0 || load.work > load.starts * task_work) {
      split(rest, depth + 1, visit);
    } else {
      join_.follow(rest, visit);
    }
    ++load.starts;
    load.work += budget_.worked() - visit_work_ - work_before;
    load.results += visits_ - visits_before;
  };
  join_.follow(steps.first(point), std::cref(take_start));
  if (starts.size() > 0) finish(starts, rest, load, visit);
}

void ParallelJoin::run(const Snapshots& starts, std::span<const Step> steps, Task& task) const {
  Budget budget = budget_.for_helper(most_task_work);
  Evaluator evaluator(evaluator_.symbols(), sources_, budget);
  evaluator.reset(starts.values[0].size());
  Join join = join_.with(evaluator, budget);
  Snapshots results;  // apart from those of other threads
  const auto save = [&] { results.save(evaluator, join); };
  try {
    for (std::uint32_t start = task.first; start < task.end; ++start) {
      starts.restore(start, evaluator, join);
      join.follow(steps, std::cref(save));
    }
  } catch (const Abandoned&) {
    return;
  }
  task.results = std::move(results);
  task.work = budget.worked();
  task.done = true;
}

void ParallelJoin::finish(Snapshots& starts, std::span<const Step> steps, Load& load,
                          const Join::Visit& visit) {
  Snapshots current;
  current.save(evaluator_, join_);
  for (const Step& step : steps) {
    if (step.index != no_index) indexes_.prepare(step.index);
  }
  std::vector<Task> tasks;
  for (std::uint32_t i = 0; i < tasks_per_batch; ++i)
    tasks.push_back({starts.size() * i / tasks_per_batch, starts.size() * (i + 1) / tasks_per_batch});
  for_each_index(threads_, tasks_per_batch, load.work,
                 [&](std::uint32_t i) { run(starts, steps, tasks[i]); });

  for (const Task& task : tasks) {
    budget_.work(task.work);
    load.work += task.work;
    load.results += task.results.size();
    load.starts += task.done ? task.end - task.first : 0;
    load.abandoned += task.done ? 0 : 1;
    const Snapshots& states = task.done ? task.results : starts;
    for (std::uint32_t i = task.done ? 0 : task.first; i < (task.done ? states.size() : task.end); ++i) {
      states.restore(i, evaluator_, join_);
      join_.follow(task.done ? std::span<const Step>() : steps, visit);
    }
  }
  starts = {};
  current.restore(0, evaluator_, join_);
}

}  // namespace mcssolve::ground
