#include "support/mixed_system.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace mixed {
namespace {

using Kind = Rule::Kind;

std::string text_of(const Rule& rule) {
  const auto spelled = [&](Literal literal) {
    if (rule.kind == Kind::bridge) return System::name(literal);
    return fmt::format("{}p{}", literal.negated ? "not " : "", literal.atom);
  };
  std::vector<std::string> head;
  head.reserve(rule.head.size());
  for (const int atom : rule.head) head.push_back(spelled({atom}));
  std::string text = rule.kind == Kind::choice ? fmt::format("{{ {} }}", fmt::join(head, "; "))
                                               : fmt::format("{}", fmt::join(head, " | "));
  if (rule.body.empty()) return text + ".";
  std::vector<std::string> body;
  for (const Literal literal : rule.body) {
    const std::string tuple = rule.bound == 0 ? "" : fmt::format("{},{} : ", literal.weight, body.size());
    body.push_back(tuple + spelled(literal));
  }
  if (rule.bound == 0) return fmt::format("{} :- {}.", text, fmt::join(body, ", "));
  return fmt::format("{} :- #sum {{ {} }} >= {}.", text, fmt::join(body, "; "), rule.bound);
}

/// In the reduct: negative literals look at `state`, and positive ones at `candidate`.
bool body_holds(const Rule& rule, const State& state, const State& candidate) {
  const auto holds = [&](Literal literal) { return literal.holds_in(literal.negated ? state : candidate); };
  if (rule.bound == 0) return std::ranges::all_of(rule.body, holds);
  int sum = 0;
  for (const Literal literal : rule.body) sum += holds(literal) ? literal.weight : 0;
  return sum >= rule.bound;
}

bool has_one(const State& state, const std::vector<int>& atoms) {
  return std::ranges::any_of(atoms, [&](int atom) { return state[at(atom)]; });
}

/// The models of the reduct that lie within a state, which is itself a model.
class Reduct {
 public:
  Reduct(const System& system, const State& state) : system_(system), state_(state) {}

  /// Whether the state is the only one that has these atoms. It branches over the heads of disjunctions.
  bool is_least_above(State candidate) {
    const Rule* const open = add_forced(candidate);
    if (open == nullptr) return candidate == state_;
    if (!seen_.insert(candidate).second) return true;
    return std::ranges::all_of(open->head, [&](int atom) {
      State larger = candidate;
      larger[at(atom)] = true;
      return !state_[at(atom)] || is_least_above(larger);
    });
  }

 private:
  /// Returns a disjunction that is left unsatisfied, if there is one.
  const Rule* add_forced(State& candidate) const {
    while (true) {
      const State before = candidate;
      const Rule* open = nullptr;
      for (const Rule& rule : system_.rules) {
        const bool reads_state = rule.kind == Kind::bridge && !system_.grounded;
        if (rule.head.empty() || !body_holds(rule, state_, reads_state ? state_ : candidate)) continue;
        std::vector<int> believed = rule.head;
        std::erase_if(believed, [&](int atom) { return !state_[at(atom)]; });
        if (rule.kind == Kind::choice || believed.size() == 1) {
          for (const int atom : believed) candidate[at(atom)] = true;
        } else if (!has_one(candidate, believed)) {
          open = &rule;
        }
      }
      if (candidate == before) return open;
    }
  }

  const System& system_;
  const State& state_;
  std::set<State> seen_;
};

}  // namespace

std::string System::name(Literal literal) {
  return fmt::format("{}(c{}:p{})", literal.negated ? "not " : "", owner(literal.atom), literal.atom);
}

std::string System::text() const {
  std::array<std::string, contexts> parts;
  for (const Rule& rule : rules) parts[at(rule.context)] += text_of(rule) + '\n';
  for (const auto& [atom, value] : externals) {
    parts[at(owner(atom))] += fmt::format(
        "#external p{}. [{}]\n", atom, std::array{"false", "true", "free"}[static_cast<std::size_t>(value)]);
  }
  for (std::size_t level = 0; level < objective.size(); ++level) {
    for (const auto& [atom, negated, weight] : objective[level]) {
      parts[at(owner(atom))] +=
          fmt::format(":~ {}p{}. [{}@{},{}]\n", negated ? "not " : "", atom, weight, 1 - level, atom);
    }
  }
  for (const auto& [atom, rest] : heuristics)
    parts[at(owner(atom))] += fmt::format("#heuristic p{}{}\n", atom, rest);
  std::string text;
  for (std::size_t context = 0; context < parts.size(); ++context)
    text +=
        fmt::format("#context c{}{}.\n{}", context, classical[context] ? " : classical" : "", parts[context]);
  return text;
}

std::array<int, 2> System::cost(const State& state) const {
  std::array<int, 2> sums{};
  for (std::size_t level = 0; level < objective.size(); ++level) {
    for (const Literal literal : objective[level])
      sums[level] += literal.holds_in(state) ? literal.weight : 0;
  }
  return sums;
}

bool body_holds(const Rule& rule, const State& state) { return body_holds(rule, state, state); }

bool is_equilibrium(const System& system, const Externals& externals, const State& state) {
  const auto is_satisfied = [&](const Rule& rule) {
    return rule.kind == Kind::choice || !body_holds(rule, state) || has_one(state, rule.head);
  };
  if (!std::ranges::all_of(system.rules, is_satisfied)) return false;
  State given(System::atoms);
  for (int atom = 0; atom < System::atoms; ++atom)
    given[at(atom)] = state[at(atom)] && system.classical[at(System::owner(atom))];
  for (const auto& [atom, value] : externals) {
    if (value == Value::yes && !state[at(atom)]) return false;
    given[at(atom)] = state[at(atom)] && value != Value::no;
  }
  return Reduct(system, state).is_least_above(given);
}

}  // namespace mixed
