// Symmetries that exchange contexts, against trying every permutation of contexts and of their atoms.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "front/api/access.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

using mcssolve::Symmetry;

/// Three contexts of equal size. The rules are closed under a map that rotates all of them, or swaps two.
System with_copies(Random& random) {
  const int size = 2 + below(random, 2);
  System system = random_system(
      random,
      {.sizes = {{size, size, size}}, .most_rules = 2, .planted_symmetries = false, .proper_sums = true});
  const int moved = 2 + below(random, 2);
  Permutation pi(system.owner.size());
  std::iota(pi.begin(), pi.end(), 0);
  std::rotate(pi.begin(), pi.begin() + size, pi.begin() + std::ptrdiff_t{moved} * size);
  if (below(random, 2) == 0) std::swap(pi[0], pi[1]);
  if (below(random, 8) != 0) std::fill_n(system.classical.begin(), moved, system.classical[0]);
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    Rule copy = image(pi, system.rules[i]);
    if (copy.context < moved) copy.context = (copy.context + 1) % moved;
    if (std::ranges::find(system.rules, copy) == system.rules.end()) system.rules.push_back(copy);
  }
  if (below(random, 8) == 0 && !system.rules.empty()) system.rules.pop_back();
  return system;
}

Group full_symmetries(const System& system, Contexts contexts, std::optional<int> root) {
  std::set<Rule> rules;
  std::ranges::copy_if(system.rules, std::inserter(rules, rules.end()),
                       [&](const Rule& rule) { return (contexts & bit(rule.context)) != 0; });
  const std::vector<int> evaluated = members(contexts);
  Group found;
  std::vector<int> targets = evaluated;
  do {
    std::map<int, int> sigma;
    Group candidates = generated({}, system.owner.size());
    for (std::size_t i = 0; i < evaluated.size(); ++i) {
      sigma[evaluated[i]] = targets[i];
      const std::vector<int> from = members(system.alphabet(evaluated[i]));
      std::vector<int> to = members(system.alphabet(targets[i]));
      const Group before = std::exchange(candidates, {});
      if (from.size() != to.size() || (evaluated[i] == root && targets[i] != root) ||
          system.classical[static_cast<std::size_t>(evaluated[i])] !=
              system.classical[static_cast<std::size_t>(targets[i])])
        break;
      do {
        for (Permutation pi : before) {
          for (std::size_t k = 0; k < from.size(); ++k) pi[static_cast<std::size_t>(from[k])] = to[k];
          candidates.insert(pi);
        }
      } while (std::next_permutation(to.begin(), to.end()));
    }
    for (const Permutation& pi : candidates) {
      const auto has_image = [&](const Rule& rule) {
        Rule copy = image(pi, rule);
        copy.context = sigma.at(rule.context);
        return rules.contains(copy);
      };
      if (std::ranges::all_of(rules, has_image)) found.insert(pi);
    }
  } while (std::next_permutation(targets.begin(), targets.end()));
  return found;
}

TEST(FullSymmetry, AgreesWithTheDefinitionOnOrderClassesAndConsequences) {
  int exchanging = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const System system = with_copies(random);
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << system.text());
    const std::optional<int> root = seed % 4 == 0 ? std::optional(2) : std::nullopt;
    const Contexts contexts = import_closure(system, root);
    const Group group = full_symmetries(system, contexts, root);
    const States all = equilibria(system, contexts);
    const auto parsed = mcssolve::System::parse(system.text());
    mcssolve::Options options{
        .root = root ? "c2" : "",
        .symmetry = Symmetry::full,
        .breaking = mcssolve::Breaking::complete,
        .engine = seed % 3 == 0 ? mcssolve::Engine::decompose : mcssolve::Engine::search};
    const mcssolve::SymmetryGroup found =
        symmetries(parsed, {.root = options.root, .symmetry = Symmetry::full});
    ASSERT_EQ(found.order, std::to_string(group.size()));
    exchanging += found.contexts.empty() ? 0 : 1;

    mcssolve::Solver solver(parsed, options);
    const std::vector<Atoms> leaders = listed(solver);
    ASSERT_EQ(classes({leaders.begin(), leaders.end()}, group), classes(all, group));
    ASSERT_EQ(leaders.size(), classes(all, group).size());

    mcssolve::Solver written(
        mcssolve::System::parse(converted(parsed, {.root = options.root, .break_symmetry = Symmetry::full})),
        {.symmetry = Symmetry::off});
    const std::vector<Atoms> kept = listed(written);
    ASSERT_EQ(classes({kept.begin(), kept.end()}, group), classes(all, group));

    // Shrunk thresholds make the default turn to full symmetries.
    options.symmetry = seed % 2 == 0 ? Symmetry::full : Symmetry::global;
    solver = mcssolve::detail::Access::make_solver(parsed, options, mcssolve::Settings(seed));
    Atoms brave = 0;
    solver.brave([&](const mcssolve::BeliefState& state) { brave = atoms_in(state); });
    ASSERT_EQ(brave, std::reduce(all.begin(), all.end(), Atoms{0}, std::bit_or()));
    ASSERT_EQ(listed(solver, {.limit = 1}).empty(), all.empty());
    ASSERT_EQ(solver.count().count, std::to_string(all.size()));
  }
  EXPECT_GT(exchanging, 300);
}

mcssolve::System robots(const std::string& chargers, const std::string& more = "") {
  return mcssolve::System::parse("#context robot(I) :- I = 1..14. 1 { at(1.." + chargers +
                                 ") } 1."
                                 "#context depot. :- (robot(I):at(C)), (robot(J):at(C)), I < J." +
                                 more);
}

TEST(FullSymmetry, ServesTheDefaultWhereTheAnswerCannotShowIt) {
  mcssolve::Solver crowded(robots("13"));
  EXPECT_EQ(crowded.solve({}).result, mcssolve::Result::unsatisfiable);
  EXPECT_EQ(crowded.solve({}, {.limit = 1}).result, mcssolve::Result::unsatisfiable);
  EXPECT_EQ(crowded.count().count, "0");
  EXPECT_EQ(crowded.cautious({}).result, mcssolve::Result::unsatisfiable);
  EXPECT_EQ(mcssolve::Solver(robots("16", ":~ (robot(_):at(C)). [1,C]")).solve({}, {.limit = 1}).bounds.cost,
            std::vector<std::int64_t>{14});
}

TEST(FullSymmetry, SaysWhatItTookToBeInterchangeable) {
  const auto phrases = [](const char* text) {
    return mcssolve::Solver(mcssolve::System::parse(text), {.symmetry = Symmetry::full})
        .solve({})
        .symmetry.value()
        .interchangeable;
  };
  using Phrases = std::vector<std::string>;
  EXPECT_EQ(phrases("#context a. {p}. #context b. {q}."), Phrases{"the contexts a, b"});
  EXPECT_EQ(phrases("#context w. 1 { on(ann,1; bob,1; eve,1) } 1."), Phrases{"ann, bob, eve in w:on/2"});
  EXPECT_EQ(phrases("#context w. bus | tram."), Phrases{"bus, tram in w"});
}

}  // namespace
}  // namespace small
