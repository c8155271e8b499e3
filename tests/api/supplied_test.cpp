// Contexts that a program supplies as functions.
#include <gtest/gtest.h>

#include <memory>
#include <set>
#include <stdexcept>

#include "support/asking.hpp"

namespace small {
namespace {

using mcssolve::BeliefSet;

BeliefSet names_of(Atoms atoms) {
  BeliefSet names;
  for (const int atom : members(atoms)) names.push_back(std::string(1, 'p') + std::to_string(atom));
  return names;
}

/// The same system, with some contexts replaced by the oracle's acceptability function.
mcssolve::System wrapped(const System& system, Contexts chosen) {
  mcssolve::SystemBuilder builder;
  for (int context = 0; context < system.contexts(); ++context) {
    const std::string name = std::string(1, 'c') + std::to_string(context);
    const bool supplied = (chosen & bit(context)) != 0;
    std::string rules;
    for (std::size_t i = 0; i < system.rules.size(); ++i) {
      if (system.rules[i].context == context && (!supplied || system.rules[i].bridge))
        rules += system.rule_text(i);
    }
    if (!supplied) {
      builder.add_context(name, rules,
                          system.classical[static_cast<std::size_t>(context)] ? mcssolve::Logic::classical
                                                                              : mcssolve::Logic::asp);
      continue;
    }
    const Atoms alphabet = system.alphabet(context);
    const auto accept = [system, context, alphabet,
                         asked = std::make_shared<std::set<BeliefSet>>()](const BeliefSet& heads) {
      EXPECT_TRUE(asked->insert(heads).second) << "asked twice";
      std::vector<Atoms> added;
      for (const std::string& head : heads) added.push_back(bit(number_in(head)));
      std::vector<BeliefSet> acceptable;
      for (Atoms beliefs = alphabet;; beliefs = (beliefs - 1) & alphabet) {
        if (is_acceptable(system, context, added, beliefs)) acceptable.push_back(names_of(beliefs));
        if (beliefs == 0) return acceptable;
      }
    };
    builder.add_context(name, {names_of(alphabet), accept}).add_text(rules);
  }
  return builder.build();
}

/// The answers to all queries, in a form that does not depend on their order.
Lines answers(const mcssolve::System& system, mcssolve::Engine engine) {
  mcssolve::Options options{.symmetry = mcssolve::Symmetry::off, .engine = engine};
  Lines lines = equilibria_of(system, options);
  options.symmetry = mcssolve::Symmetry::global;
  mcssolve::Solver solver(system, options);
  lines.insert(solver.count().count.value_or("no count"));
  solver.brave(
      [&](const mcssolve::BeliefState& state) { lines.insert("brave " + std::to_string(atoms_in(state))); });
  solver.cautious([&](const mcssolve::BeliefState& state) {
    lines.insert("cautious " + std::to_string(atoms_in(state)));
  });
  diagnose(system, [&](const mcssolve::Diagnosis& diagnosis, const mcssolve::BeliefState&) {
    lines.insert(testing::PrintToString(std::pair(std::set(diagnosis.remove.begin(), diagnosis.remove.end()),
                                                  std::set(diagnosis.force.begin(), diagnosis.force.end()))));
  });
  return lines;
}

TEST(Supplied, ActsLikeTheRulesThatItWraps) {
  for_random_systems(
      300, {.disjunctive_bridges = false, .planted_symmetries = false}, [](System system, Random& random) {
        const auto chosen =
            static_cast<Contexts>(1 + below(random, static_cast<int>(bit(system.contexts())) - 1));
        // A bridge rule without a head names no context, so it cannot be given to a supplied one.
        std::erase_if(system.rules, [&](const Rule& rule) {
          return rule.bridge && rule.head == 0 && (chosen & bit(rule.context)) != 0;
        });
        const auto functions = wrapped(system, chosen);
        const Lines wanted = answers(mcssolve::System::parse(system.text()), mcssolve::Engine::search);
        return mismatch("search", answers(functions, mcssolve::Engine::search), wanted) +
               mismatch("decompose", answers(functions, mcssolve::Engine::decompose), wanted);
      });
}

mcssolve::System one_of_three(std::vector<std::vector<std::string>> interchangeable) {
  const auto accept = [](const BeliefSet&) { return std::vector<BeliefSet>{{"a"}, {"b"}, {"c"}}; };
  return mcssolve::SystemBuilder()
      .add_context("pick", {{"a", "b", "c"}, accept, std::move(interchangeable)})
      .build();
}

TEST(Supplied, HasOnlyTheSymmetriesThatItDeclares) {
  EXPECT_EQ(equilibria_of(one_of_three({}), {}).size(), 3U);
  EXPECT_EQ(equilibria_of(one_of_three({{"a", "b"}}), {}).size(), 2U);
  EXPECT_EQ(equilibria_of(one_of_three({{"a", "b", "c"}}), {}).size(), 1U);
  EXPECT_THROW(converted(one_of_three({})), mcssolve::UsageError);
}

TEST(Supplied, IsAskedOnlyAboutHeadsThatTheSearchReaches) {
  int calls = 0;
  const auto echo = [&](const BeliefSet& heads) {
    ++calls;
    return std::vector<BeliefSet>{heads};
  };
  const auto system = mcssolve::SystemBuilder()
                          .add_context("source", "{ p0; p1; p2; p3; p4; p5 }.")
                          .add_context("echo", {names_of(63), echo})
                          .add_text(
                              "(echo:p0) :- (source:p0). (echo:p1) :- (source:p1). (echo:p2) :- (source:p2). "
                              "(echo:p3) :- (source:p3).")
                          .build();
  EXPECT_EQ(mcssolve::Solver(system).solve({}, {.limit = 1}).listed, 1U);
  EXPECT_EQ(calls, 1);
}

TEST(Supplied, PassesItsExceptionToTheCallerAndLeavesTheSolverUsable) {
  for (const auto engine : {mcssolve::Engine::search, mcssolve::Engine::decompose}) {
    bool offline = true;
    const auto accept = [&](const BeliefSet& heads) {
      if (offline && !heads.empty()) throw std::domain_error("offline");
      return std::vector<BeliefSet>{heads};
    };
    const auto system = mcssolve::SystemBuilder()
                            .add_context("db", {{"x"}, accept})
                            .add_context("user", "{ask}. (db:x) :- (user:ask).")
                            .build();
    mcssolve::Solver solver(system, {.engine = engine});
    EXPECT_THROW(solver.solve({}), std::domain_error);
    offline = false;
    EXPECT_EQ(solver.solve({}).listed, 2U);
  }
}

}  // namespace
}  // namespace small
