#include "bounds/knapsack_ascent.hpp"

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

/// Steps are in typical prices for an imbalance of a whole demand.
constexpr double kFirstStep = 0.1;
/// A step this short has stalled, and starts afresh.
constexpr double kLeastStep = 1e-4;
/// The step grows after a gain along the direction, and shrinks after `kPatience` failures.
constexpr double kGrow = 1.25;
constexpr double kShrink = 0.66;
constexpr double kPatience = 10;
/// A new subgradient's greatest weight in the average. More climbs sooner, less ends higher, so the
/// weight has halved, and the patience doubled, after `kSettling` iterations.
constexpr double kAverage = 0.2;
constexpr double kSettling = 200;

/// Distances from each origin at the weak LP's costs, flat beyond the destination.
Multipliers potentials(const Network& network) {
  const std::size_t commodities = network.commodity_count();
  Multipliers multipliers(network.node_count() * commodities);
  ShortestPaths shortest(network);
  for (int k = 0; k < network.commodity_count(); ++k) {
    const Demand& commodity = network.commodity(k);
    shortest.grow(commodity.origin, commodity.destination, [&](int a) {
      if (network.flow_limit(a, k) == 0) return kInfinity;
      return network.unit_cost(a, k) +
             network.arc(a).fixed_cost / std::min(network.capacity(a), network.total_demand());
    });
    const double length = shortest.distance(commodity.destination);
    for (int n = 0; n < network.node_count() && length < kInfinity; ++n) {
      multipliers[n * commodities + k] = std::min(shortest.distance(n), length) - length / 2;
    }
  }
  return multipliers;
}

}  // namespace

KnapsackAscent::KnapsackAscent(const Network& network)
    : relaxation_(network),
      prices_(tables().table_of(potentials(network), tables().price_unit)),
      direction_(prices_),
      trial_(prices_),
      imbalance_(prices_),
      openness_(network.arc_count()),
      step_(kFirstStep) {
  append_by_commodity(step_weights_, network.commodity_count(), [&](int k) {
    return network.demand(k) > 0 ? tables().flow_unit / network.demand(k) : 0;
  });
  value_ = relaxation_.evaluate(prices_, imbalance_);
  average_in(1);
}

double KnapsackAscent::climb(int iterations, const StopCheck& should_stop) {
  PacedPoll paced_poll;
  for (int i = 0; i < iterations; ++i) {
    paced_poll(work(), should_stop);
    iterate();
  }
  return value_;
}

void KnapsackAscent::iterate() noexcept {
  const std::size_t width = step_weights_.size();
  const Lanes step = Lanes::all(static_cast<float>(step_));
  for (std::size_t first = 0; first < trial_.size(); first += width) {
    for (std::size_t i = 0; i < width; ++i) {
      trial_[first + i] = prices_[first + i] + step * step_weights_[i] * direction_[first + i];
    }
  }
  const double value = relaxation_.evaluate(trial_, imbalance_);

  Lanes new_new = Lanes::all(0);
  Lanes new_old = new_new;
  Lanes old_old = new_new;
  for (std::size_t first = 0; first < trial_.size(); first += width) {
    for (std::size_t i = 0; i < width; ++i) {
      const Lanes weighted = step_weights_[i] * imbalance_[first + i];
      const Lanes old = direction_[first + i];
      new_new = new_new + weighted * imbalance_[first + i];
      new_old = new_old + weighted * old;
      old_old = old_old + step_weights_[i] * old * old;
    }
  }
  // The mix of the old direction and the new subgradient that is shortest, within limits.
  const double agreement = sum(new_old);
  const double spread = sum(new_new) + sum(old_old) - 2 * agreement;
  const double most_weight = kAverage / (1 + ++age_ / kSettling);
  const double shortest = spread > 0 ? (sum(old_old) - agreement) / spread : most_weight;
  average_in(static_cast<float>(std::clamp(shortest, most_weight / 10, most_weight)));

  if (value > value_) {
    value_ = value;
    prices_.swap(trial_);
    failures_ = 0;
    if (agreement >= 0) step_ *= kGrow;
  } else if (++failures_ >= kPatience * (1 + age_ / kSettling)) {
    failures_ = 0;
    step_ *= kShrink;
    if (step_ < kLeastStep) step_ = kFirstStep;
  }
}

void KnapsackAscent::average_in(float weight) noexcept {
  const Lanes share = Lanes::all(weight);
  const Lanes rest = Lanes::all(1 - weight);
  for (std::size_t i = 0; i < imbalance_.size(); ++i) {
    direction_[i] = rest * direction_[i] + share * imbalance_[i] + Lanes::all(kDust);
  }
  for (const int a : relaxation_.arcs()) {
    const double open = relaxation_.arc_values()[a] < 0 ? 1 : kDust;
    openness_[a] += weight * (open - openness_[a]);
  }
}

}  // namespace capscale
