#include "language/ground/join/parallel_join.hpp"

#include <algorithm>
#include <functional>

namespace mcssolve::ground {
namespace {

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

bool ParallelJoin::pays_for_threads(const Load& load) const {
  const bool fills_batch = load.work >= std::uint64_t{settings_.slices_per_batch} * settings_.slice_steps;
  const bool outweighs_states = load.work >= settings_.steps_per_state * (load.starts + load.results);
  const bool fits_slices = load.work <= load.starts * (settings_.most_slice_steps / 4);
  return fills_batch && outweighs_states && fits_slices && load.abandoned < settings_.slices_per_batch;
}

void ParallelJoin::follow(std::span<const Step> steps, const Join::Visit& visit) {
  if (split_point(steps) == 0) return join_.follow(steps, visit);
  const auto counted = [&] {
    const std::uint64_t before = allowance_.worked();
    visit();
    ++visits_;
    visit_work_ += allowance_.worked() - before;
  };
  split(steps, 0, std::cref(counted));
}

void ParallelJoin::split(std::span<const Step> steps, std::uint32_t depth, const Join::Visit& visit) {
  const std::size_t point = depth > settings_.deepest_split ? 0 : split_point(steps);
  if (point == 0) return join_.follow(steps, visit);
  const std::span<const Step> rest = steps.subspan(point);
  Load load;
  Snapshots starts;
  const auto take_start = [&] {
    if (pays_for_threads(load)) {
      starts.save(evaluator_, join_);
      const bool full =
          starts.size() * load.work >= load.starts * settings_.slices_per_batch * settings_.slice_steps;
      if (full && starts.size() >= settings_.slices_per_batch) finish(starts, rest, load, visit);
      return;
    }
    const std::uint64_t work_before = allowance_.worked() - visit_work_;
    const std::uint64_t visits_before = visits_;
    if (load.starts == 0 || load.work > load.starts * settings_.slice_steps) {
      split(rest, depth + 1, visit);
    } else {
      join_.follow(rest, visit);
    }
    ++load.starts;
    load.work += allowance_.worked() - visit_work_ - work_before;
    load.results += visits_ - visits_before;
  };
  join_.follow(steps.first(point), std::cref(take_start));
  if (starts.size() > 0) finish(starts, rest, load, visit);
}

void ParallelJoin::run(const Snapshots& starts, std::span<const Step> steps, Slice& slice) const {
  Allowance allowance = allowance_.for_helper(settings_.most_slice_steps);
  Evaluator evaluator(evaluator_.symbols(), sources_, allowance);
  evaluator.reset(starts.values[0].size());
  Join join = join_.with(evaluator, allowance);
  Snapshots results;  // apart from those of other threads
  const auto save = [&] { results.save(evaluator, join); };
  try {
    for (std::uint32_t start = slice.first; start < slice.end; ++start) {
      starts.restore(start, evaluator, join);
      join.follow(steps, std::cref(save));
    }
  } catch (const Abandoned&) {
    return;
  }
  slice.results = std::move(results);
  slice.work = allowance.worked();
  slice.done = true;
}

void ParallelJoin::finish(Snapshots& starts, std::span<const Step> steps, Load& load,
                          const Join::Visit& visit) {
  Snapshots current;
  current.save(evaluator_, join_);
  for (const Step& step : steps) join_.prepare(step);
  std::vector<Slice> slices;
  for (std::uint32_t i = 0; i < settings_.slices_per_batch; ++i)
    slices.push_back({starts.size() * i / settings_.slices_per_batch,
                      starts.size() * (i + 1) / settings_.slices_per_batch});
  for_each_index(threads_, settings_.slices_per_batch, load.work,
                 [&](std::uint32_t i) { run(starts, steps, slices[i]); });

  for (const Slice& slice : slices) {
    allowance_.work(slice.work);
    load.work += slice.work;
    load.results += slice.results.size();
    load.starts += slice.done ? slice.end - slice.first : 0;
    load.abandoned += slice.done ? 0 : 1;
    const Snapshots& states = slice.done ? slice.results : starts;
    for (std::uint32_t i = slice.done ? 0 : slice.first; i < (slice.done ? states.size() : slice.end); ++i) {
      states.restore(i, evaluator_, join_);
      join_.follow(slice.done ? std::span<const Step>() : steps, visit);
    }
  }
  starts = {};
  current.restore(0, evaluator_, join_);
}

}  // namespace mcssolve::ground
