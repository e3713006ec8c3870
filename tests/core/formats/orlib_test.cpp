#include "sample.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

// Neither warehouse holds all 11 units. Both cost 35, and the cheapest lanes 8 + 5 + 2.
const std::string kWarehouses = " 2 3\n 10 20.\n 8 15.\n 4\n 8. 12.\n 5\n 15. 5.\n 2\n 2. 6.\n";

TEST_CASE("OR-Library's costs are those of a customer's whole demand") {
  const Reading reading = read_text(kWarehouses);
  CHECK(reading.format == "orlib");
  CHECK(reading.notices.empty());
  CHECK(reading.instance.node(1) == Node{.name = "W2", .fixed_cost = 15, .capacity = 8});
  CHECK(reading.instance.arc(1) == Arc{1, 2, 3, kInfinity, 0});
  CHECK(brute_force_optimum(reading.instance).value() == Approx(50));
  // Without its limit, the second alone serves all for 15 + 12 + 5 + 6.
  CHECK(brute_force_optimum(read_text(with(kWarehouses, " 8 15.", " inf 15.")).instance).value() ==
        Approx(38));
}

TEST_CASE("OR-Library's customers may break their lines anywhere") {
  CHECK(read_text("Depots\n2 3\n10 20\n8 15\n4 8\n12 5 15 5 2\n2\n6").instance.data() ==
        read_text(kWarehouses).instance.data());
  std::string wide = "100 1\n";
  for (int site = 0; site < 100; ++site) wide += "5 1\n";
  wide += "2";
  for (int site = 1; site <= 100; ++site) wide += ' ' + std::to_string(site);
  CHECK(read_text(wide).instance.arc(99).unit_cost == 50);
}

TEST_CASE("a fault in a warehouse file is named with its place") {
  check_refusal(with(with(kWarehouses, " 10 ", " capacity "), " 8 ", " capacity "), 2,
                "Replace each word \"capacity\" by a number");
  check_refusal(with(kWarehouses, "2 3", "3 3"), 4, "warehouse 3 of the 3");
  check_refusal(with(kWarehouses, "2 3", "2 4"), 9, "ends at customer 4 of 4");
  check_refusal(with(kWarehouses, "2 3", "2 2"), 8, "more than the first row counts");
  check_refusal(with(kWarehouses, "2 3", "2 0"), 1, "at least one");
  check_refusal(with(kWarehouses, "2 3", "1000 1000"), 1, "arcs");
  check_refusal(with(kWarehouses, "12.", "-12."), 5, "negative");
  CHECK_THAT(joined(read_text(with(kWarehouses, " 4\n", " 0\n")).notices),
             Contains("customer 1 has no demand"));
}

TEST_CASE("the published cap41 has 16 warehouses and 50 customers") {
  if (!benchmark_files_present()) return;
  const Instance instance =
      read_text(file_bytes(benchmark_folder() / "classics" / "cap41.txt")).instance;
  CHECK(instance.arc_count() == 16 * 50);
  CHECK(instance.total_demand() == 58268);
}

}  // namespace
