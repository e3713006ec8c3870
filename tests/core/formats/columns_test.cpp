// What a column is taken for, and what is asked about it.
#include <tuple>

#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;
using Cells = std::vector<std::string>;

namespace {

std::string headed(const std::string& arcs,
                   const std::string& demands = "origin,destination,demand") {
  return with(with(kCsv, kArcsHeader, arcs), "origin,destination,demand", demands);
}

}  // namespace

TEST_CASE("headings are read with a noun, a unit or another language") {
  for (const char* header : {"from_city,to_city,cost_per_ton,capacity_tons,fixed_cost_usd",
                             "FromDepot,ToDepot,FreightRate,MaxLoad,Investment",
                             "Origin DC,Dest. DC,€/pallet,Max pallets,Setup (€)",
                             "init_node,term_node,Cost (variable),Upper bound,Cost (fixed)",
                             "Src,Dst,Cost per Gbps,Bandwidth (Gbps),CAPEX",
                             "Startknoten,Zielort,Transportkosten,Streckenkapazität,Baukosten",
                             "Départ,Arrivée,Coût unitaire,Capacite\u0301,Coût fixe",
                             "Origen,Destino,Costo variable,Capacidad,Costo fijo",
                             "出発拠点,到着拠点,輸送単価（円）,最大容量,建設費（円）"}) {
    CHECK(check_sample(headed(header)).empty());
  }
  for (const char* header :
       {"origin_zone,destination_zone,trips", "Ship from,Ship to,Tonnes", "src,dst,Traffic (Mbps)",
        "From,To,Bandwidth", "Von,Nach,Transportmenge", "Cabinet,Homed to,Busy hour Mbps"}) {
    check_sample(headed(kArcsHeader, header));
  }
  const std::string guessed = headed("from,to,unit_cost,duct capacity,fixed_cost");
  CHECK_THAT(check_sample(guessed), Contains("took the column \"duct capacity\" for capacity"));
  CHECK(preview_of(guessed).needs_review());
  CHECK_FALSE(preview_of(kCsv).needs_review());
}

TEST_CASE("a column that only describes is ignored with a notice") {
  for (const auto& [heading, cells] :
       std::vector<std::pair<std::string, Cells>>{{"notes", {"", "check", "ask Bo"}},

                                                  {"speed limit", {"50", "80", "50"}},
                                                  {"year built", {"1990", "2001", "1990"}},
                                                  {"cost centre", {"4711", "4712", "4711"}},
                                                  {"road", {"A1", "A1", "M6"}},
                                                  {"status", {"ok", "checked", "ok"}},
                                                  {"direction", {"north", "east", "north"}},
                                                  {"min_flow", {"0", "0", "0"}},
                                                  {"travel time (min)", {"5", "7", "9"}},
                                                  {"currency note", {"a", "b", "c"}},
                                                  {"lanes", {"2", "2", "4"}},
                                                  {"year", {"2020", "2021", "2020"}},
                                                  {"toll", {"", "", ""}},
                                                  {"utilisation", {"0.5", "0.1", "0"}}}) {
    const std::string text = with_column(kArcsCsv, heading, cells);
    CHECK_THAT(check_sample(text), Contains("ignored the column \"" + heading + '"'));
    CHECK_FALSE(preview_of(text).needs_review());
  }
  for (const auto& [heading, cells] :
       std::vector<std::pair<std::string, Cells>>{{"priority", {"1", "2"}},
                                                  {"period", {"1", "1"}},
                                                  {"order date", {"1 May", "2 May"}},
                                                  {"customer", {"Ann", "Bo"}}}) {
    CHECK_THAT(check_sample(with_column(kDemandsCsv, heading, cells)),
               Contains("ignored the column"));
  }
}

TEST_CASE("a column that may change the problem stops the run, until it is mapped or ignored") {
  const Cells numbers{"1", "0", "3"};
  const Cells flags{"yes", "no", "no"};
  for (const auto& [table, heading, cells, words] :
       std::vector<std::tuple<std::string, std::string, Cells, std::string>>{
           {kArcsCsv, "Minimum volume", numbers, "minimum flows"},
           {kArcsCsv, "lower bound", numbers, "lower bounds"},
           {kArcsCsv, "toll", numbers, "may change"},
           {kArcsCsv, "reverse capacity", numbers, "may change"},
           {kArcsCsv, "maintenance cost", numbers, "may change"},
           {kArcsCsv, "loss factor", numbers, "yields"},
           {kArcsCsv, "status", {"open", "closed", "open"}, "may change"},
           {kArcsCsv, "remarks", {"", "existing", "steep"}, "may change"},
           {kArcsCsv, "protected", flags, "survivability"},
           {kDemandsCsv, "Year", {"2030", "2035"}, "periods"},
           {kDemandsCsv, "scenario", {"low", "high"}, "scenarios"},
           {kDemandsCsv, "latest arrival", {"9", "17"}, "time windows"},
           {kDemandsCsv, "max_hops", {"2", "3"}, "hop limits"},
           {kDemandsCsv, "max latency (ms)", {"5", "9"}, "time or length"},
           {kDemandsCsv, "unsplittable", {"1", "0"}, "single-path"},
           {kDemandsCsv, "demand 2030", {"40", "30"}, "may change"},
           {kDemandsCsv, "symmetric", {"yes", "no"}, "may change"},
           {kDemandsCsv, "unit", {"t", "kg"}, "mixes units"}}) {
    const std::string text = with_column(table, heading, cells);
    CHECK_THROWS_WITH(read_text(text), Contains(heading) && Contains("--column"));
    CHECK(answered(text, words, "ignore").arcs == kSampleArcs);
  }
  const std::string tolled = with_column(kArcsCsv, "toll", numbers);
  CHECK(answered(tolled, "toll", "unit_cost (+)").arcs[2].unit_cost == 9 + 3);
  CHECK(answered(tolled, "toll", "unit_cost").arcs[2].unit_cost == 3);
  const std::string twice = with_column(kArcsCsv, "Capacity", numbers);
  CHECK(answered(twice, "both mean capacity", "1:#6").arcs[2].capacity == 3);
  CHECK(answered(kCsv + "\nsetting,value\nbudget,5000\n", "about a budget", "ignore").arcs ==
        kSampleArcs);
  CHECK_THAT(check_sample(kCsv + "\nauthor,draft\nBo,3\n"), Contains("ignored the table"));
}

TEST_CASE("unknown headings are listed, and can be mapped one by one") {
  const std::string text =
      with(with(with(headed("p,q,r,s,w", "p,q,z9"), "Quay", "1"), "Forge", "2"), "Bazaar", "3");
  CHECK_THROWS_WITH(
      read_text(text),
      Contains(
          R"(the arcs table has no column "from", "to", "unit_cost", "capacity", "fixed_cost": found "p")") &&
          Contains("the demands table has no column"));
  ReadOptions options;
  for (const char* key : {"1:p", "1:q", "r", "s", "w", "2:p", "2:q", "z9"}) {
    options = answer_to(text, "Which column is", key, options);
  }
  CHECK(data_of(text, options).arcs == kSampleArcs);
  CHECK(data_of(text, options).commodities == kSampleCommodities);
  CHECK_THROWS_WITH(data_of(kCsv, {.columns = {{"kapazität", "capacity"}}}),
                    Contains("no column is headed"));
  CHECK_THROWS_WITH(data_of(kCsv, {.columns = {{"capacity", "size"}}}), Contains("cannot mean"));
  CHECK_THROWS_WITH(data_of(kDow, {.columns = {{"capacity", "ignore"}}}), Contains("no headings"));

  const std::string unbounded =
      "from,to,unit_cost,fixed_cost\nQuay,Bazaar,1,5\nForge,Bazaar,2,6\n\n" + kDemandsCsv;
  CHECK(answered(unbounded, "no column \"capacity\"", "none").arcs[1] ==
        Arc{2, 1, 2, kInfinity, 6});
}

TEST_CASE("units are converted where the headings state them") {
  CHECK(data_of(headed("from,to,Unit cost ($),capacity,Fixed cost ($000)")).arcs[0] ==
        Arc{0, 1, 2.5, 60, 1'200'000});
  CHECK(data_of(headed("from,to,単価（円）,容量,固定費（万円）")).arcs[0].fixed_cost == 12'000'000);
  CHECK(data_of(headed("from,to,Unit cost (k€),capacity,Fixed cost (€M)")).arcs[0] ==
        Arc{0, 1, 2500, 60, 1.2e9});
  CHECK(check_sample(headed("from,to,Unit cost (k€),capacity (t),Fixed cost (k€)",
                            "from,to,demand (tonnes)"))
            .empty());
  CHECK(data_of(headed("from,to,cost per Gbps,capacity (Gb/s),fixed", "from,to,demand_mbps"))
            .arcs[0] == Arc{0, 1, 0.0025, 60'000, 1200});
  CHECK(data_of(headed("from,to,cost per 100 kg,capacity (kg),fixed", "from,to,demand (t)"))
            .arcs[0] == Arc{0, 1, 25, 0.06, 1200});
  CHECK(data_of(with(kCsv, "fixed_cost\n", "fixed_cost\n,,€/t,t,k€\n")).arcs[0].fixed_cost ==
        1'200'000);
  CHECK(data_of(with(with_column(kDemandsCsv, "unit", {"kg", "kg"}), "capacity", "capacity (t)"))
            .arcs[0]
            .capacity == 60'000);
  CHECK(data_of(kCsv, {.columns = {{"capacity", "capacity*2"}}}).arcs[0].capacity == 120);
}

TEST_CASE("units that no fixed factor converts are asked about") {
  CHECK(answered(headed("from,to,cost,capacity,fixed cost (k€)"), "units", "fixed_cost*1000")
            .arcs[0]
            .fixed_cost == 1'200'000);
  CHECK(answered(headed("from,to,cost,capacity,fixed cost (k€)"), "units", "fixed_cost*1").arcs ==
        kSampleArcs);
  CHECK(answered(headed("from,to,cost,capacity (t/day),fixed", "from,to,demand (t/week)"), "units",
                 "capacity*7")
            .arcs[0]
            .capacity == 420);
  answer_to(headed("from,to,cost (€),capacity,fixed (USD)"), "units", "fixed_cost*1");
  answer_to(headed("from,to,cost,capacity (trucks),fixed", "from,to,demand (pallets)"), "units",
            "capacity*1");
  answer_to(headed("from,to,cost,capacity,fixed", "from,to,demand (000s)"), "units", "demand*1000");
}

TEST_CASE("a cell may have its own unit, or be empty") {
  const std::string text =
      kArcsHeader +
      "\nA,B,1,10G,$5k\nB,C,1,400 Mbps,1.5M\n\nfrom,to,demand\nA,B,250M\nA,C,2 Gb/s\n";
  CHECK(data_of(text).arcs == std::vector<Arc>{{0, 1, 1, 10'000, 5000}, {1, 2, 1, 400, 1'500'000}});
  CHECK(data_of(text).commodities == std::vector<Commodity>{{0, 1, 250}, {0, 2, 2000}});
  check_refusal(with(text, "400 Mbps", "400 kg"), 3, "the unit of \"400 kg\"");
  CHECK(answered(with(kCsv, ",40,", ",,"), "unlimited", "capacity?inf").arcs[1].capacity ==
        kInfinity);
  CHECK(answered(with(kCsv, "800", "-"), "empty cell", "fixed_cost?0").arcs[1].fixed_cost == 0);
}

TEST_CASE("a cost by distance is multiplied by it") {
  const std::string text = with_column(kArcsCsv, "Length (km)", {"10", "20", "30"});
  CHECK(data_of(with(text, "unit_cost", "€ per tonne-km")).arcs[1] == Arc{1, 2, 80, 40, 800});
  CHECK(data_of(with(text, "fixed_cost", "build cost/m")).arcs[1] == Arc{1, 2, 4, 40, 16'000'000});
  CHECK(data_of(text, {.columns = {{"length (KM)", "distance"}}}).arcs[1].unit_cost == 80);
  const std::string unnamed =
      with(with(text, "Length (km)", "reach"), "unit_cost", "cost per mile");
  CHECK(answered(unnamed, "cost by distance", "reach").arcs[1].unit_cost == 80);
}

TEST_CASE("a comma within a number may push a cell into the notes") {
  const std::string text = with_column(kArcsCsv, "notes", {"", "", ""});
  check_refusal(with(text, "2100,", "2,100"), 4, "as if a comma");
  check_refusal(with(text, "25,2100,", "1,025,2500"), 4, "as if a comma");
  CHECK_THAT(check_sample(with(text, "2100,", "2100,2019")), !Contains("comma"));
}

TEST_CASE("a byte is eight bits") {
  const auto capacity_beside = [](const std::string& unit) {
    const std::string text = with(with(kCsv, "capacity", "capacity (Mbps)"), "demand", unit);
    return data_of(text).arcs[1].capacity;  // 40 Mbps
  };
  for (const char* unit : {"demand (MB/s)", "demand MBps", "demand_MB_s", "demandMBps",
                           "demand (megabytes per second)", "demand [MByte/sec]"})
    CHECK(capacity_beside(unit) == 5);
  for (const char* unit : {"demand (Mb/s)", "demand (mb/s)", "DEMAND MBPS", "demand (Mbit/s)"})
    CHECK(capacity_beside(unit) == 40);
  CHECK(capacity_beside("demand (GB/s)") == Approx(0.005));
  CHECK(capacity_beside("demand (kB/s)") == Approx(5000));
  CHECK(capacity_beside("demand (B/s)") == Approx(5e6));
  CHECK(capacity_beside("demand (bit/s)") == Approx(4e7));
  CHECK(capacity_beside("demand (MiB/s)") == Approx(5e6 / 1024 / 1024));
  CHECK(data_of(with(with(kCsv, ",60,", ",60 Mbps,"), ",40,", ",40 MB/s,")).arcs[1].capacity ==
        320);
}

TEST_CASE("mm is a length where one is meant, and otherwise a million") {
  const auto unit_cost = [](const std::string& cost, const std::string& length,
                            const std::string& cell = "5000") {
    const std::string text = with_column(kArcsCsv, length, {cell, cell, cell});
    return data_of(with(text, "unit_cost", cost)).arcs[1].unit_cost;  // 4 in the file
  };
  CHECK(unit_cost("cost per m", "length (mm)") == Approx(20));
  CHECK(unit_cost("cost per m", "distance_cm") == Approx(200));
  CHECK(unit_cost("cost per m", "length", "5000 mm") == Approx(20));
  CHECK(unit_cost("cost per mm", "length (m)", "5") == Approx(20'000));
  CHECK(data_of(with(with(kCsv, "unit_cost", "unit cost ($)"), "fixed_cost", "fixed cost ($MM)"))
            .arcs[1]
            .fixed_cost == 8e8);
}

TEST_CASE("any number of products may have a column each") {
  for (const int count : {16, 17, 80}) {
    std::string header = "from,to,capacity,fixed_cost";
    std::string arc = "\nA,B,1000,0";
    std::string demands = "\n\ncommodity,origin,destination,demand\n";
    std::string names;
    std::string amounts;
    for (int k = 1; k <= count; ++k) {
      const std::string name = "SKU" + std::to_string(k);
      header += ",Unit cost " + name;
      arc += ',' + std::to_string(k);
      demands += name + ",A,B,1\n";
      names += ',' + name;
      amounts += ",1";
    }
    const std::string by_node =
        "\n\nSupply\nnode" + names + "\nA" + amounts + "\n\nDemand\nnode" + names + "\nB" + amounts;
    for (const std::string& rest : {demands, by_node}) {
      const Instance instance(data_of(header + arc + rest));
      REQUIRE(instance.commodity_count() == count);
      for (int k = 0; k < count; ++k) CHECK(instance.unit_cost(0, k) == k + 1);
    }
  }
}

TEST_CASE("any number of comments may stand above the data") {
  std::string comments;
  for (int line = 0; line < 1200; ++line)
    comments += "# checked, by team " + std::to_string(line) + '\n';
  for (const std::string& text : {kCsv, with(kCsv, ",", ";"), kDow, kDat, kFlowty})
    check_sample(comments + text);
  check_refusal(comments + "# Budget: 5000\n" + kCsv, 1201, "a budget");
  CHECK_THAT(check_sample(comments + "# Budget: 5000\n" + kDow), Contains("Budget"));
}

TEST_CASE("a latitude or a longitude must be on the globe") {
  const std::string text = kCsv + "\nnode,lat,lon\nQuay,54.9,-1.4\nForge,-90,359\nBazaar,0,0\n";
  CHECK(data_of(text).geographic);
  check_refusal(with(text, "54.9", "549"), 11, "\"549\" cannot stand under \"lat\"");
  check_refusal(with(text, "-1.4", "-181"), 11, "\"-181\" cannot stand under \"lon\"");
  CHECK_FALSE(data_of(with(text, "54.9", "549"), {.columns = {{"lat", "y"}}}).geographic);

  // An earlier release stored such instances.
  const std::string stored =
      with(with(kJson, R"({"name": "Quay"})", R"({"name": "Quay", "x": 1, "y": 549})"), "\"nodes\"",
           R"("coordinates": "geographic", "nodes")");
  const Reading reading = read_text(stored);
  CHECK(reading.instance.data().geographic);
  CHECK_THAT(joined(reading.notices), Contains("latitude 549"));
  CHECK(data_of(write_instance(reading.instance, "csv").text).nodes[0].position ==
        Position{1, 549});
}
