#include "cdcl/preprocess/variable_elimination.hpp"

#include <algorithm>
#include <utility>

#include "base/stop.hpp"
#include "cdcl/preprocess/clause_set.hpp"
#include "cdcl/preprocess/subsumption.hpp"

namespace mcssolve::preprocess {
namespace {

using cdcl::Lit;
using cdcl::Value;
using cdcl::Var;

class Eliminator {
 public:
  Eliminator(ClauseSet& clauses, RemovedClauses& eliminated, std::uint32_t variables,
             const SearchSettings& settings)
      : settings_(settings),
        clauses_(clauses),
        eliminated_(eliminated),
        implied_by_(2 * std::size_t{variables}, no_index) {}

  /// Returns whether the variable is gone.
  bool try_to_eliminate(Var var) {
    const Lit lit(var);
    if (std::min(clauses_.count(lit), clauses_.count(~lit)) > 0 &&
        clauses_.count(lit) + clauses_.count(~lit) > settings_.most_eliminated_occurrences)
      return false;
    take(lit, positive_);
    take(~lit, negative_);
    const bool defined =
        find_conjunction(lit, positive_, negative_) || find_conjunction(~lit, negative_, positive_);

    if (!resolve_all(var, defined)) return false;

    const bool keeps_positive = positive_.size() < negative_.size();
    const Lit witness = lit ^ !keeps_positive;
    for (const Occurrence& kept : keeps_positive ? positive_ : negative_)
      eliminated_.add(witness, clauses_[kept.clause]);
    eliminated_.add(~witness, {});
    for (const Occurrence& old : positive_) clauses_.remove(old.clause);
    for (const Occurrence& old : negative_) clauses_.remove(old.clause);
    for (std::uint32_t i = 0; i < resolvents_.size(); ++i) clauses_.add(resolvents_[i]);
    return true;
  }

 private:
  struct Occurrence {
    std::uint32_t clause = 0;
    bool defines = false;
  };
  using Occurrences = std::vector<Occurrence>;

  void take(Lit lit, Occurrences& taken) {
    taken.clear();
    for (const std::uint32_t clause : clauses_.occurrences(lit)) taken.push_back({clause});
  }

  /// Marks clauses that make `output` a conjunction: one of its `own`, and binary ones of its negation.
  bool find_conjunction(Lit output, Occurrences& own, Occurrences& opposite) {
    const auto for_each_implied = [&](auto visit) {
      for (std::uint32_t i = 0; i < opposite.size(); ++i) {
        const auto lits = clauses_[opposite[i].clause];
        if (lits.size() == 2) visit(lits[0] == ~output ? lits[1] : lits[0], i);
      }
    };
    for_each_implied([&](Lit input, std::uint32_t i) { implied_by_[input.code()] = i; });
    const auto fits = [&](Lit lit) { return lit == output || implied_by_[(~lit).code()] != no_index; };
    const auto found = std::ranges::find_if(own, [&](const Occurrence& candidate) {
      return std::ranges::all_of(clauses_[candidate.clause], fits);
    });
    if (found != own.end()) {
      found->defines = true;
      for (const Lit lit : clauses_[found->clause]) {
        if (lit != output) opposite[implied_by_[(~lit).code()]].defines = true;
      }
    }
    for_each_implied([&](Lit input, std::uint32_t /*i*/) { implied_by_[input.code()] = no_index; });
    return found != own.end();
  }

  /// Returns false if the resolvents are too many or too long.
  bool resolve_all(Var var, bool defined) {
    resolvents_.clear();
    const bool shrinks = positive_.size() == 1 && negative_.size() == 1;  // however long the clauses are
    for (const Occurrence& first : positive_) {
      for (const Occurrence& second : negative_) {
        if (defined && first.defines == second.defines) continue;
        if (!resolve(clauses_[first.clause], clauses_[second.clause], var)) continue;
        if ((resolvent_.size() > settings_.longest_resolvent && !shrinks) ||
            resolvents_.size() == positive_.size() + negative_.size())
          return false;
        resolvents_.add(resolvent_);
      }
    }
    return true;
  }

  /// Returns false if the resolvent holds in any case.
  bool resolve(std::span<const Lit> first, std::span<const Lit> second, Var var) {
    clauses_.spend(first.size() + second.size());
    resolvent_.resize(first.size() + second.size());
    std::ranges::merge(first, second, resolvent_.begin());
    std::erase_if(resolvent_, [&](Lit lit) { return lit.var() == var; });
    return cdcl::normalize_clause(resolvent_);
  }

  const SearchSettings& settings_;
  ClauseSet& clauses_;
  RemovedClauses& eliminated_;
  Occurrences positive_;
  Occurrences negative_;
  std::vector<std::uint32_t> implied_by_;  // by literal code: the position of a binary clause
  Lists<Lit> resolvents_;
  std::vector<Lit> resolvent_;
};

/// The variables that may have become fit for elimination, the cheapest first.
std::vector<Var> candidates(ClauseSet& clauses, const std::vector<bool>& excluded) {
  std::vector<Var> vars;
  for (std::uint32_t var = 1; var < excluded.size(); ++var) {
    if (!excluded[var] && clauses.take_touch(Var{var})) vars.push_back(Var{var});
  }
  std::ranges::stable_sort(
      vars, {}, [&](Var var) { return std::uint64_t{clauses.count(Lit(var))} * clauses.count(~Lit(var)); });
  return vars;
}

}  // namespace

cdcl::Formula eliminate_variables(const cdcl::Formula& formula, std::vector<bool> frozen,
                                  RemovedClauses& eliminated, const SearchSettings& settings,
                                  const std::stop_token& stop) {
  const std::uint64_t most_steps = settings.elimination_steps_per_literal * formula.clauses().items().size();
  for (const cdcl::WeightedLit& term : formula.linears().terms.items()) frozen[index(term.lit.var())] = true;
  ClauseSet clauses(formula.clauses(), formula.variables());
  Eliminator eliminator(clauses, eliminated, formula.variables(), settings);
  cdcl::Formula result(formula.variables());

  subsume(clauses, most_steps / 2, settings, stop);

  for (auto vars = candidates(clauses, frozen); !vars.empty(); vars = candidates(clauses, frozen)) {
    for (const Var var : vars) {
      throw_if_stopped(stop);
      if (!clauses.consistent() || clauses.steps() >= most_steps) break;
      if (clauses.value(Lit(var)) != Value::open || !eliminator.try_to_eliminate(var)) continue;
      frozen[index(var)] = true;
      result.add_clause({~Lit(var)});
      subsume(clauses, most_steps, settings, stop);
    }
  }

  if (!clauses.consistent()) result.add_clause({});
  for (std::uint32_t code = 0; code < 2 * formula.variables(); ++code) {
    if (clauses.value(Lit::from_code(code)) == Value::yes) result.add_clause({Lit::from_code(code)});
  }
  for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) {
    if (!clauses[clause].empty()) result.add_clause(clauses[clause]);
  }
  for (std::uint32_t linear = 0; linear < formula.linears().size(); ++linear)
    result.copy_linear(formula, linear, [](Lit lit) { return lit; });
  return result;
}

}  // namespace mcssolve::preprocess
