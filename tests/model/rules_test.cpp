#include "model/rules.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "base/random.hpp"

namespace mcssolve::model {
namespace {

struct OwnedRule {
  ContextId context{};
  RuleKind kind{};
  std::vector<Atom> head{};
  std::vector<Literal> body{};
  std::vector<Weight> weights{};
  Weight bound = 0;

  [[nodiscard]] Rule view() const { return {context, kind, head, body, weights, bound}; }
};

/// Long runs of one shape share their records, and a weighted rule may stand anywhere among them.
std::vector<OwnedRule> runs_of_rules(Random& random) {
  std::vector<OwnedRule> rules;
  for (int run = 0; run < 12; ++run) {
    const OwnedRule shape{ContextId{random.below(3)}, static_cast<RuleKind>(random.below(3))};
    const std::uint32_t heads = random.below(3);
    const std::uint32_t literals = random.below(4);
    const bool may_weigh = literals > 0 && shape.kind != RuleKind::bridge && random.below(2) == 0;
    for (std::uint32_t copies = random.below(200); copies > 0; --copies) {
      OwnedRule& rule = rules.emplace_back(shape);
      for (std::uint32_t i = 0; i < heads; ++i) rule.head.push_back(Atom{9 * i + random.below(9)});
      for (std::uint32_t i = 0; i < literals; ++i)
        rule.body.emplace_back(Atom{9 * i + random.below(9)}, random.below(2) == 0);
      if (!may_weigh || random.below(60) != 0) continue;
      for (std::uint32_t i = 0; i < literals; ++i) rule.weights.push_back(1 + random.below(9));
      rule.bound = 1 + random.below(9);
    }
  }
  return rules;
}

TEST(RuleStore, GivesBackEachRule) {
  RuleStore store;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const std::vector<OwnedRule> rules = runs_of_rules(random);
    store.clear();
    for (const OwnedRule& rule : rules) store.add(rule.view());
    ASSERT_EQ(store.size(), rules.size());
    for (std::uint32_t id = 0; id < rules.size(); ++id)
      ASSERT_TRUE(store[RuleId{id}] == rules[id].view()) << "seed " << seed << ", rule " << id;
  }
}

}  // namespace
}  // namespace mcssolve::model
