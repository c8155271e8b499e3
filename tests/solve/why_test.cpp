// Conflicts and derivations against the definitions. Rule i of a small system is found by its text.
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <sstream>

#include "front/api/access.hpp"
#include "queries/why/why.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

using mcssolve::DerivationStep;
using mcssolve::DerivedBy;

std::string line_of(const std::string& text, std::uint32_t line) {
  std::istringstream lines(text);
  std::string found;
  while (line-- > 0) std::getline(lines, found);
  return found;
}

std::size_t rule_number(const System& system, const mcssolve::RuleInstance& instance) {
  const std::string line = line_of(system.text(), instance.line);
  std::size_t number = 0;
  while (number < system.rules.size() && system.rule_text(number).find(line) != 0) ++number;
  return number;
}

bool is_constraint(const Rule& rule) { return rule.head == 0 && !rule.choice; }

std::string check_conflicts(System system, Random& random) {
  std::set<Rule> seen;
  std::erase_if(system.rules, [&, count = 0](const Rule& rule) mutable {
    return !seen.insert(rule).second || (is_constraint(rule) && ++count > 4);
  });
  const Contexts all = import_closure(system, std::nullopt);
  for (const int atom : members(atoms_of(system, all))) {
    const Rule unit{system.owner[static_cast<std::size_t>(atom)], false, false, 0, 0, bit(atom)};
    if (below(random, 4) == 0 && seen.insert(unit).second) system.rules.push_back(unit);
  }
  std::vector<std::size_t> constraints;
  System free = system;
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    if (!is_constraint(system.rules[i])) continue;
    constraints.push_back(i);
    // A contradictory body disables a rule, and keeps the alphabets as they are.
    Rule& rule = free.rules[i];
    rule.weights.clear();
    rule.pos = rule.neg = rule.pos | rule.neg;
    if (rule.pos == 0) return "";
  }
  const States states = equilibria(free, all);
  const auto fails = [&](std::uint32_t set) {
    return std::ranges::all_of(states, [&](Atoms state) {
      return std::ranges::any_of(members(set), [&](int i) {
        return body_holds(system.rules[constraints[static_cast<std::size_t>(i)]], state, state);
      });
    });
  };
  std::multiset<std::uint32_t> wanted;
  for (std::uint32_t set = 0; set < 1U << constraints.size(); ++set) {
    if (fails(set) && std::ranges::none_of(members(set), [&](int i) { return fails(set & ~bit(i)); }))
      wanted.insert(set);
  }

  const auto parsed = mcssolve::System::parse(system.text());
  const auto& traced = mcssolve::detail::Access::groundings(parsed).get({.traced = true}, {});
  std::multiset<std::uint32_t> found;
  std::string faults;
  const auto note = [&](const mcssolve::Conflict& conflict) {
    std::uint32_t set = 0;
    for (const mcssolve::RuleInstance& rule : conflict.rules)
      set |= bit(
          static_cast<int>(std::ranges::find(constraints, rule_number(system, rule)) - constraints.begin()));
    found.insert(set);
    faults += mismatch("contexts are named", !conflict.contexts.empty(), set == 0);
  };
  const auto summary = mcssolve::why::conflicts({traced, mcssolve::solve::make_scope(traced, "").contexts},
                                                note, {}, mcssolve::Settings(random()));
  return faults + mismatch("conflicts", found, wanted) + mismatch("exhausted", summary.exhausted, true);
}

TEST(Conflicts, AreTheMinimalSetsThatFail) { for_random_systems(1000, {.weights = false}, check_conflicts); }

/// What a step says must follow from its rule, and be true together with all other steps in one equilibrium.
std::string check_steps(const System& system, const States& states,
                        const std::vector<DerivationStep>& steps) {
  Atoms derived = 0;
  Atoms believed = 0;
  Atoms denied = 0;
  std::map<int, Atoms> needs;
  std::map<int, Atoms> needs_within;
  std::string faults;
  for (const DerivationStep& step : steps) {
    const int atom = number_in(step.belief.atom);
    Atoms given[3] = {0, 0, 0};
    for (const mcssolve::Belief& reason : step.because)
      given[reason.negations] |= bit(number_in(reason.atom));
    derived |= bit(atom);
    believed |= bit(atom) | given[0] | given[2];
    denied |= given[1];
    needs[atom] = given[0];
    needs_within[atom] = step.by == DerivedBy::bridge ? 0 : given[0];
    if (step.by == DerivedBy::context) {
      faults += mismatch("classical",
                         system.classical[static_cast<std::size_t>(number_in(step.belief.context))], true);
      continue;
    }
    const Rule& rule = system.rules.at(rule_number(system, step.rule.value()));
    faults += mismatch("the body follows", body_holds(rule, ~given[1], given[0]), true);
    faults += mismatch("the head has it", (rule.head & bit(atom)) != 0, true);
    faults += mismatch("a bridge rule", step.by == DerivedBy::bridge, rule.bridge);
  }
  for (std::map<int, Atoms>* graph : {&needs, &needs_within}) {
    for (std::size_t round = 0; round < steps.size(); ++round) {
      for (auto& [atom, needed] : *graph) {
        for (const int other : members(needed & derived)) needed |= graph->at(other);
      }
    }
  }
  for (const DerivationStep& step : steps) {
    const int atom = number_in(step.belief.atom);
    faults += mismatch("all that it needs has a step", needs[atom] & ~derived, 0U);
    faults += mismatch("founded within its context", needs_within[atom] & bit(atom), 0U);
    faults += mismatch("on a cycle", step.supports_itself, (needs[atom] & bit(atom)) != 0);
  }
  const auto agrees = [&](Atoms state) { return (believed & ~state) == 0 && (denied & state) == 0; };
  return faults + mismatch("in an equilibrium", std::ranges::any_of(states, agrees), true);
}

TEST(Derivations, FollowTheRulesStepByStep) {
  int cycles = 0;
  for_random_systems(600, {.most_rules = 6, .proper_sums = true}, [&](const System& system, Random&) {
    const Contexts all = import_closure(system, std::nullopt);
    const States states = equilibria(system, all);
    const auto parsed = mcssolve::System::parse(system.text());
    std::string faults;
    for (const int atom : members(atoms_of(system, all))) {
      const auto steps = derive(parsed, system.literal(atom)).steps;
      const bool brave = std::ranges::any_of(states, [&](Atoms state) { return (state & bit(atom)) != 0; });
      faults +=
          mismatch("derived", !steps.empty(), brave) + (brave ? check_steps(system, states, steps) : "");
      cycles += std::ranges::any_of(steps, &DerivationStep::supports_itself) ? 1 : 0;
    }
    return faults;
  });
  EXPECT_GT(cycles, 10);
}

std::vector<mcssolve::Conflict> conflicts_of(const mcssolve::System& system,
                                             const mcssolve::WhyOptions& options = {}) {
  std::vector<mcssolve::Conflict> found;
  conflicts(
      system, [&](const mcssolve::Conflict& conflict) { found.push_back(conflict); }, options);
  return found;
}

TEST(Conflicts, LeadBackToTheRowOfATable) {
  const auto found = conflicts_of(
      mcssolve::System::read(MCSSOLVE_DATA "/hospital/hospital.mcs"),
      {.assume = R"(not (ward(icu):on("Carla",3,early)), not (ward(icu):on("Carla",3,late)))", .limit = 1});
  ASSERT_EQ(found.at(0).rules.size(), 1U);
  EXPECT_EQ(found[0].rules[0].label, "supervision");
  EXPECT_TRUE(std::ranges::any_of(found[0].causes, [](const DerivationStep& step) {
    return step.belief.atom == R"(leave("Ann",3))" && step.rule->file.ends_with("leave.csv") &&
           step.rule->line == 3;
  }));
}

TEST(Conflicts, QuoteARuleOnOneLineWithoutComments) {
  const auto quoted = [](const std::string& text) {
    return conflicts_of(mcssolve::System::parse(text)).at(0).rules.at(0).text;
  };
  EXPECT_EQ(quoted("p(\"a. %\").\n:- p(\"a. %\"), % one.\n  X = 1..1%* two. *%, X>0. q."),
            ":- p(\"a. %\"), X = 1..1 , X>0.");
  std::string body = "not a";
  while (body.size() < 5000) body += ", not a";
  const std::string cut = quoted(":- " + body + ".");
  EXPECT_TRUE(cut.ends_with(" ..."));
  EXPECT_LT(cut.size(), 1100U);
}

TEST(Conflicts, CoverBoundsClashesRootsAndAspif) {
  const auto count = [](const char* text, const mcssolve::WhyOptions& options = {}) {
    return conflicts_of(mcssolve::System::parse(text), options).size();
  };
  EXPECT_EQ(count("2 { a } 0."), 1U);
  EXPECT_EQ(count("p(1;2). :- p(X), p(Y), X != Y."), 1U);
  EXPECT_EQ(conflicts_of(mcssolve::System::parse("a. -a.")).at(0).rules.at(0).text, ":- a, -a.");
  EXPECT_EQ(conflicts_of(mcssolve::System::parse("asp 1 0 0\n1 0 1 1 0 0\n1 0 0 0 1 1\n0\n"))
                .at(0)
                .rules.at(0)
                .line,
            3U);
  const char* const two =
      "#context a. d(1). p(X) :- (b:q(X)), not (a:d(X)). #context b. q(1). :- q(1). #context c. :- not z.";
  EXPECT_EQ(count(two), 2U);
  EXPECT_EQ(count(two, {.root = "a"}), 1U);
}

TEST(Conflicts, ShowTheFactsThatRuleOutAnAtom) {
  const auto system =
      mcssolve::System::parse("#context h. n(a). l(a). #context w. ok(X) :- (h:n(X)), not (h:l(X)).");
  const auto causes = conflicts_of(system, {.assume = "(w:ok(a))"}).at(0).causes;
  EXPECT_TRUE(
      std::ranges::any_of(causes, [](const DerivationStep& step) { return step.belief.atom == "l(a)"; }));
  EXPECT_EQ(conflicts_of(mcssolve::System::parse(
                             "#context a. p(1..1200). #context b. :- #count { X : (a:p(X)) } > 5."))
                .at(0)
                .causes.size(),
            1200U);
}

TEST(Conflicts, ExistJustWhereSolvingFindsNoEquilibrium) {
  for (const char* text : {
           "#context a. q(1) :- (a:r). { p(Z) : (a:q(Z)) }. #external p(1). [free] :- not p(1).",
           "#context a. x. #context b. f(1). e :- f(X), not not (a:r(X)). #external e. [true] :- e.",
           "#context a. d(1). #context b. f(1). e :- f(X), not (a:d(X)). #external e. [true] :- not e.",
           "stop(5). n(0). { m(X) } :- n(X), not stop(X). n(X+1) :- m(X).",
           "d(1..2). b(2). { p(X) } :- d(X), not b(X). q(X**40) :- p(X).",
       }) {
    const auto system = mcssolve::System::parse(text);
    const mcssolve::Result result = mcssolve::Solver(system).solve({}).result;
    EXPECT_EQ(conflicts(system, {}).result, result) << text;
    EXPECT_EQ(diagnose(system, {}).result, result) << text;
  }
}

TEST(Derivations, CallOnlyFactsFacts) {
  const auto system = mcssolve::System::parse(R"(p(":-"). ok :- #count { X : p(X) } < 5.)");
  EXPECT_EQ(derive(system, "(1:ok)").steps.at(0).by, DerivedBy::rule);
  EXPECT_EQ(derive(system, R"((1:p(":-")))").steps.at(0).by, DerivedBy::fact);
}

TEST(Conflicts, UseSymmetry) {
  const auto pigeons = generated_system({.family = mcssolve::Family::pigeons, .size = 12});
  EXPECT_EQ(conflicts_of(pigeons).at(0).rules.size(), 12U * 13 * 12 / 2);
  EXPECT_EQ(diagnose(pigeons, {}, {}, {.limit = 1, .smallest = true}).diagnoses, 1U);
}

TEST(Derivations, GoThroughRecursiveAggregatesOverFacts) {
  const auto system = mcssolve::System::parse(
      "n(1..3). e(1,2;2,3;3,2). r(1). r(X) :- n(X), #count { Y : r(Y), e(Y,X) } > 0.");
  std::vector<std::string> reached;
  for (const DerivationStep& step : derive(system, "(1:r(3))").steps) {
    if (step.belief.atom.starts_with('r')) reached.push_back(step.belief.atom);
  }
  EXPECT_EQ(reached, (std::vector<std::string>{"r(3)", "r(2)", "r(1)"}));
}

}  // namespace
}  // namespace small
