// How #heuristic steers the first equilibrium. That it changes no answer is in queries_test.cpp.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>

#include "front/api/access.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

/// A value to try for an atom. While the condition, an atom of a higher level, is true, it is the opposite.
struct Wish {
  int atom = 0;
  bool value = false;
  std::optional<int> condition{};
};

/// One for each atom, the highest level first.
std::vector<Wish> random_wishes(const System& system, Random& random) {
  std::vector<int> rest = members(atoms_of(system, import_closure(system, std::nullopt)));
  std::vector<Wish> wishes;
  Atoms earlier = 0;
  while (!rest.empty()) {
    const auto drawn = rest.begin() + below(random, static_cast<int>(rest.size()));
    Wish& wish = wishes.emplace_back(Wish{*drawn, below(random, 2) == 0});
    rest.erase(drawn);
    const std::vector<int> own =
        members(earlier & system.alphabet(system.owner[static_cast<std::size_t>(wish.atom)]));
    if (!own.empty() && below(random, 3) == 0) wish.condition = own[random() % own.size()];
    earlier |= bit(wish.atom);
  }
  return wishes;
}

/// Priorities rise with the levels, since they come first between the directives of equivalent atoms.
std::vector<Directive> directives_for(const System& system, const std::vector<Wish>& wishes, Random& random) {
  std::vector<Directive> directives;
  std::size_t level = wishes.size();
  for (const auto& [atom, value, condition] : wishes) {
    const int sign = value ? 1 : -1;
    std::string lines =
        below(random, 2) == 0
            ? fmt::format("#heuristic p{}. [{}@{}, {}]", atom, level, 2 * level, value)
            : fmt::format("#heuristic p{0}. [{1}@{2}, level] #heuristic p{0}. [{3}@{2}, sign]", atom, level,
                          2 * level, sign);
    if (condition)
      lines += fmt::format(" #heuristic p{} : p{}. [{}@{}, sign]", atom, *condition, -sign, 2 * level + 1);
    directives.push_back({system.owner[static_cast<std::size_t>(atom)], lines});
    --level;
  }
  return directives;
}

/// Each wish is granted if some equilibrium grants it together with those that were granted before.
std::vector<Atoms> most_wished(States states, const std::vector<Wish>& wishes) {
  for (const Wish& wish : wishes) {
    const auto denies = [&](Atoms state) {
      const bool is_reversed = wish.condition && (state & bit(*wish.condition)) != 0;
      return ((state & bit(wish.atom)) != 0) != (wish.value != is_reversed);
    };
    if (!std::ranges::all_of(states, denies)) std::erase_if(states, denies);
  }
  return {states.begin(), states.end()};
}

TEST(Heuristics, OfEquivalentAtomsFollowTheHigherLevel) {
  for (const std::string directives :
       {"#heuristic a. [2,true] #heuristic b. [1,false]", "#heuristic b. [1,false] #heuristic a. [2,true]"}) {
    std::ostringstream first;
    mcssolve::Solver(mcssolve::System::parse("{ a }. b :- a. " + directives))
        .solve([&](const mcssolve::BeliefState& state) { first << state; }, {.limit = 1});
    EXPECT_EQ(first.str(), "1: {a, b}");
  }
}

TEST(Heuristics, GrantWishesInTheOrderOfTheirLevels) {
  using mcssolve::Symmetry;
  int steered = 0;
  for_random_systems(1000, {.most_rules = 6}, [&](System system, Random& random) {
    // A directive is about atoms that a rule of its context mentions. These choices change no equilibrium.
    for (int context = 0; context < system.contexts(); ++context) {
      if (system.classical[static_cast<std::size_t>(context)])
        system.rules.push_back({context, true, false, system.alphabet(context)});
    }
    const States all = equilibria(system, import_closure(system, std::nullopt));
    const std::vector<Wish> wishes = random_wishes(system, random);
    const std::string text = system.text(directives_for(system, wishes, random));
    const mcssolve::Options options{
        .symmetry = std::array{Symmetry::off, Symmetry::global, Symmetry::full}[random() % 3],
        .engine = below(random, 2) == 0 ? mcssolve::Engine::search : mcssolve::Engine::automatic,
        .workers = static_cast<unsigned>(below(random, 4))};
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(
        mcssolve::System::parse(text), options, mcssolve::Settings(below(random, 4) == 0 ? 0 : random()));
    steered += all.size() > 3 ? 1 : 0;
    const std::string fault = mismatch("the first", listed(solver, {.limit = 1}), most_wished(all, wishes));
    return fault.empty() ? fault
                         : fault + fmt::format("symmetry {}, engine {}, {} workers\n{}",
                                               static_cast<int>(options.symmetry),
                                               static_cast<int>(options.engine), options.workers, text);
  });
  EXPECT_GT(steered, 200);
}

}  // namespace
}  // namespace small
