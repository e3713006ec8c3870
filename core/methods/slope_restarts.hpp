// The slopes from which a stalled slope scaling starts again. All are by Network::pair.
#pragma once

#include <vector>

#include "bounds/knapsack_bound.hpp"
#include "network/designs.hpp"

namespace capscale {

/// Lagrangian perturbation. On the pairs that carry flow, ρ_ak = Δ_ak + (f_a − Σ_k Δ_ak x_ak) /
/// Σ_k x_ak, with Δ_ak = π_ik − π_jk + α_a + β_ak; so the flows still pay each arc's fixed cost.
/// Other pairs keep their slopes. A slope may come out below −c_ak.
std::vector<double> perturbed_slopes(const Network& network, std::vector<double> slopes,
                                     const std::vector<NetworkFlow>& flows,
                                     const Multipliers& multipliers);

/// ρ_ak = f_a / (C_a ȳ_a): each fixed cost spread over the capacity that a relaxation opens.
std::vector<double> slopes_for_openness(const Network& network,
                                        const std::vector<double>& openness);

/// Raises slopes as far as c_ak + ρ_ak = 0, so that shortest paths stay defined, and caps those
/// that the memory's factors would otherwise drive up without end.
std::vector<double> clamped_slopes(const Network& network, std::vector<double> slopes);

/// Long-term memory: how often, and how evenly, each commodity has used each arc.
class FlowMemory {
 public:
  explicit FlowMemory(const Network& network) : network_(network), uses_(network.pair_count()) {}

  void remember(const std::vector<NetworkFlow>& flows);

  /// Often used pairs get cheaper, and rarely used ones dearer.
  std::vector<double> intensified(std::vector<double> slopes) const;
  /// The other way round.
  std::vector<double> diversified(std::vector<double> slopes) const;

 private:
  struct Use {
    int count = 0;
    float total = 0;    // of its flows, as shares of the demand
    float largest = 0;  // likewise
  };

  template <class Often, class Rarely>
  std::vector<double> weighted(std::vector<double> slopes, Often often, Rarely rarely) const;

  const Network& network_;
  std::vector<Use> uses_;
  int solutions_ = 0;
};

}  // namespace capscale
