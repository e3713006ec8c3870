#include "methods/relaxation_solver.hpp"

#include <memory>
#include <utility>

#include "bounds/knapsack_ascent.hpp"
#include "bounds/primal_dual.hpp"
#include "lp/arc_master.hpp"
#include "lp/path_master.hpp"

namespace capscale {
namespace {

/// Between these numbers of arcs × commodities, the first strong LP starts from a guess. A smaller
/// one is quick without it, and for a larger one the guess would take too much memory.
constexpr std::size_t kLeastPairsForGuess = 20'000;
constexpr std::size_t kMostPairsForGuess = 4'000'000;
constexpr int kAscentIterations = 200;
constexpr int kPrimalDualIterations = 1000;

/// Near the strong LP's. They only choose the paths and rows that the simplex method begins with.
std::vector<NetworkFlow> guessed_flows(const Network& network, const StopCheck& should_stop) {
  KnapsackAscent ascent(network);
  ascent.climb(kAscentIterations, should_stop);
  Effort effort(should_stop);
  PrimalDual lp(network, ascent.multipliers(), ascent.value(), effort);
  lp.iterate(kPrimalDualIterations);
  return lp.flows();
}

}  // namespace

RelaxationSolver relaxation_solver(const MethodContext& context, Strength strength) {
  const Network& network = context.network;
  const StopCheck& should_stop = context.should_stop;
  if (context.settings.formulation == Formulation::kArc) {
    return [&should_stop, master = std::make_shared<ArcMaster>(network)](
               const FlowProblem& problem) { return master->solve(problem, should_stop); };
  }
  bool guesses = strength == Strength::kStrong && network.is_plain() &&
                 network.total_demand() > 0 && network.pair_count() >= kLeastPairsForGuess &&
                 network.pair_count() <= kMostPairsForGuess;
  return [&network, &should_stop, guesses,
          master = std::make_shared<PathMaster>(network)](const FlowProblem& problem) mutable {
    if (std::exchange(guesses, false)) master->start_near(guessed_flows(network, should_stop));
    return master->solve(problem, should_stop);
  };
}

}  // namespace capscale
