#include "language/ground/derive/truth_finder.hpp"

#include "base/stop.hpp"

namespace mcssolve::ground {

TruthFinder::Tally& TruthFinder::tally(EntryId entry) {
  if (index(entry) >= tallies_.size()) tallies_.resize(domain_.size());
  return tallies_[index(entry)];
}

Truth TruthFinder::truth_of(GroundLiteral literal, bool carries_facts) const {
  if (literal.entry == no_entry || (literal.role == Role::imported && !carries_facts)) return Truth::open;
  return domain_[literal.entry].truth;
}

void TruthFinder::decide(EntryId entry, Truth truth) {
  if (domain_[entry].truth != Truth::pending || (truth == Truth::no && domain_[entry].free)) return;
  domain_[entry].truth = truth;
  decided_.push_back(entry);
  if (!keeps_ranks_) return;
  if (index(entry) >= ranks_.size()) ranks_.resize(domain_.size());
  ranks_[index(entry)] = next_rank_++;
}

void TruthFinder::publish_facts() {
  while (!decided_.empty()) {
    throw_if_stopped(stop_);
    const EntryId entry = decided_.back();
    decided_.pop_back();
    domain_[entry].published = domain_[entry].truth == Truth::yes;
    if (index(entry) < tallies_.size()) propagate(entry);
  }
}

void TruthFinder::add(std::span<const EntryId> heads, std::span<const GroundLiteral> body, bool definite,
                      bool carries_facts) {
  if (heads.size() == 1 && domain_[heads.front()].truth != Truth::pending) return;
  std::uint32_t pending = 0;
  for (const GroundLiteral literal : body) {
    const Truth truth = truth_of(literal, carries_facts);
    if (truth == (literal.sign == Sign::negative ? Truth::yes : Truth::no)) return;
    if (truth == Truth::pending) ++pending;
    if (truth == Truth::open) definite = false;
  }
  if (pending == 0) {
    if (definite) return decide(heads.front(), Truth::yes);
    for (const EntryId head : heads) tally(head).possible = true;
    return;
  }
  for (const GroundLiteral literal : body) {
    if (truth_of(literal, carries_facts) != Truth::pending) continue;
    std::uint32_t& first = tally(literal.entry).first_occurrence;
    occurrences_.push_back({size32(rules_), first, literal.sign == Sign::negative});
    first = size32(occurrences_) - 1;
  }
  for (const EntryId head : heads) ++tally(head).rules;
  heads_.add(heads);
  rules_.push_back({pending, definite});
}

void TruthFinder::propagate(EntryId entry) {
  const bool holds = domain_[entry].truth == Truth::yes;
  for (std::uint32_t at = tally(entry).first_occurrence; at != no_index; at = occurrences_[at].next) {
    const Occurrence& occurrence = occurrences_[at];
    Rule& rule = rules_[occurrence.rule];
    if (rule.failed) continue;
    rule.failed = holds == occurrence.negated;
    if (rule.failed) {
      for (const EntryId head : heads_[occurrence.rule]) {
        --tally(head).rules;
        if (settling_ && tally(head).rules == 0 && !tally(head).possible) decide(head, Truth::no);
      }
    } else if (--rule.pending == 0 && rule.definite) {
      decide(heads_[occurrence.rule].front(), Truth::yes);
    }
  }
}

void TruthFinder::settle(std::span<const EntryId> members) {
  publish_facts();
  settling_ = true;
  for (const EntryId member : members) {
    if (domain_[member].truth != Truth::pending) continue;
    const bool supported = tally(member).rules > 0 || tally(member).possible;
    if (!supported || !domain_[member].derivable()) decide(member, Truth::no);
  }
  publish_facts();
  for (const EntryId member : members) {
    if (domain_[member].truth == Truth::pending) domain_[member].truth = Truth::open;
    if (index(member) < tallies_.size()) tallies_[index(member)] = {};
  }
  settling_ = false;
  rules_.clear();
  heads_ = {};
  occurrences_.clear();
}

}  // namespace mcssolve::ground
