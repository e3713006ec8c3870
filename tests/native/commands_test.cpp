
#include "methods/catalogue.hpp"
#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

TEST_CASE_METHOD(Shell, "solve --json prints the result and nothing else") {
  const Ending ending = run("capscale solve triangle.dow --json");
  CHECK(ending.status == 0);
  CHECK(ending.err.empty());
  CHECK(ending.json("/method") == R"("auto")");
  CHECK(ending.json("/status") == R"("optimal")");
  CHECK(ending.json("/open_arcs") == "[1,2,3]");
  CHECK(ending.number("/upper_bound") == Approx(kTriangleOptimum));
}

TEST_CASE_METHOD(Shell, "the table marks the scaled LP as not a bound, and the summary follows") {
  const Ending ending = run("capscale solve triangle.dow --method weak --iterations 6 | tr -s ' '");
  CHECK(ending.status == 0);
  CHECK_THAT(ending.out, Contains("3 nodes, 3 arcs and 1 commodity") && Contains("not a bound"));
  CHECK_THAT(ending.out, Contains("\n 1 scaling ") && Contains("\n 2 scaling "));
  // At 0.25 the threshold closes arc 3, which is open by a tenth.
  CHECK_THAT(ending.out, Contains(" 50.4 50.4 0.250 infeasible "));
  CHECK_THAT(ending.out, Contains("\nlower bound 50.4\n") && Contains("\niterations 6\n"));
}

TEST_CASE_METHOD(Shell, "every flag reaches the settings") {
  const Ending scaling = run(
      "capscale solve triangle.dow --json --method weak --time-limit 1e3 --iterations 010 "
      "--seed 4294967295 --lambda .5 --threshold=0.125 --delta 0.25 --round-every 2 --as-printed "
      "--formulation arc --no-memory");
  CHECK(scaling.json("/settings") ==
        R"({"as_printed":true,"delta":0.25,"formulation":"arc","iterations":10,"lambda":0.5,)"
        R"("memory":false,"method":"weak","perturbation":true,"round_every":2,"seed":4294967295,)"
        R"("threads":1,"threshold":0.125,"time_limit":1000})");
  CHECK(scaling.err == "capscale: notice: weak does not use --no-memory\n");

  const Ending slopes =
      run("capscale solve triangle.dow --json --method slope-lagrangian --no-perturbation");
  CHECK(slopes.json("/settings/perturbation") == "false");
  CHECK(slopes.err.empty());
}

TEST_CASE_METHOD(Shell, "bound gives the LP values") {
  const Ending weak = run("capscale bound - --relaxation weak --json < triangle.dow");
  CHECK(weak.status == 0);
  CHECK(weak.number("/lower_bound") == Approx(kTriangleWeakLp));
  CHECK(run("capscale bound triangle.dow --relaxation strong --json").number("/lower_bound") ==
        Approx(kTriangleStrongLp));
  CHECK_THAT(run("capscale bound triangle.dow --relaxation weak").out,
             Contains("lower bound  50.4\n") && !Contains("upper bound"));
}

TEST_CASE_METHOD(Shell, "an infeasible instance ends with 3 and the reason") {
  const Ending text = run("capscale solve overloaded.dow");
  CHECK(text.status == 3);
  CHECK_THAT(text.out, Contains("infeasible") && Contains("31") && Contains("30"));
  const Ending json = run("capscale solve overloaded.dow --json --threads 2");
  CHECK(json.status == 3);
  CHECK(json.json("/status") == R"("infeasible")");
  CHECK(run("capscale bound overloaded.dow --relaxation knapsack").status == 3);
}

TEST_CASE_METHOD(Shell, "no design within the limits ends with 4 and a result") {
  const Ending ending = run("capscale solve triangle.dow --time-limit 1e-12 --json");
  CHECK(ending.status == 4);
  CHECK(ending.json("/status") == R"("unknown")");
  CHECK(ending.json("/upper_bound") == "null");
}

TEST_CASE_METHOD(Shell, "verify tells a valid result from a wrong one and from no result") {
  const std::string design = R"("open_arcs":[3],"flows":[{"commodity":1,"arc":3,"amount":12}]})";
  write("right.json", R"({"upper_bound":64,)" + design);
  write("wrong.json", R"({"upper_bound":60,)" + design);
  CHECK(run("capscale verify triangle.dow --result right.json").out == "valid\n");
  CHECK(run("iconv -t UTF-16 right.json | capscale verify triangle.dow --result -").status == 0);

  const Ending wrong = run("capscale verify triangle.dow --result wrong.json");
  CHECK(wrong.status == 1);
  CHECK(wrong.out == "invalid\n");
  CHECK_THAT(wrong.err, Contains("64"));

  const Ending none = run("capscale verify triangle.dow --result overloaded.dow");
  CHECK(none.status == 2);
  CHECK_THAT(none.err, Contains("overloaded.dow"));
}

TEST_CASE_METHOD(Shell, "a converted instance has the same optimum") {
  const std::string format = GENERATE("json", "dow", "dat", "csv");
  CHECK(run("capscale convert triangle.dow --to " + format + " | capscale solve - --json")
            .number("/upper_bound") == Approx(kTriangleOptimum));
}

TEST_CASE_METHOD(Shell, "--weak writes a smaller model") {
  const std::string convert =
      "capscale convert triangle.dow --to " + std::string(GENERATE("lp", "mps"));
  const Ending weak = run(convert + " --weak");
  CHECK(weak.status == 0);
  CHECK(weak.out.size() < run(convert).out.size());
}

TEST_CASE_METHOD(Shell, "generate follows its flags") {
  const std::string generate = "capscale generate --nodes 6 --arcs 20 --commodities 4 --to dow";
  const std::string usual = run(generate).out;
  CHECK_THAT(usual, Contains("6 20 4"));
  CHECK(run(generate + " --seed 1 --costs fixed --capacity loose").out == usual);
  for (const char* flag : {" --seed 2", " --costs variable", " --capacity tight"}) {
    CHECK_THAT(run(generate + flag).out, Contains("6 20 4") && !Catch::Equals(usual));
  }
}

TEST_CASE_METHOD(Shell, "the help lists the catalogue, and its examples run") {
  const std::string help = run("capscale --help").out;
  for (const MethodEntry& entry : catalogue()) {
    CHECK_THAT(help, Contains(std::string(entry.summary)));
  }
  CHECK_THAT(run("capscale solve --help").out, Contains("--lambda") && Contains("Examples"));
  CHECK_THAT(run("capscale --version").out, Catch::Matches(R"(capscale \d+\.\d+\.\d+\n)"));
  CHECK_THAT(run("capscale --help | grep '^  capscale ' > examples && bash -e examples").out,
             Contains("\nvalid\n"));
  CHECK(run("test -s model.lp && test -s tables.csv").status == 0);
}

TEST_CASE_METHOD(Shell, "bad usage ends with 2 and names its cause, before any file is read") {
  const auto [arguments, cause] = GENERATE(table<std::string, std::string>({
      {"", "command"},
      {"slove x", "slove"},
      {"solve", "FILE"},
      {"solve x --frobnicate", "--frobnicate"},
      {"solve x --method best", "strong"},
      {"solve x --formulation node", "path, arc"},
      {"solve x --lambda nan", "lambda"},
      {"solve x --lambda 0,5", "lambda"},
      {"solve x --lambda 2", "lambda"},
      {"solve x --threshold -0.1", "threshold"},
      {"solve x --delta ''", "delta"},
      {"solve x --time-limit -1", "time-limit"},
      {"solve x --time-limit 1e999", "time-limit"},
      {"solve x --time-limit 10s", "time-limit"},
      {"solve x --iterations 0", "iterations"},
      {"solve x --iterations 2.5", "iterations"},
      {"solve x --iterations 4294967297", "iterations"},
      {"solve x --round-every 0", "round-every"},
      {"solve x --seed -1", "seed"},
      {"solve x --seed 4294967296", "seed"},
      {"solve x --threads 100000", "threads"},
      {"solve - -", "standard input"},
      {"verify - --result -", "standard input"},
      {"bound x", "--relaxation"},
      {"bound x --relaxation auto", "knapsack"},
      {"convert x --to xlsx", "mps"},
      {"convert x --to json --weak", "--weak"},
      {"generate --nodes 5 --arcs 10", "--commodities"},
      {"generate --nodes 5 --arcs 2000000000 --commodities 1", "limit"},
      {"solve missing.dow", "missing.dow: cannot be read"},
      {"solve .", "cannot be read"},
  }));
  CAPTURE(arguments);
  const Ending ending = run("capscale " + arguments);
  CHECK(ending.status == 2);
  CHECK(ending.out.empty());
  CHECK_THAT(ending.err, Contains(cause));
}

}  // namespace
}  // namespace capscale
