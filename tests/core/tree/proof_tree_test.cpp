#include "tree/proof_tree.hpp"

#include "bounds/knapsack_ascent.hpp"
#include "model/generator.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

// In `auto`, a heuristic has the optimum before the tree starts, and that would hide a wrong
// pruning.
TEST_CASE("the tree alone finds the optimum, and its bound never passes it") {
  for (std::uint32_t seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = seed % 10 == 0 ? generate({5, 12, 8, true, true, seed})
                                             : random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    const double optimum = brute_force_optimum(instance).value();
    if (optimum == 0) continue;

    const StopCheck never;
    Effort effort(never);
    KnapsackAscent ascent(network);
    ascent.climb(100, never);
    PrimalDual lp(network, ascent.multipliers(), ascent.value(), effort);
    RootSolver root(lp, effort, 0, {});
    while (root.stage() != RootSolver::Stage::kFinished) root.advance();

    // A cutoff just above the optimum prunes and fixes the most.
    double best = optimum * (seed % 2 == 0 ? 1.001 : 2);
    DesignRouter router(network, effort,
                        [&](const NetworkSolution& found) { best = std::min(best, found.cost); });
    Random random(seed);
    ProofTree tree(root.root(), lp, router, random, effort, {});
    tree.add(tree.whole_problem());
    double highest = 0;
    while (!tree.exhausted()) {
      tree.advance(best);
      highest = std::max(highest, tree.lower_bound());
    }
    CHECK(highest <= optimum * (1 + 1e-7));
    CHECK(best == Approx(optimum).epsilon(1e-6));
  }
}
