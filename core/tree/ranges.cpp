#include "tree/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace capscale {
namespace {

/// Of the optimal designs, one with the fewest modules has no more of module `m`.
double most_useful(const Network& network, int l, int m) {
  const Link& link = network.link(l);
  const Module& module = link.modules[m];
  const double load = std::max(0.0, network.capacity(l) - link.capacity);
  double most = std::min(link.max_modules, std::floor(load / module.capacity * (1 + kFit)) + 1);
  for (std::size_t larger = m + 1; larger < link.modules.size(); ++larger) {
    const auto [capacity, cost] = link.modules[larger];
    const double many = std::max(2.0, std::ceil(cost / module.cost));
    if (many * module.capacity <= capacity && many * module.cost >= cost)
      most = std::min(most, many - 1);
  }
  return most;
}

void add_rules(const Network& network, int l, Purchases& root) {
  const Link& link = network.link(l);
  const auto add = [&](double weight_of_opening, double weight_of_modules) {
    PurchaseRow row{{{l, weight_of_opening}}};
    for (const int p : network.module_purchases(l)) row.terms.push_back({p, weight_of_modules});
    root.rows.push_back(std::make_shared<PurchaseRow>(std::move(row)));
  };
  // Each of the fewest modules is needed, and holds at least as much as the smallest.
  const double most =
      std::min(link.max_modules,
               std::floor(network.capacity(l) / link.modules.front().capacity * (1 + kFit)) + 1);
  if (network.is_optional(l) || link.max_modules < kInfinity) {
    const double scale = power_of_two_below(std::sqrt(most));
    add(most / scale, -1 / scale);
  }
  // Nobody opens a link to leave it without capacity.
  if (link.fixed_cost > 0 && link.capacity == 0 && !link.counted) add(-1, 1);
}

void add_limit(const Network& network, const LinkLimit& limit, Purchases& root) {
  const auto add = [&](PurchaseRow row) {
    root.rows.push_back(std::make_shared<PurchaseRow>(std::move(row)));
  };
  const auto add_count = [&](double sign, double least) {
    PurchaseRow row{.least = least};
    for (const int l : limit.links) row.terms.push_back({l, sign});
    add(std::move(row));
  };
  if (limit.min_open > 0) add_count(1, limit.min_open);
  if (limit.max_open < static_cast<double>(limit.links.size())) add_count(-1, -limit.max_open);
  if (limit.max_cost == kInfinity) return;

  PurchaseRow row;
  double dearest = 0;
  for (const int l : limit.links) {
    std::vector<int> purchases = network.module_purchases(l);
    purchases.push_back(l);
    for (const int p : purchases) {
      const double cost = network.purchase(p).cost;
      if (cost > 0) root.upper[p] = std::min(root.upper[p], std::floor(limit.max_cost / cost));
      if (cost == 0 || root.upper[p] <= 0) continue;
      row.terms.push_back({p, -cost});
      dearest = std::max(dearest, cost);
    }
  }
  const double scale = power_of_two_below(dearest);
  for (PurchaseRow::Term& term : row.terms) term.weight /= scale;
  row.least = -limit.max_cost / scale;
  if (!row.terms.empty()) add(std::move(row));
}

}  // namespace

Purchases root_purchases(const Network& network, double ceiling) {
  Purchases root{.lower = std::vector<double>(network.purchase_count()), .ceiling = ceiling};
  root.upper = root.lower;
  for (const int l : network.usable_links()) {
    root.upper[l] = 1;
    root.lower[l] = network.is_optional(l) ? 0 : 1;
    for (int m = 0; m < std::ssize(network.link(l).modules); ++m)
      root.upper[network.module_purchases(l)[m]] = most_useful(network, l, m);
    if (network.is_modular(l)) add_rules(network, l, root);
  }
  for (int p = 0; p < network.purchase_count(); ++p) {
    if (const double cost = network.purchase(p).cost; cost > 0)
      root.upper[p] = std::min(root.upper[p], std::floor(ceiling / cost * (1 + kOptimalGap)));
  }
  for (const LinkLimit& limit : network.rules().limits) add_limit(network, limit, root);
  return root;
}

void propagate_limits(const Network& network, Purchases& purchases) {
  for (const LinkLimit& limit : network.rules().limits) {
    double open = 0;
    double possible = 0;
    for (const int l : limit.links) {
      open += purchases.lower[l];
      possible += purchases.upper[l];
    }
    if (open < limit.max_open && (possible > limit.min_open || limit.min_open <= 0)) continue;
    for (const int l : limit.links) {
      if (open > limit.max_open || possible < limit.min_open) {
        purchases.lower[l] = 1;
        purchases.upper[l] = 0;
      } else if (open == limit.max_open) {
        purchases.upper[l] = purchases.lower[l];
      } else {
        purchases.lower[l] = purchases.upper[l];
      }
    }
  }
}

double dearest_flow(const Network& network) {
  double cost = 0;
  for (int k = 0; k < network.commodity_count(); ++k) {
    // A path leaves each node at most once.
    const Subnetwork& own = network.subnetworks().of(k);
    double length = network.penalty(k) < kInfinity ? network.penalty(k) : 0;
    for (std::size_t i = 0; i < own.nodes.size(); ++i) {
      double longest = 0;
      for (int s = own.first[i]; s < own.first[i + 1]; ++s)
        longest = std::max(longest, network.unit_cost(own.steps[s].arc, k));
      length += longest;
    }
    cost += length * network.demand(k);
  }
  return cost;
}

double dearest_design(const Network& network) {
  const Purchases root = root_purchases(network, kInfinity);
  double cost = dearest_flow(network);
  for (int p = 0; p < network.purchase_count(); ++p)
    cost += std::max(0.0, root.upper[p]) * network.purchase(p).cost;
  return cost;
}

NetworkSolution design_bought(const Network& network, const std::vector<double>& counts) {
  NetworkSolution bought{.design = Design(network.link_count())};
  for (const int l : network.usable_links()) {
    bought.design[l] = counts[l] > 0 ? 1 : 0;
    for (int m = 0; m < std::ssize(network.link(l).modules); ++m) {
      if (const double count = counts[network.module_purchases(l)[m]]; count > 0)
        bought.modules.push_back({l, m, count});
    }
  }
  bought.cost = building_cost(network, bought.design, bought.modules);
  return bought;
}

std::vector<double> counts_of(const Network& network, const NetworkSolution& solution) {
  std::vector<double> counts(network.purchase_count());
  for (const int l : network.usable_links())
    counts[l] = solution.design[l] || !network.is_optional(l) ? 1 : 0;
  for (const auto& [l, module, count] : solution.modules)
    counts[network.module_purchases(l)[module]] += count;
  return counts;
}

std::vector<double> openness_of(const Network& network, const std::vector<double>& counts) {
  std::vector<double> openness(network.link_count());
  for (const int l : network.usable_links()) {
    double modules = 0;
    for (const int p : network.module_purchases(l)) modules += counts[p];
    const bool by_modules = network.is_modular(l) && !network.is_optional(l);
    openness[l] = by_modules ? std::min(1.0, modules) : counts[l];
  }
  return openness;
}

std::vector<double> capacities_bought(const Network& network, const std::vector<double>& counts) {
  std::vector<double> capacities(network.link_count());
  for (const int l : network.usable_links()) {
    if (counts[l] == 0) continue;
    double capacity = network.own_capacity(l);
    for (const int p : network.module_purchases(l))
      capacity += counts[p] * network.purchase(p).capacity;
    capacities[l] = std::min(capacity, network.capacity(l));
  }
  return capacities;
}

double cost_step(const Network& network) {
  if (network.has_penalties() || network.has_commodity_costs()) return 0;
  std::int64_t step = 0;
  for (int p = 0; p < network.purchase_count(); ++p) {
    const auto [l, capacity, cost] = network.purchase(p);
    if (!network.usable(l)) continue;
    if (network.link(l).unit_cost != 0 || cost != std::floor(cost) || cost > 0x1p53) return 0;
    step = std::gcd(step, static_cast<std::int64_t>(cost));
  }
  return static_cast<double>(step);
}

}  // namespace capscale
