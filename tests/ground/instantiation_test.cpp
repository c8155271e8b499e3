// What grounding must keep: the equilibria of the naive instantiation, the meaning of aggregates, and
// symmetry.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <mcssolve/solver.hpp>
#include <set>
#include <utility>

#include "ground/random_schemas.hpp"
#include "readers/loading.hpp"

namespace mcssolve::readers {
namespace {

/// Each as its sorted atoms; those of all contexts but the first have its name before them.
Lines equilibria(const std::string& text) {
  Lines found;
  Solver(System::parse(text), {.symmetry = Symmetry::off, .engine = Engine::search, .threads = 1})
      .solve([&](const BeliefState& state) {
        Lines beliefs;
        for (std::size_t context = 0; context < state.contexts().size(); ++context) {
          for (const std::string_view atom : state.beliefs(context)) {
            beliefs.push_back((context == 0 ? "" : state.contexts()[context] + ":").append(atom));
          }
        }
        found.push_back("{" + joined(beliefs, " ") + "}");
      });
  std::sort(found.begin(), found.end());
  return found;
}

TEST(Instantiation, HasTheEquilibriaOfTheNaiveOne) {
  int consistent = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const schemas::System system = schemas::random_system(random);
    const Lines found = equilibria(text(system));
    ASSERT_EQ(found, equilibria(text(instantiated(system)))) << "seed " << seed << "\n" << text(system);
    consistent += found.empty() ? 0 : 1;
  }
  EXPECT_GT(consistent, 200);
}

TEST(Instantiation, DependsOnNoOrderOfRulesOrConstants) {
  const auto swapped = [](const std::string& text) {
    return schemas::replaced(schemas::replaced(schemas::replaced(text, '1', '3'), '2', '1'), '3', '2');
  };
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    schemas::System system = schemas::random_system(random);
    const Loaded original = load(text(system));
    random.shuffle(system.rules);
    const Loaded renamed = load(swapped(text(system)));
    ASSERT_EQ(rules(original, swapped), rules(renamed)) << "seed " << seed << "\n" << text(system);
    ASSERT_EQ(original.data.atoms.size(), renamed.data.atoms.size());
  }
}

TEST(Instantiation, GivesAggregatesTheValueOfTheirSetOfTuples) {
  const std::array<std::string, 6> relations{"<", "<=", "=", "!=", ">=", ">"};
  const auto compares = [](int a, std::uint32_t relation, int b) {
    return std::array{a<b, a <= b, a == b, a != b, a >= b, a> b}[relation];
  };
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const auto number = [&] { return static_cast<int>(random.below(7)) - 2; };
    const bool count = random.coin();
    const std::uint32_t negations = random.below(3);
    const std::array relation{random.below(6), random.below(6)};
    const std::array bound{number(), number()};
    const std::array weight{number(), number(), number(), number()};
    std::string text = "{ on(0..3) }. #show on/1. #show h/0. #show v/1.\n";
    for (std::size_t i = 0; i < 4; ++i)
      text += "w(" + std::to_string(i) + "," + std::to_string(weight[i]) + "). ";
    const std::string aggregate =
        std::string(count ? "#count" : "#sum") + " { W,I/2 : on(I), w(I,W); W,1 : not on(0), w(3,W) }";
    text +=
        "\nv(V) :- V = " + aggregate + ".\nh :- " + repeated("not ", negations) + std::to_string(bound[0]);
    text += relations[relation[0]] + aggregate + relations[relation[1]] + std::to_string(bound[1]) + ".";

    Lines expected;
    for (unsigned on = 0; on < 16; ++on) {
      Lines beliefs;
      std::set<std::pair<int, unsigned>> tuples;
      if ((on & 1U) == 0) tuples.emplace(weight[3], 1);
      for (unsigned i = 0; i < 4; ++i) {
        if ((on >> i & 1U) == 0) continue;
        tuples.emplace(weight[i], i / 2);
        beliefs.push_back("on(" + std::to_string(i) + ")");
      }
      int value = 0;
      for (const auto& tuple : tuples) value += count ? 1 : tuple.first;
      beliefs.push_back("v(" + std::to_string(value) + ")");
      const bool holds = compares(bound[0], relation[0], value) && compares(value, relation[1], bound[1]);
      if (holds != (negations == 1)) beliefs.emplace_back("h");
      expected.push_back("{" + joined(beliefs, " ") + "}");
    }
    std::sort(expected.begin(), expected.end());
    ASSERT_EQ(equilibria(text), expected) << text;
  }
}

TEST(Instantiation, KeepsWhatNeedsAFoundation) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"a :- not not a.", "{a} {}"},
           {"a :- 1 { a }.", "{}"},
           {"a :- not { a } 0.", "{a} {}"},
           {"a :- { not a } 0.", "{a} {}"},
           {"a :- #sum { -1 : a } < 0.", "{}"},
           {"a :- #sum { -1 : not a } >= 0.", "{a} {}"},
           {"a :- #false : not a.", "{a} {}"},
           {"{c}. a :- a : c.", "{a} {c}"},
           {"a :- (1:b). b :- 1 { a }.", "{a b} {}"},
           {"d(1..3). {r(1)}. r(X) :- d(X), 1 #count { Y : r(Y), Y < X }. #show r/1.", "{r(1) r(2) r(3)} {}"},
           {"t(0..1). v(0,1). v(T+1,S) :- t(T), S = #sum { 2*V : v(T,V) }. #show v/2.",
            "{v(0,1) v(1,2) v(2,4)}"},
       }) {
    EXPECT_EQ(joined(equilibria(text), " "), expected) << text;
  }
}

}  // namespace
}  // namespace mcssolve::readers
