#include <gtest/gtest.h>

#include <tuple>

#include "readers/loading.hpp"
#include "readers/scratch_folder.hpp"

namespace mcssolve::readers {
namespace {

Loaded load_table(const std::string& columns, std::string_view content) {
  ScratchFolder folder;
  folder.write("t.csv", content);
  return load_file(folder.write("s.mcs", "#table p(" + columns + ") from \"t.csv\"."));
}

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
  for (const auto& [columns, content, cause] : std::vector<std::tuple<std::string, std::string, std::string>>{
           {"a", "a\n1\nx\n", "t.csv:3:1: error: in row 3, column 'a': 'x' is no plain integer"},
           {"a", "a\n007\n", "give the column a type"},
           {"a: int", "a\n1.5\n", "'decimal(1)' would keep them"},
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

}  // namespace
}  // namespace mcssolve::readers
