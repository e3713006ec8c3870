// What is particular to each format.
#include <optional>

#include "sample.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

TEST_CASE("dow: titles, extra columns and other separators") {
  CHECK(check_sample(" MULTIGEN.DAT:\n" + with(kDow, "00\n", "00 1 7\n")).empty());
  CHECK_THAT(check_sample("Exercise 3, 2024\n[draft]\nÜbung 1 2\n" + kDow), Contains("Exercise 3"));
  CHECK_THAT(check_sample(with(kDow, "00\n", "00 1\n")), Contains("ignored what follows"));
  check_sample(with(kDow, "800\n", "800 1 2\n"));
  check_sample(with(kDow, "\n", " # a note\n"));
  check_sample(with(kDow, "1 2 2.5", "1.0 2.000e+00 2.5"));
  for (const char* separator : {"\t", ",", ", ", ";", "\u00A0", "\u3000"}) {
    check_sample(with(kDow, " ", separator));
  }
  check_sample("Plan,,,,\n" + with(with(kDow, " ", ","), "3,3,2\n", "3,3,2,,\n,,,,\n"));
  check_refusal(with(with(kDow, " ", ","), ",40,", ",,"), 3, "the capacity is empty");
}

TEST_CASE("dow: a comment that names the columns has the last word") {
  const std::string swapped =
      "3 3 2\n# from to fixed cost capacity unit cost\n1 2 1200 60 2.5\n2 3 800 40 4\n"
      "1 3 2100 25 9\n# demands: demand, origin, destination\n35 1 3\n22.5 2 3\n";
  CHECK_THAT(check_sample(swapped), Contains("line 2: read the columns in the order"));
  CHECK(check_sample(with(kDow, "3 3 2\n", "3 3 2\n# from to cost capacity fixed\n")).empty());
  check_refusal(with(with(kDow, "35", "35 0 9"), "22.5", "22.5 1 8"), 5, "Time windows");
}

TEST_CASE("dow: nodes count from 0 only when the file shows it") {
  const std::string from_zero = "3 1 1\n0 1 1 5 1\n0 1 2\n";
  const Reading reading = read_text(from_zero);
  CHECK(reading.instance.arc(0) == Arc{0, 1, 1, 5, 1});
  CHECK(reading.instance.node(0).name == "0");
  CHECK_THAT(joined(reading.notices), Contains("numbered from 0"));
  CHECK(read_text(with(from_zero, "0 1", "1 2")).instance.arc(0) == Arc{0, 1, 1, 5, 1});
  check_refusal(with(from_zero, "0 1 2", "0 3 2"), 2, "unknown node 0");
  check_refusal(with(kDow, "1 3 35", "1 4 35"), 5, "unknown node \"4\"");
  check_refusal(with(kDow, "1 3 35", "1 2.5 35"), 5, "whole number");
}

TEST_CASE("dow: the rows must be as many as the header counts") {
  check_refusal(with(kDow, "2 3 22.5\n", ""), 5, "missing 1 of the 2 commodities");
  check_refusal(kDow.substr(0, 25), 3, "missing 2 of the 3 arcs and 2 of the 2 commodities");
  check_refusal(kDow + "1 2 3\n", 7, "one too many: the header counts 2 commodities");
  check_refusal(with(kDow, "3 3 2", "3 2 2"), 4, "one too many: the header counts 2 arcs");
  check_refusal(with(kDow, "3 3 2", "3 4 2"), 5, "arc 4 of the 4");
  check_refusal(with(kDow, "4 40 800", "4 800"), 3, "found 4");
  check_refusal(with(kDow, "3 3 2", "3 E 2"), 1, "the count of arcs");
  check_refusal(with(kDow, "3 3 2\n", ""), 1, "nodes arcs commodities");
}

TEST_CASE("a file cut at any row is refused, in every format that counts") {
  for (const std::string& text : {kDow, kDat, kFlowty, kJson}) {
    for (auto end = text.find('\n'); end + 1 < text.size(); end = text.find('\n', end + 1)) {
      CHECK_THROWS_AS(read_text(text.substr(0, end + 1)), InputError);
    }
  }
}

TEST_CASE("dat: costs, limits and bans by commodity") {
  const Instance instance =
      read_text(
          "2 2 2\n1 2 7 -1 2\n2 5 3\n1 4 -1\n1 2 8 9 1\n2 6 0\n2 2 -10\n1 1 20\n1 2 -20\n2 1 10\n")
          .instance;
  CHECK(instance.arc(0) == Arc{0, 1, 4, kInfinity, 7});
  CHECK(instance.unit_cost(0, 1) == 5);
  CHECK(instance.data().limits == std::vector<double>{kInfinity, 3, 0, 0});
  CHECK(instance.data().commodities == std::vector<Commodity>{{0, 1, 20}, {0, 1, 10}});
}

TEST_CASE("dat: told from dow with a single arc") {
  CHECK(read_text("2 1 1\n1 2 7 9 1\n1 4 -1\n1 1 5\n1 2 -5\n").format == "dat");
  CHECK(read_text("2 1 1\n1 2 7 9 1\n1 2 5\n").format == "dow");
  check_refusal("2 1 1\n1 2 7 9 1\n1 2 -5\n", 3, "the demand \"-5\" is negative");
}

TEST_CASE("dat: refusals") {
  check_refusal(kDat + "1 2 5\n", 12, "commodity 1 sends 40 but receives 35");
  check_refusal(kDat + "2 1 -5\n", 15, "commodity 2 sends 22.5 but receives 27.5");
  check_refusal(with(kDat, "-35", "-30"), 12, "sends 35 but receives 30");
  check_refusal(with(kDat, "2 4 -1", "1 4 -1"), 7, "commodity 1 is listed twice for arc 2");
  check_refusal(with(kDat, "2 4 -1", "3 4 -1"), 7, "unknown commodity \"3\"");
  check_refusal(with(kDat, "2 4 -1\n", ""), 7, "commodity unit_cost limit");
  check_refusal(kDat.substr(0, kDat.find("2 4 -1")), 6, "missing 2 of the 3 arcs");
  check_refusal(with(kDat, "2 3 -22.5\n", ""), 13, "missing the row of its destination");
}

TEST_CASE("flowty: always from 0, with rows in any order") {
  check_sample(with(kFlowty, "k 1 2 22.5\n", "c 1,5\n") + "k 1 2 22.5\n");
  CHECK(read_text("p fcmcf 3 1 1\na 1 2 1 5 1\nk 1 2 2\n").instance.arc(0).from == 1);
  check_refusal(with(kFlowty, "k 1 2", "k 1 3"), 4, "unknown node \"3\"");
  check_refusal(kFlowty + "a 0 1 1 1 1\n", 8, "one too many");
  check_refusal(kFlowty + "e 0 1\n", 8, "found \"e\"");
  check_refusal(with(kFlowty, "k 0 2 35\n", ""), 6, "missing 1 of the 2 commodities");
}

TEST_CASE("csv: headers in any case, order and wording") {
  check_sample(kDemandsCsv + kArcsCsv);
  check_sample(with(kCsv, "from,to,unit_cost,capacity,fixed_cost",
                    " Source , TARGET,Cost,Cap.,\"Fixed\nCost (€)\""));
  check_sample(with(kCsv, "origin,destination,demand", "始点,終点,需要"));
  CHECK_THAT(check_sample(",Fixed Cost,to,source,capacity,from,unit cost\n"
                          "0,1200,Forge,survey,60,Quay,2.5\n1,800,Bazaar,,40,Forge,4\n"
                          "2,2100,Bazaar,,25,Quay,9\n" +
                          kDemandsCsv),
             Contains("ignored the column \"source\""));
  check_sample("# " + kCsv);
  check_sample("# to,from,unit_cost,capacity,fixed_cost\n" + kCsv);
  for (const char* separator : {";", "\t", "|", "   ", " , "})
    check_sample(with(kCsv, ",", separator));
  check_refusal(with(kCsv, ",fixed_cost", ",price"), 1, "no column \"fixed_cost\"");
  check_refusal(with(kCsv, ",demand", ",weight"), 6, "no column \"demand\"");
  check_refusal(with(kCsv, "fixed_cost", "fixed_cost,Capacity"), 1, "both mean capacity");
}

TEST_CASE("csv: what surrounds the tables") {
  CHECK_THAT(check_sample("sep=,\nOur plan,,\nAuthor,class 2\n" + kArcsCsv +
                          "Total,,,125,4100\n,,,,\nDemands\n" + kDemandsCsv + "\nAll made up\n"),
             Contains("line 2: ignored the row \"Our plan\"") && Contains("\"Total\""));
  check_sample(with(kCsv, "fixed_cost\n", "fixed_cost\n,,€/t,t,€\n"));
  check_sample(with(kCsv, "\n", ",,\n"));
  check_sample(with(kCsv, "800\n", "800\nfrom,to,unit_cost,capacity,fixed_cost\n"));
  CHECK_THAT(check_sample(kCsv + "#Quay,Forge,5\n"), Contains("starts with #"));
  check_sample(
      "from,to,unit_cost,capacity,fixed_cost,,from,to,demand\n"
      "Quay,Forge,2.5,60,1200,,Quay,Bazaar,35\nForge,Bazaar,4,40,800,,Forge,Bazaar,22.5\n"
      "Quay,Bazaar,9,25,2100,,,,\n");
  check_sample(with(with(kCsv, ",", " | "), "fixed_cost\n", "fixed_cost\n--- | :--: | ---\n"));
}

TEST_CASE("csv: no row is dropped or completed by guessing") {
  check_refusal(with(kCsv, ",40,", ",,"), 3, "\"inf\" for no limit");
  check_refusal(with(kCsv, ",800", ""), 3, "the fixed cost, found an empty cell");
  check_refusal(with(kCsv, "Forge,Bazaar,4", ",Bazaar,4"), 3, "a node's name");
  check_refusal(kCsv + "Quay", 9, "empty cell");
  check_refusal(kCsv + "\nQuay,Forge\n", 10, "has no numbers");
  check_refusal("Bazaar,Quay,1,1,1\n" + kCsv, 1, "above its header");
  check_refusal(with(kCsv, "Forge", "#2"), 3, "reads as a comment");
  check_refusal(with(kCsv, "Quay,Forge", "\"Quay,Forge"), 2, "quotation mark");
  check_refusal(kArcsCsv, 0, "the demands table is missing");
  check_refusal(kDemandsCsv, 0, "the arcs table is missing");
  check_refusal(kArcsCsv + "origin,destination,demand\n", 5, "is empty");
  check_refusal(kCsv + "\n" + kArcsCsv, 10, "second time");
}

TEST_CASE("csv: several files") {
  const std::string german = with(with(kDemandsCsv, ",", ";"), ".", ",");
  CHECK(is_sample(read_instance({{"b", german}, {"a", kArcsCsv}}).instance));
  CHECK_THROWS_WITH(read_instance({{"a", kArcsCsv}, {"b", with(kDemandsCsv, "35", "x")}}),
                    Catch::StartsWith("b, line 2"));
  CHECK_THROWS_WITH(read_instance({{"a", kCsv}, {"b", kCsv}}), Contains("second time"));
  CHECK_THROWS_WITH(read_instance({{"a", kArcsCsv}, {"b", kDow}}), Contains("whole instance"));
  CHECK_THROWS_AS(read_instance({}), InputError);
}

TEST_CASE("csv: nodes") {
  const std::string nodes = "\nnode,x,y\nQuay,-1.5,2\nForge,,\nBazaar,0,0\nIsle,,\n\n";
  const Instance instance = read_text(nodes + "Arcs\n" + kCsv).instance;
  CHECK(
      instance.data().nodes ==
      std::vector<Node>{{"Quay", Position{-1.5, 2}}, {"Forge"}, {"Bazaar", Position{}}, {"Isle"}});
  CHECK(read_text("node\nIsle\nQuay\nForge\nBazaar\n" + kCsv).instance.arc(0).from == 1);
  check_refusal(kCsv + with(nodes, "Isle", "Quay"), 14, "listed twice");
  check_refusal(kCsv + with(nodes, "Forge", "Froge"), 2, "Did you mean \"Froge\"?");
  check_refusal(kCsv + with(nodes, "-1.5,2", "-1.5,"), 11, "empty cell");
  check_sample(with(with(with(kCsv, "Forge,2", "１２,2"), "Forge,Bazaar,4", "12.0,Bazaar,4"),
                    "Forge", "12"));
}

TEST_CASE("csv: misspelt names") {
  check_refusal(with(kCsv, "Bazaar,35", "Bazar,35"), 7, "Did you mean \"Bazaar\"?");
  check_refusal(with(kCsv, "Bazaar,35", "bazaar,35"), 7, "Did you mean \"Bazaar\"?");
  CHECK_THROWS_WITH(read_text(with(kCsv, "Bazaar,35", "Lighthouse,35")), !Contains("Did you mean"));
  for (const std::string twin : {"BAZAAR", "Bazaar.", "Ｂａｚａａｒ", "\"Bazaar \""}) {
    check_refusal(with(kCsv, "Bazaar,9", twin + ",9"), 4, "is nearly \"Bazaar\" of line 3");
  }
  check_sample(with(with(kCsv, "Bazaar,9", "Ni\u0302mes,9"), "Bazaar", "N\u00EEmes"));
  check_sample(with(with(kCsv, "Bazaar,35", "\u30AD\u3099\u30D5,35"), "Bazaar", "\u30AE\u30D5"));
  check_refusal(with(with(kCsv, "Bazaar,9", "07,9"), "Bazaar", "7"), 4, "\"07\" is nearly \"7\"");
  CHECK_THAT(joined(read_text(with(kCsv, "Bazaar,9", "Bazaar West,9")).notices),
             Contains("\"Bazaar West\" appears only here. Did you mean \"Bazaar\"?"));
  check_sample(with(with(kCsv, "Quay", "Mâlo"), "Forge", "Málo"));
  CHECK_THAT(joined(read_text(with(kCsv, "Bazaar,9", "Bazar,9")).notices),
             Contains("line 4: the node \"Bazar\" appears only here"));
}

TEST_CASE("json: exceptions by commodity, no limit, and an instance inside a result") {
  const std::string terms =
      R"(null, "by_commodity": [{"commodity": 2, "unit_cost": 7}, {"commodity": 1, "limit": 5}])";
  const Instance instance = read_text(with(kJson, "60", terms)).instance;
  CHECK(instance.arc(0).capacity == kInfinity);
  CHECK(instance.data().unit_costs == std::vector<double>{2.5, 7, 4, 4, 9, 9});
  CHECK(instance.flow_limit(0, 0) == 5);
  CHECK(instance.flow_limit(0, 1) == 22.5);
  check_sample(R"({"flows": [{"a": [[]], "b": "\\\"]"}], "instance": )" + kJson +
               R"(, "format": "capscale-result"})");
  check_sample("```json\n// A sample\n" + kJson + "```\n");
  CHECK(read_text(with(kJson, "Quay", "\\u6e2f")).instance.node(0).name == "港");
  CHECK(read_text(with(kJson, "2.5,", "2.500,")).instance.arc(0).unit_cost == 2.5);
  CHECK_THAT(check_sample(with(kJson, "{\"name\"", "{\"colour\": 1, \"name\"")),
             Catch::Equals("in, line 2: ignored the key \"colour\"\n"));
}

TEST_CASE("json: refusals") {
  check_refusal(R"({"format": "capscale-result", "version": 1})", 0, "a result with no instance");
  check_refusal(R"({"nodes": [], "links": []})", 1, "node-link");
  check_refusal("[" + kJson + "]", 1, "expected an object");
  check_refusal(with(kJson, "\"version\": 1", "\"version\": 4"), 1, "reads versions 1 to 3");
  check_refusal(with(kJson, "\"capacity\": 40, ", ""), 4, "lacks \"capacity\"");
  check_refusal(with(kJson, "40", "40, \"capacity\": 41"), 4, "appears twice");
  check_refusal(with(kJson, "800", "\"800\""), 4, "found the string \"800\"");
  check_refusal(with(kJson, "800", "null"), 4, "expected a number");
  check_refusal(with(kJson, "800}", "800,}"), 4, "not valid JSON");
  check_refusal(with(kJson, "\"origin\": \"Forge", "\"origin\": \"Forg"), 7,
                "Did you mean \"Forge\"?");
  check_refusal(with(kJson, "Forge", "Quay"), 2, "listed twice");
  check_refusal(with(kJson, "Forge", "\\u001b[2J"), 2, "control character");
  check_refusal(with(kJson, "60", R"(60, "by_commodity": [{"commodity": 3}])"), 3, "from 1 to 2");
  check_refusal(kJson.substr(0, 200), 3, "cut off");
}
