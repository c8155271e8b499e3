// What the interface promises to a new kind of propagator.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "cdcl/propagation/watches.hpp"
#include "cdcl/solver/enumerator.hpp"
#include "cdcl/theory/loader.hpp"
#include "support/random_formula.hpp"

namespace mcssolve::cdcl {
namespace {

/// Holds back the clauses of a formula. It hands one over when a literal that it watches turns true or when
/// the clause is violated, and in two halves that a new variable joins. Each watch that fires brings another.
class Procrastinator final : public Propagator {
 public:
  Procrastinator(const Lists<Lit>& clauses, std::uint64_t seed)
      : clauses_(clauses), is_given_(clauses.size()), random_(seed) {
    if (clauses.empty()) return;
    watched_.push_back(RandomFormula::any_lit(random_));
    watches_.add_all([&](auto add) { add(watched_.front(), 0U); });
  }

  [[nodiscard]] Cost cost() const override { return Cost::search; }

  bool propagate(Control& control) override {
    const Trail& trail = control.trail();
    while (watches_.taken() < trail.size()) {
      const auto fired = watches_.take(trail);
      active_ += size32(fired);
      for (const std::uint32_t clause : std::vector(fired.begin(), fired.end())) {
        if (give(clause, control)) active_ += watches_.was_taken(watch_any(), trail) ? 1U : 0U;
      }
    }
    std::uint32_t expected = 0;
    for (const Lit lit : watched_) expected += trail.is_true(lit) ? 1U : 0U;
    EXPECT_EQ(active_, expected);
    for (std::uint32_t clause = 0; clause < clauses_.size() && trail.complete(); ++clause) {
      if (std::ranges::all_of(clauses_[clause], [&](Lit lit) { return trail.is_false(lit); }))
        give(clause, control);
    }
    return true;
  }

  void backtrack(const Trail& trail, std::uint32_t size) override {
    watches_.backtrack(trail, size, [&](std::uint32_t) { --active_; });
  }
  void explain(const Trail& /*trail*/, Lit /*lit*/, std::vector<Lit>& /*out*/) const override { FAIL(); }

  int given_above_level_one = 0;

 private:
  Lit watch_any() {
    watches_.add(watched_.emplace_back(RandomFormula::any_lit(random_)), random_.below(clauses_.size()));
    return watched_.back();
  }

  bool give(std::uint32_t clause, Control& control) {
    if (is_given_[clause]) return false;
    is_given_[clause] = true;
    given_above_level_one += control.trail().level() > 1 ? 1 : 0;
    const auto lits = clauses_[clause];
    if (lits.size() < 2) {
      control.add_clause(lits);
      return true;
    }
    const Lit either = control.add_variable();
    control.add_clause(std::array{~either, lits[0], lits[1]});
    control.add_clause(std::array{either, ~lits[0]});
    control.add_clause(std::array{either, ~lits[1]});
    std::vector<Lit> rest(lits.begin() + 2, lits.end());
    rest.push_back(either);
    control.add_clause(rest);
    return true;
  }

  const Lists<Lit>& clauses_;
  std::vector<bool> is_given_;
  Random random_;
  Watches<std::uint32_t> watches_;
  std::vector<Lit> watched_;
  std::uint32_t active_ = 0;  // the watches that have fired and are not undone
};

TEST(Propagator, AddsWatchesClausesAndVariablesOnThePathOfAnEnumeration) {
  int late = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, true);
    Solver solver(RandomFormula::variables, Settings(seed));
    auto owned = std::make_unique<Procrastinator>(problem.formula.clauses(), seed);
    const Procrastinator& propagator = *owned;
    solver.add_propagator(std::move(owned));
    for (int query = 0; query < 2; ++query) {
      std::vector<Lit> assumed(random.below(3));
      for (Lit& lit : assumed) lit = RandomFormula::any_lit(random);
      const Assignment kept = random.coin() ? no_index : static_cast<Assignment>(random.next());
      std::vector<bool> projected(kept == no_index ? 0 : RandomFormula::variables);
      for (std::uint32_t var = 0; var < projected.size(); ++var) projected[var] = (kept >> var & 1U) != 0;
      std::multiset<Assignment> found;
      for (Enumerator models(solver, assumed, projected); models.next() == Outcome::model;)
        found.insert(RandomFormula::assignment_of(solver.trail().values()) & kept);
      const std::set<Assignment> wanted = problem.models(assumed, kept);
      ASSERT_EQ(found, std::multiset(wanted.begin(), wanted.end())) << "seed " << seed;
    }
    late += propagator.given_above_level_one;
  }
  EXPECT_GT(late, 3000);
}

}  // namespace

}  // namespace mcssolve::cdcl
