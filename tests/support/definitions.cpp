#include "support/definitions.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace small {
namespace {

bool has(std::uint32_t set, int member) { return (set & bit(member)) != 0; }

}  // namespace
bool body_holds(const Rule& rule, Atoms beliefs, Atoms candidate) {
  if (rule.weights.empty()) return (rule.pos & ~candidate) == 0 && (rule.neg & beliefs) == 0;
  int sum = 0;
  for (const auto& [atom, weight] : rule.weights) {
    if (has(rule.pos, atom) ? has(candidate, atom) : !has(beliefs, atom)) sum += weight;
  }
  return sum >= rule.bound;
}

Contexts import_closure(const System& system, std::optional<int> root) {
  if (!root) return bit(system.contexts()) - 1;
  Contexts closure = bit(*root);
  for (int round = 0; round < system.contexts(); ++round) {
    for (const int atom : members(interface(system, closure)))
      closure |= bit(system.owner[static_cast<std::size_t>(atom)]);
  }
  return closure;
}

Atoms atoms_of(const System& system, Contexts contexts) {
  Atoms atoms = 0;
  for (const int context : members(contexts)) atoms |= system.alphabet(context);
  return atoms;
}

Atoms interface(const System& system, Contexts contexts) {
  Atoms read = 0;
  for (const Rule& rule : system.rules)
    read |= rule.bridge && has(contexts, rule.context) ? rule.pos | rule.neg : 0;
  return read;
}

bool is_acceptable(const System& system, int context, const std::vector<Atoms>& added, Atoms beliefs) {
  const auto is_model = [&](Atoms candidate) {
    const auto satisfied = [&](const Rule& rule) {
      if (rule.context != context || rule.bridge || !body_holds(rule, beliefs, candidate)) return true;
      return rule.choice ? (rule.head & beliefs & ~candidate) == 0 : (rule.head & candidate) != 0;
    };
    return std::all_of(added.begin(), added.end(), [&](Atoms head) { return (head & candidate) != 0; }) &&
           std::all_of(system.rules.begin(), system.rules.end(), satisfied);
  };
  if (!is_model(beliefs)) return false;
  if (system.classical[static_cast<std::size_t>(context)]) return true;
  for (Atoms subset = beliefs; subset != 0;) {
    subset = (subset - 1) & beliefs;
    if (is_model(subset)) return false;
  }
  return true;
}

States equilibria(const System& system, Contexts contexts) {
  const std::vector<int> evaluated = members(contexts);
  std::map<int, Atoms> alphabet;
  for (const int context : evaluated) alphabet[context] = system.alphabet(context);
  const Atoms all = atoms_of(system, contexts);
  States found;
  for (Atoms state = all;; state = (state - 1) & all) {
    const auto accepts = [&](int context) {
      std::vector<Atoms> heads;
      for (const Rule& rule : system.rules) {
        if (rule.bridge && rule.context == context && body_holds(rule, state, state))
          heads.push_back(rule.head);
      }
      return is_acceptable(system, context, heads, state & alphabet[context]);
    };
    if (std::all_of(evaluated.begin(), evaluated.end(), accepts)) found.insert(state);
    if (state == 0) return found;
  }
}

States grounded_equilibria(const System& system, Contexts contexts) {
  Atoms given = 0;
  for (const int context : members(contexts))
    given |= system.classical[static_cast<std::size_t>(context)] ? system.alphabet(context) : 0;
  States found = equilibria(system, contexts);
  std::erase_if(found, [&](Atoms state) {
    for (Atoms unfounded = state & ~given; unfounded != 0; unfounded = (unfounded - 1) & state & ~given) {
      const Atoms candidate = state & ~unfounded;
      const auto satisfied = [&](const Rule& rule) {
        if (!has(contexts, rule.context) || !body_holds(rule, state, candidate)) return true;
        return rule.choice ? (rule.head & unfounded) == 0 : (rule.head & candidate) != 0;
      };
      if (std::all_of(system.rules.begin(), system.rules.end(), satisfied)) return true;
    }
    return false;
  });
  return found;
}

Group partial_symmetries(const System& system, Contexts contexts) {
  const Atoms domain = atoms_of(system, contexts) | interface(system, contexts);
  std::set<Rule> rules;
  for (const Rule& rule : system.rules) {
    if (has(contexts, rule.context)) rules.insert(rule);
  }
  Group candidates = generated({}, system.owner.size());
  for (int context = 0; context < system.contexts(); ++context) {
    const std::vector<int> own = members(system.alphabet(context) & domain);
    std::vector<int> targets = own;
    const Group before = candidates;
    while (std::next_permutation(targets.begin(), targets.end())) {
      for (Permutation pi : before) {
        for (std::size_t i = 0; i < own.size(); ++i) pi[static_cast<std::size_t>(own[i])] = targets[i];
        candidates.insert(pi);
      }
    }
  }
  std::erase_if(candidates, [&](const Permutation& pi) {
    return !std::all_of(rules.begin(), rules.end(),
                        [&](const Rule& rule) { return rules.contains(image(pi, rule)); });
  });
  return candidates;
}

Group stabilizer(const Group& group, const std::vector<Atoms>& sets) {
  Group result = group;
  std::erase_if(result, [&](const Permutation& pi) {
    return std::any_of(sets.begin(), sets.end(), [&](Atoms set) { return image(pi, set) != set; });
  });
  return result;
}

Group generated(const std::vector<Permutation>& generators, std::size_t degree) {
  std::vector<Permutation> open(1, Permutation(degree));
  std::iota(open[0].begin(), open[0].end(), 0);
  Group group{open[0]};
  while (!open.empty()) {
    const Permutation element = open.back();
    open.pop_back();
    for (const Permutation& generator : generators) {
      Permutation product = element;
      for (int& point : product) point = generator[static_cast<std::size_t>(point)];
      if (group.insert(product).second) open.push_back(product);
    }
  }
  return group;
}

States classes(const States& states, const Group& group) {
  States least;
  for (const Atoms state : states) {
    Atoms best = state;
    for (const Permutation& pi : group) best = std::min(best, image(pi, state));
    least.insert(best);
  }
  return least;
}

}  // namespace small
