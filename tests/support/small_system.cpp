#include "support/small_system.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace small {
namespace {

std::size_t at(int i) { return static_cast<std::size_t>(i); }

/// Up to `most` atoms, and at least `least` if there are so many.
Atoms pick(Random& random, Atoms pool, int least, int most) {
  Atoms picked = 0;
  for (int count = least + below(random, most - least + 1); count > 0 && picked != pool; --count) {
    const std::vector<int> rest = members(pool & ~picked);
    picked |= bit(rest[at(below(random, static_cast<int>(rest.size())))]);
  }
  return picked;
}

void add_rules(Random& random, const Shape& shape, int context, Atoms own, Atoms all,
               std::vector<Rule>& rules) {
  rules.push_back(
      {context, below(random, 5) < 3, false, pick(random, own, 1, 3), pick(random, own, 0, 1), 0});
  for (int count = below(random, shape.most_rules + 1); count > 0; --count) {
    Rule rule{context, below(random, 6) == 0, false,
              pick(random, own, below(random, 8) == 0 ? 0 : 1, 1 + below(random, 2) * below(random, 3))};
    rule.choice = rule.choice && rule.head != 0;
    rule.pos = pick(random, own, rule.head == 0 ? 1 : 0, 2);
    rule.neg = pick(random, own, 0, 1);
    if (shape.weights && below(random, 4) == 0) {
      rule.pos = pick(random, own, 2, 4);
      rule.neg &= ~rule.pos;
      for (const int atom : members(rule.pos | rule.neg)) rule.weights[atom] = 1 + below(random, 3);
      rule.bound = 1 + below(random, 4);
      if (shape.proper_sums) rule.bound = std::min(rule.bound, static_cast<int>(rule.weights.size()) - 1);
    }
    rules.push_back(rule);
  }
  if (shape.widest_head > 0) {
    rules.push_back({context, false, false, pick(random, own, shape.widest_head - 1, shape.widest_head),
                     pick(random, own, 0, 1)});
  }
  if (below(random, 4) == 0) {  // a head cycle
    const std::vector<int> pair = members(pick(random, own, 2, 2));
    rules.push_back({context, false, false, bit(pair[0]) | bit(pair[1]), pick(random, own, 0, 1)});
    rules.push_back({context, false, false, bit(pair[0]), bit(pair[1])});
    rules.push_back(
        {context, false, false, bit(pair[1]), bit(pair[0]), pick(random, own, 0, below(random, 2))});
  }
  for (int count = below(random, 3); count > 0; --count) {
    const int widest = shape.disjunctive_bridges && below(random, 4) == 0 ? 2 : 1;
    const Atoms head = pick(random, own, below(random, 10) == 0 ? 0 : 1, widest);
    rules.push_back(
        {context, false, true, head, pick(random, all, head == 0 ? 1 : 0, 2), pick(random, all, 0, 1)});
  }
}

/// One or two cycles in each context.
Permutation random_permutation(Random& random, const System& system, const std::vector<Atoms>& own) {
  Permutation pi(system.owner.size());
  std::iota(pi.begin(), pi.end(), 0);
  for (Atoms pool : own) {
    for (int cycles = below(random, 3); cycles > 0; --cycles) {
      const Atoms chosen = pick(random, pool, 2, 3);
      const std::vector<int> cycle = members(chosen);
      for (std::size_t i = 0; i < cycle.size(); ++i) pi[at(cycle[i])] = cycle[(i + 1) % cycle.size()];
      pool &= ~chosen;
    }
  }
  return pi;
}

}  // namespace

std::vector<int> members(Atoms atoms) {
  std::vector<int> result;
  for (int atom = 0; atoms >> atom != 0; ++atom) {
    if ((atoms & bit(atom)) != 0) result.push_back(atom);
  }
  return result;
}

Atoms image(const Permutation& pi, Atoms atoms) {
  Atoms result = 0;
  for (int atom = 0; atoms >> atom != 0; ++atom) result |= (atoms & bit(atom)) != 0 ? bit(pi[at(atom)]) : 0;
  return result;
}

Rule image(const Permutation& pi, Rule rule) {
  for (Atoms* atoms : {&rule.head, &rule.pos, &rule.neg}) *atoms = image(pi, *atoms);
  for (const auto& [atom, weight] : std::exchange(rule.weights, {})) rule.weights[pi[at(atom)]] = weight;
  return rule;
}

Atoms System::alphabet(int context) const {
  Atoms mentioned = 0;
  for (const Rule& rule : rules) mentioned |= rule.head | rule.pos | rule.neg;
  for (const int atom : members(mentioned)) mentioned &= owner[at(atom)] == context ? ~Atoms{0} : ~bit(atom);
  return mentioned;
}

std::string System::literal(int atom) const {
  return (testing::Message() << "(c" << owner[at(atom)] << ":p" << atom << ")").GetString();
}

std::string System::rule_text(std::size_t number) const {
  const Rule& rule = rules[number];
  testing::Message text;
  const char* separator = "";
  const auto put = [&](int atom) { rule.bridge ? text << literal(atom) : text << 'p' << atom; };
  if (rule.bridge) text << 'r' << number << ": ";
  text << (rule.choice ? "{" : "");
  for (const int atom : members(rule.head)) {
    text << std::exchange(separator, rule.choice ? "; " : " | ");
    put(atom);
  }
  text << (rule.choice ? "}" : "") << ((rule.pos | rule.neg) != 0 ? " :- " : "");
  if (!rule.weights.empty()) text << rule.bound << " <= #sum {";
  separator = "";
  for (const bool negated : {false, true}) {
    for (const int atom : members(negated ? rule.neg : rule.pos)) {
      text << std::exchange(separator, rule.weights.empty() ? ", " : "; ");
      if (!rule.weights.empty()) text << rule.weights.at(atom) << ',' << atom << " : ";
      text << (negated ? "not " : "");
      put(atom);
    }
  }
  return (text << (rule.weights.empty() ? ".\n" : "}.\n")).GetString();
}

std::string System::text(const std::vector<Directive>& directives) const {
  testing::Message text;
  for (int context = 0; context < contexts(); ++context) {
    text << "#context c" << context << (classical[at(context)] ? " : classical.\n" : ".\n");
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      if (rules[rule].context == context) text << rule_text(rule);
    }
    for (const Directive& directive : directives) {
      if (directive.context == context) text << directive.text << '\n';
    }
  }
  return text.GetString();
}

System random_system(Random& random, const Shape& shape) {
  System system;
  std::vector<Atoms> own;
  for (const int size : shape.sizes[at(below(random, static_cast<int>(shape.sizes.size())))]) {
    own.push_back((bit(size) - 1) << system.owner.size());
    system.owner.insert(system.owner.end(), at(size), system.contexts());
    system.classical.push_back(below(random, 10) == 0);
  }
  for (int context = 0; context < system.contexts(); ++context) {
    add_rules(random, shape, context, own[at(context)], bit(static_cast<int>(system.owner.size())) - 1,
              system.rules);
  }
  std::vector<Permutation> planted(shape.planted_symmetries ? at(below(random, 3)) : 0);
  for (Permutation& pi : planted) pi = random_permutation(random, system, own);
  std::vector<Rule>& rules = system.rules;
  for (std::size_t next = 0; next < rules.size(); ++next) {
    for (const Permutation& pi : planted) {
      const Rule moved = image(pi, rules[next]);
      if (std::find(rules.begin(), rules.end(), moved) == rules.end()) rules.push_back(moved);
    }
  }
  if (below(random, 3) == 0) rules.push_back(rules.front());
  for (int rest = static_cast<int>(rules.size()); rest > 1; --rest)
    std::swap(rules[at(rest - 1)], rules[at(below(random, rest))]);
  return system;
}

void for_random_systems(int seeds, const Shape& shape, const Property& property) {
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(static_cast<unsigned>(seed));
    System system = random_system(random, shape);
    const auto fault = [&](const System& tried) {
      Random same = random;
      return property(tried, same);
    };
    if (fault(system).empty()) continue;
    for (std::size_t rule = system.rules.size(); rule-- > 0;) {
      System smaller = system;
      smaller.rules.erase(smaller.rules.begin() + static_cast<std::ptrdiff_t>(rule));
      if (!fault(smaller).empty()) system = smaller;
    }
    FAIL() << "seed " << seed << ": " << fault(system) << '\n' << system.text();
  }
}

}  // namespace small
