#include "bounds/single_sources.hpp"

#include <algorithm>
#include <cmath>

namespace capscale {

SingleSources::SingleSources(const Network& network) : network_(network) {
  if (network.rules().limits.empty()) return;
  std::vector<std::vector<int>> arcs_into(network.node_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) arcs_into[network.arc(a).to].push_back(a);
  }
  std::vector<std::vector<int>> commodities_to(network.node_count());
  std::vector<bool> is_origin(network.node_count());
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) == 0) continue;
    commodities_to[network.commodity(k).destination].push_back(k);
    is_origin[network.commodity(k).origin] = true;
  }
  const auto is_choice = [&](int a) { return network.link(network.link_of(a)).is_choice; };

  sites_.assign(network.link_count(), -1);
  for (int n = 0; n < network.node_count(); ++n) {
    const std::vector<int>& choices = arcs_into[n];
    if (choices.empty() || !network.arcs_from(n).empty() ||
        !std::all_of(choices.begin(), choices.end(), is_choice))
      continue;
    Customer customer{choices, commodities_to[n], 0, !commodities_to[n].empty()};
    for (const int k : customer.commodities) {
      customer.demand += network.demand(k);
      if (network.penalty(k) < kInfinity) customer.is_whole = false;
    }
    customers_.push_back(std::move(customer));
    for (const int choice : choices) {
      const int tail = network.arc(choice).from;
      const std::vector<int>& feeders = arcs_into[tail];
      const bool has_site =
          feeders.size() == 1 && !is_origin[tail] && network.arc(feeders.front()).twin < 0;
      sites_[choice] = has_site ? feeders.front() : choice;
    }
  }
}

double SingleSources::unit_cost(int choice, int k) const {
  const int site = site_of(choice);
  return network_.unit_cost(choice, k) + (site == choice ? 0 : network_.unit_cost(site, k));
}

double SingleSources::flow_limit(int choice, int k) const {
  return std::min(network_.flow_limit(choice, k), network_.flow_limit(site_of(choice), k));
}

bool SingleSources::can_serve(int choice, const Customer& customer) const {
  double needed = 0;
  for (const int k : customer.commodities) {
    if (network_.penalty(k) < kInfinity) continue;
    const double least = network_.demand(k) * (1 - kSimplexNoise);
    if (flow_limit(choice, k) < least) return false;
    needed += least;
  }
  return needed <= std::min(network_.capacity(choice), network_.capacity(site_of(choice)));
}

bool SingleSources::has_whole_costs() const {
  if (empty() || network_.has_penalties()) return false;
  const auto is_whole = [](double cost) { return snapped(cost) == std::rint(cost); };
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (!is_whole(network_.purchase(p).cost)) return false;
  }
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (const auto& [a, to] : network_.subnetworks().of(k).steps) {
      if (!has_choice(network_.link_of(a)) && network_.unit_cost(a, k) != 0) return false;
    }
  }
  for (const Customer& customer : customers_) {
    for (const int choice : customer.choices) {
      double cost = 0;
      for (const int k : customer.commodities)
        cost += network_.demand(k) * network_.unit_cost(choice, k);
      if (!is_whole(cost)) return false;
    }
  }
  return true;
}

}  // namespace capscale
