#include "tree/relaxations.hpp"

#include <algorithm>
#include "tree/arc_relaxation.hpp"
#include "tree/design_relaxation.hpp"
#include "tree/lagrangian_relaxation.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {
namespace {

/// With fewer pairs than this, the simplex method is quick enough alone.
constexpr std::int64_t kFewUsablePairs = 2000;
/// With single sources it is not, because its bound is weaker than that of 0-1 knapsacks.
constexpr std::int64_t kFewPairsToAssign = 300;
/// With this many links for each that must be bought, the Lagrangian ascent is far ahead of it.
constexpr int kLanesForSite = 8;

}  // namespace

std::vector<TreePlan> tree_plans(const Network& network, Random& random,
                                 const StopCheck& should_stop) {
  const bool is_sparse = network.subnetworks().is_sparse();
  const SingleSources sources(network);
  const bool ascends = network.subnetworks().usable_pairs() >=
                           (sources.empty() ? kFewUsablePairs : kFewPairsToAssign) &&
                       KnapsackItems::suit(network);
  const auto to_buy = std::count_if(network.design_links().begin(), network.design_links().end(),
                                    [&](int l) { return !sources.has_choice(l); });
  const bool is_chain = ascends && is_sparse && !network.has_single_paths() &&
                        to_buy * kLanesForSite <= network.link_count();

  std::vector<TreePlan> plans;
  // With nothing to buy, the path LP is the whole problem.
  if (network.design_links().empty()) {
    plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});
  } else if (!is_chain) {
    if (ArcRelaxation::suits(network)) {
      plans.push_back({std::make_unique<ArcRelaxation>(network, random, should_stop),
                       ArcRelaxation::tree_options()});
    }
    const bool designs = DesignRelaxation::suits(network);
    if (network.has_single_paths() ||
        (plans.empty() && !(designs && Metrics::is_flow_free(network))))
      plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});
    if (designs) {
      plans.push_back({std::make_unique<DesignRelaxation>(network, random, should_stop),
                       DesignRelaxation::tree_options(network)});
    }
  }

  const auto add_ascent = [&](Modules modules) {
    plans.push_back({std::make_unique<LagrangianRelaxation>(network, modules, should_stop),
                     {.shares_cuts = false, .probe_share = 0},
                     modules == Modules::kLinear});
  };
  if (ascends && is_sparse && network.has_modules()) add_ascent(Modules::kLinear);
  if (ascends) add_ascent(Modules::kWhole);
  return plans;
}

}  // namespace capscale
