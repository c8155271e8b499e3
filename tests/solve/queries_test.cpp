// Every query, under every choice of options, against the definitions.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "api/access.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

using mcssolve::Breaking;
using mcssolve::Engine;
using mcssolve::Symmetry;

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
    const bool grounded = below(random, 4) == 0;
    if (grounded) reading.semantics = mcssolve::Semantics::grounded;
    all = grounded ? grounded_equilibria(system, contexts) : equilibria(system, contexts);
  }

  mcssolve::ReadOptions reading;
  mcssolve::Options options;
  Contexts contexts;
  Atoms kept;
  States all;
};

std::string check_listing(mcssolve::Solver& solver, const mcssolve::Query& query, const States& wanted,
                          const Group& group, bool complete) {
  const std::vector<Atoms> sequence = listed(solver, query);
  const States found(sequence.begin(), sequence.end());
  return mismatch("distinct equilibria", found.size(), sequence.size()) +
         mismatch("all are equilibria",
                  std::includes(wanted.begin(), wanted.end(), found.begin(), found.end()), true) +
         mismatch("classes", classes(found, group), classes(wanted, group)) +
         (complete ? mismatch("one of each class", found.size(), classes(wanted, group).size()) : "") +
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

/// Asks one solver several times under different assumptions.
Property agrees_with_the_definitions(Engine engine, Symmetry symmetry, std::size_t table_memory = 512) {
  return [=](const System& system, Random& random) {
    Setting setting(system, random);
    setting.options.engine = engine;
    setting.options.symmetry = symmetry;
    setting.options.table_memory = table_memory;
    // Three times in four the thresholds are shrunk, so that a small system gets the treatment of a hard one.
    const mcssolve::Settings settings(below(random, 4) == 0 ? 0 : random());
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(
        mcssolve::System::parse(system.text(), setting.reading), setting.options, settings);
    const Group whole = symmetry == Symmetry::off ? generated({}, system.owner.size())
                                                  : partial_symmetries(system, setting.contexts);
    std::string faults;
    for (int round = 0; round < 3; ++round) {
      mcssolve::Query query;
      Atoms assumed[2] = {0, 0};
      for (const int atom : members(atoms_of(system, setting.contexts))) {
        if (round == 1 || below(random, 7) != 0) continue;
        const int negated = below(random, 2);
        assumed[negated] |= bit(atom);
        query.assume += std::string(query.assume.empty() ? "" : ", ") + (negated == 1 ? "not " : "") +
                        system.literal(atom);
      }
      States wanted;
      for (const Atoms state : setting.all) {
        if ((assumed[0] & ~state) == 0 && (assumed[1] & state) == 0) wanted.insert(state & setting.kept);
      }
      std::vector<Atoms> fixed{setting.kept, assumed[0], assumed[1]};
      for (const int atom : members(symmetry == Symmetry::local ? interface(system, setting.contexts) : 0))
        fixed.push_back(bit(atom));
      faults += check_listing(solver, query, wanted, stabilizer(whole, fixed),
                              setting.options.breaking == Breaking::complete);
      faults += check_consequences(solver, query, wanted);
      query.limit = 1;
      faults += mismatch("equilibria under a limit", listed(solver, query).size(),
                         std::min<std::size_t>(1, wanted.size()));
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
  for_random_systems(400, {}, agrees_with_the_definitions(Engine::decompose, Symmetry::off));
}
TEST(Decompose, AgreesOnDenseProgramsWithLoopsAndWeights) {
  for_random_systems(400, dense_programs, agrees_with_the_definitions(Engine::decompose, Symmetry::off));
}
TEST(Decompose, KeepsEveryClassUnderGlobalSymmetry) {
  for_random_systems(300, as_written, agrees_with_the_definitions(Engine::decompose, Symmetry::global));
}
TEST(Decompose, KeepsEveryClassUnderLocalSymmetry) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::decompose, Symmetry::local));
}
TEST(Decompose, AgreesWithoutMemoryForTables) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::decompose, Symmetry::global, 0));
}
TEST(Automatic, KeepsEveryClass) {
  for_random_systems(200, as_written, agrees_with_the_definitions(Engine::automatic, Symmetry::global));
}

TEST(Automatic, AgreesOnDenseProgramsWithLoopsAndWeights) {
  for_random_systems(400, dense_programs, agrees_with_the_definitions(Engine::automatic, Symmetry::off));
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
