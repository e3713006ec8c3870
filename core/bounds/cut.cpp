#include "bounds/cut.hpp"

#include <cmath>

#include "model/tolerances.hpp"

namespace capscale {

std::vector<Cut::FlowTerm> rebates_of(const std::vector<PricedCut>& cuts) {
  std::vector<Cut::FlowTerm> rebates;
  for (const auto& [cut, price] : cuts) {
    if (!(price > 0 && price < kInfinity)) continue;
    for (const auto& [arc, commodity, weight] : cut->flow_terms)
      rebates.push_back({arc, commodity, price * weight});
  }
  std::stable_sort(rebates.begin(), rebates.end(),
                   [](const auto& one, const auto& other) { return one.arc < other.arc; });
  return rebates;
}

KnapsackBound with_cuts(const Network& network, KnapsackBound bound,
                        const std::vector<LinkState>& states, const std::vector<PricedCut>& cuts) {
  std::vector<double> credits(states.size());
  double magnitude = 0;
  for (const auto& [cut, price] : cuts) {
    if (!(price > 0 && price < kInfinity)) continue;
    bound.value += price * cut->least;
    for (const auto& [arc, weight] : cut->terms) {
      credits[arc] += price * weight;
      magnitude += std::abs(price * weight);
    }
    for (const auto& [arc, commodity, weight] : cut->flow_terms)
      magnitude += std::abs(price * weight) * network.demand(commodity);
  }
  for (std::size_t a = 0; a < states.size(); ++a) {
    const double before = bound.arc_values[a];
    bound.arc_values[a] -= credits[a];
    if (states[a] == LinkState::kOpen) bound.value -= credits[a];
    if (states[a] == LinkState::kFree)
      bound.value += std::min(0.0, bound.arc_values[a]) - std::min(0.0, before);
  }
  bound.value -= network.rounding_allowance() * magnitude;
  return bound;
}

}  // namespace capscale
