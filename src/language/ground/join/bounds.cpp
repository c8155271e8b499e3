#include "language/ground/join/bounds.hpp"

#include "language/syntax/arithmetic.hpp"

namespace mcssolve::ground {

/// Adds a multiple of the term. Returns false unless it is linear, with factors that fit.
bool BoundFinder::accumulate(const Term& term, std::int64_t factor, Linear& sum) const {
  if (term.kind == TermKind::variable) {
    sum.factors[term.variable] += factor;
    return syntax::fits_integer(sum.factors[term.variable]);
  }
  if (term.kind == TermKind::value) {
    if (!symbols_.is_number(term.symbol)) {
      sum.constant += factor;
      return constants_pending_ && symbols_.kind(term.symbol) == model::SymbolKind::constant;
    }
    sum.constant += factor * symbols_.value(term.symbol);
    return std::abs(sum.constant) < (std::int64_t{1} << 40U);
  }
  if (term.kind != TermKind::operation) return false;
  const Term& left = term.operands.front();
  const Term& right = term.operands.back();
  switch (term.op) {
    case Operator::negate: return accumulate(left, -factor, sum);
    case Operator::add: return accumulate(left, factor, sum) && accumulate(right, factor, sum);
    case Operator::subtract: return accumulate(left, factor, sum) && accumulate(right, -factor, sum);
    default: break;
  }
  if (!contains(term, TermKind::variable)) return constants_pending_;
  const bool left_is_factor = !contains(left, TermKind::variable);
  Linear multiplier;
  if (term.op != Operator::multiply || !accumulate(left_is_factor ? left : right, 1, multiplier))
    return false;
  if (!multiplier.factors.empty() || !syntax::fits_integer(multiplier.constant) ||
      !syntax::fits_integer(factor * multiplier.constant))
    return false;
  return accumulate(left_is_factor ? right : left, factor * multiplier.constant, sum);
}

void BoundFinder::add_at_most(const Term& low, const Term& high, std::int64_t gap) {
  Linear difference{.factors = {}, .constant = gap};
  if (!accumulate(low, 1, difference) || !accumulate(high, -1, difference)) return;
  std::erase_if(difference.factors, [](const auto& entry) { return entry.second == 0; });
  inequalities_.push_back(std::move(difference));
}

void BoundFinder::add(std::span<const Literal> literals) {
  for (const Literal& literal : literals) {
    if (literal.is_atom || !literal.chain.empty() || literal.relation == Relation::unequal) continue;
    if (literal.right.kind == TermKind::interval) {
      add_at_most(literal.right.operands.front(), literal.term, 0);
      add_at_most(literal.term, literal.right.operands.back(), 0);
      continue;
    }
    const std::int64_t gap = holds(literal.relation, 0) ? 0 : 1;
    if (!holds(literal.relation, 1)) add_at_most(literal.term, literal.right, gap);
    if (!holds(literal.relation, -1)) add_at_most(literal.right, literal.term, gap);
  }
}

/// Returns whether the variable has a new bound.
bool BoundFinder::tighten(const Linear& inequality, std::uint32_t variable) {
  constexpr std::int64_t huge = std::int64_t{1} << 61U;
  std::int64_t room = -inequality.constant;
  for (const auto& [other, factor] : inequality.factors) {
    if (other == variable) continue;
    const std::optional<std::int64_t>& end = factor > 0 ? bounds_[other].least : bounds_[other].most;
    if (!end) return false;
    room -= factor * *end;
    if (std::abs(room) > huge) return false;
  }
  const std::int64_t factor = inequality.factors.at(variable);
  const std::int64_t quotient =
      room / std::abs(factor) - (room % std::abs(factor) < 0 ? 1 : 0);  // rounded down
  const std::int64_t bound = factor > 0 ? quotient : -quotient;
  std::optional<std::int64_t>& known = factor > 0 ? bounds_[variable].most : bounds_[variable].least;
  if (!syntax::fits_integer(bound) || (known && (factor > 0 ? *known <= bound : *known >= bound)))
    return false;
  known = bound;
  return true;
}

std::vector<VariableBounds> BoundFinder::solve() && {
  // One round for each variable finds every bound that there is, though perhaps not its tightest value.
  bool changed = true;
  for (std::size_t round = 0; changed && round <= 2 * bounds_.size(); ++round) {
    changed = false;
    for (const Linear& inequality : inequalities_) {
      for (const auto& entry : inequality.factors) changed = tighten(inequality, entry.first) || changed;
    }
  }
  return std::move(bounds_);
}

}  // namespace mcssolve::ground
