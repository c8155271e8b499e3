// Finds the atoms of one component that are true or false in every equilibrium. This is Fitting's fixpoint:
// the head of a definite rule with a true body is true, and an atom whose rules all have a false literal is
// false. It has one result whatever the order of the rules, so simplifying by it keeps their symmetries.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/lists.hpp"
#include "language/ground/domain/domain.hpp"

namespace mcssolve::ground {

class TruthFinder {
 public:
  TruthFinder(Domain& domain, std::stop_token stop) : domain_(domain), stop_(std::move(stop)) {}

  /// A rule of the current component. It is `definite` if it has one head, which must follow from the body.
  /// Without `carries_facts`, its imported literals are open.
  void add(std::span<const EntryId> heads, std::span<const GroundLiteral> body, bool definite,
           bool carries_facts = true);
  /// Finds the facts that follow from the rules so far, and lets joins use them.
  void publish_facts();
  /// Decides the truth of the component's atoms, once all its rules are added.
  void settle(std::span<const EntryId> members);
  /// From now on it notes, by entry, how many atoms were decided before it.
  void keep_ranks() { keeps_ranks_ = true; }
  [[nodiscard]] std::span<const std::uint32_t> ranks() const { return ranks_; }

  /// How many rules, heads and literals it holds.
  [[nodiscard]] std::size_t size() const {
    return rules_.size() + heads_.items().size() + occurrences_.size();
  }

 private:
  struct Rule {
    std::uint32_t pending = 0;  // its literals whose truth is pending
    bool definite = false;
    bool failed = false;
  };
  struct Occurrence {
    std::uint32_t rule = 0;
    std::uint32_t next = no_index;  // of the same atom
    bool negated = false;
  };
  struct Tally {
    std::uint32_t rules = 0;  // those with this head that have not failed
    std::uint32_t first_occurrence = no_index;
    bool possible = false;  // the head of a rule that can no longer fail
  };

  [[nodiscard]] Truth truth_of(GroundLiteral literal, bool carries_facts) const;
  Tally& tally(EntryId entry);
  void decide(EntryId entry, Truth truth);
  void propagate(EntryId entry);

  Domain& domain_;

  std::stop_token stop_;
  std::vector<Tally> tallies_;
  std::vector<Rule> rules_;
  Lists<EntryId> heads_;
  std::vector<Occurrence> occurrences_;
  std::vector<EntryId> decided_;
  bool keeps_ranks_ = false;
  std::vector<std::uint32_t> ranks_;
  std::uint32_t next_rank_ = 0;
  bool settling_ = false;  // no more rules will come, so an atom without any is false
};

}  // namespace mcssolve::ground
