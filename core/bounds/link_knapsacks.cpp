#include "bounds/link_knapsacks.hpp"

#include <algorithm>
#include <cmath>

namespace capscale {

/// Lists what would gain by crossing the link, and returns all that it would gain.
double LinkKnapsacks::gather(int l, const std::vector<double>& prices) {
  const int commodities = network_.commodity_count();
  for (auto& items : channels_) items.clear();
  const auto row = [&](int node) { return &prices[static_cast<std::size_t>(node) * commodities]; };
  const NetworkArc& forward = network_.arc(l);
  const NetworkArc& backward = network_.arc(std::max(l, forward.twin));
  const double* const from = row(forward.from);
  const double* const to = row(forward.to);
  const double* const back_from = row(backward.from);
  const double* const back_to = row(backward.to);
  const bool each_way = backward.channel != l;
  const double* const costs =
      network_.has_commodity_costs() ? &network_.data().unit_costs[network_.pair(l, 0)] : nullptr;
  const double cost = forward.unit_cost;
  double total = 0;
  const auto add = [&](int channel, double profit, int k, int arc) {
    const double amount = network_.flow_limit(l, k);
    if (profit <= 0 || amount == 0) return;
    channels_[channel].push_back({profit, amount, k, arc});
    total += profit * amount;
  };
  for (int k = 0; k < commodities; ++k) {
    const double own_cost = costs != nullptr ? costs[k] : cost;
    const double ahead = to[k] - from[k] - own_cost;
    const double back = back_to[k] - back_from[k] - own_cost;
    if (std::max(ahead, back) <= 0) continue;
    if (each_way) {
      add(0, ahead, k, l);
      add(1, back, k, forward.twin);
    } else {
      add(0, std::max(ahead, back), k, ahead >= back ? l : forward.twin);
    }
  }
  work_ +=
      50 + 2.0 * commodities + 8.0 * static_cast<double>(channels_[0].size() + channels_[1].size());
  return total;
}

double LinkKnapsacks::gain(double capacity) const {
  double sum = 0;
  for (const std::vector<Item>& items : channels_) {
    const auto past = std::partition_point(items.begin(), items.end(), [&](const Item& item) {
      return item.amount_before < capacity;
    });
    if (past == items.begin()) continue;
    const Item& last = past[-1];
    sum += last.gain_before + last.profit * std::min(last.amount, capacity - last.amount_before);
  }
  return sum;
}

LinkKnapsacks::Choice LinkKnapsacks::best_size(int l) const {
  Choice best;
  const auto consider = [&](double capacity, double cost) {
    if (const double value = cost - gain(capacity); value < best.value) best = {capacity, value};
  };
  const Staircase& staircase = network_.staircase(l);
  if (staircase.is_complete()) {
    double wanted = 0;
    for (const auto& items : channels_)
      wanted =
          std::max(wanted, items.empty() ? 0 : items.back().amount_before + items.back().amount);
    for (int s = 0; s < staircase.step_count(); ++s) {
      const auto [capacity, cost] = staircase.step(s);
      consider(capacity, cost);
      if (capacity >= wanted) break;
    }
    return best;
  }
  // The charge is convex, so the best load is where it or the gain bends.
  const Charge& charge = network_.charge(l);
  const auto consider_load = [&](double load) {
    load = std::min(load, network_.capacity(l));
    consider(load, charge.cost * std::max(charge.free > 0 ? 0.0 : 1.0,
                                          (load - charge.free) / charge.capacity));
  };
  consider_load(charge.free > 0 ? charge.free : charge.capacity);
  for (const std::vector<Item>& items : channels_) {
    for (const Item& item : items) consider_load(item.amount_before + item.amount);
  }
  return best;
}

double LinkKnapsacks::evaluate(const std::vector<double>& prices, std::vector<double>& imbalance) {
  const std::size_t commodities = network_.commodity_count();
  std::fill(imbalance.begin(), imbalance.end(), 0);
  const auto carry = [&](int k, int from, int to, double amount) {
    imbalance[from * commodities + k] += amount;
    imbalance[to * commodities + k] -= amount;
  };
  double value = 0;
  double magnitude = 0;
  for (int k = 0; k < network_.commodity_count(); ++k) {
    const Demand& ends = network_.commodity(k);
    const double price =
        prices[ends.destination * commodities + k] - prices[ends.origin * commodities + k];
    value += network_.demand(k) * std::min(price, network_.penalty(k));
    magnitude += network_.demand(k) * std::abs(price);
    if (price <= network_.penalty(k)) carry(k, ends.destination, ends.origin, network_.demand(k));
  }
  for (const int l : network_.usable_links()) {
    const double total = gather(l, prices);
    magnitude += total;
    used_[l] = 0;
    if (total <= (network_.charge(l).free > 0 ? 0 : network_.charge(l).cost)) continue;
    for (std::vector<Item>& items : channels_) {
      double amount = 0;
      for (const Item& item : items) amount += item.amount;
      if (amount > network_.own_capacity(l)) {
        std::sort(items.begin(), items.end(), [](const Item& one, const Item& other) {
          return one.profit != other.profit ? one.profit > other.profit
                                            : one.commodity < other.commodity;
        });
        work_ += 40.0 * static_cast<double>(items.size());
      }
      for (std::size_t i = 1; i < items.size(); ++i) {
        items[i].amount_before = items[i - 1].amount_before + items[i - 1].amount;
        items[i].gain_before = items[i - 1].gain_before + items[i - 1].profit * items[i - 1].amount;
      }
    }
    const Choice choice = best_size(l);
    value += choice.value;
    used_[l] = choice.capacity > 0 ? 1 : 0;
    for (const std::vector<Item>& items : channels_) {
      for (const Item& item : items) {
        if (item.amount_before >= choice.capacity) break;
        const NetworkArc& arc = network_.arc(item.arc);
        carry(item.commodity, arc.from, arc.to,
              std::min(item.amount, choice.capacity - item.amount_before));
      }
    }
  }
  // A difference of prices is rounded once, relative to itself; a unit cost may then cancel it.
  double dearest = 0;
  for (const double price : prices) dearest = std::max(dearest, std::abs(price));
  return value -
         network_.rounding_allowance() * (magnitude + 4 * dearest * network_.total_demand());
}

}  // namespace capscale
