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

/// Plans triangle.dow, keeps a copy, and writes another network to plan over it.
constexpr const char* kEarlierPlan = R"(
  capscale solve triangle.dow --out plan > /dev/null && cp -r plan before
  capscale generate --nodes 30 --arcs 600 --commodities 200 --capacity tight > other.json
  )";

TEST_CASE_METHOD(Shell, "--out keeps the earlier plan whole if the new one cannot be written") {
  const std::string obstacle =
      GENERATE("ulimit -f 8", "chmod a-w plan/routes.csv",
               "rm {plan,before}/costs.csv; mkdir {plan,before}/costs.csv");
  CAPTURE(obstacle);
  const Ending ending = run(kEarlierPlan + obstacle + R"(
    capscale solve other.json --method slope --iterations 1 --out plan > /dev/null)");
  CHECK(ending.status == 1);
  CHECK_THAT(ending.err, Contains(".csv: cannot be written"));
  CHECK(run("diff -r before plan").status == 0);
}

TEST_CASE_METHOD(Shell, "--out keeps the earlier plan if the run ends before its first design") {
  const Ending timed = run(kEarlierPlan + std::string(R"(
    capscale solve other.json --time-limit 1e-9 --out plan)"));
  CHECK(timed.status == 4);
  CHECK_THAT(timed.err, Contains("keeps its earlier plan"));
  // No rounding is due before the interrupt.
  const Ending interrupted = run(R"(mkfifo table
    capscale solve other.json --method weak --round-every 1000000 --iterations 1000000 \
      --out plan > table &
    exec < table; read -r; kill -INT $!; cat; wait $!)");
  CHECK(interrupted.status == 4);
  CHECK(run("diff -r before plan").status == 0);
}

TEST_CASE_METHOD(Shell, "--out replaces all of an earlier plan, and nothing else") {
  write("depot.json", R"({"format":"capscale-instance","version":2,
    "nodes":[{"name":"A","fixed_cost":1},{"name":"B"}],
    "arcs":[{"from":"A","to":"B","unit_cost":1,"capacity":1,"fixed_cost":1}],
    "commodities":[{"origin":"A","destination":"B","demand":1}]})");
  REQUIRE(run(R"(capscale solve depot.json --out plan && test -e plan/sites.csv &&
    mv plan/costs.csv . && ln -s ../costs.csv plan && chmod 600 plan/flows.csv &&
    touch plan/notes.txt && capscale solve triangle.dow --out plan)")
              .status == 0);
  CHECK(run("ls -A plan | xargs").out ==
        "costs.csv demands.csv design.csv flows.csv notes.txt result.json routes.csv\n");
  CHECK(run("tail -n 1 costs.csv; stat -c %a plan/flows.csv").out == "\"total\",54\n600\n");
  write("plan/sites.csv", "node,fixed_cost\n");
  CHECK(run("capscale solve triangle.dow --out plan && test -e plan/sites.csv").status == 0);
}

TEST_CASE_METHOD(Shell, "--out spares a user's own customers, and its plan reads as a design") {
  write("depot.json", R"({"format":"capscale-instance","version":2,
    "nodes":[{"name":"A","fixed_cost":1},{"name":"B"}],
    "arcs":[{"from":"A","to":"B","unit_cost":2,"capacity":3,"fixed_cost":4}],
    "commodities":[{"origin":"A","destination":"B","demand":3}]})");
  REQUIRE(run("capscale solve depot.json --out plan").status == 0);
  const Ending again = run("capscale solve depot.json --out plan");
  CHECK(again.err.find("your own") == std::string::npos);
  CHECK(run("tail -qn 1 plan/{customers,plants}.csv").out == "B,1,A,3,3,0,6,6\nA,3,6\n");
  CHECK_THAT(run("capscale evaluate depot.json --design plan --json").out,
             Contains("\"upper_bound\":11,"));

  write("plan/customers.csv", "customer,demand\nB,3\n");
  const Ending beside = run("capscale solve depot.json --out plan");
  CHECK(beside.status == 0);
  CHECK_THAT(beside.err, Contains("customers.csv is your own file"));
  CHECK(run("cat plan/customers.csv").out == "customer,demand\nB,3\n");
}

}  // namespace
}  // namespace capscale
