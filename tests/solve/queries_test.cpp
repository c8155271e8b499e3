// Every query, under every choice of options, against the definitions.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "front/api/access.hpp"
#include "support/asking.hpp"
#include "support/seeds.hpp"

namespace small {
namespace {

using mcssolve::Breaking;
using mcssolve::Engine;
using mcssolve::Symmetry;

/// Often none. Weights are often equal, so that some symmetries keep them and others just fail to.
struct Objective {
  Objective(const System& system, Random& random) {
    for (const int atom : members(below(random, 3) == 0 ? atoms_of(system, bit(system.contexts()) - 1) : 0)) {
      if (below(random, 4) == 0) continue;
      const Term term{below(random, 4) == 0 ? 0U : 1U, std::array{1, 1, 1, 2, -1, 5, 7}[random() % 7],
                      below(random, 5) == 0};
      atoms[term] |= bit(atom);
      const int context = system.owner[static_cast<std::size_t>(atom)];
      lines[context] += (testing::Message() << ":~ " << (term.negated ? "not p" : "p") << atom << ". ["
                                            << term.weight << "@" << 1 - term.level << "," << atom << "]\n")
                            .GetString();
    }
  }

  [[nodiscard]] mcssolve::System added_to(const System& system, const mcssolve::ReadOptions& reading) const {
    mcssolve::SystemBuilder builder(reading);
    builder.add_text(system.text());
    for (const auto& [context, text] : lines)
      builder.add_text((testing::Message() << "#context c" << context << ". " << text).GetString());
    return builder.build();
  }

  [[nodiscard]] std::array<int, 2> cost(Atoms state, Atoms evaluated) const {
    std::array<int, 2> sums{};
    for (const auto& [term, set] : atoms)
      sums[term.level] += term.weight * std::popcount(set & evaluated & (term.negated ? ~state : state));
    return sums;
  }

  /// The sets of atoms that add the same by being true.
  [[nodiscard]] std::vector<Atoms> classes() const {
    std::map<std::pair<unsigned, int>, Atoms> by_effect;
    for (const auto& [term, set] : atoms)
      by_effect[{term.level, term.negated ? -term.weight : term.weight}] |= set;
    std::vector<Atoms> sets;
    sets.reserve(by_effect.size());
    for (const auto& entry : by_effect) sets.push_back(entry.second);
    return sets;
  }

  struct Term {
    unsigned level;
    int weight;
    bool negated;
    auto operator<=>(const Term&) const = default;
  };
  std::map<Term, Atoms> atoms;
  std::map<int, std::string> lines;
};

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

/// Asks one solver several times under different assumptions.
Property agrees_with_the_definitions(Engine engine, Symmetry symmetry, std::size_t table_memory = 512) {
  return [=](const System& system, Random& random) {
    Setting setting(system, random);
    setting.options.engine = engine;
    setting.options.symmetry = symmetry;
    setting.options.table_memory = table_memory;
    // Three times in four the thresholds are shrunk, so that a small system gets the treatment of a hard one.
    const mcssolve::Settings settings(below(random, 4) == 0 ? 0 : random());
    const Objective objective(system, random);
    const auto cost = [&](Atoms state) { return objective.cost(state, atoms_of(system, setting.contexts)); };
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(
        objective.added_to(system, setting.reading), setting.options, settings);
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
      std::optional<std::array<int, 2>> least;
      for (const Atoms state : setting.all) {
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
      faults += check_listing(solver, query, wanted, stabilizer(whole, fixed),
                              setting.options.breaking == Breaking::complete);
      faults += check_consequences(solver, query, wanted);
      if (round == 0) faults += check_shares_and_samples(solver, query, wanted);
      query.limit = 1;
      const std::vector<Atoms> first = listed(solver, query);
      faults += mismatch("equilibria under a limit", first.size(), std::min<std::size_t>(1, wanted.size()));
      faults += mismatch("the first is wanted", first.empty() || wanted.contains(first.front()), true);
      faults += check_cost(solver.solve({}, query).bounds, least);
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
