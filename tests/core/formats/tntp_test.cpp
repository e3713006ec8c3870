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
