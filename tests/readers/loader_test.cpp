#include <gtest/gtest.h>
#include <sys/stat.h>

#include <chrono>
#include <filesystem>
#include <thread>
#include <utility>

#include "readers/loading.hpp"
#include "readers/scratch_folder.hpp"

namespace mcssolve::readers {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

std::string aspif(const std::string& statements) { return "asp 1 0 0\n" + statements + "0\n"; }

std::string file_error(const std::filesystem::path& path) {
  return failure([&] { load_file(path); });
}

TEST(Aspif, ReadsEachKindOfStatement) {
  const std::string names = "4 1 a 1 1\n4 1 b 1 2\n";
  for (const auto& [statements, expected] : Cases{
           {"1 0 2 1 2 0 0\n1 1 1 1 0 1 -2\n", "a|b. {a}:-not b."},
           {"1 0 1 1 1 2 3 2 1 -3 2 4 0\n", "a:-2[b=1,not _=2]."},
           {"1 0 1 1 1 1 0\n1 0 1 2 1 0 0\n", "b."},
           {"1 0 0 0 0\n", ":-."},
           {"5 1 0\n5 2 1\n5 3 2\n", "b. {a}."},
           {"5 1 0\n5 1 3\n5 1 0\n5 2 0\n1 0 1 2 0 1 1\n", "b:-a."},
           {"6 2 1 -2\n", ":-b. :-not a."},
           {"7 0 1 1 0 0\n10 any text\n", ""},
           {"4 1 c 0\n4 1 d 1 1\n4 1 e 2 1 -2\n", "c. d:-a. e:-a,not b."},
           {"4 1 c 1 3\n4 1 c 1 2000000000\n", "c:-_."},
       }) {
    EXPECT_EQ(rules(aspif(names + statements)), expected) << statements;
  }
}

TEST(Aspif, KeepsAnExternalThatNoRuleCanSupport) {
  const auto stays = [](const std::string& statements) {
    return has(" " + rules(aspif("4 1 a 1 1\n4 1 b 1 2\n5 1 0\n" + statements)), " {a}.");
  };
  for (const char* statements :
       {"1 0 1 1 0 1 1\n", "1 0 1 1 0 1 -1\n", "1 0 1 1 0 2 2 -2\n", "1 1 1 1 0 1 1\n", "1 0 2 1 2 0 1 2\n",
        "1 0 1 1 1 3 2 2 1 3 1\n", "1 0 1 2 0 0\n1 0 1 1 0 1 -2\n"}) {
    EXPECT_TRUE(stays(statements)) << statements;
  }
  for (const char* statements : {"1 0 1 1 0 1 2\n", "1 0 1 1 1 1 2 1 1 2 1\n", "1 0 2 1 2 0 1 -2\n"}) {
    EXPECT_FALSE(stays(statements)) << statements;
  }
}

TEST(Aspif, ReadsTheOutputStatementsOfVersion2) {
  EXPECT_EQ(rules("asp 2 0 0 incremental\n1 1 1 1 0 0\n4 0 1 1 a\n4 1 0 4 f(1)\n4 2 0 1 -1\n0\n"),
            "f(1):-not a. {a}.");
}

TEST(Aspif, KeepsNamesAsTheyAreSpelled) {
  for (const std::string name :
       {"p(\"a b\",-3,(1,),-f(x))", "\"é\"", "42", "1+1", "a b", "f()", "(a)", "007", "X"}) {
    const Loaded loaded =
        load(aspif("4 " + std::to_string(name.size()) + " " + name + " 1 1\n1 1 2 1 2 0 0\n"));
    EXPECT_EQ(atoms(loaded), name);
    EXPECT_EQ(atoms(loaded, model::AtomRole::hidden), "_");
  }
}

TEST(Aspif, SharesItsAtomsWithBridgeRules) {
  InputLoader loader({});
  loader.add_context("d", "q(X) :- (c:p(X)). (c:in). (c:other).", Logic::asp);
  loader.add_context("c", aspif("5 1 2\n1 0 1 2 0 1 1\n4 2 in 1 1\n4 7 p(f(1)) 1 2\n"), Logic::asp);
  const Loaded loaded = loader.finish();
  EXPECT_EQ(rules(loaded), "c:in. c:other. p(f(1)):-in. q(f(1)).");
  ASSERT_EQ(loaded.warnings.size(), 1U);
  EXPECT_PRED2(has, loaded.warnings[0], "(c:other) is added to a context from aspif");
}

TEST(Aspif, NamesTheCauseOfAnError) {
  for (const auto& [text, cause] : Cases{
           {"asp 1 0 0\n1 0 1 1 0 0\n", "cut off"},
           {"asp 1 0 0\n1 0 1", "cut off"},
           {"asp 3 0 0\n0\n", "version"},
           {"asp 2 0 0\n4 2 7 0\n0\n", "2:5: error: no earlier statement names this term"},
           {"1 2 0 0\n0\n2 a\n0\nB+\n0\nB-\n1\n0\n1\n", "smodels format"},
           {aspif("4 2000000000 a 0\n"), "length is false"},
           {aspif("4 2 abc 0\n"), "length is false"},
           {aspif("1 0 2000000000 1\n"), "2:17: error: expected an atom"},
           {aspif("1 0 1 99999999999999999999 0 0\n"), "32 bits"},
           {aspif("1 0 1 1 0 1 0\n"), "not a literal"},
           {aspif("1 0 1 1 0 0 5\n"), "beyond its counts"},
           {aspif("1 0 1 1 1 1 1 2 -1\n"), "weight"},
           {aspif("2 0 1 0 1\n"), "not a literal"},
           {aspif("8 0 1 0\n"), "edge"},
           {aspif("9 0 1 1\n"), "theory"},
           {aspif("") + "0\n", "several steps"},
       }) {
    EXPECT_PRED2(has, error(text), cause);
  }
}

TEST(Includes, AreRelativeAndReadOnceForEachContext) {
  ScratchFolder folder;
  folder.write("sub é/b.lp", "p(n). #include \"c.aspif\".");
  folder.write("sub é/c.aspif", aspif("4 1 q 0\n"));
  folder.write("other.mcs", "#context z. r.");
  const Loaded loaded = load_file(folder.write("main.mcs", R"(
      #context x. #include "sub é/b.lp". #include "./sub é/b.lp". #include "other.mcs". s :- (z:r).
      #context y. #include "sub é/b.lp". #const n = 1.)"));
  EXPECT_EQ(atoms(loaded), "p(1) p(1) q q r s");
  EXPECT_PRED2(has, rules(loaded), "x:s:-z:r.");
  EXPECT_EQ(loaded.data.rules.size(), 6U);
}

TEST(Includes, MustExistAndEnd) {
  ScratchFolder folder;
  folder.write("b.lp", "b. #include \"./a.lp\".");
  EXPECT_EQ(load_file(folder.write("a.lp", "a. #include \"b.lp\".")).data.rules.size(), 2U);
  EXPECT_PRED2(has, file_error(folder.write("c.lp", "#include \"none\".")), "c.lp:1:10: error: cannot read");
  EXPECT_PRED2(has, file_error(folder.path() / "none"), "none: error: cannot read");
  for (int i = 0; i <= 100; ++i)
    folder.write(std::to_string(i), "#include \"" + std::to_string(i + 1) + "\".");
  EXPECT_PRED2(has, file_error(folder.path() / "0"), "at most 100 files");
}

TEST(Dmcs, ReadsAFolderInNumericOrder) {
  ScratchFolder folder;
  folder.write("s-10.lp", "e(X) v f(X) :- p(X). p(c).");
  folder.write("s-2.lp", "");
  folder.write("s-2.br", "a :- not (10:e(c)). b.");
  const Loaded loaded = load_file(folder.path());
  EXPECT_EQ(loaded.data.context_names, (Lines{"2", "10"}));
  EXPECT_EQ(rules(loaded), "2:a:-not 10:e(c). 2:b. e(c)|f(c). p(c).");

  folder.write("t-1.br", "");
  EXPECT_PRED2(has, file_error(folder.path()), "several systems");
  EXPECT_EQ(rules(load_file(folder.write("s.top", "digraph G {}"))), rules(loaded));
  EXPECT_PRED2(has, file_error(folder.write("t.opt", "")), "no .lp file");
  EXPECT_PRED2(has, file_error(ScratchFolder().path()), "no files NAME-K.lp");
}

TEST(Dmcs, ReadsDlvAndCommentsButKeepsWhatClingoReads) {
  ScratchFolder folder;
  folder.write("context1.lp", "%**** a banner ****\n~a.");
  folder.write("context1.br", "# from two\n#old: x :- (2:y).\nb :- (2:c). # too\n#show b/0.");
  folder.write("context2.lp", "%* c.\nd. *% c.");
  folder.write("other-1.lp", "");
  const Loaded loaded = load_file(folder.path() / "context");
  EXPECT_EQ(rules(loaded), "-a. 1:b:-2:c. c.");
  EXPECT_EQ(atoms(loaded), "b c");
  EXPECT_PRED2(has, file_error(folder.path()), (folder.path() / "context'").string());
}

TEST(Mcsie, TakesAnyWordOrNumberAsALabel) {
  const Loaded loaded = load("R1: (1:a). 2: (1:b) :- (1:a).");
  EXPECT_EQ(loaded.data.symbols->text(loaded.data.origins.at(0).label), "R1");
  EXPECT_EQ(loaded.data.symbols->text(loaded.data.origins.at(1).label), "2");
}

TEST(Mcsie, ReadsAMasterFile) {
  ScratchFolder folder;
  folder.write("m/one.dlv", "%***** a banner\na v ~b.");
  folder.write("m/two", ":- not c.");
  const Loaded loaded = load_file(folder.write("m/master.hex", R"(
      r1:
        (2:c) :- (1:a).
      r2:(1:a) :- .
      #context(2, "dlv_asp_context_acc", "./m/two").
      #context(1, "dlv_asp_context_acc", "one.dlv").)"));
  EXPECT_EQ(loaded.data.context_names, (Lines{"1", "2"}));
  EXPECT_EQ(rules(loaded), "-b|a. 1:a. 2:c:-1:a. :-not c.");
  EXPECT_PRED2(has, file_error(folder.write("a.hex", R"(#context(1,"dlv_asp_context_acc","x").)")),
               "looked for");
  EXPECT_PRED2(has, error(R"(#context(1,"my_acc","x").)"), "plug-in \"my_acc\"");
}

Loaded load_with_supplied(std::string_view text, SuppliedContext context) {
  InputLoader loader({});
  loader.add_text(text);
  loader.add_supplied("s", std::move(context));
  return loader.finish();
}

TEST(Supplied, TranslatesBetweenNamesAndAtoms) {
  const auto accept = [](const BeliefSet& heads) {
    return heads.empty() ? std::vector<BeliefSet>{{"p(2)", "p( 1 )"}, {"p(1)", "p(2)"}}
                         : std::vector<BeliefSet>{{heads.front() + "x"}};
  };
  const Loaded loaded =
      load_with_supplied("#context c. q(X) :- (s:p(X)).", {{"in", "p (1)", "p(2)"}, accept});
  EXPECT_EQ(rules(loaded), "c:q(1):-s:p(1). c:q(2):-s:p(2).");
  const model::SuppliedLogic& logic = *loaded.data.supplied.at(model::ContextId{1});
  EXPECT_EQ(logic.acceptable({}), (std::vector<std::vector<model::Atom>>{{model::Atom{1}, model::Atom{2}}}));
  EXPECT_PRED2(has, failure<UsageError>([&] { logic.acceptable({model::Atom{0}}); }), "believes 'inx'");
}

TEST(Supplied, MustFitItsBridgeRules) {
  const auto accept = [](const BeliefSet&) { return std::vector<BeliefSet>(); };
  const auto error_with = [&](std::string_view text) {
    return failure([&] { load_with_supplied(text, {{"a", "b"}, accept}); });
  };
  EXPECT_PRED2(has, error_with("\n (s:c)."), "2:2: error: (s:c) is not in the alphabet");
  EXPECT_PRED2(has, error_with("(s:a) | (s:b)."), "disjunction");
  EXPECT_THROW(load_with_supplied("", {{"a"}}), UsageError);
  EXPECT_THROW(load_with_supplied("", {{"P"}, accept}), UsageError);
  EXPECT_THROW(load_with_supplied("", {{"a"}, accept, {{"a", "b"}}}), UsageError);
  EXPECT_THROW(load_with_supplied("", {{"a", "b"}, accept, {{"a", "b"}, {"a"}}}), UsageError);
}

TEST(InputLoader, ForgetsAFailedAdditionAndIsEmptyAfterFinishing) {
  InputLoader loader({});
  loader.add_context("a", "p.", Logic::asp);
  EXPECT_THROW(loader.add_context("b", "q. r :-", Logic::asp), InputError);
  EXPECT_THROW(loader.add_context("No name", "", Logic::asp), UsageError);
  loader.add_context("b", "s.", Logic::classical);
  EXPECT_EQ(rules(loader.finish()), "p. s.");
  EXPECT_EQ(rules(loader.finish()), "");
}

TEST(InputLoader, StopsWhileItWaitsForAPipe) {
  ScratchFolder folder;
  const std::filesystem::path pipe = folder.path() / "pipe";
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  std::stop_source source;
  const std::jthread stopper([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    source.request_stop();
  });
  InputLoader loader({.stop = source.get_token()});
  EXPECT_THROW(loader.add_file(pipe), Stopped);
}

}  // namespace
}  // namespace mcssolve::readers
