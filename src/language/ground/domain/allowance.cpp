#include "language/ground/domain/allowance.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <limits>
#include <mcssolve/system.hpp>

#include "base/machine.hpp"
#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

constexpr std::uint64_t endless = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t steps_per_item = 8;
/// What a suspect may store without a given limit: a few seconds' worth, or more if it seems to have a bound.
constexpr std::uint64_t suspect_items = 30'000'000;
constexpr std::uint64_t bounded_suspect_items = 400'000'000;

}  // namespace

Allowance::Allowance(const Sources& sources, std::uint64_t limit, const GroundSettings& settings,
                     std::stop_token stop)
    : sources_(sources), settings_(settings), stop_(std::move(stop)) {
  if (limit != ReadOptions::automatic_limit) limit_ = limit;
  next_room_check_ = std::min<std::uint64_t>(settings_.between_memory_checks, limit);
  acquit();
}

Allowance Allowance::for_helper(std::uint64_t steps) const {
  Allowance helper(sources_, endless, settings_, stop_);
  helper.only_reads_ = true;
  helper.next_work_check_ = steps;
  return helper;
}

std::uint64_t Allowance::spent() const { return std::max(stored_, worked_ / steps_per_item); }

void Allowance::suspect(Suspicion suspicion) {
  const std::uint64_t items = suspicion.has_bound ? bounded_suspect_items : suspect_items;
  suspicion_ = std::move(suspicion);
  if (limit_) return;
  most_stored_ = stored_ + items;
  most_worked_ = worked_ + steps_per_item * items;
}

void Allowance::lose_patience() {
  if (suspicion_ && !suspicion_->has_bound && !limit_)
    most_worked_ = std::min(most_worked_, worked_ + suspect_items);
}

void Allowance::acquit() {
  suspicion_.reset();
  most_stored_ = limit_.value_or(endless);
  most_worked_ = most_stored_ < endless / steps_per_item ? (most_stored_ + 1) * steps_per_item - 1 : endless;
}

void Allowance::check_size() {
  throw_if_stopped(stop_);
  require_within_limit(stored_);
  next_size_check_ = std::min(stored_ + settings_.between_stop_checks, most_stored_);
  borrow(0);
}

void Allowance::check_room(std::uint64_t items) {
  if (limit_ && items > *limit_) refuse("atoms, terms and literals");
  if (!limit_ && memory_is_short()) {
    refuse_suspect("the memory");
    sources_.fail<LimitError>(rule_, "the instances of this rule do not fit in the memory that is left");
  }
  next_room_check_ = std::min(items + settings_.between_memory_checks, limit_.value_or(endless));
}

void Allowance::expect_atoms(double count) const {
  constexpr double least_bytes_per_atom = 64;
  static const double memory =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (limit_ || (count <= draft::max_size && (memory <= 0 || count * least_bytes_per_atom <= memory))) return;
  sources_.fail<LimitError>(
      rule_, fmt::format("the intervals of this rule make {:.0f} atoms, which do not fit in memory", count));
}

void Allowance::check_work() {
  before_change();
  throw_if_stopped(stop_);
  if (worked_ > most_worked_) refuse("atoms, terms and literals, or the work of finding as many");
  next_work_check_ = std::min(worked_ + settings_.between_stop_checks, most_worked_);
}

void Allowance::refuse_suspect(std::string_view what) const {
  if (!suspicion_) return;
  sources_.fail<LimitError>(
      suspicion_->rule, fmt::format("grounding this rule does not seem to end, and has used up {}: {}", what,
                                    suspicion_->cause()));
}

void Allowance::refuse(std::string_view what) const {
  if (!limit_) {
    sources_.fail<LimitError>(
        suspicion_->rule,
        fmt::format(
            "grounding this rule does not seem to end: {}; if it does end, give a large --ground-limit",
            suspicion_->cause()));
  }
  sources_.fail<LimitError>(
      suspicion_ ? suspicion_->rule : rule_,
      fmt::format("grounding this rule exceeds the limit of {} {}{}; if it is meant to be that large, raise "
                  "the limit with --ground-limit",
                  *limit_, what, suspicion_ ? fmt::format(": {}", suspicion_->cause()) : ""));
}

}  // namespace mcssolve::ground
