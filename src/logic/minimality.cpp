// The minimality check is a search for an unfounded set (Koch, Leone and Pfeifer). A second solver does it,
// and takes the candidate as assumptions, so that what it learns serves every later check (Gebser, Kaufmann
// and Schaub). It runs as soon as the loop's own literals are assigned, whatever else is still open.
//
// The clause for an unfounded set needs a literal for each blocked rule that could otherwise derive it. So
// the tester first pretends that the rules which were blocked last are not. A set that is unfounded even then
// gives a clause about the early decisions alone, which cuts off far more.
#include "logic/minimality.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "cdcl/formula.hpp"
#include "cdcl/simplify.hpp"
#include "cdcl/solver.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;
using cdcl::Trail;

/// Says that a proper subset of the loop's true atoms satisfies the rules that are switched on.
struct SubsetFormula {
  SubsetFormula(const Loop& loop, const std::stop_token& stop) {
    for (const Lit atom : loop.atoms) {
      const Lit believed = copy(atom);
      const Lit in = kept.emplace_back(formula.add_variable());
      const Lit out = dropped.emplace_back(formula.add_variable());
      formula.add_clause({believed, ~in});
      formula.add_clause({believed, ~out});
      formula.add_clause({~in, ~out});
      formula.add_clause({~believed, in, out});
    }
    formula.add_clause(dropped);
    for (std::uint32_t support = 0; support < loop.supports.size(); ++support) add_rule(loop, support);

    const cdcl::Substitution substitution = cdcl::simplify(formula, stop);
    for (auto* names : {&copies, &switches}) {
      for (auto& [outer, inner] : *names) inner = substitution(inner);
    }
    for (Lit& lit : dropped) lit = substitution(lit);
  }

  Lit named(std::map<Lit, Lit>& names, Lit outer) {
    if (outer.constant()) return outer;
    const auto [entry, fresh] = names.try_emplace(outer);
    if (fresh) entry->second = formula.add_variable();
    return entry->second;
  }
  Lit copy(Lit outer) { return named(copies, Lit(outer.var())) ^ outer.negated(); }

  void add_rule(const Loop& loop, std::uint32_t number) {
    const Support& support = loop.supports[number];
    std::vector<Lit> clause{~named(switches, support.guard)};
    std::vector<cdcl::Term> terms;
    for (const Premise& premise : loop.premises[number]) {
      terms.push_back({premise.atom == no_index ? copy(premise.lit) : kept[premise.atom], premise.weight});
      if (!support.weighted) clause.push_back(~terms.back().lit);
    }
    if (support.weighted) {
      clause.push_back(~formula.add_variable());
      formula.define_linear(~clause.back(), terms, support.bound);
    }
    for (const std::uint32_t head : loop.heads[number]) {
      clause.push_back(support.choice ? ~dropped[head] : kept[head]);
      if (!support.choice) continue;
      formula.add_clause(clause);
      clause.pop_back();
    }
    if (!support.choice) formula.add_clause(clause);
  }

  cdcl::Formula formula;
  std::map<Lit, Lit> copies;    // of the main solver's variables
  std::map<Lit, Lit> switches;  // by guard: turns its rules on
  std::vector<Lit> kept;        // by atom: it is in the subset
  std::vector<Lit> dropped;     // by atom: it is true, but not in the subset
};

class MinimalityCheck {
 public:
  explicit MinimalityCheck(Loop loop) : loop_(std::move(loop)) {}

  bool operator()(const Trail& trail, const std::stop_token& stop, cdcl::Objection& objection) {
    if (!tester_) build(stop);
    assumptions_.clear();
    blocked_.clear();
    for (const auto& [outer, inner] : copies_) assumptions_.push_back(inner ^ trail.is_false(outer));
    for (const auto& [guard, active] : switches_) {
      if (trail.is_true(guard)) {
        assumptions_.push_back(active);
      } else if (trail.level(guard) > 0) {
        blocked_.emplace_back(trail.position(guard), active);
      }
    }
    if (last_minimal_ == assumptions_) return true;
    tester_->set_stop(stop);
    if (!find_unfounded_set()) {
      last_minimal_ = assumptions_;
      return true;
    }
    explain(trail, objection.unless);
    return false;
  }

 private:
  void build(const std::stop_token& stop);
  bool find_unfounded_set();
  void explain(const Trail& trail, std::vector<Lit>& out) const;
  [[nodiscard]] bool unfounded(std::uint32_t atom) const {
    return atom != no_index && tester_->trail().is_true(dropped_[atom]);
  }

  Loop loop_;
  std::unique_ptr<cdcl::Solver> tester_;
  std::vector<std::pair<Lit, Lit>> copies_;
  std::vector<std::pair<Lit, Lit>> switches_;
  std::vector<Lit> dropped_;
  std::vector<Lit> assumptions_;
  std::vector<std::pair<std::uint32_t, Lit>> blocked_;  // switches of false guards, by trail position
  std::size_t pretended_ = 0;                           // how many of them to try; grows while that works
  std::optional<std::vector<Lit>> last_minimal_;
};

void MinimalityCheck::build(const std::stop_token& stop) {
  SubsetFormula subset(loop_, stop);
  copies_.assign(subset.copies.begin(), subset.copies.end());
  switches_.assign(subset.switches.begin(), subset.switches.end());
  dropped_ = std::move(subset.dropped);
  auto tester = std::make_unique<cdcl::Solver>(subset.formula.variables());
  subset.formula.load(*tester);
  tester_ = std::move(tester);
}

bool MinimalityCheck::find_unfounded_set() {
  constexpr std::uint64_t conflicts_for_pretence = 30;
  constexpr int tries_with_pretence = 3;
  const std::size_t real = assumptions_.size();
  pretended_ = std::min(pretended_, blocked_.size());
  if (pretended_ > 0) std::sort(blocked_.rbegin(), blocked_.rend());
  for (int tries = 0;; ++tries) {
    const std::size_t count = tries < tries_with_pretence ? pretended_ : 0;
    for (std::size_t i = 0; i < count; ++i) assumptions_.push_back(blocked_[i].second);
    tester_->set_budget(count > 0 ? conflicts_for_pretence : cdcl::unlimited);
    const bool found = tester_->solve(assumptions_) == cdcl::Outcome::model;
    assumptions_.resize(real);
    pretended_ = found ? pretended_ + 1 : pretended_ * 5 / 6;
    if (found || count == 0) return found;
  }
}

/// The loop formula of the unfounded set that the tester found, reduced to one clause: one of its atoms is
/// false, or one of the rules that could derive it from outside stops being blocked.
void MinimalityCheck::explain(const Trail& trail, std::vector<Lit>& out) const {
  const auto earlier = [&](Lit known, Lit other) {
    return known == cdcl::no_lit || trail.position(other) < trail.position(known) ? other : known;
  };
  Lit member = cdcl::no_lit;
  for (std::uint32_t atom = 0; atom < loop_.atoms.size(); ++atom) {
    if (unfounded(atom)) member = earlier(member, ~loop_.atoms[atom]);
  }
  out.push_back(member);

  for (std::uint32_t i = 0; i < loop_.supports.size(); ++i) {
    const Support& support = loop_.supports[i];
    const auto heads = loop_.heads[i];
    if (std::none_of(heads.begin(), heads.end(), [&](std::uint32_t head) { return unfounded(head); }))
      continue;
    cdcl::Weight spare = -support.bound;
    for (const Premise& premise : loop_.premises[i]) spare += unfounded(premise.atom) ? 0 : premise.weight;
    if (spare < 0) continue;

    Lit block = trail.is_false(support.guard) ? support.guard : cdcl::no_lit;
    for (const std::uint32_t head : heads) {
      if (!support.choice && !unfounded(head) && trail.is_true(loop_.atoms[head]))
        block = earlier(block, ~loop_.atoms[head]);
    }
    if (block != cdcl::no_lit) {
      out.push_back(block);
      continue;
    }
    for (const Premise& premise : loop_.premises[i]) {
      if (spare < 0 || !trail.is_false(premise.lit)) continue;
      out.push_back(premise.lit);
      spare -= premise.weight;
    }
    assert(spare < 0);
  }
}

}  // namespace

cdcl::LazyConstraint minimality_constraint(const Loop& loop) {
  cdcl::LazyConstraint constraint;
  for_each_lit(loop, [&](Lit lit) { constraint.lits.push_back(lit); });
  constraint.awaited = size32(constraint.lits);
  constraint.section = loop.section;
  constraint.appoint = [loop](std::span<const Lit> lits) -> cdcl::Judge {
    Loop actual = loop;
    auto next = lits.begin();
    for_each_lit(actual, [&](Lit& lit) { lit = *next++; });
    return [check = std::make_shared<MinimalityCheck>(std::move(actual))](auto&... arguments) {
      return (*check)(arguments...);
    };
  };
  return constraint;
}

}  // namespace mcssolve::logic
