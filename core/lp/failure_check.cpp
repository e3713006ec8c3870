#include "lp/failure_check.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "network/designs.hpp"

namespace capscale {
namespace {

NetworkData with_only_required_demand(const Network& network) {
  NetworkData data = network.data();
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.penalty(k) < kInfinity) data.commodities[k].demand = 0;
  }
  // Short detours need the least spare capacity.
  for (Link& link : data.links) link.unit_cost = 1;
  data.unit_costs.clear();
  data.penalties.clear();
  data.rules = {};
  return data;
}

}  // namespace

FailureCheck::FailureCheck(const Network& network)
    : network_(network), in_failure_(with_only_required_demand(network)), router_(in_failure_) {}

std::vector<double> FailureCheck::left_in(int failure, std::vector<double> capacities) const {
  for (const int l : network_.usable_links()) {
    if (network_.link(l).is_choice) capacities[l] = network_.capacity(l);
  }
  for (const int l : network_.rules().failures[failure]) capacities[l] = 0;
  return capacities;
}

FailureCheck::Outcome FailureCheck::check(const std::vector<double>& capacities,
                                          const std::vector<NetworkFlow>& flows,
                                          const StopCheck& should_stop) {
  const Design used = links_with_flow(network_, flows);
  std::vector<int> all(network_.commodity_count());
  std::iota(all.begin(), all.end(), 0);
  Outcome outcome;
  for (int f = 0; f < std::ssize(network_.rules().failures); ++f) {
    const std::vector<int>& lost = network_.rules().failures[f];
    if (std::none_of(lost.begin(), lost.end(), [&](int l) { return used[l]; })) continue;
    Routing routing = router_.route_within(left_in(f, capacities), should_stop);
    if (!routing.solution) return {{}, f, std::move(routing.infeasibility)};
    outcome.reroutes.push_back({f, all, std::move(routing.solution->flows)});
  }
  return outcome;
}

}  // namespace capscale
