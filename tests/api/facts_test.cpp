// Facts from rows of values.
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "support/asking.hpp"

namespace {

using mcssolve::FactRow;
using mcssolve::SystemBuilder;
using mcssolve::TermText;

TEST(Facts, AreDataWhateverTheyLookLike) {
  const auto system = SystemBuilder()
                          .add_facts("db", "p", {{"a\"). b. %", -7}, {TermText{"n"}, TermText{"f((1,),-a)"}}})
                          .add_facts("db", "-q", {FactRow{}})
                          .add_text("#const n = 3.  #context r. s(X) :- (db:p(X,-7)).")
                          .build();
  EXPECT_EQ(equilibria_of(system),
            Lines{R"(r: {s("a\"). b. %")}  db: {-q, p(n,f((1,),-a)), p("a\"). b. %",-7)})"});
}

TEST(Facts, JoinAContextThatIsDeclaredLater) {
  const auto system = SystemBuilder()
                          .add_facts("c", "p", {{1}})
                          .add_facts("w(2)", "own", {{5}})
                          .add_context("c", "q(1) :- p(1). :- r.", mcssolve::Logic::classical)
                          .add_text("#context w(I) :- I = 1..2. has(X) :- own(X). #show has/1.")
                          .build();
  EXPECT_EQ(equilibria_of(system), Lines{"c: {p(1), q(1)}  w(1): {}  w(2): {has(5)}"});
}

TEST(Facts, MayBeNoneIfTheArityIsGiven) {
  const auto warnings = [](const char* predicate) {
    return SystemBuilder()
        .add_facts("db", predicate, {})
        .add_context("r", "s(X) :- (db:p(X)).")
        .build()
        .warnings()
        .size();
  };
  EXPECT_EQ(warnings("p/1"), 0U);
  EXPECT_EQ(warnings("p"), 1U);
}

TEST(Facts, KeepTheirRowInReasons) {
  const auto system = SystemBuilder().add_facts("db", "p", {{"two\r\nlines"}, {2}}).build();
  const auto rule = mcssolve::derive(system, "(db:p(2))").steps.at(0).rule.value_or(mcssolve::RuleInstance{});
  EXPECT_EQ(rule.file, "<facts db:p>");
  EXPECT_EQ(rule.line, 2U);
  EXPECT_EQ(rule.text, "p(2).");
}

TEST(Facts, AreRefusedByRowAndColumnWithoutATrace) {
  SystemBuilder builder;
  const auto fault = [&](const FactRow& second) -> std::string {
    try {
      builder.add_facts("db", "p", {{1, 1}, second});
    } catch (const mcssolve::InputError& error) {
      return error.what();
    }
    return "";
  };
  using testing::StartsWith;
  EXPECT_THAT(fault({1}), StartsWith("<facts db:p>:2:1: error: row 2 has the length 1, not 2"));
  EXPECT_THAT(fault({1, std::int64_t{1} << 31}),
              StartsWith("<facts db:p>:2:2: error: this number is too large"));
  EXPECT_THAT(fault({TermText{"Ann"}, 1}), StartsWith("<facts db:p>:2:1: error: 'Ann' is no term"));
  EXPECT_THAT(fault({1, "\xff"}), StartsWith("<facts db:p>:2:2: error: this text is not UTF-8"));
  EXPECT_THROW(builder.add_facts("db", "Staff", {}), mcssolve::UsageError);
  EXPECT_EQ(equilibria_of(builder.add_context("c", "a.").build()), Lines{"c: {a}"});

  const auto accept = [](const mcssolve::BeliefSet&) { return std::vector<mcssolve::BeliefSet>(1); };
  builder.add_facts("f", "p", {{1}}).add_context("f", {.alphabet = {"p(1)"}, .accept = accept});
  EXPECT_THROW(builder.build(), mcssolve::InputError);
}

}  // namespace
