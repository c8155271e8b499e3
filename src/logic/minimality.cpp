// The minimality check is a search for an unfounded set (Koch, Leone and Pfeifer). A second solver does it,
// and takes the candidate as assumptions, so that what it learns serves every later check (Gebser, Kaufmann
// and Schaub). It runs as soon as the loop's own literals are assigned, whatever else is still open.
#include "logic/minimality.hpp"

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include "cdcl/formula.hpp"
#include "cdcl/simplify.hpp"
#include "cdcl/solver.hpp"
#include "cdcl/tune.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;
using cdcl::Trail;

class MinimalityCheck {
 public:
  explicit MinimalityCheck(Loop loop) : loop_(std::move(loop)) {}

  bool operator()(const Trail& trail, const std::stop_token& stop, cdcl::Objection& objection) {
    if (!tester_) build(stop);
    assumptions_.clear();
    for (const auto& [outer, inner] : copies_) assumptions_.push_back(inner ^ trail.is_false(outer));
    if (assumptions_ == last_minimal_ && !assumptions_.empty()) return true;
    tester_->set_stop(stop);
    if (tester_->solve(assumptions_) == cdcl::Outcome::refuted) {
      last_minimal_ = assumptions_;
      return true;
    }
    explain(trail, objection.unless);
    return false;
  }

 private:
  void build(const std::stop_token& stop);
  void explain(const Trail& trail, std::vector<Lit>& out) const;
  [[nodiscard]] bool unfounded(std::uint32_t atom) const {
    return atom != no_index && tester_->trail().is_true(dropped_[atom]);
  }

  Loop loop_;
  std::unique_ptr<cdcl::Solver> tester_;
  std::vector<std::pair<Lit, Lit>> copies_;  // a literal of the main solver, and the tester's copy of it
  std::vector<Lit> dropped_;                 // by atom: it is true, but not in the smaller model
  std::vector<Lit> assumptions_;
  std::vector<Lit> last_minimal_;
};

void MinimalityCheck::build(const std::stop_token& stop) {
  cdcl::Formula formula;
  std::unordered_map<cdcl::Var, Lit> known{{cdcl::true_lit.var(), cdcl::true_lit}};
  copies_.clear();
  dropped_.clear();
  const auto copy = [&](Lit outer) {
    const auto [entry, fresh] = known.try_emplace(outer.var());
    if (fresh) copies_.emplace_back(Lit(outer.var()), entry->second = formula.add_variable());
    return entry->second ^ outer.negated();
  };
  std::vector<Lit> kept;
  for (const Lit atom : loop_.atoms) {
    const Lit believed = copy(atom);
    const Lit in = kept.emplace_back(formula.add_variable());
    const Lit out = dropped_.emplace_back(formula.add_variable());
    formula.add_clause({believed, ~in});
    formula.add_clause({believed, ~out});
    formula.add_clause({~in, ~out});
    formula.add_clause({~believed, in, out});
  }
  formula.add_clause(dropped_);

  std::vector<Lit> clause;
  for (std::uint32_t i = 0; i < loop_.supports.size(); ++i) {
    const Support& support = loop_.supports[i];
    clause.assign(1, ~copy(support.guard));
    std::vector<cdcl::Term> terms;
    for (const Premise& premise : loop_.premises[i]) {
      terms.push_back({premise.atom == no_index ? copy(premise.lit) : kept[premise.atom], premise.weight});
      if (!support.weighted) clause.push_back(~terms.back().lit);
    }
    if (support.weighted) {
      clause.push_back(~formula.add_variable());
      formula.define_linear(~clause.back(), terms, support.bound);
    }
    for (const std::uint32_t head : loop_.heads[i]) {
      clause.push_back(support.choice ? ~dropped_[head] : kept[head]);
      if (!support.choice) continue;
      formula.add_clause(clause);
      clause.pop_back();
    }
    if (!support.choice) formula.add_clause(clause);
  }

  const cdcl::Substitution substitution = cdcl::simplify(formula, stop);
  for (auto& [outer, inner] : copies_) inner = substitution(inner);
  for (Lit& lit : dropped_) lit = substitution(lit);
  auto tester = std::make_unique<cdcl::Solver>(formula.variables());
  formula.load(*tester);
  if (TUNE(testerphase, 0))
    for (Lit lit : dropped_) tester->prefer(lit ^ (TUNE(testerphase, 0) == 2));
  tester_ = std::move(tester);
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
