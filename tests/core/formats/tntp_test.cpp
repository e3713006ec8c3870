#include <algorithm>

#include "own_tables.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

// From zone 1 to zone 3, the way through zone 2 takes 2 minutes, and that through node 4 takes 10.
const std::string kNetwork =
    "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 4\t\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 4\n<END OF "
    "METADATA>\n\n"
    "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\t;\n"
    "\t1\t2\t50\t7\t1\t0.15\t4\t;\n\t2\t3\t50\t7\t1\t0.15\t4\t;\n\t1\t4\t50\t7\t5\t0.15\t4\t;"
    "\n\t4\t3\t50\t7\t5\t0.15\t4;\n";
const std::string kTrips =
    "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 16.0\n<END OF METADATA>\n\nOrigin 1\n 1 : 2.0; 2 : "
    "0.0;\n 3 : 10.0;\nOrigin\t2\n3:4;\n";
const std::string kNodes = "Node\tX\tY\t;\n1\t0\t0\t;\n4\t-1.5\t2\t;\n";

Reading read_tntp(const std::string& network, const std::string& trips = kTrips) {
  return read_instance({{"net", network}, {"trips", trips}}, {}, {.fixed_cost_factor = 3});
}

}  // namespace

TEST_CASE("TNTP files come in any order, and no flow passes through a zone") {
  std::vector<std::string> texts{kNetwork, kTrips, kNodes};
  std::sort(texts.begin(), texts.end());
  do {
    const Reading reading = read_instance({{"", texts[0]}, {"", texts[1]}, {"", texts[2]}}, {},
                                          {.fixed_cost_factor = 3, .capacity_factor = 2});
    CHECK(reading.format == "tntp");
    CHECK(reading.instance.arc(2) == Arc{0, 3, 5, 100, 15});
    CHECK(reading.instance.data().commodities == std::vector<Commodity>{{0, 2, 10}, {1, 2, 4}});
    CHECK(reading.instance.node(3).position == Position{-1.5, 2});
  } while (std::next_permutation(texts.begin(), texts.end()));
  CHECK(brute_force_optimum(read_tntp(kNetwork).instance).value() ==
        Approx((10 + 3) * 10 + (4 + 3) * 1));
  CHECK(brute_force_optimum(read_tntp(with(kNetwork, "NODE> 4", "NODE> 1")).instance).value() ==
        Approx((10 + 3) * 2 + 4));
  CHECK(
      read_tntp(with(kNetwork, "capacity\tlength", "length\tcapacity")).instance.arc(0).capacity ==
      7);
}

TEST_CASE("TNTP asks for fixed costs, and names what is missing") {
  const Preview preview = preview_files({{"", kNetwork}, {"", kTrips}}, {}, {});
  CHECK(preview.questions.at(0).number_option == "fixedCostFactor");
  CHECK_THAT(preview.error.value().what(), Contains("--fixed-cost-factor"));
  check_refusal(kNetwork, 0, "_trips file");
  check_refusal(kTrips, 0, "_net file");
  CHECK_THROWS_WITH(read_tntp(with(kNetwork, "LINKS> 4", "LINKS> 5")),
                    Contains("counts 5 links, but has 4"));
  CHECK_THROWS_WITH(read_tntp(with(kNetwork, "\t2\t3\t50", "\t2\t3")), Contains("line 9"));
  CHECK_THROWS_WITH(read_tntp(kNetwork, with(kTrips, "3:4", "5:4")),
                    Contains("unknown node \"5\""));
  CHECK_THAT(joined(read_tntp(kNetwork, with(kTrips, "3:4;", "")).notices),
             Contains("add up to 12"));
  CHECK_THROWS_WITH(data_of(kCsv, {.capacity_factor = 2}), Contains("for TNTP"));
}

TEST_CASE("the published TNTP networks have the links and trips that they state") {
  if (!benchmark_files_present()) return;
  for (const auto& [name, links, trips] :
       {std::tuple("Anaheim", 914, 104694.4), std::tuple("Braess", 5, 6.0),
        std::tuple("EMA", 258, 65576.3754), std::tuple("SiouxFalls", 76, 360600.0),
        std::tuple("berlin-tiergarten", 766, 10754.87)}) {
    std::vector<InputFile> files;
    for (const char* part : {"_node.tntp", "_trips.tntp", "_net.tntp"}) {
      const std::filesystem::path path = benchmark_folder() / "tntp" / (name + std::string(part));
      if (std::filesystem::exists(path)) files.push_back({part, file_bytes(path)});
    }
    const Instance instance = read_instance(files, {}, {.fixed_cost_factor = 1}).instance;
    CHECK(instance.arc_count() == links);
    CHECK(instance.total_demand() == Approx(trips));
    CHECK(instance.node(0).position.has_value() == (files.size() == 3));
  }
}

TEST_CASE("TNTP nodes may have any ids, and links an infinite time") {
  const std::string network = with(with(with(kNetwork, "\t1\t4\t50", "\t1\t3000000000\t50"),
                                        "\t4\t3\t50", "\t3000000000\t3\t50"),
                                   "NODE> 4", "NODE> 100");
  const Instance instance = read_tntp(network).instance;
  CHECK(instance.node(3).name == "3000000000");
  CHECK(brute_force_optimum(instance).value() == Approx((10 + 3) * 10 + (4 + 3) * 1));
  CHECK_THROWS_WITH(read_tntp(network, with(kTrips, "3:4", "4:4")), Contains("unknown node \"4\""));
  // A fifth id among four nodes is a slip.
  CHECK_THROWS_WITH(read_tntp(with(kNetwork, "\t4\t3\t50", "\t44\t3\t50")),
                    Contains("unknown node"));

  const Reading closed = read_tntp(
      with(with(kNetwork, "NODE> 4", "NODE> 1"), "\t1\t2\t50\t7\t1", "\t1\t2\t50\t7\tinf"));
  CHECK(brute_force_optimum(closed.instance).value() == Approx((10 + 3) * 10 + (4 + 3) * 1));
  CHECK_THAT(joined(closed.notices), Contains("infinite"));

  std::string comments;
  for (int line = 0; line < 1000; ++line) comments += "~ checked\n";
  CHECK(read_tntp(comments + kNetwork, comments + kTrips).instance.arc_count() == 4);
}

TEST_CASE("TNTP capacities that are all 1 are placeholders") {
  const std::string network = with(kNetwork, "\t50\t", "\t1\t");
  CHECK_THAT(joined(read_tntp(network).notices), Contains("--capacity-factor 0"));
  CHECK_THAT(joined(read_tntp(kNetwork).notices), !Contains("placeholders"));
  CHECK(read_instance({{"", network}, {"", kTrips}}, {},
                      {.fixed_cost_factor = 3, .capacity_factor = 0})
            .instance.arc(0)
            .capacity == kInfinity);
}

TEST_CASE("the files that are published beside a TNTP network are ignored") {
  const std::string counts = "<NUMBER OF NODES> -1\n<NUMBER OF LINKS> -1\n<END OF METADATA>\n";
  for (const auto& [text, notice] : std::vector<std::pair<std::string, std::string>>{
           {"From\tTo\tVolume\tCapacity\tCost\n1\t2\t5\t1\n", "flows"},
           {counts + "Tail\tHead\tVolume\tCost\t;\n\t1\t2\t5\t1\t;\n", "flows"},
           {counts + "~\tTail\tHead\t:\tVolume\tCost\t;\n\t1\t2\t:\t5\t1\t;\n", "flows"},
           {"~\tinit_node\tterm_node\ttoll\t;\n\t1\t2\t5\t;\n", "tolls"},
           {counts + "From To Toll\n1 2 5\n", "tolls"},
           {R"({"type": "FeatureCollection", "features": []})", "GeoJSON"}}) {
    INFO(text);
    const Reading reading =
        read_instance({{"", text}, {"", kNetwork}, {"", kTrips}}, {}, {.fixed_cost_factor = 3});
    CHECK(reading.instance.data() == read_tntp(kNetwork).instance.data());
    CHECK_THAT(joined(reading.notices), Contains(notice));
  }
  const auto notices_with = [](const std::string& ninth) {
    const std::string network = with(kNetwork, "power", "power\tspeed\t" + ninth);
    return joined(read_tntp(with(network, "0.15\t4", "0.15\t4\t55\t42")).notices);
  };
  CHECK_THAT(notices_with("toll"), Contains("tolls"));
  CHECK_THAT(notices_with("critical_speed"), !Contains("tolls"));
}
