#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <vector>

#include "readers/loading.hpp"
#include "readers/scratch_folder.hpp"

namespace mcssolve::readers {
namespace {

Loaded load_table(const std::string& columns, std::string_view content, const std::string& rules = "") {
  ScratchFolder folder;
  folder.write("t.csv", content);
  return load_file(folder.write("s.mcs", "#table p(" + columns + ") from \"t.csv\". " + rules));
}

/// Its columns, its content, and a part of the message.
using Faults = std::vector<std::tuple<std::string, std::string, std::string>>;

TEST(Table, ReadsFilesAsSpreadsheetsSaveThem) {
  for (const char* content : {
           "name,unit price\nZoë,1234.5\n\"a,b\",2\n",
           "\ufeffName;Unit_Price\r\nZoë;1.234,50\r\na,b;2\r\n;\r\n",
           "sep=;\nname;unit price\nZoë;1234,5\na,b;2",
           "Prices\n\nnote\tUNIT PRICE\t Name \n\"x\ny\"\t1,234.5\tZoë\n\n\t2\ta,b\n",
           "name,unit price\rZo\xeb,1234.5\r\"a,b\",2\r",
       }) {
    EXPECT_EQ(rules(load_table("name, \"Unit price\": decimal(1)", content)),
              "p(\"Zoë\",12345). p(\"a,b\",20).")
        << content;
  }
}

TEST(Table, GivesEachColumnItsType) {
  EXPECT_EQ(rules(load_table("a, b, c: term, d: string", "a,b,c,d\n-1,x,\"f(a,1)\",007\n")),
            "p(-1,\"x\",f(a,1),\"007\").");
}

TEST(Table, NeverReadsACellAsARule) {
  EXPECT_EQ(rules(load_table("a", "a\n\"\"\"). q. p(\"\"\"\n")), R"(p("\"). q. p(\"").)");
  for (const char* cell : {"a). q. p(b", "1..9", "X", "a % b", "1+1", "(a;b)"}) {
    EXPECT_PRED2(has, failure([&] { load_table("a: term, b", "a,b\n\"" + std::string(cell) + "\",1\n"); }),
                 "is no term");
  }
}

TEST(Table, NamesTheRowTheColumnAndTheCause) {
  for (const auto& [columns, content, cause] : Faults{
           {"a", "a\n1\nx\n", "t.csv:3:1: error: in row 3, column 'a': 'x' is no plain integer"},
           {"a", "a\n007\n", "give the column a type"},
           {"a: int", "a\n1.5\n", "'decimal(1)' would keep them"},
           {"a: decimal(2)", "a\n0.30000000000000004\n", "than any type can keep; round"},
           {"a: decimal(2)", "a\n123456.78901\n", "than any type can keep; round"},
           {"\"Unit price\"", "Unit price\n1.5\n", "as in '\"Unit price\": string'"},
           {"a", "a\nK\xf6ln\nZo\xc3\xab\n", "neither UTF-8 nor Windows-1252"},
           {"a", "a\nK\xf6ln\nC\xc3\x94TE\n", "neither UTF-8 nor Windows-1252"},
           {"a", "a\nK\xf6ln\n\xd0\xb4\xd0\xb0\n", "neither UTF-8 nor Windows-1252"},
           {"a: int", "a\n99999999999\n", "too large"},
           {"a: decimal(3)", "a\n1.234\n", "no other cell of the column tells"},
           {"a: int, b", "a,b\n,1\n", "the empty cell"},
           {"naem", "name\nx\n", "did you mean 'name'?"},
           {"a", "a,a\n1,2\n", "both called"},
           {"a, b", "a,b\n1,2,3\n", "more cells"},
           {"a, b", "a,b\n1,\"2\n", "never closed"},
           {"a", "", "needs a header"},
       }) {
    const auto read = [&columns = columns, &content = content] { load_table(columns, content); };
    EXPECT_PRED2(has, failure(read), cause);
  }
}

TEST(Table, ReadsWindows1252WhoseBytesHappenToBeUtf8) {
  EXPECT_EQ(rules(load_table("a",
                             "a\n\x84"
                             "Fu\xdf\x93\n\x93IRM\xc3\x94\n\xab\xa0"
                             "caf\xe9\xa0\xbb\n")),
            "p(\"«\u00a0café\u00a0»\"). p(\"“IRMÃ”\"). p(\"„Fuß“\").");
}

TEST(Table, WarnsOfWhatItMayMisread) {
  for (const auto& [columns, content, cause] : Faults{
           {"a: term, b: term", "a,b\nb,c\na,b\na,b\n", "t.csv:3:1: warning: this row equals the header"},
           {"a", "a\nx\na\n", "t.csv:3:1: warning: this row looks like the header"},
           {"a, b", "a,b\nx,y\nB,A\n", "t.csv:3:1: warning: this row looks like the header"},
           {"a, b", "a,b,c\nx,y,\nx,z,y,\n", "t.csv:3:1: warning: this row has 4 cells"},
           {"a, b", "a,b,c\nx,z,y,\n", "t.csv:2:1: warning: this row has 4 cells"},
           {"a, b", "a,b,c\nx, z,y,\nv,w,u,\n", "t.csv:2:1: warning: this row has 4 cells"},
           {"a, b", "a\tb\n\"x\ty\nv\tw\nz\"\tu\n", "t.csv:2:1: warning: this quote joins 3 lines"},
           {"a", "a,b\r\nx,\"\r\ny,\"\r\n", "t.csv:2:3: warning: this quote joins 2 lines"},
           {"a", "a,\"b\nx,y\nz,5\"\nv,w\n", "t.csv:1:3: warning: this quote joins 3 lines"},
           {"a, b", "a,b\nx,y\n\nroom,floor\nr,f\n", "t.csv:4:1: warning: this row follows an empty one"},
           {"a", "a,b\r\nx,1\r\n,\r\nRooms,\r\n", "t.csv:4:1: warning: this row follows an empty one"},
           {"id", "ID,id\nx,y\n", "t.csv:1:1: warning: columns 1 and 2 differ only in case"},
           {"id, \"ID\"", "Id,b\nx,y\n", "s.mcs:1:14: warning: 'id' and 'ID' both name column 1"},
       }) {
    const Lines warnings = load_table(columns, content).warnings;
    ASSERT_EQ(warnings.size(), 1U) << content;
    EXPECT_PRED2(has, warnings.front(), cause);
  }
}

TEST(Table, IsSilentAboutWhatDoesNoHarm) {
  for (const auto& [columns, content, facts] : Faults{
           {"a, b", "a,b\nx,1\na,b\ny,2\n", R"(p("x",1). p("y",2).)"},
           {"a", "a,b\nx,y,\n\"z, v\",w,\n", R"(p("x"). p("z, v").)"},
           {"a", "a,b,c\nx,\"1, Main St\nTown\",y\n", R"(p("x").)"},
           {"a", "a,b\nx,icu\n\ny,icu\n", R"(p("x"). p("y").)"},
           {"a", "a,b\r\nx,1 May\r\n\r\ny,2 May\r\n", R"(p("x"). p("y").)"},
           {"a", "a\r\r\nx\r\r\ny\r\r\n", R"(p("x"). p("y").)"},
           {"id, \"ID\"", "ID,id\nx,y\n", R"(p("y","x").)"},
       }) {
    const Loaded loaded = load_table(columns, content);
    EXPECT_EQ(loaded.warnings, Lines{}) << content;
    EXPECT_EQ(rules(loaded), facts);
  }
}

TEST(Table, WarnsOfEqualRowsOnlyWhereTheyFeedASum) {
  const auto warnings = [](const std::string& rules) {
    return joined(load_table("a, b", "id,a,b\n1,x,5\n2,y,2\n3,y,2\n4,x,5\n", rules).warnings, "\n");
  };
  for (const char* rules : {
           "t(S) :- S = #sum { B,A : p(A,B) }.",
           "#const k = 2. :~ p(A,_). [k,A]",
           "q(A,C) :- p(A,B), C = 2*B. :- #sum+ { C,A : (1:q(A,C)) } > 99.",
           "#maximize { B,A : q(A,B) }. { q(A,B) : p(A,B) }.",
       }) {
    EXPECT_PRED2(has, warnings(rules),
                 "t.csv:4:1: warning: this row gives the same fact as row 3, so a sum counts it once, and "
                 "likewise 1 more");
  }
  for (const char* rules : {"", "t(N) :- N = #count { A : p(A,_) }.", "{ q(A) } :- p(A,_). :~ q(A). [1,A]"})
    EXPECT_EQ(warnings(rules), "") << rules;
}

}  // namespace
}  // namespace mcssolve::readers
