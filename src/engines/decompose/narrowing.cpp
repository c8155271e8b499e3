#include "engines/decompose/narrowing.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "base/stop.hpp"
#include "engines/decompose/unfolding.hpp"
#include "engines/logic/gates.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::decompose {
namespace {

using cdcl::Lit;
using cdcl::Weight;
using cdcl::WeightedLit;

class Narrower {
 public:
  Narrower(const cdcl::Theory& theory, std::vector<bool> projected, const std::stop_token& stop)
      : source_(theory.formula),
        settings_(theory.settings),
        stop_(stop),
        formula_(source_.variables()),
        projected_(std::move(projected)) {
    cdcl::Formula::Position next;
    for (std::uint32_t section = 0; section <= source_.sections(); ++section) {
      for (; next.clause < source_.section_end(section).clause; ++next.clause) add_clause(next.clause);
      for (; next.linear < source_.section_end(section).linear; ++next.linear) add_sum(next.linear);
      formula_.close_section(source_.owner(section));
      gates_.forget();
    }
    for (const auto& constraint : theory.constraints) {
      if (!add_unfolded(*constraint)) constraints_.push_back(constraint);
    }
  }

  std::optional<Narrowed> finish(const cdcl::Theory& theory) && {
    if (formula_.variables() == source_.variables() && constraints_.size() == theory.constraints.size())
      return std::nullopt;
    return Narrowed{{std::move(formula_), settings_, std::move(constraints_)}, std::move(projected_)};
  }

 private:
  /// A literal for "the true terms reach the bound". The chain follows the order of the variables, in which
  /// neighbours tend to be close.
  Lit chain(std::vector<WeightedLit> terms, Weight bound) {
    std::ranges::sort(terms, {}, &WeightedLit::lit);
    std::vector<Lit> reached(static_cast<std::size_t>(bound) + 1, cdcl::false_lit);
    reached[0] = cdcl::true_lit;
    bool is_projected = true;
    for (const WeightedLit& term : terms) {
      throw_if_stopped(stop_);
      for (auto weight = static_cast<std::size_t>(bound); weight > 0; --weight) {
        const std::size_t before = weight - std::min(weight, static_cast<std::size_t>(term.weight));
        const Lit by_term = gates_.all_of({reached[before], term.lit});
        reached[weight] = ~gates_.all_of({~reached[weight], ~by_term});
      }
      // What projected variables define tells no more solutions apart than they do.
      is_projected = is_projected && projected_[index(term.lit.var())];
      projected_.resize(formula_.variables(), is_projected);
    }
    return reached.back();
  }

  bool add_unfolded(const cdcl::Constraint& constraint) {
    const logic::Loop* const loop = logic::as_loop(constraint);
    const std::optional<cdcl::Formula> clauses =
        loop != nullptr ? unfold(*loop, formula_.variables(), settings_, stop_) : std::nullopt;
    if (!clauses) return false;
    formula_.append(*clauses);
    formula_.close_section(loop->owner);
    const bool is_projected = std::ranges::all_of(
        loop->lits(), [&](Lit lit) { return lit.constant() || projected_[index(lit.var())]; });
    projected_.resize(formula_.variables(), is_projected);
    return true;
  }

  void add_clause(std::uint32_t number) {
    throw_if_stopped(stop_);
    const auto lits = source_.clauses()[number];
    if (lits.size() <= settings_.widest_unchained) return formula_.add_clause(lits);
    std::vector<WeightedLit> terms;
    for (const Lit lit : lits) terms.push_back({lit, 1});
    formula_.add_clause({chain(std::move(terms), 1)});
  }

  void add_sum(std::uint32_t number) {
    const auto terms = source_.linears().terms[number];
    const Weight bound = source_.linears().bounds[number];
    // A bound that defines a literal has that as a term of full weight, which is no part of the sum.
    const Lit escape = terms.front().weight == bound ? terms.front().lit : cdcl::false_lit;
    std::vector<WeightedLit> summed(terms.begin() + (escape == cdcl::false_lit ? 0 : 1), terms.end());
    Weight too_much = 1 - bound;  // for the false terms
    for (const WeightedLit& term : summed) too_much += term.weight;
    if (terms.size() <= settings_.widest_unchained ||
        std::min(bound, too_much) > settings_.largest_chained_bound)
      return formula_.copy_linear(source_, number, [](Lit lit) { return lit; });
    if (bound <= too_much) return formula_.add_clause({escape, chain(std::move(summed), bound)});
    for (WeightedLit& term : summed) term.lit = ~term.lit;
    formula_.add_clause({escape, ~chain(std::move(summed), std::max<Weight>(too_much, 0))});
  }

  const cdcl::Formula& source_;
  const Settings& settings_;
  const std::stop_token& stop_;
  cdcl::Formula formula_;
  logic::Gates gates_{formula_};
  std::vector<std::shared_ptr<const cdcl::Constraint>> constraints_;
  std::vector<bool> projected_;
};

}  // namespace

std::optional<Narrowed> narrow(const cdcl::Theory& theory, const std::vector<bool>& projected,
                               const std::stop_token& stop) {
  return Narrower(theory, projected, stop).finish(theory);
}

}  // namespace mcssolve::decompose
