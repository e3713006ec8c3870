#include "network/network.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace capscale {
namespace {

/// Over all links. More steps size large loads more exactly, and take more memory.
constexpr int kStepsInAll = 1'000'000;

double greatest_capacity(const Link& link, double total_demand) {
  if (link.modules.empty()) return link.capacity == kInfinity ? total_demand : link.capacity;
  return std::min(total_demand, link.capacity + link.max_modules * link.modules.back().capacity);
}

}  // namespace

Network::Network(NetworkData data) : data_(std::move(data)), arcs_from_(data_.nodes) {
  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
  for (int l = 0; l < link_count(); ++l) {
    const Link& each = link(l);
    arcs_.push_back({each.from, each.to, each.unit_cost, greatest_capacity(each, total_demand_),
                     each.fixed_cost, l, l});
    if (usable(l)) usable_links_.push_back(l);
  }
  for (const int l : usable_links_) {
    if (link(l).direction == Direction::kOneWay) continue;
    NetworkArc back = arcs_[l];
    back.from = link(l).back_from;
    back.to = link(l).back_to;
    back.twin = l;
    if (link(l).direction == Direction::kEachWay) back.channel = arc_count();
    arcs_[l].twin = arc_count();
    arcs_.push_back(back);
  }
  for (int a = 0; a < arc_count(); ++a) {
    if (usable(a)) arcs_from_[arc(a).from].push_back(a);
  }

  subnetworks_ = Subnetworks(*this);
  if (!rules().limits.empty()) limits_on_.resize(link_count() + 1);
  for (int i = 0; i < std::ssize(rules().limits); ++i) {
    for (const int l : rules().limits[i].links) limits_on_[l + 1].push_back(i);
  }
  list_purchases();
  for (const int l : usable_links_) {
    if (is_optional(l) || is_modular(l)) design_links_.push_back(l);
  }

  const auto note = [&](double amount) { has_whole_amounts_ &= amount == std::floor(amount); };
  for (const Demand& each : data_.commodities) note(each.demand);
  for (const Purchase& each : purchases_) note(each.capacity);
  for (const double limit : data_.limits) note(limit);
}

void Network::list_purchases() {
  const int most_steps = std::clamp(kStepsInAll / std::max(1, link_count()), 16, 2048);
  for (int l = 0; l < link_count(); ++l) {
    if (!usable(l)) data_.links[l].modules.clear();
    purchases_.push_back({l, own_capacity(l), link(l).fixed_cost});
    staircases_.emplace_back(Staircase::Step{own_capacity(l), link(l).fixed_cost}, link(l).modules,
                             is_modular(l) ? link(l).max_modules : 0, total_demand_, most_steps);
    charges_.push_back(charge_of(l));
  }
  module_purchases_.resize(link_count());
  for (int l = 0; l < link_count(); ++l) {
    for (const auto& [capacity, cost] : link(l).modules) {
      module_purchases_[l].push_back(purchase_count());
      purchases_.push_back({l, capacity, cost});
    }
  }
}

/// The cheapest opening, and the capacity that it would buy at the link's best price for a unit.
Charge Network::charge_of(int l) const {
  const Link& each = link(l);
  if (!is_modular(l)) return {each.fixed_cost, capacity(l)};
  const double free = each.fixed_cost == 0 ? each.capacity : 0;
  const double own = each.capacity - free;
  double cost = each.fixed_cost;
  if (own == 0) cost += each.modules.front().cost;
  double rate = own > 0 ? each.fixed_cost / own : kInfinity;
  for (const Module& module : each.modules) {
    const double share = 1 / each.max_modules;
    rate =
        std::min(rate, (each.fixed_cost * share + module.cost) / (own * share + module.capacity));
  }
  return {cost, rate > 0 ? std::min(cost / rate, capacity(l)) : capacity(l), free};
}

double Network::spread() const {
  struct Range {
    double least = kInfinity;
    double most = 0;
    bool whole = true;
    std::int64_t divisor = 0;
    void operator()(double value) {
      if (value <= 0 || value == kInfinity) return;
      least = std::min(least, value);
      whole = whole && value == std::floor(value) && value < 0x1p53;
      if (whole) divisor = std::gcd(divisor, static_cast<std::int64_t>(value));
      most = std::max(most, value);
    }
  };
  Range amounts;
  Range costs;
  for (int k = 0; k < commodity_count(); ++k) amounts(demand(k));
  for (const double limit : data_.limits) amounts(std::min(limit, total_demand_));
  for (const double cost : data_.unit_costs) costs(cost * total_demand_);
  for (const int l : usable_links_) {
    amounts(std::min(capacity(l), total_demand_));
    costs(link(l).fixed_cost);
    if (!has_commodity_costs()) costs(link(l).unit_cost * total_demand_);
  }
  // Two large amounts may differ by as little as this.
  if (amounts.whole && amounts.divisor > 0) amounts.least = static_cast<double>(amounts.divisor);
  return std::max(amounts.most / amounts.least, costs.most / costs.least);
}

Message Network::wider_feature() const {
  if (has_failures()) return term("failures");
  if (has_single_paths()) return term("single paths");
  if (has_rules()) {
    const bool chooses = link(rules().limits.front().links.front()).is_choice;
    return chooses ? term("single sources") : term("limits on the design");
  }
  if (has_modules()) return term("modules");
  return has_two_way_links() ? term("two-way links") : term("penalties");
}

}  // namespace capscale
