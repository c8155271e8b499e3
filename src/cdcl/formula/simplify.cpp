// Simplification that keeps all models, so that listing and counting stay exact: unit propagation, and one
// variable for literals that imply each other (Aspvall, Plass and Tarjan).
#include "cdcl/formula/simplify.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/settings/search.hpp"
#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::cdcl {
namespace {

/// Unit propagation by counting false literals, which needs no watches and no change to the formula.
class Units {
 public:
  Units(const Formula& formula, const std::stop_token& stop)
      : clauses_(formula.clauses()), values_(2 * std::size_t{formula.variables()}, Value::open) {
    set_true(true_lit, values_);
    for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
      if (clauses_[clause].size() < 2) enforce(clause);
    }
    for (std::uint32_t sweeps = 0;
         sweeps < SearchSettings::most_unit_sweeps && !queue_.empty() && consistent_; ++sweeps)
      sweep(stop);
    if (queue_.empty() || !consistent_) return;
    queue_.clear();
    for (std::uint32_t code = false_lit.code() + 1; code < values_.size(); ++code) {
      if (values_[code] == Value::yes) queue_.push_back(Lit::from_code(code));
    }
    const auto occurrences = Lists<std::uint32_t>::grouped(size32(values_), [&](auto emit) {
      throw_if_stopped(stop);
      for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
        for (const Lit lit : clauses_[clause]) emit(lit.code(), clause);
      }
    });
    std::vector<std::uint32_t> falsified(clauses_.size(), 0);
    while (!queue_.empty() && consistent_) {
      throw_if_stopped(stop);
      const Lit lit = queue_.back();
      queue_.pop_back();
      for (const std::uint32_t clause : occurrences[(~lit).code()]) {
        if (++falsified[clause] + 1 >= clauses_[clause].size()) enforce(clause);
      }
    }
  }

  [[nodiscard]] bool consistent() const { return consistent_; }
  [[nodiscard]] Value value(Lit lit) const { return values_[lit.code()]; }

 private:
  /// Leaves in the queue what it has found.
  void sweep(const std::stop_token& stop) {
    throw_if_stopped(stop);
    queue_.clear();
    const auto may_hold = [&](Lit lit) { return value(lit) != Value::no; };
    for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
      const auto lits = clauses_[clause];
      const auto first = std::find_if(lits.begin(), lits.end(), may_hold);
      if (first == lits.end() || std::none_of(first + 1, lits.end(), may_hold)) enforce(clause);
    }
  }

  /// At most one literal of the clause is not false.
  void enforce(std::uint32_t clause) {
    for (const Lit lit : clauses_[clause]) {
      if (value(lit) == Value::no) continue;
      if (value(lit) == Value::open) queue_.push_back(lit);
      set_true(lit, values_);
      return;
    }
    consistent_ = false;
  }

  const Lists<Lit>& clauses_;
  std::vector<Value> values_;
  std::vector<Lit> queue_;
  bool consistent_ = true;
};

/// The implications between literal codes that the clauses with two open literals state.
Lists<std::uint32_t> implications(const Formula& formula, const Units& units, const std::stop_token& stop) {
  return Lists<std::uint32_t>::grouped(2 * formula.variables(), [&](auto emit) {
    for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
      throw_if_stopped(stop);
      Lit first = no_lit;
      Lit second = no_lit;
      std::uint32_t open = 0;
      for (const Lit lit : formula.clauses()[clause]) {
        if (units.value(lit) == Value::no) continue;
        open += units.value(lit) == Value::yes ? 3U : 1U;
        if (open > 2) break;
        first = std::exchange(second, lit);
      }
      if (open != 2) continue;
      emit((~first).code(), second.code());
      emit((~second).code(), first.code());
    }
  });
}

struct Merged {
  Substitution substitution;
  std::uint32_t variables = 1;
};

/// Nothing if the formula has no model.
std::optional<Merged> merge_literals(const Formula& formula, const std::stop_token& stop) {
  const Units units(formula, stop);
  if (!units.consistent()) return std::nullopt;
  const auto component = strong_components(implications(formula, units, stop), stop);
  std::vector<Lit> image_of_component(component.size(), no_lit);
  Merged merged{Substitution(formula.variables())};
  for (std::uint32_t var = 1; var < formula.variables(); ++var) {
    const Lit lit(Var{var});
    if (component[lit.code()] == component[(~lit).code()]) return std::nullopt;
    Lit& image = image_of_component[component[lit.code()]];
    if (units.value(lit) != Value::open) image = true_lit ^ (units.value(lit) == Value::no);
    if (image == no_lit) image = Lit(Var{merged.variables++});
    image_of_component[component[(~lit).code()]] = ~image;
    merged.substitution.set(lit.var(), image);
  }
  return merged;
}

bool has_unit(const Formula& formula) {
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
    if (formula.clauses()[clause].size() < 2) return true;
  }
  return false;
}

}  // namespace

Substitution simplify(Formula& formula, const std::stop_token& stop) {
  Substitution total(formula.variables());
  for (std::uint32_t var = 1; var < total.size(); ++var) total.set(Var{var}, Lit(Var{var}));
  for (std::uint32_t round = 0;
       round < SearchSettings::most_simplifications && (round == 0 || has_unit(formula)); ++round) {
    const auto merged = merge_literals(formula, stop);
    for (std::uint32_t var = 1; var < total.size(); ++var) {
      total.set(Var{var}, merged ? merged->substitution(total(Lit(Var{var}))) : false_lit);
    }
    if (!merged) {
      formula = Formula();
      formula.add_clause({});
      break;
    }
    if (merged->variables == formula.variables()) break;
    formula.substitute(merged->substitution.images(), merged->variables, stop);
  }
  return total;
}

}  // namespace mcssolve::cdcl
