// What grounding must keep: the equilibria of the naive instantiation, the meaning of aggregates, and
// symmetry.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <mcssolve/mcssolve.hpp>
#include <set>
#include <utility>

#include "ground/random_schemas.hpp"
#include "ground/shaken.hpp"
#include "readers/loading.hpp"

namespace mcssolve::readers {
namespace {

/// Each as its sorted atoms; those of all contexts but the first have its name before them.
Lines equilibria(const System& system, Options options = {}) {
  Lines found;
  options.symmetry = Symmetry::off;
  Solver(system, options).solve([&](const BeliefState& state) {
    Lines beliefs;
    for (std::size_t context = 0; context < state.contexts().size(); ++context) {
      if (!state.evaluated(context)) continue;
      for (const std::string_view atom : state.beliefs(context)) {
        beliefs.push_back((context == 0 ? "" : state.contexts()[context] + ":").append(atom));
      }
    }
    found.push_back("{" + joined(beliefs, " ") + "}");
  });
  std::sort(found.begin(), found.end());
  return found;
}

Lines equilibria(const std::string& text, Semantics semantics = Semantics::equilibrium) {
  return equilibria(System::parse(text, {.semantics = semantics}));
}

bool warns_of_a_cycle(const System& system) {
  return std::ranges::any_of(system.warnings(),
                             [](const std::string& warning) { return has(warning, "--semantics=grounded"); });
}

/// How many rules each diagnosis removes and forces.
std::multiset<std::pair<std::size_t, std::size_t>> diagnosis_sizes(const System& system) {
  std::multiset<std::pair<std::size_t, std::size_t>> sizes;
  diagnose(system, [&](const Diagnosis& found, const BeliefState&) {
    sizes.emplace(found.remove.size(), found.force.size());
  });
  return sizes;
}

TEST(Instantiation, HasTheEquilibriaOfTheFullOneUnlessItWarns) {
  int self_supporting = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    schemas::System schemas = schemas::random_system(random);
    schemas.classical = false;
    SCOPED_TRACE(text(schemas));
    const System system = parse_shaken(text(schemas), seed);
    const Lines found = equilibria(system);
    const Lines grounded = equilibria(text(schemas), Semantics::grounded);
    const Lines wanted = equilibria(text(full_instantiation(schemas)));
    ASSERT_EQ(grounded, equilibria(text(full_instantiation(schemas)), Semantics::grounded));
    ASSERT_TRUE(std::ranges::includes(found, grounded));
    ASSERT_TRUE(std::ranges::includes(wanted, found));
    if (warns_of_a_cycle(system)) continue;
    ASSERT_EQ(found, wanted);
    self_supporting += found == grounded ? 0 : 1;
  }
  EXPECT_GT(self_supporting, 20);
}

TEST(Instantiation, KeepsRootsTheInterfaceAndDiagnosesOfTheDerivableInstances) {
  int inconsistent = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    schemas::System schemas = without_cycles(schemas::random_system(random));
    // A classical predicate that is in no head would be free on further values.
    schemas.rules.push_back({.context = 'e', .head = {{'e', "p(1)"}, {'e', "q(1)"}, {'e', "r(1,1)"}}});
    SCOPED_TRACE(text(schemas));
    const System system = parse_shaken(text(schemas), seed);
    const System instances = System::parse(text(derivable_instantiation(schemas)));
    for (const Options& options : {Options{}, Options{.root = "d"}, Options{.project = {.interface = true}}})
      ASSERT_EQ(equilibria(system, options), equilibria(instances, options));
    // Contexts outside the closure add to the alphabet of a classical one.
    for (const char root : std::string(schemas.classical ? "" : "cde")) {
      const std::string closure = text(import_closure(derivable_instantiation(schemas), root));
      ASSERT_EQ(equilibria(system, {.root = std::string(1, root)}), equilibria(closure)) << root;
    }
    ASSERT_EQ(diagnosis_sizes(system), diagnosis_sizes(instances));
    ASSERT_EQ(conflicts(system, {}).listed > 0, equilibria(system).empty());
    inconsistent += equilibria(system).empty() ? 1 : 0;
  }
  EXPECT_GT(inconsistent, 10);
}

TEST(Instantiation, DependsOnNoThreshold) {
  const std::string joins =
      "n(1..7). t(X,Z) :- n(X), n(Y), n(Z), X + Z = 2 * Y. {u(X)} :- t(X,Y), t(Y,Z), f(X,Z) != f(1,1).";
  for (std::uint64_t seed = 1; seed < 300; ++seed) {
    Random random(seed);
    const std::string whole = text(schemas::random_system(random)) + joins;
    InputLoader loader({});
    loader.add_text(whole);
    ASSERT_EQ(rules(loader.finish(GroundSettings(seed))), rules(whole)) << "seed " << seed << "\n" << whole;
  }
}

TEST(Instantiation, DerivesJustWhatRecursiveAggregatesReach) {
  constexpr std::uint32_t nodes = 90;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::size_t kind = seed % 4;
    testing::Message text;
    text << "n(0.." << nodes - 1 << "). r(0..1). r(X) :- n(X), "
         << std::array{"#count { Y : e(Y,X,_), r(Y) } >= 2", "#sum { W,Y : e(Y,X,W), r(Y) } > 2",
                       "#max { W : e(Y,X,W), r(Y) } > 1", "r(Y) : e(Y,X,2..3)"}[kind]
         << ". #show r/1.\n";
    std::vector<bool> reached{true, true};
    Lines wanted{"r(0)", "r(1)"};
    for (std::uint32_t node = 2; node < nodes; ++node) {
      std::array<std::uint32_t, 4> value{0, 0, 0, 1};
      for (std::uint32_t source = node - std::min(node, 4U); source < node; ++source) {
        if (random.below(12) == 0) continue;
        const std::uint32_t weight = 1 + random.below(3);
        text << "e(" << source << ',' << node << ',' << weight << "). ";
        if (reached[source]) value = {value[0] + 1, value[1] + weight, std::max(value[2], weight), value[3]};
        if (!reached[source] && weight > 1) value[3] = 0;
      }
      reached.push_back(value[kind] > std::array{1U, 2U, 1U, 0U}[kind]);
      if (reached.back()) wanted.push_back("r(" + std::to_string(node) + ")");
    }
    ASSERT_EQ(atoms(load(text.GetString())), joined(wanted, " ")) << text;
  }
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
