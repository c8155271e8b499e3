// Optima of problems with exactly-one choices and budgets, which the random systems rarely have.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>

#include "front/api/access.hpp"
#include "support/asking.hpp"
#include "support/seeds.hpp"

namespace mcssolve {
namespace {

constexpr int parts = 6;
constexpr int suppliers = 4;

/// Each part has one supplier, who has little capacity; the weights of the parts have a budget.
struct Purchase {
  explicit Purchase(unsigned seed) : random(seed) {
    for (auto& row : price)
      std::generate(row.begin(), row.end(), [&] { return small::below(random, 9) - 2; });
    for (auto& row : weight)
      std::generate(row.begin(), row.end(), [&] { return small::below(random, 7) - 1; });
  }

  [[nodiscard]] std::string text() const {
    testing::Message out;
    out << "#context shop. 1 { buy(P,0.." << suppliers - 1 << ") } 1 :- P = 0.." << parts - 1 << ".\n"
        << "#context office. :- S = 0..9, #count { P : (shop:buy(P,S)) } > " << capacity << ".\n"
        << ":- #sum { W,P : (shop:buy(P,S)), offer(P,S,_,W) } " << (floor ? "<" : ">") << budget << ".\n"
        << "#minimize { C,P : (shop:buy(P,S)), offer(P,S,C,_) }.\n";
    for (std::size_t p = 0; p < parts; ++p) {
      for (std::size_t s = 0; s < suppliers; ++s)
        out << "offer(" << p << "," << s << "," << price[p][s] << "," << weight[p][s] << "). ";
    }
    return out.GetString();
  }

  /// How many purchases have each cost.
  [[nodiscard]] std::map<int, int> costs() const {
    std::map<int, int> found;
    for (unsigned code = 0; code < 1U << (2 * parts); ++code) {
      std::array<int, suppliers> load{};
      int cost = 0;
      int total = 0;
      for (std::size_t p = 0; p < parts; ++p) {
        const unsigned s = code >> (2 * p) & 3U;
        ++load[s];
        cost += price[p][s];
        total += weight[p][s];
      }
      if (*std::max_element(load.begin(), load.end()) <= capacity &&
          (floor ? total >= budget : total <= budget))
        ++found[cost];
    }
    return found;
  }

  small::Random random;
  int capacity = 2 + small::below(random, 5);
  bool floor = small::below(random, 2) == 0;
  int budget = small::below(random, 16) + (floor ? 10 : 0);
  std::array<std::array<int, suppliers>, parts> price{};
  std::array<std::array<int, suppliers>, parts> weight{};
};

TEST(Optimum, IsThatOfTryingEveryPurchase) {
  for (unsigned seed = 0; seed < small::seeds_to_try(300U); ++seed) {
    const Purchase purchase(seed);
    SCOPED_TRACE(purchase.text());
    const std::map<int, int> costs = purchase.costs();
    const System system =
        System::parse(seed % 8 == 0 ? converted(System::parse(purchase.text())) : purchase.text());
    Options options{.engine = std::array{Engine::search, Engine::automatic, Engine::decompose}[seed % 3]};
    Solver solver = detail::Access::make_solver(system, options, Settings(seed / 3));
    std::vector<Bounds> moves;
    const Summary summary =
        solver.count({.on_bounds = [&](const Bounds& bounds) { moves.push_back(bounds); }});
    ASSERT_EQ(summary.count, std::to_string(costs.empty() ? 0 : costs.begin()->second));
    if (costs.empty()) continue;
    const std::vector<std::int64_t> least{costs.begin()->first};
    ASSERT_EQ(summary.bounds.cost, least);
    for (const Bounds& bounds : moves)
      ASSERT_TRUE(bounds.lower <= least && bounds.cost.value_or(least) >= least);

    int all = 0;
    for (const auto& entry : costs) all += entry.second;
    options.optimize = false;
    ASSERT_EQ(Solver(system, options).count().count, std::to_string(all));
  }
}

/// A tour through random points, which takes many rounds.
std::string tour() {
  return R"(city(1..11). far(X,Y,(X*X*7 + Y*Y*13 + X*Y*5) \ 47) :- city(X), city(Y), X != Y.
    1 { go(X,Y) : far(X,Y,_) } 1 :- city(X).  1 { go(X,Y) : far(X,Y,_) } 1 :- city(Y).
    seen(Y) :- go(1,Y).  seen(Y) :- seen(X), go(X,Y).  :- city(X), not seen(X).
    #minimize { D,X : go(X,Y), far(X,Y,D) }.  #show go/2.)";
}

TEST(Optimum, DoesNotDependOnTheNumberOfThreads) {
  const System system = System::parse(tour());
  const auto history = [&](unsigned threads) {
    testing::Message out;
    const auto on_bounds = [&](const Bounds& bounds) {
      out << testing::PrintToString(std::pair(bounds.cost, bounds.lower));
    };
    Solver(system, {.threads = threads})
        .solve([&](const BeliefState& state) { out << state; }, {.limit = 1, .on_bounds = on_bounds});
    return out.GetString();
  };
  EXPECT_EQ(history(1), history(4));
}

TEST(Optimum, KeepsTheBestAfterAStopAndDoesNotCallItOptimal) {
  const System system =
      System::parse("1 { on(J,1..15) } 1 :- J = 1..14. :- on(J,M), on(K,M), J < K. :~ on(_,M). [1,M]");
  std::stop_source source;
  const auto on_bounds = [&](const Bounds& bounds) {
    if (bounds.cost) source.request_stop();
  };
  std::size_t atoms = 0;
  const Summary summary = Solver(system, {.symmetry = Symmetry::off})
                              .solve([&](const BeliefState& state) { atoms += state.beliefs(0).size(); },
                                     {.stop = source.get_token(), .on_bounds = on_bounds});
  EXPECT_TRUE(summary.stopped);
  EXPECT_FALSE(summary.bounds.optimal);
  EXPECT_EQ(summary.bounds.cost, std::vector<std::int64_t>{14});
  EXPECT_LT(summary.bounds.lower, summary.bounds.cost);
  EXPECT_EQ(atoms, 14U);
  EXPECT_TRUE(Solver(system).solve({}, {.limit = 1}).bounds.optimal);
}

TEST(Optimum, TakesAspifAndSuppliedContexts) {
  const System aspif = System::parse("asp 1 0 0\n1 1 2 1 2 0 0\n2 3 2 1 -2 2 5\n4 1 a 1 1\n4 1 b 1 2\n0\n");
  EXPECT_EQ(equilibria_of(aspif), Lines{"1: {a}"});
  EXPECT_EQ(Solver(aspif).count().bounds.priorities, std::vector{3});
  const auto weigh = [](const BeliefSet& items) {
    return std::vector<BeliefSet>{items.size() > 1 ? BeliefSet{"heavy"} : BeliefSet{}};
  };
  const System bag =
      SystemBuilder()
          .add_context("scale", {.alphabet = {"on(1)", "on(2)", "heavy"}, .accept = weigh})
          .add_context("bag", "{ pack(1..2) }. #maximize { X : pack(X) }. :~ (scale:heavy). [5]")
          .add_text("(scale:on(X)) :- (bag:pack(X)).")
          .build();
  for (const Engine engine : {Engine::search, Engine::decompose})
    EXPECT_EQ(equilibria_of(bag, {.engine = engine}), Lines{"scale: {}  bag: {pack(2)}"});
}

}  // namespace
}  // namespace mcssolve
