#include <gtest/gtest.h>

#include <map>
#include <set>

#include "front/api/access.hpp"
#include "queries/problem/symmetry_cache.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

std::string classes_of(const std::string& text, mcssolve::Projection project = {}) {
  std::string agreed;
  for (const auto engine : {mcssolve::Engine::search, mcssolve::Engine::decompose}) {
    mcssolve::Solver solver(mcssolve::System::parse(text),
                            {.project = project, .breaking = mcssolve::Breaking::complete, .engine = engine});
    const std::string count = solver.count_listed().count.value_or("none");
    EXPECT_EQ(count, std::to_string(solver.solve({}).listed));
    EXPECT_TRUE(agreed.empty() || agreed == count);
    agreed = count;
  }
  return agreed;
}

// The numbers are those of the On-Line Encyclopedia of Integer Sequences: A000088, A028657 and A000031.
TEST(CompleteBreaking, CountsUnlabelledStructures) {
  EXPECT_EQ(classes_of("{ e(X,Y) } :- X = 1..6, Y = 1..6, X < Y. on(X) :- e(X,Y). on(Y) :- e(X,Y)."), "156");
  EXPECT_EQ(classes_of("{ m(1..4,1..4) }. row(X) :- m(X,Y). column(Y) :- m(X,Y). :- row(X), not row(X)."),
            "317");
  EXPECT_EQ(classes_of("{ bead(0..7) }. next(X) :- bead(X), not bead((X+1)\\8)."), "36");
  EXPECT_EQ(classes_of("1 { on(J,1..9) } 1 :- J = 1..9. :- 2 { on(1..9,M) }, M = 1..9."), "1");
  // Only the degrees 0 and more are shown: the number of vertices with an edge is 0, 2, 3, 4 or 5.
  EXPECT_EQ(
      classes_of("{ e(X,Y) } :- X = 1..5, Y = 1..5, X < Y. on(X) :- e(X,Y). on(Y) :- e(X,Y). #show on/1.",
                 {.shown = true}),
      "5");
}

TEST(Breaking, RefutesPigeonsInFewConflicts) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const auto summary =
        mcssolve::Solver(generated_system({.family = mcssolve::Family::pigeons, .size = 16, .seed = seed}))
            .solve({});
    EXPECT_EQ(summary.result, mcssolve::Result::unsatisfiable);
    const std::map statistics(summary.statistics.begin(), summary.statistics.end());
    EXPECT_LT(std::stoi(statistics.at("conflicts")), 1000);
  }
}

TEST(Breaking, LeavesOneRepair) {
  EXPECT_EQ(equilibria_of(generated_system({.family = mcssolve::Family::repairs, .size = 100}), {}).size(),
            1U);
}

/// Each atom implies all later ones, so a listing that learnt nothing from its path would be quadratic.
TEST(Breaking, ListsOneOfVeryMany) {
  mcssolve::Solver solver(mcssolve::System::parse("1 { t(1..200000) } 1."));
  const mcssolve::Summary summary = solver.solve({});
  EXPECT_EQ(summary.listed, 1U);
  EXPECT_TRUE(summary.exhausted);
}

TEST(Breaking, DoesNotClaimToLeaveOutWhatOnlyFactsExchange) {
  const auto constrains = [](const char* text) {
    return mcssolve::Solver(mcssolve::System::parse(text)).solve({}).symmetry.value().constrains;
  };
  EXPECT_FALSE(constrains("a. b. {c}. :- d. :- e."));
  EXPECT_TRUE(constrains("a. b. {c; d}."));
}

// The paper's last theorem. PC(pi) is evaluated here as it is first defined: over all atoms, with no chain.
TEST(DistributedSbc, KeepsExactlyTheEquilibriaThatSatisfyThePermutationConstraints) {
  int constrained = 0;
  for_random_systems(400, {}, [&](const System& system, Random& random) {
    const int root = below(random, system.contexts());
    const std::string root_name = std::string(1, 'c') + std::to_string(root);
    const auto parsed = mcssolve::System::parse(system.text());
    const mcssolve::model::GroundSystem& ground = mcssolve::detail::Access::ground(parsed);
    const mcssolve::solve::Problem problem(ground, {.root = root_name}, mcssolve::Settings(), {});
    const auto sbc = mcssolve::solve::SymmetryCache(problem).sbc({mcssolve::solve::GroupKind::asked}, {}, {});

    States wanted = equilibria(system, import_closure(system, root));
    constrained +=
        std::erase_if(wanted,
                      [&](Atoms state) {
                        const auto value = [&](std::uint32_t atom) {
                          return (state & bit(number_in(ground.text(mcssolve::model::Atom{atom})))) != 0;
                        };
                        for (const mcssolve::group::Permutation& pi : sbc->constraints().generators) {
                          std::vector<bool> own;
                          std::vector<bool> permuted;
                          for (const mcssolve::model::Atom atom : sbc->order().atoms()) {
                            own.push_back(value(mcssolve::index(atom)));
                            permuted.push_back(value(mcssolve::group::image(pi, mcssolve::index(atom))));
                          }
                          if (permuted < own) return true;
                        }
                        return false;
                      }) > 0
            ? 1
            : 0;

    const std::string text =
        converted(parsed, {.root = root_name, .break_symmetry = mcssolve::Symmetry::global});
    mcssolve::Solver solver(mcssolve::System::parse(text),
                            {.root = root_name, .symmetry = mcssolve::Symmetry::off});
    const std::vector<Atoms> found = listed(solver);
    return mismatch("equilibria of M(Pi)", std::multiset(found.begin(), found.end()),
                    std::multiset(wanted.begin(), wanted.end()));
  });
  EXPECT_GT(constrained, 50);
}

}  // namespace
}  // namespace small
