#include <cmath>

#include "cuts/partition_cuts.hpp"
#include "heuristics/capacity_search.hpp"
#include "heuristics/reheating.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/wide_instances.hpp"
#include "tree/branch_and_cut_tree.hpp"
#include "tree/path_relaxation.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// Calls `check(lowering, optimum on the network, flows that fit, random)` for feasible instances.
template <class Check>
void for_seeds(std::uint32_t count, unsigned features, bool free_flow, Check check) {
  for (std::uint32_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    InstanceData data = wide_instance(seed, features & (random_features(seed) | kModules)).data();
    if (free_flow) data.unit_costs = data.limits = {};
    for (Arc& arc : data.arcs) arc.unit_cost *= free_flow ? 0 : 1;
    const Instance instance(data);
    const std::optional<double> optimum = brute_force_optimum(instance);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (!optimum || *optimum == lowering.sunk_cost() || network.usable_links().empty()) continue;
    Random random(seed);
    const NetworkSolution first =
        Router(network).route(every_usable_link(network), {}).solution.value();
    check(lowering, *optimum - lowering.sunk_cost(), without_idle_links(network, first), random);
  }
}

}  // namespace

TEST_CASE("a staircase has the cheapest mix of modules for each load") {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::vector<Module> modules = {{1.0 + random.below(3), 1.0 + random.below(9)},
                                         {4.0 + random.below(4), 5.0 + random.below(15)},
                                         {8.0 + random.below(9), 9.0 + random.below(25)}};
    const double most = seed % 2 == 0 ? kInfinity : 1 + random.below(5);
    const Staircase staircase({2, 7}, modules, most, 30, 100);
    REQUIRE(staircase.is_complete());
    const int load = 1 + random.below(30);
    double cheapest = kInfinity;
    for (int mix = 0; mix < 31 * 9 * 5; ++mix) {
      const std::array counts = {mix % 31, mix / 31 % 9, mix / (31 * 9)};
      Module sum{2, 7};
      for (int m = 0; m < 3; ++m)
        sum = {sum.capacity + counts[m] * modules[m].capacity,
               sum.cost + counts[m] * modules[m].cost};
      if (sum.capacity >= load && counts[0] + counts[1] + counts[2] <= most)
        cheapest = std::min(cheapest, sum.cost);
    }
    CHECK(staircase.holding(load).cost == cheapest);
  }
}

TEST_CASE("no cut removes a design that fits, whatever point it was made for") {
  int cuts = 0;
  for_seeds(30, ~0U, false,
            [&](const Lowering& lowering, double, const NetworkSolution& first, Random& random) {
              const Network& network = lowering.network();
              Annealing annealing(network, random);
              std::vector<std::vector<double>> designs;
              annealing.start_from(first.flows);
              for (int trial = 0; trial < 8; ++trial) {
                std::vector<double> likings(network.link_count());
                for (double& liking : likings) liking = random.unit();
                annealing.rebuild(likings, {});
                const NetworkSolution design = built_for(network, annealing.best_flows());
                if (faults_of(lowering.instance(), lowering.lifted(design), kFit).empty())
                  designs.push_back(counts_of(network, design));
              }
              PartitionCuts partitions(network, random);
              for (const std::vector<double>& near : designs) {
                std::vector<double> point = near;
                for (double& count : point) count *= random.between(0.3, 1);
                for (const PartitionCut& cut : partitions.separate(point, 1e5)) {
                  ++cuts;
                  double worst = -kInfinity;
                  for (const std::vector<double>& design : designs)
                    worst = std::max(worst, cut.row.shortfall(design));
                  REQUIRE(worst <= 1e-9);
                }
              }
            });
  CHECK(cuts > 100);
}

TEST_CASE("with no design to hide behind, the tree's cuts, ranges and fixing leave the optimum") {
  const bool free_flow = GENERATE(false, true);
  for_seeds(30, ~0U, free_flow,
            [](const Lowering& lowering, double optimum, const NetworkSolution&, Random& random) {
              const Network& network = lowering.network();
              CutPool cuts(network, random);
              Branching branching(network);
              const StopCheck never;
              // The next dearer whole cost: everything is fixed against it, and nothing better is
              // ever known.
              const double ceiling =
                  std::floor(optimum * 1.001) + std::max(1.0, cost_step(network));
              PathRelaxation relaxation(network, never);
              BranchAndCutTree tree(
                  network, relaxation, root_purchases(network, ceiling), {}, cuts, branching,
                  [](const NetworkSolution&) { return false; }, never);
              for (int lps = 0; lps < 40 && !tree.exhausted(); ++lps) tree.advance(ceiling);
              CHECK(tree.lower_bound() <= optimum * (1 + 1e-9));
            });
}

TEST_CASE("the annealing and the search on sizes each find most optima alone") {
  int count = 0;
  int annealed = 0;
  int resized = 0;
  for_seeds(
      25, ~unsigned{kPenalties}, true,
      [&](const Lowering& lowering, double optimum, const NetworkSolution& first, Random& random) {
        const StopCheck never;
        const auto reaches = [&](auto advance) {
          NetworkSolution best = first;
          for (int step = 0; step < 10 && best.cost > optimum * (1 + 1e-9); ++step) {
            const std::optional<NetworkSolution> found = advance(best);
            if (found && found->cost < best.cost) best = *found;
          }
          CHECK(faults_of(lowering.instance(), lowering.lifted(best)).empty());
          return best.cost <= optimum * (1 + 1e-9) ? 1 : 0;
        };
        Reheating reheating(lowering.network(), random, first.flows, never);
        CapacitySearch search(lowering.network(), random, never);
        annealed +=
            reaches([&](const NetworkSolution& best) { return reheating.advance(best, {}, 2e6); });
        resized +=
            reaches([&](const NetworkSolution& best) { return search.advance(best, {}, 2e6); });
        ++count;
      });
  CHECK(annealed >= 0.8 * count);
  CHECK(resized >= 0.8 * count);
}
