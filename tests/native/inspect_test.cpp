#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

/// kTriangle, with a heading that no lexicon has and costs in thousands.
constexpr const char* kOddTriangle =
    "from,to,unit_cost ($),Qx,fixed_cost ($000),colour\n"
    "1,2,1,10,0.01,red\n2,3,1,10,0.01,red\n1,3,5,20,0.004,blue\n\n"
    "origin,destination,demand\n1,3,12\n";

TEST_CASE_METHOD(Shell, "inspect says what is open, and its mapping keeps the answers") {
  using Catch::Contains;
  write("odd.csv", kOddTriangle);
  const Ending refused = run("capscale solve odd.csv");
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("capscale inspect FILES") && Contains("capscale template"));

  const Ending open = run("capscale inspect odd.csv --out open.json");
  CHECK(open.status == 0);
  CHECK_THAT(open.out, Contains("Still open") && Contains("--column \"Qx=capacity\""));
  const Ending unsettled = run("capscale solve odd.csv --mapping open.json");
  CHECK(unsettled.status == 2);
  CHECK_THAT(unsettled.err, !Contains("capscale template"));

  const Ending settled = run("capscale inspect odd.csv --column Qx=capacity --out m.json");
  CHECK_THAT(settled.out, Contains("Taken for arcs") && Contains("D \"Qx\": capacity") &&
                              Contains("times 1000") && Contains("F \"colour\": ignored") &&
                              Contains("3 nodes and 3 candidate one-way links carry 1 demand."));
  for (const char* given : {"--mapping m.json", "m.json", "--mapping - < m.json"}) {
    CHECK(run(std::string("capscale solve --json odd.csv ") + given).number("/upper_bound") ==
          Approx(kTriangleOptimum));
  }
  CHECK(run("capscale inspect odd.csv m.json --json | cmp - m.json").status == 0);
}

TEST_CASE_METHOD(Shell, "inspect replaces no input, and shows no control character") {
  write("odd.csv", kOddTriangle);
  REQUIRE(
      run("capscale inspect odd.csv --out m.json && cp m.json kept && ln -s odd.csv link").status ==
      0);
  for (const char* flags : {"--out link", "--mapping m.json --out m.json"}) {
    const Ending ending = run(std::string("capscale inspect odd.csv ") + flags);
    CHECK(ending.status == 2);
    CHECK_THAT(ending.err, Catch::Contains("would replace"));
  }
  CHECK(run("cat odd.csv").out == kOddTriangle);
  CHECK(run("cmp m.json kept").status == 0);

  write("letter.txt", "Dear\x1b[2J class\n");
  const Ending letter = run("capscale inspect letter.txt");
  CHECK(letter.status == 0);
  CHECK_THAT(letter.out, Catch::Contains("Not read") && !Catch::Contains("\x1b"));
}

TEST_CASE_METHOD(Shell, "inspect sums up a format that has no tables") {
  CHECK_THAT(run("capscale inspect triangle.dow").out, Catch::Contains("carry 1 demand."));
  CHECK(run("capscale inspect triangle.dow --json").status == 2);
  CHECK(run("capscale inspect absent.csv").status == 2);
  CHECK(run("capscale solve triangle.dow --answer a=b").status == 2);
  CHECK_THAT(run("capscale solve triangle.dow --answer a").err, Catch::Contains("NAME=VALUE"));
}

TEST_CASE_METHOD(Shell, "a template is the repository's workbook, and replaces no file") {
  const std::string name = GENERATE("supply-chain", "backbone", "network");
  const std::string original = CAPSCALE_SOURCE_DIR "/examples/templates/" + name + ".xlsx";
  CHECK(run("capscale template " + name + " --out t.xlsx && cmp t.xlsx " + shell_word(original))
            .status == 0);
  CHECK(run("capscale template " + name + " --out triangle.dow").status == 2);
  CHECK(run("cat triangle.dow").out == kTriangle);
  CHECK(run("capscale template other --out u.xlsx").status == 2);
}

}  // namespace
}  // namespace capscale
