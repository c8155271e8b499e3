// Every query, under every choice of options, against the definitions.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>

#include "front/api/access.hpp"
#include "support/asking.hpp"
#include "support/directives.hpp"
#include "support/seeds.hpp"

namespace small {
namespace {

using mcssolve::Breaking;
using mcssolve::Engine;
using mcssolve::Symmetry;

std::string check_cost(const mcssolve::Bounds& bounds, std::optional<std::array<int, 2>> wanted) {
  if (bounds.priorities.empty()) return "";
  std::optional<std::array<int, 2>> found;
  if (bounds.cost) found.emplace();
  for (std::size_t i = 0; bounds.cost && i < bounds.priorities.size(); ++i)
    (*found)[bounds.priorities[i] == 1 ? 0 : 1] = static_cast<int>((*bounds.cost)[i]);
  return mismatch("cost", found, wanted) + mismatch("optimal", bounds.optimal, wanted.has_value());
}

/// A random root and projection, and what the definitions say of them.
struct Setting {
  Setting(const System& system, Random& random) {
    const int choice = below(random, 2 * system.contexts());
    const std::optional<int> root = choice < system.contexts() ? std::optional(choice) : std::nullopt;
    contexts = import_closure(system, root);
    kept = atoms_of(system, contexts);
    if (root) options.root = std::string(1, 'c') + std::to_string(*root);
    options.project.interface = below(random, 3) == 0;
    options.project.root = root && below(random, 3) == 0;
    if (options.project.interface || options.project.root) {
      kept = (options.project.interface ? interface(system, contexts) : 0) |
             (options.project.root ? system.alphabet(choice) : 0);
    }
    options.breaking = below(random, 2) == 0 ? Breaking::complete : Breaking::generators;
    options.workers = static_cast<unsigned>(below(random, 4));
    if (below(random, 4) == 0) reading.semantics = mcssolve::Semantics::grounded;
  }

  [[nodiscard]] States equilibria_of(const System& system) const {
    return reading.semantics == mcssolve::Semantics::grounded ? grounded_equilibria(system, contexts)
                                                              : equilibria(system, contexts);
  }

  mcssolve::ReadOptions reading;
  mcssolve::Options options;
  Contexts contexts;
  Atoms kept;
};

std::string check_listing(mcssolve::Solver& solver, const mcssolve::Query& query, const States& wanted,
                          const Group& group, bool complete) {
  std::vector<Atoms> sequence;
  const mcssolve::Summary summary =
      solver.solve([&](const mcssolve::BeliefState& state) { sequence.push_back(atoms_in(state)); }, query);
  const bool is_exact = !summary.symmetry || summary.symmetry->exact;
  const States found(sequence.begin(), sequence.end());
  return mismatch("distinct equilibria", found.size(), sequence.size()) +
         mismatch("all are equilibria",
                  std::includes(wanted.begin(), wanted.end(), found.begin(), found.end()), true) +
         mismatch("classes", classes(found, group), classes(wanted, group)) +
         (complete && is_exact ? mismatch("one of each class", found.size(), classes(wanted, group).size())
                               : "") +
         mismatch("count of the listed", solver.count_listed(query).count, std::to_string(found.size())) +
         mismatch("count", solver.count(query).count, std::to_string(wanted.size()));
}

std::string check_consequences(mcssolve::Solver& solver, const mcssolve::Query& query, const States& wanted) {
  std::optional<Atoms> some;
  std::optional<Atoms> every;
  for (const Atoms state : wanted) {
    some = some.value_or(state) | state;
    every = every.value_or(state) & state;
  }
  std::optional<Atoms> brave;
  std::optional<Atoms> cautious;
  solver.brave([&](const mcssolve::BeliefState& state) { brave = atoms_in(state); }, query);
  solver.cautious([&](const mcssolve::BeliefState& state) { cautious = atoms_in(state); }, query);
  return mismatch("brave", brave, some) + mismatch("cautious", cautious, every);
}

std::string check_shares_and_samples(mcssolve::Solver& solver, const mcssolve::Query& query,
                                     const States& wanted) {
  std::map<int, int> believers;
  for (const Atoms state : wanted) {
    for (const int atom : members(state)) ++believers[atom];
  }
  std::map<int, int> shares;
  const auto note = [&](std::string_view, std::span<const mcssolve::Share> atoms) {
    for (const mcssolve::Share& share : atoms) shares[number_in(share.atom)] = std::stoi(share.count);
  };
  const mcssolve::Summary summary = solver.shares(note, query);
  // So many draws miss none of a few equilibria.
  const bool are_few = wanted.size() <= 4;
  States drawn = are_few ? States() : wanted;
  solver.sample(
      are_few ? 100 : 5, [&](const mcssolve::BeliefState& state) { drawn.insert(atoms_in(state)); }, query);
  return mismatch("count with shares", summary.count, std::to_string(wanted.size())) +
         mismatch("shares", shares, believers) + mismatch("samples", drawn, wanted);
}

/// With externals or heuristics the product breaks a subgroup, of which the definitions do not tell.
enum class Directives : std::uint8_t { objective, all };

/// Asks one solver several times under different assumptions and externals.
Property agrees_with_the_definitions(Engine engine, Symmetry symmetry,
                                     Directives directives = Directives::objective,
                                     std::size_t table_memory = 512) {
  return [=](System system, Random& random) {
    const Externals declared = directives == Directives::all ? Externals(system, random) : Externals();
    std::vector<Directive> beside_rules = declared.directives();
    if (directives == Directives::all && below(random, 2) == 0)
      std::ranges::copy(random_heuristics(system, random), std::back_inserter(beside_rules));
    Setting setting(system, random);
    setting.options.engine = engine;
    setting.options.symmetry = symmetry;
    setting.options.table_memory = table_memory;
    // Three times in four the thresholds are shrunk, so that a small system gets the treatment of a hard one.
    const mcssolve::Settings settings(below(random, 4) == 0 ? 0 : random());
    const Objective objective(system, random);
    const auto cost = [&](Atoms state) { return objective.cost(state, atoms_of(system, setting.contexts)); };
    std::ranges::copy(objective.directives(), std::back_inserter(beside_rules));
    const std::string text = system.text(beside_rules);
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(
        mcssolve::System::parse(text, setting.reading), setting.options, settings);
    States all;
    Group whole;
    std::string faults;
    for (int round = 0; round < 3; ++round) {
      mcssolve::Query query;
      Externals externals = declared;
      if (round != 1)
        query.externals = externals.set_some(system, atoms_of(system, setting.contexts), random);
      if (round == 0 || directives == Directives::all) {
        const System meant = externals.as_rules(system);
        all = setting.equilibria_of(meant);
        whole = symmetry == Symmetry::off ? generated({}, system.owner.size())
                                          : partial_symmetries(meant, setting.contexts);
      }
      Atoms assumed[2] = {0, 0};
      for (const int atom : members(atoms_of(system, setting.contexts))) {
        if (round == 1 || below(random, 7) != 0) continue;
        const int negated = below(random, 2);
        assumed[negated] |= bit(atom);
        query.assume += std::string(query.assume.empty() ? "" : ", ") + (negated == 1 ? "not " : "") +
                        system.literal(atom);
      }
      States wanted;
      std::optional<std::array<int, 2>> least;
      for (const Atoms state : all) {
        if ((assumed[0] & ~state) != 0 || (assumed[1] & state) != 0 || (least && cost(state) > *least))
          continue;
        if (cost(state) != least) wanted.clear();
        least = cost(state);
        wanted.insert(state & setting.kept);
      }
      std::vector<Atoms> fixed = objective.classes();
      fixed.insert(fixed.end(), {setting.kept, assumed[0], assumed[1]});
      for (const int atom : members(symmetry == Symmetry::local ? interface(system, setting.contexts) : 0))
        fixed.push_back(bit(atom));
      faults += check_listing(
          solver, query, wanted, stabilizer(whole, fixed),
          setting.options.breaking == Breaking::complete && directives == Directives::objective);
      faults += check_consequences(solver, query, wanted);
      if (round == 0) faults += check_shares_and_samples(solver, query, wanted);
      query.limit = 1;
      const std::vector<Atoms> first = listed(solver, query);
      faults += mismatch("equilibria under a limit", first.size(), std::min<std::size_t>(1, wanted.size()));
      faults += mismatch("the first is wanted", first.empty() || wanted.contains(first.front()), true);
      faults += check_cost(solver.solve({}, query).bounds, least);
      if (!faults.empty()) return faults + "with " + query.externals + '\n' + text;
    }
    return faults;
  };
}

const Shape dense_programs{.sizes = {{9}, {10}, {6, 5}}, .most_rules = 14, .planted_symmetries = false};
const Shape as_written{.proper_sums = true};
const Shape wide_heads{.sizes = {{9}, {10}}, .most_rules = 10, .planted_symmetries = false, .widest_head = 8};

TEST(Search, AgreesWithTheDefinitions) {
  for_random_systems(500, {}, agrees_with_the_definitions(Engine::search, Symmetry::off));
}
TEST(Search, AgreesOnDenseProgramsWithLoopsAndWeights) {
  for_random_systems(1000, dense_programs, agrees_with_the_definitions(Engine::search, Symmetry::off));
}
TEST(Search, AgreesOnWideDisjunctions) {
  for_random_systems(300, wide_heads, agrees_with_the_definitions(Engine::search, Symmetry::off));
}
TEST(Search, KeepsEveryClassUnderGlobalSymmetry) {
  for_random_systems(400, as_written, agrees_with_the_definitions(Engine::search, Symmetry::global));
}
TEST(Search, KeepsEveryClassUnderLocalSymmetry) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::search, Symmetry::local));
}
TEST(Decompose, AgreesWithTheDefinitions) {
  for_random_systems(seeds_to_try(400), {}, agrees_with_the_definitions(Engine::decompose, Symmetry::off));
}
TEST(Decompose, AgreesOnDenseProgramsWithLoopsAndWeights) {
  for_random_systems(seeds_to_try(400), dense_programs,
                     agrees_with_the_definitions(Engine::decompose, Symmetry::off));
}
TEST(Decompose, KeepsEveryClassUnderGlobalSymmetry) {
  for_random_systems(seeds_to_try(300), as_written,
                     agrees_with_the_definitions(Engine::decompose, Symmetry::global));
}
TEST(Decompose, KeepsEveryClassUnderLocalSymmetry) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::decompose, Symmetry::local));
}
TEST(Decompose, AgreesWithoutMemoryForTables) {
  for_random_systems(
      200, as_written,
      agrees_with_the_definitions(Engine::decompose, Symmetry::global, Directives::objective, 0));
}
TEST(Automatic, KeepsEveryClass) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::automatic, Symmetry::global));
}

TEST(Automatic, AgreesOnDenseProgramsWithLoopsAndWeights) {
  for_random_systems(400, dense_programs, agrees_with_the_definitions(Engine::automatic, Symmetry::off));
}

TEST(Search, AgreesWithExternalsAndHeuristics) {
  for_random_systems(400, {.most_rules = 7},
                     agrees_with_the_definitions(Engine::search, Symmetry::off, Directives::all));
}
TEST(Decompose, AgreesWithExternalsAndHeuristics) {
  for_random_systems(seeds_to_try(200), {.most_rules = 7},
                     agrees_with_the_definitions(Engine::decompose, Symmetry::off, Directives::all));
}
TEST(Automatic, KeepsEveryClassWithExternalsAndHeuristics) {
  for_random_systems(300, as_written,
                     agrees_with_the_definitions(Engine::automatic, Symmetry::global, Directives::all));
}

/// Choices that many constraints restrict, below loops, head cycles and sums: a search with many conflicts.
System hard_system(Random& random) {
  constexpr int chosen = 9;
  System system = random_system(random, {.sizes = {{14}}, .most_rules = 16, .planted_symmetries = false});
  std::erase_if(system.rules, [](const Rule& rule) { return rule.bridge || rule.head >> chosen == 0; });
  system.rules.push_back({0, true, false, bit(chosen) - 1});
  for (int count = 0; count < 40; ++count) {
    Rule constraint;
    while (members(constraint.pos | constraint.neg).size() < 4) {
      const Atoms atom =
          bit(below(random, count % 4 == 0 ? 14 : chosen)) & ~(constraint.pos | constraint.neg);
      (below(random, 2) == 0 ? constraint.pos : constraint.neg) |= atom;
    }
    system.rules.push_back(constraint);
  }
  return system;
}

TEST(Search, AgreesThroughRestartsDeletionAndRephasing) {
  int restarts = 0;
  for (unsigned seed = 1; seed <= 300; ++seed) {
    Random random(seed);
    const System system = hard_system(random);
    const States wanted = equilibria(system, 1);
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(
        mcssolve::System::parse(system.text()), {.symmetry = Symmetry::off, .engine = Engine::search},
        mcssolve::Settings(seed));
    const mcssolve::Summary first = solver.count();
    restarts += std::stoi(std::map(first.statistics.begin(), first.statistics.end()).at("restarts"));
    ASSERT_EQ(
        check_consequences(solver, {}, wanted) + check_listing(solver, {}, wanted, generated({}, 14), true),
        "")
        << "seed " << seed << '\n'
        << system.text();
  }
  EXPECT_GT(restarts, 100);
}

TEST(Symmetry, NeverExchangesShownAtomsWithHiddenOnes) {
  EXPECT_EQ(equilibria_of(mcssolve::System::parse("1 { win; lose } 1. #show win/0."), {}),
            (Lines{"1: {}", "1: {win}"}));
  EXPECT_EQ(equilibria_of(mcssolve::System::parse("1 { win; lose } 1. #show lose/0."), {}),
            (Lines{"1: {}", "1: {lose}"}));
  EXPECT_EQ(symmetries(mcssolve::System::parse("1 { win; lose } 1. #show win/0.")).order, "2");
}

}  // namespace
}  // namespace small
