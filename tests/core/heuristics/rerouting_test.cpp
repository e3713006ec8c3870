#include "heuristics/rerouting.hpp"

#include "heuristics/consolidation.hpp"
#include "model/generator.hpp"
#include "model/tolerances.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/catch.hpp"

using namespace capscale;

namespace {

const StopCheck kNever = [] { return false; };

}  // namespace

TEST_CASE("consolidation moves the flows to the arc that they do best to share") {
  // Three sources, each with an arc of its own to node 4 for 10, and a free way to one for 20.
  InstanceData data{.nodes = std::vector<Node>(5), .arcs = {{3, 4, 0, 30, 20}}};
  std::vector<NetworkFlow> direct;
  for (int source = 0; source < 3; ++source) {
    direct.push_back({source, static_cast<int>(data.arcs.size()), 10});
    data.arcs.push_back({source, 4, 0, 10, 10});
    data.arcs.push_back({source, 3, 0, 10, 0});
    data.commodities.push_back({source, 4, 10});
  }
  const Network network = network_of(Instance(data));
  Random random(1);
  Effort effort(kNever);
  Rerouting rerouting(network, random, effort);
  REQUIRE(rerouting.start_from(direct, 0, network.usable_links()));
  REQUIRE(rerouting.cost() == 30);
  rerouting.share_charges(1);
  CHECK(rerouting.cost() == 20);
}

TEST_CASE("rerouted flows in fractions pass the solver's own verification") {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    InstanceData data =
        generate({.nodes = 20, .arcs = 120, .commodities = 150, .seed = seed}).data();
    for (Commodity& commodity : data.commodities) commodity.demand /= 10;
    for (Arc& arc : data.arcs) arc.capacity /= 10;
    const Instance instance(data);
    const Network network = network_of(instance);
    Random random(seed);
    Effort effort(kNever);
    Rerouting rerouting(network, random, effort);
    REQUIRE(rerouting.start_from({}, 0, network.usable_links()));
    Consolidation consolidation(rerouting, {});
    while (consolidation.advance())
      CHECK(faults_of(instance, Lowering(instance).lifted(rerouting.solution()), kFit) ==
            std::vector<std::string>{});
  }
}
