#include "methods/slope_scaling.hpp"

#include <utility>

#include "lp/scaled_relaxation.hpp"

namespace capscale {

SlopeScaling::SlopeScaling(const MethodContext& context)
    : context_(context),
      master_(context.network),
      router_(context.network),
      // ρ = f / C
      problem_(
          scaled_relaxation(context.network, Strength::kWeak, true_capacities(context.network))) {}

NetworkIteration SlopeScaling::step() {
  const Network& network = context_.network;
  FlowSolution relaxed = master_.solve(problem_, context_.should_stop);
  // Only the first LP, which is the weak relaxation, charges no design more than it costs.
  if (std::exchange(first_, false)) context_.bounds.prove(relaxed.bound);
  // Slopes too far apart for the simplex method end the scaling, on flows that are known to fit.
  const bool solved = relaxed.status == FlowStatus::kOptimal;
  if (!solved) relaxed.flows = context_.all_open.flows;

  const Design design = links_with_flow(network, relaxed.flows);
  NetworkSolution routed = best_routing(relaxed.flows, design);
  context_.bounds.offer(routed);

  NetworkIteration record{
      .phase = "scaling", .candidate = routed.cost, .outcome = Outcome::kFeasible};
  if (solved) record.relaxation = relaxed.value;
  const std::vector<double> loads = link_loads(network, relaxed.flows);
  record.detail.slopes = slopes_by_arc();
  rescale(loads);
  record.detail.next_slopes = slopes_by_arc();
  record.detail.flows = std::move(relaxed.flows);
  record.detail.tried = design;
  record.detail.routed = std::move(routed);
  // Single precision hides the LP's rounding noise.
  repeated_ = !loads_seen_.emplace(loads.begin(), loads.end()).second;
  return record;
}

void SlopeScaling::restart(std::vector<double> slopes) {
  problem_.slopes = std::move(slopes);
  loads_seen_.clear();
  repeated_ = false;
}

NetworkSolution SlopeScaling::best_routing(const std::vector<NetworkFlow>& flows,
                                           const Design& design) {
  Routing routing = router_.route(design, context_.should_stop);
  if (!routing.solution) return priced(context_.network, design, flows);
  return without_idle_links(context_.network, std::move(*routing.solution));
}

void SlopeScaling::rescale(const std::vector<double>& loads) {
  const std::size_t width = problem_.slopes.size() / std::max<std::size_t>(1, loads.size());
  for (int a = 0; a < std::ssize(loads); ++a) {
    if (loads[a] == 0) continue;
    std::fill_n(&problem_.slopes[a * width], width, context_.network.arc(a).fixed_cost / loads[a]);
  }
}

std::vector<double> SlopeScaling::slopes_by_pair() const {
  std::vector<double> slopes(context_.network.pair_count());
  if (problem_.slopes.size() == slopes.size()) return problem_.slopes;
  const std::size_t width = context_.network.commodity_count();
  for (std::size_t pair = 0; pair < slopes.size(); ++pair)
    slopes[pair] = problem_.slopes[pair / width];
  return slopes;
}

std::vector<double> SlopeScaling::slopes_by_arc() const {
  std::vector<double> means(context_.network.arc_count());
  if (problem_.slopes.size() == means.size()) return problem_.slopes;
  const std::size_t width = context_.network.commodity_count();
  for (std::size_t pair = 0; pair < problem_.slopes.size(); ++pair) {
    means[pair / width] += problem_.slopes[pair] / static_cast<double>(width);
  }
  return means;
}

}  // namespace capscale
