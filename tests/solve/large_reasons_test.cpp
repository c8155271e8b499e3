// Conflicts and diagnoses among many rules: halving against the definition, and sizes that only near-linear
// work gets through.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "cdcl/solver/solver.hpp"
#include "front/api/access.hpp"
#include "queries/diagnosis/diagnosis.hpp"
#include "queries/diagnosis/halving.hpp"
#include "support/asking.hpp"
#include "support/random_formula.hpp"
#include "support/seeds.hpp"

namespace mcssolve {
namespace {

TEST(Halving, FindsTheLiteralsThatARefutationNeeds) {
  using diagnosis::Need;
  using diagnosis::Spares;
  int needed = 0;
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    Random random(seed);
    const cdcl::RandomFormula drawn(random);
    const std::set<cdcl::Assignment> models = drawn.models();
    const auto is_met = [&](const std::vector<cdcl::Lit>& lits) {
      return std::ranges::any_of(models, [&](cdcl::Assignment model) {
        return std::ranges::all_of(lits, [&](cdcl::Lit lit) { return holds(lit, model); });
      });
    };
    std::vector<cdcl::Lit> lits;
    while (lits.size() < 6 || is_met(lits)) lits.push_back(cdcl::RandomFormula::any_lit(random));
    cdcl::Theory theory;
    theory.formula = drawn.formula;
    theory.settings = Settings(seed);
    const Spares spares = random.coin() ? Spares::stay : Spares::leave;
    const std::vector<Need> needs = diagnosis::needs_by_halving(
        theory, std::span(lits).first(1), std::span(lits).subspan(1), spares, cdcl::unlimited, {});
    for (std::size_t i = 1; i < lits.size(); ++i) {
      std::vector<cdcl::Lit> others = lits;
      others[i] = cdcl::true_lit;
      ASSERT_EQ(needs[i - 1], is_met(others) ? Need::needed : Need::spare) << "seed " << seed;
      if (spares == Spares::leave && needs[i - 1] == Need::spare) lits = others;
      needed += needs[i - 1] == Need::needed ? 1 : 0;
    }
  }
  EXPECT_GT(needed, 300);
}

/// A path from 0 to 12 with two shortcuts, whose nodes are reached within a loop.
constexpr const char* paths = R"(
  #context map. link(X,X+1) :- X = 0..11. link(2,5; 7,9).
  #context walk. link(X,Y) :- (map:link(X,Y)). at(0). at(Y) :- at(X), link(X,Y). at(X) :- at(Y), link(X,Y).
  #context goal. :- (walk:at(12)).)";

TEST(Halving, ChangesNoDiagnosisAndNoExplanation) {
  const System system = System::parse(paths);
  const model::GroundSystem& ground =
      detail::Access::groundings(system).get({.detail = ground::Detail::diagnosis}, {});
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    std::multiset<std::size_t> cuts;
    std::multiset<std::size_t> routes;
    const auto note = [&](const DiagnosisPart& part) {
      for (const Diagnosis& each : part.diagnoses) cuts.insert(each.remove.size());
      for (const Explanation& each : part.explanations) routes.insert(each.keep.size());
    };
    EXPECT_EQ(diagnosis::diagnose_parts(ground, note, {}, Settings(seed)).count, "13");
    EXPECT_EQ(cuts, (std::multiset<std::size_t>{1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2})) << seed;
    EXPECT_EQ(routes, (std::multiset<std::size_t>{10, 11, 12, 13})) << seed;
  }
}

constexpr std::size_t many = small::seeds_to_try(15'000U);

System with_many(const std::string& text) {
  return System::parse("#const n = " + std::to_string(many) + ". " + text);
}

TEST(Conflicts, MayBeLarge) {
  for (const char* text : {
           "{ t(1..n) }. :- not t(I), I = 1..n. :- #count { I : t(I) } >= n.",
           "{ t(1..n) }. :- not t(1). :- t(I), not t(I+1), I < n. :- t(n).",
       }) {
    std::vector<std::size_t> sizes;
    const ConflictSummary summary =
        conflicts(with_many(text), [&](const Conflict& conflict) { sizes.push_back(conflict.rules.size()); });
    EXPECT_EQ(sizes, std::vector{many + 1});
    EXPECT_TRUE(summary.exhausted);
  }
}

TEST(Diagnosis, FindsEveryLinkOfALongChain) {
  const System chain = with_many("#context a. p(0). p(X+1) :- (a:p(X)), X < n. :- p(n).");
  EXPECT_EQ(diagnose_parts(chain, {}).count, std::to_string(many));
}

TEST(Diagnosis, FindsTheSmallestOfManyPartsApart) {
  const System parts = with_many(R"(
    #context s. t(1..n). #context a. hot(X) :- (s:t(X)). #context b. cold(X) :- (s:t(X)).
    #context c. :- (a:hot(X)), (b:cold(X)).)");
  std::vector<std::size_t> sizes;
  const auto note = [&](const Diagnosis& found, const BeliefState&) { sizes.push_back(found.remove.size()); };
  diagnose(parts, note, {}, {.limit = 2, .smallest = true});
  EXPECT_EQ(sizes, (std::vector{many, many}));
}

TEST(Explanations, DoNotWaitForTheDiagnoses) {
  const System system = System::parse("#context a. p(1..60). #context b. q(X) :- (a:p(X)). :- (b:q(X)).");
  const DiagnosisSummary summary = explain(system, {});
  EXPECT_EQ(summary.explanations, 60U);
  EXPECT_TRUE(summary.exhausted);
}

}  // namespace
}  // namespace mcssolve
