#include "tree/design_router.hpp"

#include <utility>

#include "model/random.hpp"

namespace capscale {
namespace {

/// Some 10 MB.
constexpr std::size_t kDesignsRemembered = 200'000;

std::uint64_t hash_of(const Design& design) {
  std::uint64_t hash = 0;
  for (std::size_t a = 0; a < design.size(); ++a) {
    if (design[a]) hash ^= Random(a).next();
  }
  return hash;
}

}  // namespace

double mean_fixed_cost(const Network& network, const Design& design) {
  const auto open = std::count(design.begin(), design.end(), 1);
  return building_cost(network, design) / static_cast<double>(std::max<std::ptrdiff_t>(1, open));
}

std::optional<NetworkSolution> DesignRouter::route(const Design& design, double cutoff) {
  if (least_costs_.size() == kDesignsRemembered) least_costs_.clear();
  double& least_cost = least_costs_[hash_of(design)];
  if (least_cost >= cutoff) return std::nullopt;

  Routing routing = router_.route(design, effort_.should_stop(), cutoff);
  count_work();
  least_cost = routing.bound;
  if (!routing.solution) return std::nullopt;
  NetworkSolution solution = without_idle_links(network_, std::move(*routing.solution));
  least_cost = solution.cost;
  if (!(solution.cost < cutoff)) return std::nullopt;
  found_(solution);
  return solution;
}

std::vector<NetworkFlow> DesignRouter::flows_at(const std::vector<double>& slopes) {
  const FlowProblem problem{
      .states = states_of(network_, every_usable_link(network_), LinkState::kOpen),
      .slopes = slopes};
  FlowSolution solution = master_.solve(problem, effort_.should_stop());
  count_work();
  return std::move(solution.flows);
}

void DesignRouter::count_work() {
  const double total = router_.work() + master_.work();
  effort_.add(total - std::exchange(counted_, total));
}

}  // namespace capscale
