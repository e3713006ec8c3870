#include "bounds/link_ascent.hpp"

#include <algorithm>

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostPrices = 1'500'000;
/// A stalled step shrinks once more than usual before it starts afresh.
constexpr AscentTuning kTuning{.least_step = AscentTuning{}.least_step * AscentTuning{}.shrink};
/// The pace is measured over so many iterations, and trusted for `kHorizon` times as many.
constexpr int kWhile = 100;
constexpr double kHorizon = 4;
constexpr double kTrifle = 0.01;

}  // namespace

bool LinkAscent::suits(const Network& network) {
  return static_cast<std::size_t>(network.node_count()) * network.commodity_count() <= kMostPrices;
}

/// Starts from the distances at the weak LP's costs, flat beyond the destination.
LinkAscent::LinkAscent(const Network& network)
    : network_(network),
      knapsacks_(network),
      prices_(static_cast<std::size_t>(network.node_count()) * network.commodity_count()),
      direction_(prices_),
      trial_(prices_),
      imbalance_(prices_),
      openness_(network.link_count()),
      steps_(kTuning) {
  const std::size_t commodities = network.commodity_count();
  ShortestPaths shortest(network);
  double cost = 0;
  for (int k = 0; k < network.commodity_count(); ++k) {
    const Demand& ends = network.commodity(k);
    shortest.grow(ends.origin, ends.destination, [&](int a) {
      if (network.flow_limit(a, k) == 0) return kInfinity;
      const Charge& charge = network.charge(network.link_of(a));
      const double ways = network.link(network.link_of(a)).direction == Direction::kEachWay ? 2 : 1;
      const double rate = charge.cost / std::min(charge.capacity, network.total_demand()) / ways;
      return network.unit_cost(a, k) + (charge.free > 0 ? 0 : rate);
    });
    const double length = std::min(shortest.distance(ends.destination), network.penalty(k));
    if (length == kInfinity) continue;
    for (int n = 0; n < network.node_count(); ++n)
      prices_[n * commodities + k] = std::min(shortest.distance(n), length);
    cost += length * network.demand(k);
  }
  for (int k = 0; k < network.commodity_count(); ++k)
    weights_.push_back(network.demand(k) > 0 ? cost / network.total_demand() / network.demand(k)
                                             : 0);
  value_before_ = value_ = knapsacks_.evaluate(prices_, direction_);
}

double LinkAscent::climb(double effort) {
  for (const double until = work() + effort; work() < until;) iterate();
  return value_;
}

bool LinkAscent::is_promising(double known_bound, double upper_bound) const {
  return steps_.age() < 2 * kWhile ||
         value_ + kHorizon * recent_gain_ > known_bound + kTrifle * (upper_bound - known_bound);
}

void LinkAscent::iterate() {
  const std::size_t width = weights_.size();
  for (std::size_t first = 0; first < trial_.size(); first += width) {
    for (std::size_t k = 0; k < width; ++k)
      trial_[first + k] = prices_[first + k] + steps_.step() * weights_[k] * direction_[first + k];
  }
  const double value = knapsacks_.evaluate(trial_, imbalance_);

  double new_new = 0;
  double new_old = 0;
  double old_old = 0;
  for (std::size_t first = 0; first < trial_.size(); first += width) {
    for (std::size_t k = 0; k < width; ++k) {
      const double fresh = imbalance_[first + k];
      const double old = direction_[first + k];
      new_new += weights_[k] * fresh * fresh;
      new_old += weights_[k] * fresh * old;
      old_old += weights_[k] * old * old;
    }
  }
  const bool gained = value > value_;
  const double weight = steps_.advance({new_new + old_old, new_old, old_old}, gained);
  for (std::size_t i = 0; i < direction_.size(); ++i)
    direction_[i] += weight * (imbalance_[i] - direction_[i]);
  for (const int l : network_.usable_links())
    openness_[l] += weight * (knapsacks_.used()[l] - openness_[l]);
  work_ += 500 + 4.0 * static_cast<double>(prices_.size());

  if (gained) {
    value_ = value;
    prices_.swap(trial_);
  }
  if (steps_.age() % kWhile != 0) return;
  recent_gain_ = value_ - value_before_;
  value_before_ = value_;
}

}  // namespace capscale
