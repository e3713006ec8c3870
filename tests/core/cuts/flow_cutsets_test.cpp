#include "cuts/flow_cutsets.hpp"

#include "bounds/knapsack_ascent.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

double left_side(const Cut& cut, const std::vector<Crossing>& point) {
  double total = 0;
  for (const auto& [arc, weight] : cut.terms) total += weight * point[arc].openness;
  for (const auto& [arc, commodity, weight] : cut.flow_terms) total += weight * point[arc].flow;
  return total;
}

/// Over every design and all whole flows that keep the balance. With whole data that covers every
/// vertex.
double least_left_side(const Cut& cut, std::vector<Crossing>& point, std::size_t next,
                       double supply) {
  if (next == point.size()) return supply == 0 ? left_side(cut, point) : kInfinity;
  double least = kInfinity;
  for (int flow = -1; flow <= point[next].room; ++flow) {
    point[next].openness = flow < 0 ? 0 : 1;
    point[next].flow = std::max(flow, 0);
    const double sent = point[next].leaves ? point[next].flow : -point[next].flow;
    least = std::min(least, least_left_side(cut, point, next + 1, supply - sent));
  }
  return least;
}

}  // namespace

TEST_CASE("a rounded flow cutset cuts off the LP's point, and no design with its flows") {
  int with_flows = 0;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Crossing> point;
    double supply = 0;
    for (int a = 0; a < 4; ++a) {
      const double room = 1 + random.below(7);
      const double flow = random.below(static_cast<int>(room) + 1);
      point.push_back({a, random.chance(0.6), room, flow, random.chance(0.7) ? flow / room : 1});
      supply += point.back().leaves ? flow : -flow;
    }
    const std::optional<Cut> cut = rounded_flow_cutset(point, {0}, supply, 30);
    if (!cut) continue;
    if (!cut->flow_terms.empty()) ++with_flows;
    CHECK(left_side(*cut, point) < cut->least);
    CHECK(least_left_side(*cut, point, 0, supply) >= cut->least - 1e-9);
  }
  CHECK(with_flows >= 50);
}

TEST_CASE("with flow cutsets priced in, the bound stays below the optimum, and passes the LP") {
  int lifted = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = seed % 4 == 3;
    const Instance instance = random_instance(seed, oddities);
    const Network network = network_of(instance);
    if (network.total_demand() == 0) continue;
    KnapsackAscent ascent(network);
    ascent.climb(100, {});
    const StopCheck never;
    Effort effort(never);
    PrimalDual lp(network, ascent.multipliers(), ascent.value(), effort);
    FlowCutsets cutsets(network, effort, {.most_cuts = 8});
    for (int round = 0; round < 6; ++round) {
      lp.iterate(200);
      lp.add_cuts(cutsets.separate(lp));
    }
    const double proven = lp.iterate_and_prove(500).value;
    CHECK(proven <= brute_force_optimum(instance).value() * (1 + 1e-8));
    if (proven > exact_strong_lp(instance).value() * 1.001) ++lifted;
  }
  CHECK(lifted >= 20);
}
