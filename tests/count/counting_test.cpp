// Counts, shares and samples of systems that are too large for the oracle: against listing, and against
// closed forms.
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <sstream>
#include <stop_token>
#include <string>
#include <vector>

#include "base/big_integer.hpp"
#include "count/random_programs.hpp"
#include "engines/count/estimate.hpp"
#include "front/api/access.hpp"
#include "support/asking.hpp"
#include "support/seeds.hpp"

namespace mcssolve {
namespace {

using Shares = std::map<std::string, std::string>;

std::string line_of(const BeliefState& state) {
  std::ostringstream line;
  line << state;
  return line.str();
}

Shares shares_of(Solver& solver) {
  Shares shares;
  solver.shares([&](std::string_view context, std::span<const Share> atoms) {
    for (const Share& share : atoms) shares[std::string(context).append(share.atom)] = share.count;
  });
  return shares;
}

std::vector<std::string> draws_of(Solver& solver, std::uint64_t draws, std::uint64_t seed = 0) {
  std::vector<std::string> lines;
  solver.sample(draws, [&](const BeliefState& state) { lines.push_back(line_of(state)); }, {.seed = seed});
  return lines;
}

std::string counted(const std::string& text, const Options& options = {}) {
  return Solver(System::parse(text), options).count().count.value_or("none");
}

std::string power_of_two(unsigned exponent, int plus = 0) {
  return BigInteger((BigInteger(1) << exponent) + plus).get_str();
}

/// What listing finds.
struct Listed {
  Listed(const System& system, Options options) {
    options.engine = Engine::search;
    std::map<std::string, int> believers;
    Solver(system, options).solve([&](const BeliefState& state) {
      lines.insert(line_of(state));
      for (std::size_t context = 0; context < state.contexts().size(); ++context) {
        for (const std::string_view atom : state.beliefs(context))
          ++believers[std::string(state.contexts()[context]).append(atom)];
      }
    });
    for (const auto& [atom, number] : believers) shares[atom] = std::to_string(number);
  }

  Lines lines;
  Shares shares;
};

/// The counter gets all the work. Every other seed leaves it a cache of a few entries. Mostly it
/// branches on hidden variables at once, in turns that are often too short.
Settings without_listing(unsigned seed) {
  Settings settings(seed + 1);
  settings.listing_steps_per_literal = 0;
  settings.listing_lead = 0;
  settings.most_cache_kib = seed % 2 == 0 ? 1 : 1024;
  settings.hidden_turn = 1 + seed % 7 * (seed % 3 == 0 ? 50 : 3);
  return settings;
}

void expect_counts_agree_with_listing(unsigned seeds, std::string (*write)(small::Random&)) {
  for (unsigned seed = 0; seed < small::seeds_to_try(seeds); ++seed) {
    small::Random random(seed);
    const std::string text = write(random);
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << text);
    const System system =
        System::parse(text, {.semantics = seed % 5 == 0 ? Semantics::grounded : Semantics::equilibrium});
    const Options options{.project = {.shown = small::below(random, 2) == 0},
                          .symmetry = Symmetry::off,
                          .engine = small::below(random, 3) == 0 ? Engine::decompose : Engine::search};
    const Listed listed(system, options);
    Solver solver = detail::Access::make_solver(system, options, without_listing(seed));
    ASSERT_EQ(solver.count().count, std::to_string(listed.lines.size()));
    ASSERT_EQ(shares_of(solver), listed.shares);
    for (const std::string& line : draws_of(solver, 5)) ASSERT_TRUE(listed.lines.contains(line)) << line;
  }
}

TEST(Counter, AgreesWithListingOnLoopsSumsAndProjections) {
  expect_counts_agree_with_listing(2000, medium::random_system);
}

TEST(Counter, AgreesWithListingWhereItLearns) {
  expect_counts_agree_with_listing(500, medium::random_clusters);
}

TEST(Counter, TakesWideRules) {
  EXPECT_EQ(counted("{ a(1..300) }. some :- a(X)."), power_of_two(300));
  EXPECT_EQ(counted("{ a(1..300) }. some :- a(X). :- not some.", {.engine = Engine::search}),
            power_of_two(300, -1));
}

TEST(Counting, ChainsWhatIsOnlyWrittenWide) {
  EXPECT_EQ(counted("{ a(1..3000) }. some :- a(X). :- not some."), power_of_two(3000, -1));
  EXPECT_EQ(counted("2 { a(1..1000) } 3."), std::to_string(1000 * 999 / 2 + 1000 * 999 * 998 / 6));
  EXPECT_EQ(counted("{ a(1..1000) }. two :- 2 { a(X) }. :- not two, not a(1)."), power_of_two(1000, -1000));
}

// The rows may not be empty, and inclusion and exclusion takes care of the columns.
TEST(Counter, TakesWideRulesThatCross) {
  constexpr unsigned size = 7;
  BigInteger wanted;
  for (unsigned columns = 0; columns <= size; ++columns) {
    BigInteger choices;
    BigInteger fillings;
    mpz_bin_uiui(choices.get_mpz_t(), size, columns);
    mpz_ui_pow_ui(fillings.get_mpz_t(), (1U << columns) - 1, size);
    wanted += ((size - columns) % 2 == 0 ? 1 : -1) * choices * fillings;
  }
  EXPECT_EQ(counted(R"(
      { a(1..7,1..7) }. row(X) :- a(X,_). column(Y) :- a(_,Y).
      :- X = 1..7, not row(X). :- Y = 1..7, not column(Y).)"),
            wanted.get_str());
}

TEST(Counter, TakesTheValueOfASum) {
  EXPECT_EQ(counted("{ a(1..50) }. size(N) :- N = #count { X : a(X) }. :- size(N), N \\ 2 = 1."),
            power_of_two(49));
}

TEST(Counter, CountsABudgetOverManyContextsLikeAKnapsack) {
  constexpr std::size_t agents = 60;
  constexpr std::size_t budget = 100;
  std::vector<BigInteger> ways(budget + 1, 1);  // by what is left of the budget
  for (std::size_t agent = 1; agent <= agents; ++agent) {
    const std::size_t price = agent % 7 + 1;
    for (std::size_t left = budget; left >= price; --left) ways[left] += 4 * ways[left - price];
  }
  const std::string text = R"(
      #context agent(I) :- I = 1..60. { buy }. { gift; insured } :- buy.
      #context office. :- #sum { I \ 7 + 1, I : (agent(I):buy) } > 100.)";
  for (const Engine engine : {Engine::automatic, Engine::search, Engine::decompose})
    EXPECT_EQ(counted(text, {.engine = engine}), ways[budget].get_str());
}

TEST(Counter, KnowsThatOneBoundImpliesAnother) {
  const std::string text = R"(
      { seat(1..60) }. #show full/1. #show few/0.
      full(N) :- N = 29..31, #count { S : seat(S) } >= N.
      few :- #count { S : seat(S) } <= 27.)";
  EXPECT_EQ(counted(text, {.project = {.shown = true}}), "5");
}

TEST(Counter, SettlesHiddenSumsThatClausesCannotRelate) {
  const Options shown{.project = {.shown = true}};
  const std::string seats = "{ seat(1..40) }. #show few/0. #show most/0. most :- 21 { seat(S) }.";
  EXPECT_EQ(counted(seats + "few :- { seat(S) : S <= 38 } 18.", shown), "3");
  EXPECT_EQ(counted(seats + "free(S) :- S = 1..40, not seat(S). few :- 20 { free(S) }.", shown), "2");
}

TEST(Counter, ResolvesHiddenAtomsAway) {
  EXPECT_EQ(counted("{ a(1..200); b(1..200) }. ok :- a(X), b(X). :- not ok. #show a/1.",
                    {.project = {.shown = true}}),
            power_of_two(200, -1));
}

// Every atom of the loop is true from the start. Kirchhoff's theorem gives the number.
TEST(Counter, CountsTheSpanningTreesOfAGrid) {
  EXPECT_EQ(counted(R"(
      node((1..5,1..5)).
      next((X,Y),(U,V)) :- node((X,Y)), node((U,V)), |X-U| + |Y-V| = 1.
      1 { parent(A,B) : next(A,B) } 1 :- node(B), B != (1,1).
      live((1,1)). live(B) :- live(A), parent(A,B).
      :- node(A), not live(A).)"),
            "557568000");
}

TEST(Estimate, TellsFewSolutionsFromCountlessOnes) {
  const auto estimate = [](std::uint32_t variables, bool chained) {
    cdcl::Theory theory{cdcl::Formula(variables + 1)};
    for (std::uint32_t var = 1; var < variables && chained; ++var)
      theory.formula.add_clause({~cdcl::Lit(cdcl::Var{var}), cdcl::Lit(cdcl::Var{var + 1})});
    return count::estimate_solutions({.theory = theory}, 0, 1'000'000, {});
  };
  EXPECT_EQ(estimate(20, false), 1 << 20);
  EXPECT_GT(estimate(100, false), 1e12);
  EXPECT_LT(estimate(100, true), 1000);
}

// The ends of a chain of triangles are connected if each triangle connects its two joints, as 5 of 8 do.
TEST(Counter, ForgetsHowTheAtomsBehindItAreConnected) {
  const std::string text = R"(
      link(2*I, 2*I+1; 2*I+1, 2*I+2; 2*I, 2*I+2) :- I = 0..39.
      { up(A,B) } :- link(A,B).
      live(0). live(B) :- live(A), up(A,B). live(A) :- live(B), up(A,B).
      :- not live(80). #show up/2.)";
  BigInteger wanted;
  mpz_ui_pow_ui(wanted.get_mpz_t(), 5, 40);
  EXPECT_EQ(counted(text), wanted.get_str());
  EXPECT_EQ(counted(text, {.project = {.shown = true}}), wanted.get_str());
}

TEST(Counter, ReportsProgressAndStops) {
  const System system = System::parse("{ in(1..40) }. :- #sum { I*I*I*I*I, I : in(I) } > 300000000.");
  Settings settings;
  settings.steps_per_progress = 1000;
  std::stop_source stop;
  std::vector<CountProgress> reports;
  const auto on_progress = [&](const CountProgress& progress) {
    reports.push_back(progress);
    if (reports.size() == 5) stop.request_stop();
  };
  Solver solver = detail::Access::make_solver(system, {}, settings);
  const Summary summary = solver.count({.stop = stop.get_token(), .on_progress = on_progress});
  EXPECT_TRUE(summary.stopped);
  EXPECT_EQ(summary.count, std::nullopt);
  ASSERT_EQ(reports.size(), 5U);
  EXPECT_LT(reports.front().cases, reports.back().cases);
  EXPECT_LT(reports.back().done, 1);
}

TEST(Shares, AreExactBeyondAnyListing) {
  Solver solver(System::parse("#context c. { a(1..1100) }. some :- a(X). none :- not some. fact."));
  const Shares shares = shares_of(solver);
  EXPECT_EQ(shares.at("ca(77)"), power_of_two(1099));
  EXPECT_EQ(shares.at("csome"), power_of_two(1100, -1));
  EXPECT_EQ(shares.at("cnone"), "1");
  EXPECT_EQ(shares.at("cfact"), power_of_two(1100));
  std::map<std::string, double> fractions;
  solver.shares([&](std::string_view, std::span<const Share> atoms) {
    for (const Share& share : atoms) fractions[std::string(share.atom)] = share.fraction;
  });
  EXPECT_EQ(fractions.at("a(77)"), 0.5);
  EXPECT_EQ(fractions.at("fact"), 1);
}

TEST(Shares, LeaveOutWhatIsShownButNotProjected) {
  const System system = System::parse("#context c. { a; b }. both :- a, b. same :- a. #project a/0.");
  Solver solver(system, {.project = {.declared = true}});
  EXPECT_EQ(shares_of(solver), (Shares{{"ca", "1"}}));
  const Lines whole = equilibria_of(system);
  for (const std::string& line : draws_of(solver, 20)) EXPECT_TRUE(whole.contains(line)) << line;
}

TEST(Samples, AreUniformAndRepeatWithTheirSeed) {
  // One side of the first choice has 16 times the solutions of the other.
  const System system = System::parse("{ g }. { a(1..4) } :- g.");
  Solver solver(system);
  std::map<std::string, int> drawn;
  for (const std::string& line : draws_of(solver, 17'000)) ++drawn[line];
  EXPECT_EQ(drawn.size(), 17U);
  for (const auto& [line, times] : drawn) EXPECT_NEAR(times, 1000, 150) << line;
  Solver other(system, {.threads = 1});
  EXPECT_EQ(draws_of(solver, 30, 7), draws_of(other, 30, 7));
  EXPECT_NE(draws_of(solver, 30, 7), draws_of(solver, 30, 8));
}

}  // namespace
}  // namespace mcssolve
