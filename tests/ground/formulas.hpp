// An oracle for clingo's language: each construct as a propositional formula, and Ferraris's stable models of
// those, by trying everything. It shares nothing with the product.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

namespace formulas {

/// A bit for each atom.
using World = unsigned;

/// Whether `here` satisfies the reduct of the formula under `there`. With equal worlds that is classical
/// truth.
using Formula = std::function<bool(World here, World there)>;

inline Formula constant(bool value) {
  return [=](World, World) { return value; };
}

inline Formula atom(int number) {
  return [=](World here, World) { return (here >> number & 1U) != 0; };
}

inline Formula negation(const Formula& formula) {
  return [=](World, World there) { return !formula(there, there); };
}

inline Formula all_of(const std::vector<Formula>& parts) {
  return [=](World here, World there) {
    return std::all_of(parts.begin(), parts.end(), [&](const Formula& part) { return part(here, there); });
  };
}

inline Formula any_of(const std::vector<Formula>& parts) {
  return [=](World here, World there) {
    return std::any_of(parts.begin(), parts.end(), [&](const Formula& part) { return part(here, there); });
  };
}

inline Formula implies(const Formula& premise, const Formula& conclusion) {
  return [=](World here, World there) {
    return (!premise(there, there) || conclusion(there, there)) &&
           (!premise(here, there) || conclusion(here, there));
  };
}

/// A weight and a tag.
using Tuple = std::pair<int, int>;

inline Formula aggregate(const std::vector<std::pair<Tuple, Formula>>& elements,
                         const std::function<bool(const std::set<Tuple>&)>& accepts) {
  return [=](World here, World there) {
    for (const World world : {there, here}) {
      std::set<Tuple> tuples;
      for (const auto& [tuple, condition] : elements) {
        if (condition(world, there)) tuples.insert(tuple);
      }
      if (!accepts(tuples)) return false;
    }
    return true;
  };
}

inline std::set<World> stable_models(const Formula& program, int atoms) {
  std::set<World> models;
  for (World there = 0; there < 1U << atoms; ++there) {
    bool stable = program(there, there);
    for (World here = there; stable && here != 0;) {
      here = (here - 1) & there;
      stable = !program(here, there);
    }
    if (stable) models.insert(there);
  }
  return models;
}

}  // namespace formulas
