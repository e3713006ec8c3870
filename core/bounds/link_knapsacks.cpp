#include "bounds/link_knapsacks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace capscale {

LinkKnapsacks::LinkKnapsacks(const Network& network, Modules modules, const StopCheck& should_stop)
    : network_(network),
      modules_(modules),
      tables_(network, modules, should_stop),
      approach_into_(tables_.start.size(), -1),
      counts_(network.purchase_count()),
      reduced_costs_(network.purchase_count()),
      work_(40.0 * static_cast<double>(network.subnetworks().usable_pairs())) {
  for (const int l : network.design_links()) {
    varying_.push_back(l);
    for (const int p : network.module_purchases(l)) varying_.push_back(p);
  }
  int most = 0;
  for (const KnapsackItems::Knapsack& each : tables_.knapsacks)
    most = std::max(most, each.ends[2] - each.ends[0]);
  for (Channel& channel : channels_) channel.offers.resize(most + 1);
}

/// A selection of our own, because the library's leaves an order that differs between platforms.
double LinkKnapsacks::Channel::fill(double capacity) {
  if (amount <= capacity) return gain;
  double sum = 0;
  for (int first = 0, last = count; first < last && capacity > 0;) {
    std::swap(offers[first + (last - first) / 2], offers[last - 1]);
    const Offer pivot = offers[last - 1];
    int middle = first;
    double better_amount = 0;
    double better_gain = 0;
    for (int i = first; i < last - 1; ++i) {
      const Offer offer = offers[i];
      if (offer.profit < pivot.profit || (offer.profit == pivot.profit && offer.item > pivot.item))
        continue;
      better_amount += offer.amount;
      better_gain += offer.amount * offer.profit;
      std::swap(offers[i], offers[middle++]);
    }
    std::swap(offers[middle], offers[last - 1]);
    if (better_amount > capacity) {
      last = middle;
      continue;
    }
    sum += better_gain + pivot.profit * std::min(pivot.amount, capacity - better_amount);
    capacity -= better_amount + pivot.amount;
    first = middle + 1;
  }
  return sum;
}

void LinkKnapsacks::Channel::sort() {
  std::sort(offers.begin(), offers.begin() + count, [](const Offer& one, const Offer& other) {
    return one.profit != other.profit ? one.profit > other.profit : one.item < other.item;
  });
}

double LinkKnapsacks::Channel::gain_within(double capacity) const {
  if (amount <= capacity) return gain;
  double sum = 0;
  for (int i = 0; i < count && capacity > 0; capacity -= offers[i++].amount)
    sum += offers[i].profit * std::min(offers[i].amount, capacity);
  return sum;
}

double LinkKnapsacks::gain_within(double capacity) const {
  return channels_[0].gain_within(capacity) + channels_[1].gain_within(capacity);
}

void LinkKnapsacks::gather(const KnapsackItems::Knapsack& knapsack,
                           const std::vector<double>& prices) {
  const double toll = knapsack.toll < 0 ? 0 : prices[knapsack.toll];
  for (int way = 0; way < 2; ++way) {
    Channel& channel = channels_[way];
    Offer* next = channel.offers.data();
    for (int i = knapsack.ends[way]; i < knapsack.ends[way + 1]; ++i) {
      const KnapsackItems::Item& item = tables_.items[i];
      // Written always and kept if it gains, which spares a branch that cannot be predicted.
      *next = {prices[item.head] - prices[item.tail] - item.cost - toll, item.amount, i};
      next += next->profit > 0 ? 1 : 0;
    }
    channel.count = static_cast<int>(next - channel.offers.data());
    channel.amount = channel.gain = 0;
    for (int i = 0; i < channel.count; ++i) {
      channel.amount += channel.offers[i].amount;
      channel.gain += channel.offers[i].amount * channel.offers[i].profit;
    }
    work_ += 15 + 1.5 * (knapsack.ends[way + 1] - knapsack.ends[way]) + 10.0 * channel.count;
  }
}

LinkKnapsacks::Size LinkKnapsacks::open_or_close(int l, const Purchases& ranges,
                                                 const std::vector<double>& costs) {
  const double capacity = network_.capacity(l);
  const double value = costs[l] - channels_[0].fill(capacity) - channels_[1].fill(capacity);
  reduced_costs_[l] = value;
  counts_[l] = value < 0 || ranges.lower[l] > 0 ? 1 : 0;
  return counts_[l] > 0 ? Size{capacity, value} : Size{};
}

/// For one kind of module, or one module at most.
LinkKnapsacks::Size LinkKnapsacks::best_mix(int l, const Purchases& ranges,
                                            const std::vector<double>& costs) {
  const std::vector<int>& modules = network_.module_purchases(l);
  const auto is_forced = [&](int p) { return ranges.lower[p] > 0; };
  const auto forced = std::find_if(modules.begin(), modules.end(), is_forced);
  const double own = network_.own_capacity(l);
  Size best{0, ranges.lower[l] > 0 || forced != modules.end() ? kInfinity : 0};
  std::pair chosen(-1, 0.0);
  for (const int p : modules) {
    if (forced != modules.end() && p != *forced) continue;
    const double size = network_.purchase(p).capacity;
    const auto value_of = [&](double count) {
      work_ += 10 + channels_[0].count + channels_[1].count;
      return costs[l] + count * costs[p] - gain_within(own + count * size);
    };
    // The value is convex in the count.
    double least = ranges.lower[p];
    for (double most = ranges.upper[p]; least < most;) {
      const double middle = least + std::floor((most - least) / 4);
      if (value_of(middle + 1) < value_of(middle)) {
        least = middle + 1;
      } else {
        most = middle;
      }
    }
    if (const double value = value_of(least); value < best.value) {
      best = {own + least * size, value};
      chosen = {p, least};
    }
  }
  counts_[l] = chosen.first >= 0 ? 1 : 0;
  if (chosen.first >= 0) counts_[chosen.first] = chosen.second;
  return best;
}

/// For any other link. It heeds only whether the link is open, which leaves a bound.
LinkKnapsacks::Size LinkKnapsacks::best_step(int l, const Purchases& ranges,
                                             const std::vector<double>& costs) {
  Size best;
  const auto consider = [&](double capacity, double cost) {
    work_ += 10 + channels_[0].count + channels_[1].count;
    if (const double value = cost - gain_within(capacity); value < best.value)
      best = {capacity, value};
  };
  const Staircase& staircase = network_.staircase(l);
  const double all_gain = channels_[0].gain + channels_[1].gain;
  if (staircase.is_complete()) {
    for (int s = 0; s < staircase.step_count(); ++s) {
      const auto [capacity, cost] = staircase.step(s);
      if (cost - all_gain >= best.value) break;
      consider(capacity, cost);
    }
  } else {
    // The charge is convex, so the best load is where it or the gain bends.
    const Charge& charge = network_.charge(l);
    const auto consider_load = [&](double load) {
      load = std::min(load, network_.capacity(l));
      consider(load, charge.cost * std::max(charge.free > 0 ? 0.0 : 1.0,
                                            (load - charge.free) / charge.capacity));
    };
    consider_load(charge.free > 0 ? charge.free : charge.capacity);
    for (const Channel& channel : channels_) {
      double load = 0;
      for (int i = 0; i < channel.count; ++i) consider_load(load += channel.offers[i].amount);
    }
  }
  if (ranges.lower[l] > 0 && best.capacity == 0) best.value = costs[l];
  counts_[l] = best.capacity > 0 || ranges.lower[l] > 0 ? 1 : 0;
  if (best.capacity == 0) return best;
  const std::vector<double> mix = staircase.counts(std::min(best.capacity, network_.capacity(l)));
  for (std::size_t m = 0; m < mix.size(); ++m) counts_[network_.module_purchases(l)[m]] = mix[m];
  return best;
}

/// By Bellman and Ford. The approaches are in the order of their tails, so two passes mostly do.
void LinkKnapsacks::measure_approaches(std::vector<double>& prices) {
  for (const int place : tables_.distances) prices[place] = kInfinity;
  for (bool changed = true; std::exchange(changed, false);) {
    for (int i = 0; i < std::ssize(tables_.approaches); ++i) {
      const auto& [tail, head, toll, cost] = tables_.approaches[i];
      const double distance = prices[tail] + cost + (toll < 0 ? 0 : prices[toll]);
      if (distance >= prices[head]) continue;
      prices[head] = distance;
      approach_into_[head] = i;
      changed = true;
    }
    work_ += 3.0 * static_cast<double>(tables_.approaches.size());
  }
}

double LinkKnapsacks::evaluate(const Purchases& ranges, const std::vector<double>& costs,
                               std::vector<double>& prices, std::vector<double>& imbalance) {
  std::fill(imbalance.begin(), imbalance.end(), 0);
  for (const int p : varying_) counts_[p] = 0;
  measure_approaches(prices);
  double value = 0;
  double magnitude = 0;
  const auto add = [&](double term) {
    value += term;
    magnitude += std::abs(term);
  };
  for (int k = 0; k < network_.commodity_count(); ++k) {
    add(tables_.amounts[k] * std::min(prices[k], network_.penalty(k)));
    if (prices[k] <= network_.penalty(k)) imbalance[k] = tables_.amounts[k];
  }
  for (const auto& [toll, capacity] : tables_.tolls) {
    add(-capacity * prices[toll]);
    imbalance[toll] = -capacity;
  }

  for (const KnapsackItems::Knapsack& knapsack : tables_.knapsacks) {
    const int l = knapsack.link;
    if (ranges.upper[l] == 0) continue;
    gather(knapsack, prices);
    magnitude += channels_[0].gain + channels_[1].gain;
    Size size;
    if (!knapsack.is_bought) {
      const double capacity = knapsack.toll < 0 ? network_.capacity(l) : kInfinity;
      size = {capacity, -channels_[0].fill(capacity) - channels_[1].fill(capacity)};
      counts_[l] = 1;
    } else if (network_.is_modular(l)) {
      for (Channel& channel : channels_) {
        if (channel.amount <= network_.own_capacity(l)) continue;
        channel.sort();
        work_ += 30.0 * channel.count;
      }
      size = weighs_every_mix(l) ? best_mix(l, ranges, costs) : best_step(l, ranges, costs);
    } else {
      size = open_or_close(l, ranges, costs);
    }
    add(size.value);
    for (const Channel& channel : channels_) {
      double room = size.capacity;
      for (int i = 0; i < channel.count && room > 0; ++i) {
        const double amount = std::min(room, channel.offers[i].amount);
        const KnapsackItems::Item& item = tables_.items[channel.offers[i].item];
        imbalance[item.tail] += amount;
        imbalance[item.head] -= amount;
        if (knapsack.toll >= 0) imbalance[knapsack.toll] += amount;
        room -= amount;
      }
    }
  }

  for (const int place : tables_.distances) {
    const double amount = std::exchange(imbalance[place], 0);
    for (int at = place; amount > 0 && at != tables_.zero;) {
      const KnapsackItems::Approach& approach = tables_.approaches[approach_into_[at]];
      if (approach.toll >= 0) imbalance[approach.toll] += amount;
      at = approach.tail;
    }
  }
  // A difference of prices is rounded once, relative to itself; a unit cost may then cancel it.
  double dearest = 0;
  for (std::size_t i = 0; i < tables_.start.size(); ++i)
    dearest = std::max(dearest, std::abs(prices[i]));
  return value -
         network_.rounding_allowance() * (magnitude + 4 * dearest * network_.total_demand());
}

}  // namespace capscale
