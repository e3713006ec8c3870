// The flags that say how to read tables, and the folder of the plan.
#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

TEST_CASE_METHOD(Shell, "--column is repeatable, and takes no file for its value") {
  write("lanes.csv", "from,to,a=b,Fee $1,fixed\nA,B,9,2,5\n");
  write("orders.csv", "from,to,demand\nA,B,3\n");
  const Ending ending =
      run("capscale solve --json --column a=b=capacity --column 'Fee $1=unit_cost*2' lanes.csv "
          "orders.csv");
  CHECK(ending.number("/upper_bound") == 5 + 3 * 4);
  const Ending asked = run("capscale solve --column a=b=capacity lanes.csv orders.csv");
  CHECK(asked.status == 2);
  CHECK_THAT(asked.err, Contains("--column 'Fee $1=unit_cost'"));
  CHECK_THAT(run("capscale solve --column cap lanes.csv").err, Contains("HEADING=MEANING"));
}

TEST_CASE_METHOD(Shell, "--out writes the plan, and replaces no input") {
  REQUIRE(run("capscale solve triangle.dow --out new/plan").status == 0);
  CHECK(run("cut -d, -f2-4,6 new/plan/design.csv").out ==
        "from,to,build,load\n1,2,yes,10\n2,3,yes,10\n1,3,yes,2\n");
  CHECK(run("capscale verify triangle.dow --result new/plan/result.json").out == "valid\n");
  CHECK(run("capscale solve overloaded.dow --out new/plan").status == 3);
  CHECK(run("grep -c . new/plan/flows.csv").out == "1\n");

  CHECK(run("capscale solve triangle.dow --out triangle.dow").status == 2);
  write("demands.csv", kTriangle);
  CHECK_THAT(run("capscale solve demands.csv --out .").err, Contains("would replace demands.csv"));
  CHECK(run("cat demands.csv").out == kTriangle);
}

}  // namespace
}  // namespace capscale
