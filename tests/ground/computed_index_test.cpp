// Joins on equations that cannot be solved, against the same joins without an index.
#include <gtest/gtest.h>

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <utility>

#include "base/random.hpp"
#include "front/api/access.hpp"
#include "support/asking.hpp"

namespace mcssolve {
namespace {

/// Its terms are undefined for some values, and overflow for others.
std::string random_joins(Random& random) {
  const auto any = [&](std::initializer_list<const char*> choices) {
    return std::string(choices.begin()[random.below(size32(choices))]);
  };
  std::string text = "p(0..1). e(0..3, 1..4). e(f(2..5), 2). d(0..9). ";
  text += any({"", "", "d(a).", "d(f(3)). p(f(3)).", "d(60000).", "d(60000). e(70000,1).",
               "d(600000000). p(600000001).", "p(b)."});
  for (std::uint32_t rules = 1 + random.below(3); rules > 0; --rules) {
    const auto term = [&] {
      return any({"(I+1)\\10", "I/2", "I*I", "I*I\\7", "I**3", "|I-4|", "6/(I-2)", "(I*3)\\7", "I\\3",
                  "(I|1)", "-I/1"});
    };
    text += "\n" + any({"p(I)", "{ p(I) }", "q(I,H)"}) + " :- ";
    text += any({"d(I)", "d(I)", "I = 0..9", "I = 0..H", "I = H..9", "0 <= I < 9", "e(I,_)", "e(f(I),_)",
                 "e(I,H)", "K = 0..2, d(J), I = J+K", "e(K,_), J = K..7, I = J*K", "d(J), I = J\\4",
                 "e(J,_), f(I) = J"});
    text += ", " + any({"", "", "I != H, ", "I != 2, ", "I < H+7, ", "9/(I-H) != 5, ", "12/(I-5) != 4, "});
    text += any({"p(H), H", "p(H), H", "p(H), H\\4", "p(H), 8/H", "d(H), H"}) + " = " + term();
    text += any({"", "", ", not q(I,1)", ", H\\2 = I\\2", ", 1 <= #count { L : d(L), L/3 = I }"}) + ".";
  }
  return text;
}

/// The warnings and the ground rules, or the error.
std::string outcome(const std::string& text, const GroundSettings& settings) {
  try {
    readers::InputLoader loader({.ground_limit = 100'000});
    loader.add_text(text);
    const System system = detail::Access::make(loader.finish(settings));
    std::string warnings;
    for (const std::string& warning : system.warnings()) warnings += warning + "\n";
    return warnings + converted(system, {.format = Format::mcs});
  } catch (const LimitError&) {
    return "too large";
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(ComputedIndexes, ChangeNoRuleWarningOrError) {
  int undefined = 0;
  int overflows = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const std::string text = random_joins(random);
    GroundSettings settings(seed % 2 == 0 ? 0 : seed);
    const std::string indexed = outcome(text, settings);
    settings.scans_before_index = std::numeric_limits<std::uint32_t>::max();
    const std::string plain = outcome(text, settings);
    if (plain == "too large") continue;
    ASSERT_EQ(indexed, plain) << "seed " << seed << "\n" << text;
    undefined += plain.find("undefined") != std::string::npos ? 1 : 0;
    overflows += plain.find("overflow") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(undefined, 100);
  EXPECT_GT(overflows, 20);
}

TEST(ComputedIndexes, KeepTheWorkNearlyLinear) {
  for (const char* rules : {
           "p(0). p(I) :- I = 0..n-1, p((I+1)\\n). done :- p(1).",
           "p(1). p(I) :- 1 < I <= n, p(I/2). done :- p(n).",
           "d(0..n-1). p(0). p(I) :- d(I), p(J), J != I, J = (I+1)\\n. done :- p(1).",
           "d(0..1, 0..n-1). p(0..1, 0). p(K,I) :- d(K,I), p(K,(I+1)\\n). done :- p(1,1).",
           "p(0). p(I) :- I = 0..n-1, K = 1..2, p((I+K)\\n). done :- p(1).",
           "d(0..n-1). e(I,I+1;I,I) :- d(I). p(0). p(I) :- d(I), e(I,J), p(J\\n). done :- p(1).",
           "d(1..n). r(X,Y) :- d(X), d(Y), X*7\\n = Y*3\\n. done :- r(3,7).",
           "d(1..n). c(X,N) :- d(X), N = #count { Y : d(Y), Y/2 = X }. done :- c(7,2).",
           "done :- (f(1):p). #context f(I) :- I = 0..n-1. p :- I = 0. p :- (f((I+1)\\n):p).",
       }) {
    const auto cost = [&](int size) {
      readers::InputLoader loader({.constants = {{"n", std::to_string(size)}}});
      loader.add_text(std::string("#context c. #show done/0. ") + rules);
      readers::Loaded loaded = loader.finish();
      const std::uint64_t spent = loaded.findings.size;
      const Lines equilibria = equilibria_of(detail::Access::make(std::move(loaded)));
      EXPECT_TRUE(equilibria.size() == 1 && equilibria.begin()->find("done") != std::string::npos) << rules;
      return spent;
    };
    EXPECT_LT(cost(4000), 15 * cost(400)) << rules;
  }
}

}  // namespace
}  // namespace mcssolve
