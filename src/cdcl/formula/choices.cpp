#include "cdcl/formula/choices.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::cdcl {
namespace {

/// Whether it says that at most one of its terms is false.
bool is_at_most_one(const Linears& linears, std::uint32_t linear) {
  const auto terms = linears.terms[linear];
  const Weight weight = terms.front().weight;
  return terms.back().weight == weight &&
         linears.bounds[linear] > weight * (static_cast<Weight>(terms.size()) - 2);
}

/// Which literals exclude each other.
class Exclusions {
 public:
  explicit Exclusions(const Formula& formula)
      : formula_(formula), excludes_(2 * std::size_t{formula.variables()}) {
    const Linears& linears = formula.linears();
    constraints_ = Lists<std::uint32_t>::grouped(size32(excludes_), [&](auto emit) {
      for (std::uint32_t linear = 0; linear < linears.size(); ++linear) {
        if (!is_at_most_one(linears, linear)) continue;
        for (const WeightedLit& term : linears.terms[linear]) emit((~term.lit).code(), linear);
      }
    });
    for_each_pair([&](Lit a, Lit b) { excludes_[a.code()] = excludes_[b.code()] = true; });
  }

  [[nodiscard]] bool excludes_any(Lit lit) const {
    return excludes_[lit.code()] || !constraints_[lit.code()].empty();
  }

  /// Prepares `are_exclusive` for the literals of these clauses.
  void focus(std::span<const Lit> lits) {
    std::vector<bool> focused(excludes_.size());
    for (const Lit lit : lits) focused[lit.code()] = true;
    for_each_pair([&](Lit a, Lit b) {
      if (focused[a.code()] && focused[b.code()]) pairs_.emplace_back(a, b);
    });
    std::sort(pairs_.begin(), pairs_.end());
  }

  [[nodiscard]] bool are_exclusive(std::span<const Lit> sorted) const {
    for (const std::uint32_t linear : constraints_[sorted.front().code()]) {
      const auto is_member = [&](Lit lit) {
        return std::ranges::binary_search(constraints_[lit.code()], linear);
      };
      if (std::all_of(sorted.begin(), sorted.end(), is_member)) return true;
    }
    for (std::size_t second = 1; second < sorted.size(); ++second) {
      for (const Lit first : sorted.first(second)) {
        if (!std::binary_search(pairs_.begin(), pairs_.end(), std::pair(first, sorted[second]))) return false;
      }
    }
    return true;
  }

 private:
  template <class Visit>
  void for_each_pair(Visit visit) const {
    for (std::uint32_t clause = 0; clause < formula_.clauses().size(); ++clause) {
      const auto lits = formula_.clauses()[clause];
      if (lits.size() == 2) visit(~lits[0], ~lits[1]);
    }
  }

  const Formula& formula_;
  std::vector<bool> excludes_;        // by code
  Lists<std::uint32_t> constraints_;  // by code
  std::vector<std::pair<Lit, Lit>> pairs_;
};

/// Makes the best member of each choice the one that loses nothing. Nothing if that changes nothing.
std::optional<Inequality> tightened(std::span<const WeightedLit> terms, Weight bound,
                                    const Choices& choices) {
  Inequality result{{}, bound};
  std::vector<Var> replaced;
  for (const std::vector<WeightedLit>& choice : choices.within(terms)) {
    const Weight best = choice.back().weight;
    Weight seemingly_best = 0;
    for (const WeightedLit& member : choice) seemingly_best += std::max<Weight>(member.weight, 0);
    if (seemingly_best == best) continue;
    result.bound -= best;
    for (const WeightedLit& member : choice) {
      replaced.push_back(member.lit.var());
      result.bound += std::min<Weight>(member.weight, 0) + best - member.weight;
      if (member.weight < best) result.terms.push_back({~member.lit, best - member.weight});
    }
  }
  if (replaced.empty()) return std::nullopt;
  std::sort(replaced.begin(), replaced.end());
  for (const WeightedLit& term : terms) {
    if (!std::binary_search(replaced.begin(), replaced.end(), term.lit.var())) result.terms.push_back(term);
  }
  return result;
}

}  // namespace

Choices::Choices(const Formula& formula, const std::vector<bool>& wanted, const std::stop_token& stop) {
  Exclusions exclusions(formula);
  Lists<Lit> candidates;
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
    const auto lits = formula.clauses()[clause];
    if (lits.size() > 2 && std::ranges::all_of(lits, [&](Lit lit) { return exclusions.excludes_any(lit); }) &&
        std::ranges::any_of(lits, [&](Lit lit) { return wanted[index(lit.var())]; }))
      candidates.add(lits);
  }
  if (!candidates.empty()) exclusions.focus(candidates.items());
  for (std::uint32_t i = 0; i < candidates.size(); ++i) {
    throw_if_stopped(stop);
    if (exclusions.are_exclusive(candidates[i])) choices_.add(candidates[i]);
  }
  of_variable_ = Lists<std::uint32_t>::grouped(formula.variables(), [&](auto emit) {
    for (std::uint32_t choice = 0; choice < choices_.size(); ++choice) {
      for (const Lit lit : choices_[choice]) emit(index(lit.var()), choice);
    }
  });
}

std::vector<std::vector<WeightedLit>> Choices::within(std::span<const WeightedLit> sum) const {
  std::vector<std::uint32_t> touched;
  for (const WeightedLit& term : sum) {
    for (const std::uint32_t choice : of_variable_[index(term.lit.var())]) touched.push_back(choice);
  }
  std::sort(touched.begin(), touched.end());
  std::vector<std::vector<WeightedLit>> found;
  std::unordered_map<Var, WeightedLit> terms;  // a variable that a choice has taken has `no_lit`
  for (auto first = touched.begin(), last = first; first != touched.end(); first = last) {
    last = std::upper_bound(first, touched.end(), *first);
    const auto lits = choices_[*first];
    if (2 * static_cast<std::size_t>(last - first) < lits.size()) continue;
    if (terms.empty()) {
      for (const WeightedLit& term : sum) terms.emplace(term.lit.var(), term);
    }
    if (std::ranges::any_of(lits, [&](Lit lit) { return terms[lit.var()].lit == no_lit; })) continue;
    std::vector<WeightedLit>& members = found.emplace_back();
    for (const Lit lit : lits) {
      const WeightedLit term = std::exchange(terms[lit.var()], {no_lit});
      members.push_back({lit, term.lit == lit ? term.weight : -term.weight});
    }
    std::stable_sort(members.begin(), members.end(),
                     [](const WeightedLit& a, const WeightedLit& b) { return a.weight < b.weight; });
  }
  return found;
}

void tighten_sums(Formula& formula, const std::stop_token& stop) {
  // The constraints that make the choices must stay. Weights so large that they could overflow stay too.
  constexpr Weight largest_bound = Weight{1} << 40U;
  const Linears& linears = formula.linears();
  std::vector<std::uint32_t> candidates;
  std::vector<bool> wanted(formula.variables());
  for (std::uint32_t linear = 0; linear < linears.size(); ++linear) {
    if (is_at_most_one(linears, linear) || linears.bounds[linear] > largest_bound) continue;
    candidates.push_back(linear);
    for (const WeightedLit& term : linears.terms[linear]) wanted[index(term.lit.var())] = true;
  }
  if (candidates.empty()) return;
  const Choices choices(formula, wanted, stop);
  std::map<std::uint32_t, Inequality> sums;
  for (const std::uint32_t linear : candidates) {
    throw_if_stopped(stop);
    if (auto sum = tightened(linears.terms[linear], linears.bounds[linear], choices))
      sums[linear] = std::move(*sum);
  }
  if (sums.empty()) return;
  formula.replace_linears([&](std::uint32_t linear, Formula& result) {
    if (const auto sum = sums.find(linear); sum != sums.end())
      return result.add_linear(sum->second.terms, sum->second.bound);
    result.copy_linear(formula, linear, [](Lit lit) { return lit; });
  });
}

}  // namespace mcssolve::cdcl
