// A grounder that takes one part after the other, against the same rules ground at once.
#include <gtest/gtest.h>

#include <cstdint>
#include <regex>
#include <string>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "front/api/access.hpp"
#include "language/readers/text_reader.hpp"
#include "support/asking.hpp"

namespace mcssolve {
namespace {

struct Stepped {
  System system;
  std::uint64_t cost;  ///< in the items of a limit
};

/// Grounds `base`, and then `step` for t = 1, ..., `horizon`. Each is parsed once.
Stepped ground_in_steps(const std::string& base, const std::string& step, int horizon,
                        std::uint64_t seed = 0) {
  readers::Parsed parsed;
  readers::Reading reading(parsed, {});
  const auto parse = [&](const std::string& text) {
    readers::read_text(reading, {reading.files.add_text("<part>", text)});
    return std::exchange(parsed.program.base, {});
  };
  const syntax::ProgramPart first = parse(base);
  const syntax::ProgramPart further = parse(step);

  model::SymbolTable& symbols = *parsed.symbols;
  const ground::Request request{.has_further_parts = true, .settings = GroundSettings(seed)};
  draft::Draft draft(symbols, parsed.sources, parsed.program.contexts, {});
  ground::Grounder grounder(symbols, parsed.sources, draft, request, {});
  for (int time = 0; time <= horizon; ++time) {
    syntax::Constants constants(symbols, {{symbols.constant("t"), symbols.number(time)}});
    grounder.add(time == 0 ? first : further, constants);
    grounder.ground();
  }
  const std::uint64_t cost = grounder.finish().size;

  readers::Loaded loaded = readers::InputLoader({}).finish();
  loaded.data = draft.finish();
  loaded.data.symbols = parsed.symbols;
  return {detail::Access::make(std::move(loaded)), cost};
}

TEST(Parts, GiveTheEquilibriaOfTheirRulesGroundAtOnce) {
  const std::vector<std::pair<std::string, std::string>> menu{
      {"a", "{ p(1,t) }."},
      {"a", "p(X,t) :- p(X,t-1), not q(X,t)."},
      {"a", "q(X,t) :- d(X), not p(X,t), not q(X,t-1)."},
      {"a", "p(2,t) :- p(1,t-1), not old."},
      {"a", "q(1,t) :- 2 { old; p(1,0); q(2,0) }."},
      {"a", "q(X,t) :- d(X), (b:r(X,t-1))."},
      {"a", "p(X,t) :- d(X), #sum { 1,Y : q(Y,t); -1 : p(X,t); 1 : p(X,t-1) } >= 1."},
      {"a", "q(2,t) :- #count { 1 : p(1,t); 2 : q(2,t); 3 : p(2,t-1) } != 1."},
      {"a", "q(X,t) :- p(X,t)."},
      {"a", "p(X,t) | q(X,t) :- d(X), q(X,t-1)."},
      {"a", ":- p(1,t), p(1,t-1), not q(_,t)."},
      {"a", "#external e(t). [free] p(2,t) :- e(t), not e(t-1)."},
      {"a", "all(t) :- p(X,t) : p(X,t-1)."},
      {"b", "r(X,t) :- (a:p(X,t)), not (a:q(X,t-1))."},
      {"b", "r(1,t) :- (f(2):s(t-1))."},
      {"b", "n(N,t) :- N = #count { C : (C:s(t)) }."},
      {"f(I)", "s(t) :- (a:p(I,t)), not s(t-1)."},
      {"f(I)", "s(t) :- (f(I-1):s(t))."},
      {"c", "w(t) :- w(t-1), (a:p(1,t))."},
  };
  const std::string base =
      "#context a. d(1..2). { old }. { p(1,0) }. q(2,0). x :- 2 { old; p(1,0); q(2,0) }, d(1).\n"
      "#context b. r(2,0). #context f(I) :- (a:d(I)). #context c : classical. w(0).\n";
  std::size_t equilibria = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::string step;
    for (const char* context : {"a", "b", "f(I)", "c"}) {
      step += std::string("#context ") + context + ".\n";
      for (const auto& [owner, rule] : menu)
        step += owner == context && random.below(3) == 0 ? rule + "\n" : "";
    }
    const int horizon = 1 + static_cast<int>(seed % 3);
    SystemBuilder at_once;
    at_once.add_text(base);
    for (int time = 1; time <= horizon; ++time)
      at_once.add_text(std::regex_replace(step, std::regex("\\bt\\b"), std::to_string(time)));
    const Lines wanted = equilibria_of(at_once.build());
    ASSERT_EQ(equilibria_of(ground_in_steps(base, step, horizon, seed).system), wanted)
        << "seed " << seed << "\n"
        << step;
    equilibria += wanted.size();
  }
  EXPECT_GT(equilibria, 2000U);
}

TEST(Parts, CostWhatTheyAdd) {
  const auto cost = [](int horizon) {
    return ground_in_steps("#context a. d(1..9). at(1,0).",
                           "#context a. { at(Y,t) : d(Y), |X-Y| = 1 } = 1 :- at(X,t-1).", horizon)
        .cost;
  };
  EXPECT_LT(cost(1000), 11 * cost(100));
}

TEST(Parts, MayDefineWhatWasOnlyTriedButNoEarlierAtom) {
  const std::string base =
      "#context a. d(1). { c }. p(X) :- d(X), not q(X). q(X) :- p(X), d(X+1). #show q/1. #show r/1.";
  EXPECT_EQ(
      equilibria_of(
          ground_in_steps(base, "#context a. r(X) :- d(X), not q(X). q(X) :- d(X), c. d(1).", 1).system),
      (Lines{"a: {q(1)}", "a: {r(1)}"}));
  for (const char* step : {"#context a. c :- d(1).", "#context a. c :- d(X).", "#context a. { s(1) }."})
    EXPECT_THROW(ground_in_steps(base, step, 2), InputError) << step;
}

}  // namespace
}  // namespace mcssolve
