#include "bounds/knapsack_relaxation.hpp"

namespace capscale {
namespace {

constexpr float kBeyond = 1e30F;
/// Any α gives a bound, so a search for it that has not ended by then may stop.
constexpr int kMaxFillPasses = 24;

}  // namespace

KnapsackRelaxation::KnapsackRelaxation(const Network& network)
    : network_(network),
      tables_(network),
      arcs_(network.usable_links()),
      arc_values_(network.arc_count()),
      capacity_prices_(network.arc_count()),
      profits_(tables_.width) {
  for (int n = 0; n < network.node_count(); ++n) {
    tables_.append_row(needs_, [&](int k) {
      const Demand& commodity = network.commodity(k);
      if (n != commodity.origin && n != commodity.destination) return 0.0;
      return (n == commodity.origin ? -network.demand(k) : network.demand(k)) / tables_.flow_unit;
    });
  }
  for (int a = 0; a < network.arc_count() && network.has_commodity_limits(); ++a) {
    tables_.append_row(limits_,
                       [&](int k) { return network.flow_limit(a, k) / tables_.flow_unit; });
  }
}

double KnapsackRelaxation::evaluate(const NodeTable& prices, NodeTable& imbalance) noexcept {
  Lanes revenue = Lanes::all(0);
  for (std::size_t i = 0; i < needs_.size(); ++i) {
    imbalance[i] = needs_[i];
    revenue = revenue + needs_[i] * prices[i];
  }
  const double unit = cost_unit();
  double value = sum(revenue) * unit;
  for (const int a : arcs_) {
    // The last α already shows that most closed arcs stay closed.
    const Selection selection = price_items(a, prices);
    arc_values_[a] = network_.arc(a).fixed_cost -
                     unit * (selection.surplus + capacity_prices_[a] * tables_.capacities[a]);
    if (arc_values_[a] >= 0) continue;

    Filling filling{0, 0};
    if (capacity_prices_[a] > 0 || selection.weight > tables_.capacities[a]) {
      filling = fill(a, selection);
      if (arc_values_[a] >= 0) continue;
    }
    value += arc_values_[a];
    send(a, filling, imbalance);
  }
  return value;
}

KnapsackRelaxation::Selection KnapsackRelaxation::price_items(int arc,
                                                              const NodeTable& prices) noexcept {
  const std::size_t width = tables_.width;
  const Lanes* from = prices.data() + network_.arc(arc).from * width;
  const Lanes* to = prices.data() + network_.arc(arc).to * width;
  const Lanes* limits = limits_on(arc);
  Lanes* profits = profits_.data();
  const Lanes price = Lanes::all(capacity_prices_[arc]);
  Lanes weight = Lanes::all(0);
  Lanes surplus = weight;
  const auto scan = [&](auto unit_cost) {
    for (std::size_t i = 0; i < width; ++i) {
      const Lanes profit = to[i] - from[i] - unit_cost(i);
      const Lanes taken = where_above(profit, price, limits[i]);
      profits[i] = profit;
      weight = weight + taken;
      surplus = surplus + taken * (profit - price);
    }
  };
  if (network_.has_commodity_costs()) {
    scan([costs = &tables_.unit_costs[arc * width]](std::size_t i) { return costs[i]; });
  } else {
    scan([cost = tables_.unit_costs[arc]](std::size_t /*i*/) { return cost; });
  }
  return {sum(weight), sum(surplus)};
}

// Finds the least α at which the items above it fit, without sorting: each pass weighs the items
// above a trial price, and moves one end of a bracket on to the nearest item's profit.
KnapsackRelaxation::Filling KnapsackRelaxation::fill(int arc, Selection selection) noexcept {
  const std::size_t width = tables_.width;
  const Lanes* limits = limits_on(arc);
  const Lanes* profits = profits_.data();
  const float capacity = tables_.capacities[arc];
  float trial = capacity_prices_[arc];
  float low = 0;
  float high = kBeyond;
  float weight_from_low = kBeyond;
  float weight_above_high = 0;
  float surplus = 0;  // above `high`
  for (int pass = 0; pass < kMaxFillPasses; ++pass) {
    const Lanes price = Lanes::all(trial);
    if (selection.weight > capacity) {
      Lanes next = Lanes::all(kBeyond);
      for (std::size_t i = 0; i < width; ++i) {
        next = least(next, profits[i] + where_not_above(profits[i], price, Lanes::all(kBeyond)));
      }
      low = least(next);
      weight_from_low = selection.weight;
    } else {
      Lanes next = Lanes::all(0);
      for (std::size_t i = 0; i < width; ++i)
        next = most(next, where_not_above(profits[i], price, profits[i]));
      high = most(next);
      weight_above_high = selection.weight;
      surplus = selection.surplus + (trial - high) * selection.weight;
    }
    if (!(low < high)) break;

    if (high < kBeyond && weight_from_low < kBeyond) {
      trial =
          low + (high - low) * (weight_from_low - capacity) / (weight_from_low - weight_above_high);
    } else if (selection.weight > 0) {
      // As if the profits thinned out exponentially.
      trial += selection.surplus / selection.weight * (selection.weight - capacity) /
               (selection.weight + capacity) * 2;
    }
    trial = std::max(low, std::min(trial, high * (1 - 2e-7F)));

    const Lanes next_price = Lanes::all(trial);
    Lanes weight = Lanes::all(0);
    Lanes excess = weight;
    for (std::size_t i = 0; i < width; ++i) {
      const Lanes taken = where_above(profits[i], next_price, limits[i]);
      weight = weight + taken;
      excess = excess + taken * (profits[i] - next_price);
    }
    selection = {sum(weight), sum(excess)};
  }
  if (high == kBeyond) {
    high = trial;
    surplus = selection.surplus;
  }
  capacity_prices_[arc] = high;
  arc_values_[arc] = network_.arc(arc).fixed_cost - cost_unit() * (surplus + high * capacity);
  const bool full = weight_from_low < kBeyond && high > 0;
  return {high, full ? (capacity - weight_above_high) / (weight_from_low - weight_above_high) : 0};
}

void KnapsackRelaxation::send(int arc, Filling filling, NodeTable& imbalance) noexcept {
  const std::size_t width = tables_.width;
  Lanes* from = imbalance.data() + network_.arc(arc).from * width;
  Lanes* to = imbalance.data() + network_.arc(arc).to * width;
  const Lanes* limits = limits_on(arc);
  const Lanes* profits = profits_.data();
  const Lanes price = Lanes::all(filling.price);
  const auto move = [&](auto amount) {
    for (std::size_t i = 0; i < width; ++i) {
      const Lanes flow = amount(i);
      from[i] = from[i] + flow;
      to[i] = to[i] - flow;
    }
  };
  if (filling.share == 0) {
    move([&](std::size_t i) { return where_above(profits[i], price, limits[i]); });
  } else {
    const Lanes share = Lanes::all(filling.share);
    move([&](std::size_t i) {
      return most(where_above(profits[i], price, limits[i]),
                  where_not_above(price, profits[i], limits[i] * share));
    });
  }
}

}  // namespace capscale
