// Random systems with variables, and their instantiations, for which every substitution is tried. They share
// no code with the grounder.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "base/random.hpp"

namespace mcssolve::schemas {

struct Belief {
  char context = 'c';
  std::string atom;  ///< over the variables X and Y and the constants 1 and 2

  auto operator<=>(const Belief& other) const {
    return (context + atom).compare(other.context + other.atom) <=> 0;
  }
  bool operator==(const Belief&) const = default;
};

struct Schema {
  char context = 'c';
  bool bridge = false;
  bool choice = false;
  bool distinct = false;  ///< has `X != Y`
  std::vector<Belief> head{}, positive{}, negative{};
};

struct System {
  bool classical = false;  ///< the logic of context e; c and d are answer-set programs
  std::vector<Schema> rules{};
};

inline std::string replaced(std::string text, char from, char to) {
  std::replace(text.begin(), text.end(), from, to);
  return text;
}

inline std::string text(const Schema& rule) {
  const auto list = [&](const std::vector<Belief>& beliefs, const std::string& before, std::string out) {
    for (const Belief& belief : beliefs) {
      out += (out.empty() ? "" : "; ") + before;
      out += rule.bridge ? std::string{'(', belief.context, ':'} + belief.atom + ")" : belief.atom;
    }
    return out;
  };
  const std::string head = list(rule.head, "", "");
  const std::string body =
      list(rule.negative, "not ", list(rule.positive, "", rule.distinct ? "X != Y" : ""));
  return (rule.choice ? "{" + head + "}" : head) + " :- " + body + ".\n";
}

inline std::string text(const System& system) {
  std::string out;
  for (const char context : {'c', 'd', 'e'}) {
    out +=
        std::string("#context ") + context + (context == 'e' && system.classical ? " : classical.\n" : ".\n");
    for (const Schema& rule : system.rules) out += rule.context == context ? text(rule) : "";
  }
  return out;
}

inline Schema random_schema(Random& random) {
  const auto any_context = [&] { return "ccde"[random.below(4)]; };
  Schema rule{any_context(), random.below(5) < 2};
  const auto belief = [&](const std::string& terms, bool read) {
    const auto term = [&] { return terms[random.below(size32(terms))]; };
    std::string atom{"ppqr"[random.below(4)], '(', term()};
    if (atom.front() == 'r') atom += {',', term()};
    return Belief{read && rule.bridge ? any_context() : rule.context, atom + ")"};
  };
  std::string terms = "12";
  for (std::uint32_t rest = random.below(3); rest > 0; --rest) {
    rule.positive.push_back(belief("XXXYY1", true));
    for (const char c : rule.positive.back().atom) terms.append(c == 'X' || c == 'Y' ? 4 : 0, c);
  }
  for (std::uint32_t rest = random.below(2); rest > 0; --rest) rule.negative.push_back(belief(terms, true));
  const bool constraint = !rule.positive.empty() && random.below(12) == 0;
  for (std::uint32_t rest = constraint ? 0 : 1 + random.below(4) / 3; rest > 0; --rest) {
    rule.head.push_back(belief(terms, false));
  }
  rule.choice = !rule.bridge && !constraint && random.below(4) == 0;
  rule.distinct =
      terms.find('X') != std::string::npos && terms.find('Y') != std::string::npos && random.coin();
  return rule;
}

inline System random_system(Random& random) {
  System system{random.below(3) == 0};
  for (std::uint32_t rest = 8 + random.below(10); rest > 0; --rest)
    system.rules.push_back(random_schema(random));
  return system;
}

inline Schema substituted(Schema rule, char x, char y) {
  for (std::vector<Belief>* part : {&rule.head, &rule.positive, &rule.negative}) {
    for (Belief& belief : *part) belief.atom = replaced(replaced(belief.atom, 'X', x), 'Y', y);
  }
  rule.distinct = false;
  return rule;
}

/// One for each value of the variables that the rule has.
inline std::vector<Schema> instances(const Schema& rule) {
  const auto lacks = [&](char variable) { return text(rule).find(variable) == std::string::npos; };
  std::vector<Schema> result;
  for (const char x : {'1', '2'}) {
    for (const char y : {'1', '2'}) {
      if ((lacks('X') && x == '2') || (lacks('Y') && y == '2') || (rule.distinct && x == y)) continue;
      result.push_back(substituted(rule, x, y));
    }
  }
  return result;
}

inline System full_instantiation(const System& system) {
  System result{system.classical};
  for (const Schema& rule : system.rules) {
    for (const Schema& instance : instances(rule)) result.rules.push_back(instance);
  }
  return result;
}

/// Drops the bridge rules that read their own context or a later one.
inline System without_cycles(System system) {
  std::erase_if(system.rules, [](const Schema& rule) {
    const auto reads_ahead = [&](const Belief& belief) { return belief.context >= rule.context; };
    return rule.bridge && std::any_of(rule.positive.begin(), rule.positive.end(), reads_ahead);
  });
  return system;
}

/// Of a system without variables: the rules of the contexts that the root reads, directly or not.
inline System import_closure(System system, char root) {
  std::set<char> reached{root};
  for (int round = 0; round < 2; ++round) {
    for (const Schema& rule : system.rules) {
      if (!reached.contains(rule.context)) continue;
      for (const Belief& belief : rule.positive) reached.insert(belief.context);
      for (const Belief& belief : rule.negative) reached.insert(belief.context);
    }
  }
  std::erase_if(system.rules, [&](const Schema& rule) { return !reached.contains(rule.context); });
  return system;
}

/// Keeps an instance if its positive atoms are derivable.
inline System derivable_instantiation(const System& system) {
  std::set<Belief> derivable;
  while (true) {
    const std::size_t known = derivable.size();
    System result{system.classical};
    for (const Schema& rule : system.rules) {
      const bool ground = text(rule).find_first_of("XY") == std::string::npos;
      const bool classical = system.classical && rule.context == 'e' && !rule.bridge;
      for (const Schema& instance : instances(rule)) {
        const bool applies = std::all_of(instance.positive.begin(), instance.positive.end(),
                                         [&](const Belief& belief) { return derivable.contains(belief); });
        if (!applies && !ground) continue;
        result.rules.push_back(instance);
        if (applies || rule.bridge || classical) derivable.insert(instance.head.begin(), instance.head.end());
        if (!classical) continue;
        derivable.insert(instance.positive.begin(), instance.positive.end());
        derivable.insert(instance.negative.begin(), instance.negative.end());
      }
    }
    if (derivable.size() == known) return result;
  }
}

}  // namespace mcssolve::schemas
