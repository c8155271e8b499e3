#include "engines/decompose/unfolding.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <limits>
#include <map>
#include <queue>
#include <set>
#include <utility>
#include <vector>

#include "base/make_set.hpp"
#include "base/stop.hpp"
#include "engines/logic/gates.hpp"

namespace mcssolve::decompose {
namespace {

using cdcl::Lit;

class Unfolder {
 public:
  Unfolder(const logic::Loop& loop, std::uint32_t variables, const Settings& settings)
      : loop_(loop), most_(settings.widest_unfolding), formula_(variables), atoms_(loop.atoms.size()) {}

  std::optional<cdcl::Formula> run(const std::stop_token& stop) && {
    for (std::uint32_t support = 0; support < loop_.supports.size(); ++support) {
      throw_if_stopped(stop);
      if (!add_support(support)) return std::nullopt;
    }
    for (std::uint32_t atom = 0; atom < atoms_.size(); ++atom) enqueue(atom);
    while (!queue_.empty()) {
      throw_if_stopped(stop);
      const auto [cost, atom] = queue_.top();
      queue_.pop();
      if (atoms_[atom].is_gone || cost != cost_of(atom)) continue;
      if (cost > most_ * most_ || !eliminate(atom)) return std::nullopt;
    }
    return std::move(formula_);
  }

 private:
  using Premises = std::vector<std::uint32_t>;         // sorted
  using RuleKey = std::pair<std::uint32_t, Premises>;  // with the head
  /// The rules that are left. A guard is true only if the premises are.
  using Rules = std::map<RuleKey, Lit>;

  struct Atom {
    std::set<RuleKey> readers;
    std::size_t rule_count = 0;
    bool is_gone = false;
  };

  [[nodiscard]] std::size_t cost_of(std::uint32_t atom) const {
    return atoms_[atom].rule_count * (atoms_[atom].readers.size() + 1);
  }
  void enqueue(std::uint32_t atom) { queue_.emplace(cost_of(atom), atom); }

  /// Rules with the same head and premises become one.
  void add_rule(std::uint32_t head, const Premises& premises, Lit guard) {
    if (guard == cdcl::false_lit || std::ranges::binary_search(premises, head)) return;
    const auto [rule, is_new] = rules_.try_emplace({head, premises}, guard);
    if (!is_new) {
      rule->second = ~gates_.all_of({~rule->second, ~guard});
      return;
    }
    ++atoms_[head].rule_count;
    for (const std::uint32_t premise : premises) atoms_[premise].readers.insert(rule->first);
  }

  /// Returns its guard.
  Lit remove_rule(const RuleKey& key) {
    const Lit guard = rules_.extract(key).mapped();
    --atoms_[key.first].rule_count;
    touched_.push_back(key.first);
    for (const std::uint32_t premise : key.second) {
      atoms_[premise].readers.erase(key);
      touched_.push_back(premise);
    }
    return guard;
  }

  /// A conjunction is one rule. A sum is one for each set of its premises in the loop.
  bool add_support(std::uint32_t number) {
    const logic::Support& support = loop_.supports[number];
    std::vector<logic::Premise> inside;
    std::vector<cdcl::WeightedLit> outside;
    for (const logic::Premise& premise : loop_.premises[number]) {
      if (premise.atom != no_index) inside.push_back(premise);
      if (premise.atom == no_index) outside.push_back({premise.lit, premise.weight});
    }
    if (inside.size() > most_) return false;
    const std::uint32_t sets = 1U << inside.size();
    for (std::uint32_t set = support.weighted ? 0 : sets - 1; set < sets; ++set) {
      Premises premises;
      std::vector<Lit> conditions{support.guard};
      cdcl::Weight missing = support.bound;
      cdcl::Weight lightest = std::numeric_limits<cdcl::Weight>::max();
      for (std::size_t i = 0; i < inside.size(); ++i) {
        if ((set >> i & 1U) == 0) continue;
        premises.push_back(inside[i].atom);
        if (support.weighted) conditions.push_back(inside[i].lit);
        missing -= inside[i].weight;
        lightest = std::min(lightest, inside[i].weight);
      }
      if (set != 0 && -missing >= lightest) continue;  // a smaller set suffices
      if (missing > 0)
        conditions.push_back(outside.empty() ? cdcl::false_lit : gates_.at_least(missing, outside));
      make_set(premises);
      for (const std::uint32_t head : loop_.heads[number])
        add_rule(head, premises, gates_.all_of(conditions));
    }
    return true;
  }

  /// Returns false if a rule would get too many premises.
  bool eliminate(std::uint32_t atom) {
    touched_.clear();
    std::vector<std::pair<Premises, Lit>> own;
    std::vector<Lit> founded{~loop_.atoms[atom]};
    while (atoms_[atom].rule_count > 0) {
      const RuleKey key = rules_.lower_bound({atom, {}})->first;
      founded.push_back(remove_rule(key));
      own.emplace_back(key.second, founded.back());
    }
    formula_.add_clause(founded);
    for (RuleKey reader : std::set(atoms_[atom].readers)) {
      const Lit guard = remove_rule(reader);
      std::erase(reader.second, atom);
      for (const auto& [premises, own_guard] : own) {
        Premises joint;
        std::ranges::set_union(reader.second, premises, std::back_inserter(joint));
        if (std::ranges::binary_search(joint, reader.first)) continue;
        if (joint.size() > most_) return false;
        add_rule(reader.first, joint, gates_.all_of({guard, own_guard}));
      }
    }
    atoms_[atom].is_gone = true;
    for (const std::uint32_t other : touched_) enqueue(other);
    return true;
  }

  const logic::Loop& loop_;
  std::size_t most_;
  cdcl::Formula formula_;
  logic::Gates gates_{formula_};
  Rules rules_;
  std::vector<Atom> atoms_;
  std::vector<std::uint32_t> touched_;
  using Entry = std::pair<std::size_t, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;  // the cheapest atom first
};

}  // namespace

std::optional<cdcl::Formula> unfold(const logic::Loop& loop, std::uint32_t variables,
                                    const Settings& settings, const std::stop_token& stop) {
  if (loop.head_cycle) return std::nullopt;
  return Unfolder(loop, variables, settings).run(stop);
}

}  // namespace mcssolve::decompose
