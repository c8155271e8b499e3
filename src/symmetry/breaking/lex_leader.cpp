#include "symmetry/breaking/lex_leader.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "cdcl/theory/lazy_constraints.hpp"
#include "symmetry/group/least_image.hpp"

namespace mcssolve::symmetry {
namespace {

using cdcl::Lit;

class LeaderCheck final : public cdcl::Checker {
 public:
  /// `place` renumbers the block's points so that the compared ones come first. `lits` has one literal for
  /// each of those, and then the one that activates the check.
  LeaderCheck(std::shared_ptr<const group::Block> block, std::vector<std::uint32_t> place,
              const SymmetrySettings& settings, std::span<const Lit> lits)
      : block_(std::move(block)),
        place_(std::move(place)),
        settings_(settings),
        lits_(lits.begin(), lits.end() - 1),
        active_(lits.back()) {}

  bool check(const cdcl::Trail& trail, const std::stop_token& stop, cdcl::Violation& violation) override {
    if (trail.is_false(active_)) return true;
    if (!search_) {
      std::vector<group::Permutation> generators = block_->generators;
      for (group::Permutation& generator : generators) generator = group::renamed(generator, place_);
      search_.emplace(block_->degree, std::move(generators), product(block_->order_factors), settings_, stop);
    }
    group::Bits values;
    for (const Lit lit : lits_) values.push_back(trail.is_true(lit) ? 1 : 0);
    const std::optional<group::Images> smaller = search_->smaller(values, stop);
    if (!smaller) return true;

    // The clause of PC(smaller) that fails: each atom is at least its image, up to one that is greater.
    violation.unless.push_back(~active_);
    for (std::uint32_t point = 0;; ++point) {
      const std::uint32_t image = (*smaller)[point];
      if (image == point) continue;
      if (values[point] == 1) violation.unless.push_back(~lits_[point]);
      if (values[image] == 0) violation.unless.push_back(lits_[image]);
      if (values[point] != values[image]) return false;
    }
  }

 private:
  std::shared_ptr<const group::Block> block_;
  std::vector<std::uint32_t> place_;
  SymmetrySettings settings_;
  std::vector<Lit> lits_;
  Lit active_;
  std::optional<group::LeastImage> search_;
};

}  // namespace

void add_chain(std::span<const Comparison> chain, std::span<const Lit> literals, Lit active,
               cdcl::Formula& formula) {
  std::vector<std::pair<Lit, Lit>> steps;
  for (const Comparison& comparison : chain) {
    const std::pair step(literals[index(comparison.atom)], literals[index(comparison.image)]);
    if (steps.empty() || step != steps.back()) steps.push_back(step);
    if (step.first == ~step.second) break;  // this cannot tie
  }
  Lit tied = active;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto [atom, image] = steps[i];
    formula.add_clause({~tied, ~atom, image});
    if (i + 1 == steps.size()) break;
    const Lit still_tied = formula.add_variable();
    formula.add_clause({~tied, ~atom, still_tied});
    formula.add_clause({~tied, image, still_tied});
    formula.add_clause({~still_tied, tied});
    formula.add_clause({~still_tied, atom, ~image});
    tied = still_tied;
  }
}

std::shared_ptr<cdcl::Constraint> leader_constraint(const group::Group::PlacedBlock& placed,
                                                    const AtomOrder& order, std::span<const Lit> literals,
                                                    Lit active, const SymmetrySettings& settings) {
  if (placed.block->generators_suffice) return nullptr;
  const auto ranks = order.ranks().subspan(placed.first, placed.block->degree);
  std::vector<Lit> lits;
  std::vector<std::uint32_t> place(ranks.size());
  std::uint32_t last = size32(ranks);
  for (std::uint32_t point = 0; point < ranks.size(); ++point) {
    place[point] = order.projected(ranks[point]) ? size32(lits) : --last;
    if (order.projected(ranks[point])) lits.push_back(literals[index(order.atoms()[ranks[point]])]);
  }
  if (lits.empty()) return nullptr;
  lits.push_back(active);
  const auto make_checker = [block = placed.block, place, settings](std::span<const Lit> actual) {
    return std::make_unique<LeaderCheck>(block, place, settings, actual);
  };
  return std::make_shared<cdcl::LazyConstraint>(lits, size32(lits), make_checker);
}

}  // namespace mcssolve::symmetry
