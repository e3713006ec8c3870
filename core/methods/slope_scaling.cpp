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
          scaled_relaxation(context.network, Strength::kWeak, true_capacities(context.network))),
      mean_slopes_(problem_.slopes) {}

NetworkIteration SlopeScaling::step() {
  const Network& network = context_.network;
  FlowSolution relaxed = master_.solve(problem_, context_.should_stop);
  // Only the first LP, which is the weak relaxation, charges no design more than it costs.
  if (std::exchange(first_, false)) context_.bounds.prove(relaxed.bound);
  // Slopes too far apart for the simplex method end the scaling, on flows known to be feasible.
  const bool solved = relaxed.status == FlowStatus::kOptimal;
  if (!solved) relaxed.flows = context_.all_open.flows;

  const Design design = links_with_flow(network, relaxed.flows);
  NetworkSolution routed = best_routing(relaxed.flows, design);
  context_.bounds.offer(routed);

  NetworkIteration record{
      .phase = "scaling", .candidate = routed.cost, .outcome = Outcome::kFeasible};
  if (solved) record.relaxation = relaxed.value;
  const std::vector<double> loads = link_loads(network, relaxed.flows);
  record.detail.slopes = mean_slopes_;
  rescale(loads);
  record.detail.next_slopes = mean_slopes_;
  record.detail.flows = std::move(relaxed.flows);
  record.detail.tried = design;
  record.detail.routed = std::move(routed);
  // Single precision hides the LP's rounding noise.
  repeated_ = !loads_seen_.emplace(loads.begin(), loads.end()).second;
  return record;
}

void SlopeScaling::restart(std::vector<double> slopes) {
  problem_.slopes = std::move(slopes);
  for (int a = 0; a < std::ssize(mean_slopes_); ++a) note_mean_slope(a);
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
    note_mean_slope(a);
  }
}

void SlopeScaling::note_mean_slope(int a) {
  const std::size_t width = problem_.slopes.size() / mean_slopes_.size();
  double mean = 0;
  for (std::size_t k = 0; k < width; ++k)
    mean += problem_.slopes[a * width + k] / static_cast<double>(width);
  mean_slopes_[a] = mean;
}

std::vector<double> SlopeScaling::slopes_by_pair() const {
  std::vector<double> slopes(context_.network.pair_count());
  if (problem_.slopes.size() == slopes.size()) return problem_.slopes;
  const std::size_t width = context_.network.commodity_count();
  for (std::size_t a = 0; a < problem_.slopes.size(); ++a)
    std::fill_n(slopes.data() + a * width, width, problem_.slopes[a]);
  return slopes;
}

}  // namespace capscale
