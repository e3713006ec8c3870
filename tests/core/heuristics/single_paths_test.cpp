#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"
#include "tree/branch_and_cut_tree.hpp"
#include "tree/path_relaxation.hpp"
#include "tree/ranges.hpp"

namespace capscale::testing {
namespace {

/// With every arc's modules turned into a choice of one size, and every demand on one path.
Instance with_whole_sizes(const Instance& instance) {
  InstanceData data = instance.data();
  for (Arc& arc : data.arcs) {
    if (!arc.modules.empty()) arc.max_modules = 1;
  }
  for (Commodity& commodity : data.commodities)
    commodity.single_path = commodity.sources.empty() && commodity.sinks.empty();
  return Instance(std::move(data));
}

}  // namespace

TEST_CASE("Bans and the sizes that a whole demand needs keep the optimum") {
  int feasible = 0;
  for (std::uint32_t seed = 1; seed <= 200; ++seed) {
    CAPTURE(seed);
    const Instance drawn = rule_instance(seed, kSinglePaths);
    const Instance instance = seed % 2 == 0 ? with_whole_sizes(drawn) : drawn;
    const std::optional<double> optimum = brute_force_optimum(instance);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (!optimum || !network.has_single_paths()) continue;
    ++feasible;
    const StopCheck never;
    Random random(seed);
    CutPool cuts(network, random);
    Branching branching(network);
    PathRelaxation relaxation(network, never);
    double best = 3 * dearest_design(network) + 1;
    const auto keep = [&](const NetworkSolution& found) {
      if (!faults_of(instance, lowering.lifted(found), 1e-9).empty()) return false;
      best = std::min(best, found.cost);
      return true;
    };
    BranchAndCutTree tree(network, relaxation, root_purchases(network, best), {}, cuts, branching,
                          keep, never);
    while (!tree.exhausted()) tree.advance(best);
    const double proven = std::min(best, tree.lower_bound());
    CHECK(std::abs(best + lowering.sunk_cost() - *optimum) <= 1e-6 * *optimum);
    CHECK(std::abs(proven + lowering.sunk_cost() - *optimum) <= 1e-6 * *optimum);
  }
  CHECK(feasible > 50);
}

}  // namespace capscale::testing
