#include "engines/logic/subset_formula.hpp"

#include <map>

#include "cdcl/formula/simplify.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;

class SubsetEncoder {
 public:
  explicit SubsetEncoder(const Loop& loop) : loop_(loop) {}

  SubsetFormula encode(const std::stop_token& stop) && {
    for (const Lit atom : loop_.atoms) add_atom(copy(atom));
    formula_.add_clause(dropped_);
    for (std::uint32_t support = 0; support < loop_.supports.size(); ++support) add_rule(support);

    const cdcl::Substitution substitution = cdcl::simplify(formula_, stop);
    SubsetFormula result{std::move(formula_), {}, {}, {}};
    for (const auto& [outer, inner] : copies_) result.copies.push_back({outer, substitution(inner)});
    for (const auto& [outer, inner] : switches_) result.switches.push_back({outer, substitution(inner)});
    for (const Lit lit : dropped_) result.dropped.push_back(substitution(lit));
    return result;
  }

 private:
  Lit linked(std::map<Lit, Lit>& links, Lit outer) {
    if (outer.constant()) return outer;
    const auto [entry, fresh] = links.try_emplace(outer);
    if (fresh) entry->second = formula_.add_variable();
    return entry->second;
  }

  Lit copy(Lit outer) { return linked(copies_, Lit(outer.var())) ^ outer.negated(); }

  /// A believed atom is either kept or dropped, and any other is neither.
  void add_atom(Lit believed) {
    const Lit kept = formula_.add_variable();
    const Lit dropped = formula_.add_variable();
    formula_.add_clause({believed, ~kept});
    formula_.add_clause({believed, ~dropped});
    formula_.add_clause({~kept, ~dropped});
    formula_.add_clause({~believed, kept, dropped});
    kept_.push_back(kept);
    dropped_.push_back(dropped);
  }

  void add_rule(std::uint32_t number) {
    const Support& support = loop_.supports[number];
    std::vector<Lit> clause{~linked(switches_, support.guard)};
    std::vector<cdcl::WeightedLit> terms;
    for (const Premise& premise : loop_.premises[number]) {
      terms.push_back({premise.atom == no_index ? copy(premise.lit) : kept_[premise.atom], premise.weight});
    }
    if (support.weighted) {
      const Lit reached = formula_.add_variable();
      formula_.define_linear(reached, terms, support.bound);
      clause.push_back(~reached);
    } else {
      for (const cdcl::WeightedLit& term : terms) clause.push_back(~term.lit);
    }
    if (!support.choice) {
      for (const std::uint32_t head : loop_.heads[number]) clause.push_back(kept_[head]);
      return formula_.add_clause(clause);
    }
    clause.emplace_back();
    for (const std::uint32_t head : loop_.heads[number]) {
      clause.back() = ~dropped_[head];
      formula_.add_clause(clause);
    }
  }

  const Loop& loop_;
  cdcl::Formula formula_;
  std::map<Lit, Lit> copies_;
  std::map<Lit, Lit> switches_;
  std::vector<Lit> kept_;  // by atom: it is in the subset
  std::vector<Lit> dropped_;
};

}  // namespace

SubsetFormula subset_formula(const Loop& loop, const std::stop_token& stop) {
  return SubsetEncoder(loop).encode(stop);
}

}  // namespace mcssolve::logic
