#include "bounds/knapsack_ascent.hpp"

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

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

KnapsackAscent::KnapsackAscent(const Network& network, const AscentTuning& tuning)
    : steps_(tuning),
      relaxation_(network),
      prices_(tables().table_of(potentials(network), tables().price_unit)),
      direction_(prices_),
      trial_(prices_),
      imbalance_(prices_),
      openness_(network.arc_count()) {
  tables().append_row(step_weights_, [&](int k) {
    return network.demand(k) > 0 ? tables().flow_unit / network.demand(k) : 0;
  });
  value_ = relaxation_.evaluate(prices_, imbalance_);
  average_in(1);
}

double KnapsackAscent::climb(int iterations, const StopCheck& should_stop) {
  Effort effort(should_stop);
  for (int i = 0; i < iterations; ++i) {
    effort.poll();
    iterate(effort);
  }
  return value_;
}

void KnapsackAscent::iterate(Effort& effort) noexcept {
  const std::size_t width = step_weights_.size();
  const Lanes step = Lanes::all(static_cast<float>(steps_.step()));
  for (std::size_t first = 0; first < trial_.size(); first += width) {
    for (std::size_t i = 0; i < width; ++i) {
      trial_[first + i] = prices_[first + i] + step * step_weights_[i] * direction_[first + i];
    }
  }
  const double value = relaxation_.evaluate(trial_, imbalance_);
  effort.priced_knapsacks(relaxation_.arcs().size(), width, trial_.size());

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
  const bool gained = value > value_;
  average_in(static_cast<float>(
      steps_.advance({sum(new_new) + sum(old_old), sum(new_old), sum(old_old)}, gained)));
  if (!gained) return;
  value_ = value;
  prices_.swap(trial_);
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
