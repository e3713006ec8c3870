#include "methods/slope_restarts.hpp"

#include <cmath>
#include <utility>

namespace capscale {
namespace {

/// An often used pair's count is this many standard deviations above the mean.
constexpr double kOftenDeviations = 0.5;
/// No arc is priced as if less than this share of it, or of a demand, paid its whole fixed cost.
constexpr double kLeastShare = 1e-3;

}  // namespace

std::vector<double> perturbed_slopes(const Network& network, std::vector<double> slopes,
                                     const std::vector<NetworkFlow>& flows,
                                     const Multipliers& multipliers) {
  const std::vector<double> alpha = knapsack_bound(network, multipliers).capacity_prices;
  const std::vector<double> beta = forcing_prices(network, multipliers, alpha);
  const std::size_t width = network.commodity_count();
  const auto delta = [&](int a, int k) {
    const NetworkArc& arc = network.arc(a);
    return multipliers[arc.from * width + k] - multipliers[arc.to * width + k] + alpha[a] +
           beta[network.pair(a, k)];
  };
  const std::vector<double> loads = link_loads(network, flows);
  std::vector<double> paid(network.arc_count());
  for (const auto& [k, a, amount] : flows) paid[a] += delta(a, k) * amount;
  for (const auto& [k, a, amount] : flows) {
    slopes[network.pair(a, k)] = delta(a, k) + (network.arc(a).fixed_cost - paid[a]) / loads[a];
  }
  return slopes;
}

std::vector<double> slopes_for_openness(const Network& network,
                                        const std::vector<double>& openness) {
  std::vector<double> slopes(network.pair_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    const double load =
        std::min(network.capacity(a), network.total_demand()) * std::max(openness[a], kLeastShare);
    if (load == 0) continue;
    std::fill_n(&slopes[network.pair(a, 0)], network.commodity_count(),
                network.arc(a).fixed_cost / load);
  }
  return slopes;
}

std::vector<double> clamped_slopes(const Network& network, std::vector<double> slopes) {
  for (int a = 0; a < network.arc_count(); ++a) {
    for (int k = 0; k < network.commodity_count(); ++k) {
      double& slope = slopes[network.pair(a, k)];
      slope = std::max(slope, -network.unit_cost(a, k));
      const double most = std::min(network.flow_limit(a, k), network.capacity(a));
      if (most > 0) slope = std::min(slope, network.arc(a).fixed_cost / (kLeastShare * most));
    }
  }
  return slopes;
}

void FlowMemory::remember(const std::vector<NetworkFlow>& flows) {
  ++solutions_;
  for (const auto& [k, a, amount] : flows) {
    Use& use = uses_[network_.pair(a, k)];
    const auto share = static_cast<float>(amount / network_.demand(k));
    ++use.count;
    use.total += share;
    use.largest = std::max(use.largest, share);
  }
}

template <class Often, class Rarely>
std::vector<double> FlowMemory::weighted(std::vector<double> slopes, Often often,
                                         Rarely rarely) const {
  const auto pairs = static_cast<double>(uses_.size());
  double sum = 0;
  double squares = 0;
  for (const Use& use : uses_) {
    sum += use.count;
    squares += static_cast<double>(use.count) * use.count;
  }
  if (sum == 0) return slopes;
  const double mean = sum / pairs;
  const double deviation = std::sqrt(std::max(0.0, squares / pairs - mean * mean));
  for (std::size_t pair = 0; pair < uses_.size(); ++pair) {
    const Use& use = uses_[pair];
    // v: the mean flow over the largest
    const double v =
        use.largest > 0 ? std::min(1.0, double{use.total} / solutions_ / use.largest) : 0;
    if (use.count >= mean + kOftenDeviations * deviation) {
      slopes[pair] *= often(v);
    } else if (use.count < mean) {
      slopes[pair] *= rarely(v);
    }
  }
  return slopes;
}

std::vector<double> FlowMemory::intensified(std::vector<double> slopes) const {
  return weighted(
      std::move(slopes), [](double v) { return 1 - v; }, [](double v) { return 2 - v; });
}

std::vector<double> FlowMemory::diversified(std::vector<double> slopes) const {
  return weighted(
      std::move(slopes), [](double v) { return 1 + v; }, [](double v) { return v; });
}

}  // namespace capscale
