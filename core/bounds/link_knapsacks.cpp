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
    if (tables_.sources.has_choice(l)) continue;
    varying_.push_back(l);
    for (const int p : network.module_purchases(l)) varying_.push_back(p);
  }
  std::vector<int> sizes;
  for (const KnapsackItems::Knapsack& each : tables_.knapsacks)
    sizes.push_back(each.ends[2] - each.ends[0]);
  for (const KnapsackItems::Bundle& bundle : tables_.bundles) ++sizes[bundle.knapsack];
  const int most = sizes.empty() ? 0 : *std::max_element(sizes.begin(), sizes.end());
  for (Channel& channel : channels_) channel.offers.resize(most + 1);
  find_count_limits();
}

/// Any other limit is left to the prices of its rows.
void LinkKnapsacks::find_count_limits() {
  is_counted_.resize(tables_.knapsacks.size());
  std::vector<int> places(network_.link_count(), -1);
  for (int place = 0; place < std::ssize(tables_.knapsacks); ++place) {
    if (tables_.knapsacks[place].is_bought) places[tables_.knapsacks[place].link] = place;
  }
  const auto is_available = [&](int l) { return places[l] >= 0 && !is_counted_[places[l]]; };
  for (const LinkLimit& limit : network_.rules().limits) {
    if ((limit.min_open <= 0 && limit.max_open == kInfinity) ||
        !std::all_of(limit.links.begin(), limit.links.end(), is_available))
      continue;
    CountLimit count{&limit, {}};
    for (const int l : limit.links) {
      count.candidates.push_back({places[l]});
      is_counted_[places[l]] = 1;
    }
    count_limits_.push_back(std::move(count));
  }
}

/// A branch to "this size or more" is a row on one link. False if no such size is left.
bool LinkKnapsacks::note_needed_modules(const Purchases& ranges) {
  needs_module_.assign(network_.has_modules() ? network_.link_count() : 0, 0);
  if (!network_.has_modules() || !network_.subnetworks().is_sparse()) return true;
  for (const SharedRow& row : ranges.rows) {
    if (row->least <= 0 || row->terms.empty()) continue;
    const int l = network_.purchase(row->terms.front().purchase).link;
    const auto is_module = [&](const PurchaseRow::Term& term) {
      return term.purchase != l && network_.purchase(term.purchase).link == l;
    };
    if (!std::all_of(row->terms.begin(), row->terms.end(), is_module)) continue;
    const std::vector<int>& modules = network_.module_purchases(l);
    if (std::none_of(modules.begin(), modules.end(), [&](int p) { return ranges.upper[p] > 0; }))
      return false;
    needs_module_[l] = 1;
  }
  return true;
}

bool LinkKnapsacks::narrow_to(const Purchases& ranges) {
  if (!note_needed_modules(ranges)) return false;
  if (!tables_.sources.empty()) work_ += 4.0 * network_.link_count();
  if (!choices_.narrow_to(network_, tables_, ranges)) return false;
  return std::all_of(count_limits_.begin(), count_limits_.end(), [&](const CountLimit& count) {
    double open = 0;
    double possible = 0;
    for (const Candidate& candidate : count.candidates) {
      open += must_open(candidate.knapsack, ranges) ? 1 : 0;
      possible += ranges.upper[tables_.knapsacks[candidate.knapsack].link];
    }
    return std::max(open, count.limit->min_open) <= std::min(possible, count.limit->max_open);
  });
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

double LinkKnapsacks::gain_of(int bundle, double toll, const std::vector<double>& prices) const {
  double gain = 0;
  for (int i = tables_.bundles[bundle].first; i < tables_.bundles[bundle].last; ++i) {
    const KnapsackItems::Item& item = tables_.bundled_items[i];
    gain += item.amount * (prices[item.head] - prices[item.tail] - item.cost - toll);
  }
  return gain;
}

void LinkKnapsacks::gather(int place, const std::vector<double>& prices) {
  const KnapsackItems::Knapsack& knapsack = tables_.knapsacks[place];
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
    if (way == 0) {
      const OpenChoices::OfSite& site = choices_.sites[place];
      is_binary_ = !site.free.empty() && next == channel.offers.data();
      for (const int b : site.free) {
        const double gain = gain_of(b, toll, prices);
        if (gain <= 0) continue;
        const KnapsackItems::Bundle& bundle = tables_.bundles[b];
        *next++ = {gain / bundle.amount, bundle.amount, ~b};
        is_binary_ = is_binary_ && bundle.is_whole;
      }
      forced_gain_ = 0;
      for (const int b : site.forced) forced_gain_ += gain_of(b, toll, prices);
      work_ += 5.0 * static_cast<double>(site.free.size() + site.forced.size());
    }
    channel.count = static_cast<int>(next - channel.offers.data());
    channel.amount = channel.gain = 0;
    for (int i = 0; i < channel.count; ++i) {
      channel.amount += channel.offers[i].amount;
      channel.gain += channel.offers[i].amount * channel.offers[i].profit;
    }
    work_ += 15 + 1.5 * (knapsack.ends[way + 1] - knapsack.ends[way]) + 10.0 * channel.count;
  }
  magnitude_ += channels_[0].gain + channels_[1].gain + std::abs(forced_gain_);
  is_binary_ = is_binary_ && channels_[0].amount > room_in(place);
}

bool LinkKnapsacks::must_open(int place, const Purchases& ranges) const {
  return ranges.lower[tables_.knapsacks[place].link] > 0 || !choices_.sites[place].forced.empty();
}

/// The capacity that is left for the offers, of a link that has one size.
double LinkKnapsacks::room_in(int place) const {
  const KnapsackItems::Knapsack& knapsack = tables_.knapsacks[place];
  const OpenChoices::OfSite& site = choices_.sites[place];
  const double capacity = network_.capacity(knapsack.link);
  if (site.free.empty() && site.forced.empty()) return knapsack.toll < 0 ? capacity : kInfinity;
  // Customers that fit exactly must not be kept out by the rounding of their sum.
  return std::max(0.0, capacity * (1 + kSimplexNoise) - site.forced_amount);
}

LinkKnapsacks::Size LinkKnapsacks::filled(int place, double cost) {
  const double room = room_in(place);
  return {room, cost - forced_gain_ - channels_[0].fill(room) - channels_[1].fill(room)};
}

/// Like `filled`, but with unsplit customers. Only the offers that it takes are left.
LinkKnapsacks::Size LinkKnapsacks::packed(int place, double cost) {
  Channel& channel = channels_[0];
  channel.sort();
  work_ += 25.0 * channel.count;
  const auto [bound, count] = binary_.pack(channel.offers, channel.count, room_in(place));
  channel.count = count;
  return {kInfinity, cost - forced_gain_ - bound};
}

/// Of the link whose offers have been gathered. Unless `is_open`, it may stay closed.
LinkKnapsacks::Size LinkKnapsacks::best_size(int place, bool is_open, const Purchases& ranges,
                                             const std::vector<double>& costs) {
  const KnapsackItems::Knapsack& knapsack = tables_.knapsacks[place];
  const int l = knapsack.link;
  if (knapsack.is_bought && network_.is_modular(l)) {
    for (Channel& channel : channels_) {
      if (channel.amount <= network_.own_capacity(l)) continue;
      channel.sort();
      work_ += 30.0 * channel.count;
    }
    return weighs_every_mix(l) ? best_mix(l, is_open, ranges, costs) : best_step(l, is_open, costs);
  }
  const double cost = knapsack.is_bought ? costs[l] : 0;
  is_open = is_open || !knapsack.is_bought;
  const bool packs = is_binary_ && (is_open || packs_all_);
  Size size = packs ? packed(place, cost) : filled(place, cost);
  if (is_binary_ && !packs && size.value < 0) size = packed(place, cost);
  if (knapsack.is_bought) reduced_costs_[l] = size.value;
  counts_[l] = size.value < 0 || is_open ? 1 : 0;
  return counts_[l] > 0 ? size : Size{};
}

/// For one kind of module, or one module at most.
LinkKnapsacks::Size LinkKnapsacks::best_mix(int l, bool is_open, const Purchases& ranges,
                                            const std::vector<double>& costs) {
  const std::vector<int>& modules = network_.module_purchases(l);
  const auto is_forced = [&](int p) { return ranges.lower[p] > 0; };
  const auto forced = std::find_if(modules.begin(), modules.end(), is_forced);
  const double own = network_.own_capacity(l);
  Size best{0, is_open || forced != modules.end() ? kInfinity : 0};
  std::pair chosen(-1, 0.0);
  for (const int p : modules) {
    if (forced != modules.end() && p != *forced) continue;
    const double size = network_.purchase(p).capacity;
    const auto value_of = [&](double count) {
      work_ += 10 + channels_[0].count + channels_[1].count;
      return costs[l] + count * costs[p] - gain_within(own + count * size);
    };
    // The value is convex in the count.
    double least = std::max<double>(ranges.lower[p], needs_module_[l]);
    if (least > ranges.upper[p]) continue;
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
LinkKnapsacks::Size LinkKnapsacks::best_step(int l, bool is_open,
                                             const std::vector<double>& costs) {
  Size best{0, is_open ? costs[l] : 0};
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
  counts_[l] = best.capacity > 0 || is_open ? 1 : 0;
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

/// Calls `visit(item, amount)` for what the link at hand takes.
template <class Visit>
void LinkKnapsacks::each_load(int place, double capacity, Visit visit) const {
  for (const int b : choices_.sites[place].forced) visit(~b, tables_.bundles[b].amount);
  for (const Channel& channel : channels_) {
    double room = capacity;
    for (int i = 0; i < channel.count && room > 0; ++i) {
      const double amount = std::min(room, channel.offers[i].amount);
      visit(channel.offers[i].item, amount);
      room -= amount;
    }
  }
}

inline void LinkKnapsacks::carry(int place, int item, double amount,
                                 std::vector<double>& imbalance) {
  if (const int toll = tables_.knapsacks[place].toll; toll >= 0) imbalance[toll] += amount;
  if (item >= 0) {
    imbalance[tables_.items[item].tail] += amount;
    imbalance[tables_.items[item].head] -= amount;
    return;
  }
  const KnapsackItems::Bundle& bundle = tables_.bundles[~item];
  const double share = amount / bundle.amount;
  for (int i = bundle.first; i < bundle.last; ++i) {
    const KnapsackItems::Item& each = tables_.bundled_items[i];
    imbalance[each.tail] += share * each.amount;
    imbalance[each.head] -= share * each.amount;
  }
  chosen_.emplace_back(bundle.choice, amount / bundle.demand);
  work_ += 20;
}

void LinkKnapsacks::weigh(Candidate& candidate, bool packs, const Purchases& ranges,
                          const std::vector<double>& costs, const std::vector<double>& prices) {
  const int place = candidate.knapsack;
  const int l = tables_.knapsacks[place].link;
  gather(place, prices);
  candidate.is_packed = packs || !is_binary_ || network_.is_modular(l);
  const Size size =
      candidate.is_packed ? best_size(place, true, ranges, costs) : filled(place, costs[l]);
  candidate.value = size.value;
  candidate.loads.clear();
  if (!candidate.is_packed) return;
  each_load(place, size.capacity, [&](int item, double amount) {
    candidate.loads.push_back({0, amount, item});
  });
}

/// Opens the links that pay, and more or fewer as the limit asks. Returns their value.
double LinkKnapsacks::open_within(CountLimit& count, const Purchases& ranges,
                                  const std::vector<double>& costs,
                                  const std::vector<double>& prices,
                                  std::vector<double>& imbalance) {
  double value = 0;
  const auto link_of = [&](const Candidate& each) { return tables_.knapsacks[each.knapsack].link; };
  const auto open = [&](const Candidate& each) {
    value += each.value;
    magnitude_ += std::abs(each.value);
    for (const Offer& load : each.loads) carry(each.knapsack, load.item, load.amount, imbalance);
  };
  double least = count.limit->min_open;
  double most = count.limit->max_open;
  ranked_.clear();
  for (Candidate& each : count.candidates) {
    if (ranges.upper[link_of(each)] == 0) continue;
    const bool is_open = must_open(each.knapsack, ranges);
    weigh(each, is_open || packs_all_, ranges, costs, prices);
    if (!is_open) {
      ranked_.push_back(&each);
      continue;
    }
    open(each);
    --least;
    --most;
  }
  const int size = static_cast<int>(ranked_.size());
  int taken = 0;
  for (bool changed = true; std::exchange(changed, false);) {
    std::sort(ranked_.begin(), ranked_.end(), [](const Candidate* one, const Candidate* other) {
      return std::pair(one->value, one->knapsack) < std::pair(other->value, other->knapsack);
    });
    work_ += 30.0 * size;
    for (taken = 0; taken < size && taken < most && (taken < least || ranked_[taken]->value < 0);
         ++taken) {
      if (ranked_[taken]->is_packed) continue;
      weigh(*ranked_[taken], true, ranges, costs, prices);
      changed = true;
    }
  }

  // A link that changes its state may, or must, change places with the one at the margin.
  double replacement = taken < size ? ranked_[taken]->value : kInfinity;
  if (taken > least) replacement = std::min(replacement, 0.0);
  double replaced = taken > 0 ? ranked_[taken - 1]->value : -kInfinity;
  if (taken < most) replaced = std::max(replaced, 0.0);
  for (int i = 0; i < size; ++i) {
    const int l = link_of(*ranked_[i]);
    reduced_costs_[l] = ranked_[i]->value - (i < taken ? replacement : replaced);
    if (i < taken) {
      open(*ranked_[i]);
      continue;
    }
    counts_[l] = 0;
    for (const int p : network_.module_purchases(l)) counts_[p] = 0;
  }
  return value;
}

double LinkKnapsacks::evaluate(const Purchases& ranges, const std::vector<double>& costs,
                               std::vector<double>& prices, std::vector<double>& imbalance) {
  std::fill(imbalance.begin(), imbalance.end(), 0);
  for (const int p : varying_) counts_[p] = 0;
  measure_approaches(prices);
  double value = 0;
  magnitude_ = 0;
  chosen_.clear();
  const auto add = [&](double term) {
    value += term;
    magnitude_ += std::abs(term);
  };
  for (int k = 0; k < network_.commodity_count(); ++k) {
    add(tables_.amounts[k] * std::min(prices[k], network_.penalty(k)));
    if (prices[k] <= network_.penalty(k)) imbalance[k] = tables_.amounts[k];
  }
  for (const auto& [toll, capacity] : tables_.tolls) {
    add(-capacity * prices[toll]);
    imbalance[toll] = -capacity;
  }

  for (int place = 0; place < std::ssize(tables_.knapsacks); ++place) {
    if (ranges.upper[tables_.knapsacks[place].link] == 0 || is_counted_[place]) continue;
    gather(place, prices);
    const Size size = best_size(place, must_open(place, ranges), ranges, costs);
    add(size.value);
    each_load(place, size.capacity,
              [&](int item, double amount) { carry(place, item, amount, imbalance); });
  }
  for (CountLimit& count : count_limits_)
    value += open_within(count, ranges, costs, prices, imbalance);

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
         network_.rounding_allowance() * (magnitude_ + 4 * dearest * network_.total_demand());
}

/// To take a customer in or out costs a site at least what it costs its continuous knapsack, less
/// what that gains over unsplit customers.
void LinkKnapsacks::price_choices_of(int place, const Purchases& ranges,
                                     const std::vector<double>& prices) {
  const KnapsackItems::Knapsack& knapsack = tables_.knapsacks[place];
  const int l = knapsack.link;
  const OpenChoices::OfSite& site = choices_.sites[place];
  if (site.free.empty() && site.forced.empty()) return;
  const bool is_free = knapsack.is_bought && !must_open(place, ranges);
  const double to_open = is_free ? std::max(0.0, reduced_costs_[l]) : 0;
  const double to_close = is_free ? std::max(0.0, -reduced_costs_[l]) : kInfinity;
  if (!site.forced.empty()) reduced_costs_[l] = -kInfinity;
  for (const int b : site.forced) reduced_costs_[tables_.bundles[b].choice] = -kInfinity;

  gather(place, prices);
  const bool has_sizes = knapsack.is_bought && network_.is_modular(l);
  double rate = 0;
  double surplus = 0;
  if (!has_sizes) {
    Channel& channel = channels_[0];
    channel.sort();
    double room = room_in(place);
    for (int i = 0; i < channel.count && room >= 0; ++i) {
      room -= channel.offers[i].amount;
      if (room < 0) rate = channel.offers[i].profit;
    }
    const double continuous = forced_gain_ + channel.gain_within(room_in(place));
    if (is_binary_) surplus = std::max(0.0, continuous + packed(place, 0).value);
  }
  const double toll = knapsack.toll < 0 ? 0 : prices[knapsack.toll];
  for (const int b : site.free) {
    const KnapsackItems::Bundle& bundle = tables_.bundles[b];
    if (!bundle.is_whole) continue;
    const double gain = gain_of(b, toll, prices);
    const double margin = gain - rate * bundle.amount;
    if (margin > surplus && to_open == 0) {
      reduced_costs_[bundle.choice] = has_sizes ? 0 : -std::min(to_close, margin - surplus);
    } else {
      reduced_costs_[bundle.choice] = to_open + std::max({0.0, -gain, -margin - surplus});
    }
  }
  work_ += 10.0 * static_cast<double>(site.free.size());
}

void LinkKnapsacks::price_choices(const Purchases& ranges, const std::vector<double>& costs,
                                  std::vector<double>& prices, std::vector<double>& imbalance) {
  std::fill(reduced_costs_.begin(), reduced_costs_.end(), 0);
  packs_all_ = true;
  evaluate(ranges, costs, prices, imbalance);
  packs_all_ = false;
  for (int place = 0; place < std::ssize(tables_.knapsacks); ++place)
    price_choices_of(place, ranges, prices);
  for (const int choice : choices_.useless) reduced_costs_[choice] = kInfinity;
}

}  // namespace capscale
