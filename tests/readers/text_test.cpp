#include <gtest/gtest.h>

#include <utility>

#include "base/suggest.hpp"
#include "language/syntax/assumptions.hpp"
#include "readers/loading.hpp"

namespace mcssolve::readers {
namespace {

using namespace std::string_literals;
using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(Text, KeepsGroundRulesAsWritten) {
  for (const auto& [text, expected] : Cases{
           {"a. b :- a, not c. :- d.", ":-d. a. b:-a,not c."},
           {"a | b. c; d. e v f. v v w.", "a|b. c|d. e|f. v|w."},
           {"{a; b} :- c; d. {}.", "{a;b}:-c,d. {}."},
           {":- .", ":-."},
           {"#false. a :- .", ":-. a."},
           {"a :- #true. b :- #false. c :- not #false.", "a. c."},
           {"-a. a :- b.", "-a. :--a,a. a:-b."},
           {"_a(x', \"s\\n\\\"\", (1,), (), -f(-2), #inf).", "_a(x',\"s\\n\\\"\",(1,),(),-f(-2),#inf)."},
           {"p(-2147483648, 2147483647).", "p(-2147483648,2147483647)."},
           {"h :- 3 <= #sum { 2,0 : a; 1,1 : not b; 1,2 : c }.", "h:-3[a=2,c=1,not b=1]."},
           {"a. b :- a, c(1..2).", "a. b:-a,c(1). b:-a,c(2)."},
           {"%* one %* two *% *% a. % b.", "a."},
           {"#program base. #defined p/1. a.", "a."},
       }) {
    EXPECT_EQ(rules(text), expected) << text;
  }
}

TEST(Text, ReadsBridgeRules) {
  EXPECT_EQ(rules("(b:x) | (b:y) :- (a:p). #context a. p :- not (b:-z). :- (b:x). (a:q). #context b."),
            ":-b:x. a:p:-not b:-z. a:q. b:x|b:y:-a:p.");
  EXPECT_EQ(rules("(1:a) :- (1:a)."), "1:a:-1:a.");
}

TEST(Text, NumbersContextsByDeclaration) {
  const Loaded loaded = load("(z:a) :- (y:b). #context x. #context y : classical. #context z.");
  EXPECT_EQ(loaded.data.context_names, (Lines{"x", "y", "z"}));
  EXPECT_EQ(loaded.data.logics[1], model::LogicKind::classical);
  EXPECT_EQ(index(loaded.data.rules[model::RuleId{0}].context), 2U);
  EXPECT_EQ(load("").data.context_names, Lines{"1"});
  EXPECT_EQ(load("").warnings, Lines{"<text>:1:1: warning: the input is empty"});
}

TEST(Text, RecordsWhereEachBridgeRuleStands) {
  const Loaded loaded =
      load_for_diagnosis("p(a;b).\n  r1:\n q(X) :- (1:p(X)).\n(1:s(1..2;x)).\n(1:t). (1:t).");
  Lines origins;
  for (const model::BridgeOrigin& origin : loaded.data.origins) {
    const auto text = [&](model::Symbol symbol) {
      return symbol == model::no_symbol ? "" : loaded.data.symbols->text(symbol);
    };
    origins.push_back(std::to_string(origin.line) + ":" + std::to_string(origin.column) + text(origin.label) +
                      "[" + text(origin.values) + "]");
  }
  EXPECT_EQ(joined(origins, " "),
            "2:3r1[X=a] 2:3r1[X=b] 4:1[_=1,pool=1] 4:1[_=2,pool=1] 4:1[pool=2] 5:1[] 5:8[]");
}

TEST(Text, ShowsPredicatesByContext) {
  const Loaded loaded =
      load("#context a. p(1). p. -p(2). q. #show p/1. #context b. r. #context c. s. #show.");
  EXPECT_EQ(atoms(loaded), "p(1) r");
  EXPECT_EQ(atoms(load("-p(1). p(2). #show -p/1.")), "-p(1)");
}

TEST(Text, ReplacesConstantsEverywhereButInAtomNames) {
  EXPECT_EQ(rules("p(n, f(m)). n. a :- n < 4. #const n = m + 1. #const m = 2."), "a. n. p(3,f(2)).");
  EXPECT_EQ(rules("q(6). p(X) :- q((n+1)*X). #const n = 2."), "p(2). q(6).");
  EXPECT_EQ(rules(load("#const n = 1. p(n, k).", {.constants = {{"n", "f(2*3)"}, {"k", "n"}}})),
            "p(f(6),f(6)).");
  for (const auto& [name, value] : Cases{{"N", "1"}, {"n", "X"}, {"n", "1 2"}, {"n", ""}, {"n", "1/0"}}) {
    EXPECT_THROW(InputLoader({.constants = {{name, value}}}), UsageError) << name << "=" << value;
  }
}

TEST(Text, ShowsTheLineAndACaret) {
  EXPECT_EQ(
      error("a.\r\n\tp(\"é\") :- b c.\n"),
      "<text>:2:14: error: expected ',' or '.', but found 'c'\n  \tp(\"é\") :- b c.\n  \t            ^");
  const std::string message = error(repeated("a. ", 10'000) + "$" + repeated(" a.", 10'000));
  EXPECT_PRED2(has, message, "<text>:1:30001: error: unexpected character '$'");
  EXPECT_LT(message.size(), 400U);
}

TEST(Text, NamesTheCauseOfAnError) {
  for (const auto& [text, cause] : Cases{
           {"a :- b\n\n", "1:7: error: expected ',' or '.', but found the end"},
           {"#context doctor. a :- (docter:b).", "'docter' is never declared; did you mean 'doctor'?"},
           {"#context a. #context a.", "declared twice"},
           {"#context a : clasical.", "did you mean 'classical'?"},
           {"#contxt a.", "did you mean '#context'?"},
           {"a. #context c.", "1:1: error: this stands before the first #context"},
           {"#context c. #context d. (c:a) | (d:b).", "one context"},
           {"a :- not (Lab:b).", "variable 'Lab'"},
           {"#context w(1). #context c. a :- (w(2):b).", "never declared"},
           {"p(2147483648).", "too large"},
           {"p(99999999999999999999999).", "too large"},
           {"p(\"a).", "not closed"},
           {"p(\"a\\tb\").", "backslash"},
           {"%* a.", "never closed"},
           {"p(“a”).", "curly quote"},
           {"a ← b.", "write ':-'"},
           {"p(\"caf\xe9\").", "0xE9 is not UTF-8"},
           {"\x7f\x45LF\0\0\0"s, "binary file"},
           {"p(" + repeated("f(", 100'000), "nest at most"},
           {"p(X" + repeated("+X", 100'000) + ").", "nest at most"},
           {"p(" + repeated("-", 100'000) + "a).", "nest at most"},
           {"a :- p(_" + repeated(",_", 1000) + ").", "at most 1000 variables"},
           {"a :- p(X)" + repeated(",p(X)", 500) + ".", "at most 500 literals"},
           {"#const a = b. #const b = a.", "in terms of itself"},
           {"#const a = 1. #const a = 2.", "has another value"},
       }) {
    EXPECT_PRED2(has, error(text), cause);
  }
}

TEST(Text, RefusesByNameWhatItDoesNotSupport) {
  for (const auto& [text, name] : Cases{
           {"#script (python)\nimport x\n#end.", "#script"},
           {"&diff { a } <= 1.", "theory atoms"},
           {"#context c : classical. #external a.", "#external"},
           {"#edge (a,b).", "#edge"},
           {"#program step(t).", "#program"},
           {"p(X) :- #int(X).", "#int"},
       }) {
    EXPECT_PRED2(has, error(text), name);
    EXPECT_PRED2(has, error(text), "not supported");
  }
}

TEST(Text, WarnsOfAShownPredicateThatOccursNowhere) {
  EXPECT_EQ(load("on(1).\n#show on/2.").warnings,
            Lines{"<text>:2:1: warning: context 1 has no predicate on/2, so this shows nothing"});
  EXPECT_EQ(load("#context a. p. #context b. #show p/0. #show -q/0. q.").warnings.size(), 2U);
  for (const char* text :
       {"#show p/1. p(1).", "#show. a.", "#show p/1. #defined p/1.", "#show p/1. p(X) :- X = 1..0.",
        "#context f(I) :- I = 1..2. #show p/0. #context g. (f(1):p).",
        "#context a. #show p/1. #context b. q(1). (a:p(X)) :- (b:q(X))."})
    EXPECT_EQ(load(text).warnings, Lines{}) << text;
}

TEST(Text, WarnsOfAtomsThatNothingDerives) {
  EXPECT_EQ(load("a.\nb :- (1:a), not (1:c).").warnings,
            Lines{"<text>:2:1: warning: (1:c) is read, but nothing derives it"});
  EXPECT_PRED2(has, load("p(1). q(X) :- (1:pp(X)).").warnings.at(0), "(1:pp/1) is read");
  EXPECT_TRUE(load("p(1;2). r(1). q(X) :- (1:p(X)), not (1:r(X)).").warnings.empty());
  EXPECT_EQ(load(repeated("a :- (1:b).\n", 100)).warnings.size(), 21U);
  EXPECT_EQ(load("#context a. d(1). #context b. q(X) :- d(X).").warnings,
            Lines{"<text>:1:39: warning: no rule of context b derives d/1"});
  EXPECT_TRUE(
      load("#context a. q(X) :- (b:d(X)). r :- (b:d(1)). #context b. #defined d/1.").warnings.empty());
  EXPECT_TRUE(load("#defined d/1. q(X) :- d(X). r(X) :- q(X).").warnings.empty());
  EXPECT_PRED2(has, load("#context a : classical. :- p. #context b. q :- (a:r).").warnings.at(0),
               "so it is free");
  EXPECT_TRUE(load("#context a : classical. :- p. #context b. q :- (a:p).").warnings.empty());
}

TEST(Text, WarnsOfWhatIsLegalButHardlyMeant) {
  EXPECT_PRED2(has, load("#context doc. ill :- lab:pos. #context lab. {pos}.").warnings.at(0),
               "as in (lab:atom)");
  EXPECT_PRED2(has, load("#context a. #context b. y. a:x :- (b:y).").warnings.at(0), "as in (a:atom)");
  EXPECT_TRUE(load("#context a. y. r: x :- (a:y). a: (a:z). all :- y : x.").warnings.empty());
  InputLoader loader({});
  loader.add_text("#context plan. go.");
  loader.add_text("item(1).");
  EXPECT_PRED2(has, loader.finish().warnings.at(0), "a context of its own, named 1");
}

TEST(Text, ReadsFilesAsEditorsSaveThem) {
  const auto utf16 = [](std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
      bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xffU);
      bytes += static_cast<char>(big_endian ? unit & 0xffU : unit >> 8U);
    }
    return bytes;
  };
  for (const std::string& text : {
           "\ufeff% c\r\np(\"é😀\") :-\tq.\r\n"s,
           "% c\rp(\"é😀\")\u00a0:-\u200b q."s,
           "% caf\xe9\np(\"é😀\") :- q."s,
           utf16(u"\ufeff% c\r\np(\"é😀\") :- q.", false),
           utf16(u"\ufeff% c\r\np(\"é😀\") :- q.", true),
           utf16(u"p(\"é😀\") :- q.", false),
       }) {
    EXPECT_EQ(rules(text), "p(\"é😀\"):-q.");
  }
  EXPECT_PRED2(has, error("a.\rb.\r$"), "<text>:3:1:");
  EXPECT_PRED2(has, error(utf16(u"\ufeffa.", false) + "x"), "UTF-16");
}

TEST(Assumptions, AreSpelledAsAtomsPrint) {
  const std::vector<syntax::Assumption> read = syntax::parse_assumptions(" (c:a), not (2:-b( 1+1, \"x\" ))");
  ASSERT_EQ(read.size(), 2U);
  EXPECT_EQ(read[0].context + read[0].atom, "ca");
  EXPECT_FALSE(read[0].negated);
  EXPECT_EQ(read[1].context + read[1].atom, "2-b(2,\"x\")");
  EXPECT_TRUE(read[1].negated);
  EXPECT_TRUE(syntax::parse_assumptions(" ").empty());
  for (const char* text : {"a", "(c:a),", "(c:p(X))", "(c:a) (c:b)", "(c:1)"}) {
    EXPECT_THROW(syntax::parse_assumptions(text), UsageError) << text;
  }
}

TEST(Suggestions, NameOnlyCloseWords) {
  const Lines known{"doctor", "lab", "1"};
  EXPECT_EQ(did_you_mean("dotcor", known), "; did you mean 'doctor'?");
  EXPECT_EQ(did_you_mean("Lab", known), "; did you mean 'lab'?");
  EXPECT_EQ(did_you_mean("policy", known), "");
  EXPECT_EQ(did_you_mean("2", known), "");
}

}  // namespace
}  // namespace mcssolve::readers
