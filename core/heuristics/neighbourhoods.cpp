#include "heuristics/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include <tuple>
#include "graph/shortest_paths.hpp"
#include "tree/ranges.hpp"

namespace capscale {
namespace {

constexpr double kFirstSize = 14;
constexpr double kLeastSize = 5;
constexpr double kGrowth = 1.15;
constexpr int kByLp = 0;
/// So many customers with a single source are about as hard as one link.
constexpr double kCustomersForLink = 3;

}  // namespace

Neighbourhoods::Neighbourhoods(const Network& network, Random& random)
    : network_(network), random_(random), sources_(network), sizes_{kFirstSize, kFirstSize} {}

/// By link, in hops of random lengths, whatever their direction.
std::vector<double> Neighbourhoods::distances_from_somewhere() {
  std::vector<double> hops(network_.link_count());
  for (double& hop : hops) hop = random_.between(0.3, 1);
  ShortestPaths tree(network_);
  tree.grow(network_.arc(random_.pick(network_.usable_links())).from, ShortestPaths::kEveryNode,
            [&](int a) { return hops[network_.link_of(a)]; });
  for (const int l : network_.usable_links()) {
    const double one = std::min(1e9, tree.distance(network_.arc(l).from));
    const double other = std::min(1e9, tree.distance(network_.arc(l).to));
    hops[l] += std::min(one, other) + std::min(std::abs(one - other), 3.0);
  }
  return hops;
}

/// By link: what it would cost, for a unit, to serve from it some customers of a random open site.
std::vector<double> Neighbourhoods::distances_from_a_site(const NetworkSolution& design) {
  std::vector<double> distances(network_.link_count(), kInfinity);
  const auto choice_of = [&](const SingleSources::Customer& customer) {
    return *std::max_element(
        customer.choices.begin(), customer.choices.end(),
        [&](int one, int other) { return design.design[one] < design.design[other]; });
  };
  const int centre = sources_.site_of(choice_of(random_.pick(sources_.customers())));
  for (const SingleSources::Customer& customer : sources_.customers()) {
    if (customer.commodities.empty() || sources_.site_of(choice_of(customer)) != centre) continue;
    for (const int choice : customer.choices) {
      double& distance = distances[sources_.site_of(choice)];
      distance = std::min(distance, sources_.unit_cost(choice, customer.commodities.front()) *
                                        random_.between(0.6, 1));
    }
  }
  distances[centre] = -1;
  return distances;
}

/// Frees the customers of neighbouring sites, after those that the LP would move. Other links are
/// free, so that the flow can follow.
std::vector<std::uint8_t> Neighbourhoods::fixed_around_sites(const NetworkSolution& design,
                                                             const std::vector<double>& lp_counts) {
  const std::vector<double> distances = distances_from_a_site(design);
  std::vector<std::tuple<double, double, int>> order;
  for (int j = 0; j < std::ssize(sources_.customers()); ++j) {
    for (const int choice : sources_.customers()[j].choices) {
      if (!design.design[choice]) continue;
      const bool moves = kind_ == kByLp && lp_counts[choice] < random_.between(0.5, 1);
      order.emplace_back(moves ? 0 : 1, distances[sources_.site_of(choice)], j);
    }
  }
  std::sort(order.begin(), order.end());
  std::vector<std::uint8_t> fixed(network_.link_count());
  for (auto i = static_cast<std::size_t>(kCustomersForLink * sizes_[kind_]); i < order.size();
       ++i) {
    for (const int choice : sources_.customers()[std::get<2>(order[i])].choices) fixed[choice] = 1;
  }
  return fixed;
}

std::vector<std::uint8_t> Neighbourhoods::fixed_links(const std::vector<double>& counts,
                                                      const std::vector<double>& lp_counts) {
  std::vector<double> ranks = distances_from_somewhere();
  if (kind_ == kByLp) {
    std::vector<double> changes(network_.link_count());
    for (int p = 0; p < network_.purchase_count(); ++p)
      changes[network_.purchase(p).link] += std::abs(counts[p] - lp_counts[p]);
    for (const int l : network_.usable_links())
      ranks[l] = -std::min(1.0, changes[l]) * random_.between(0.2, 1) / (1 + 0.2 * ranks[l]);
  }
  std::vector<std::pair<double, int>> order;
  for (const int l : network_.design_links()) order.emplace_back(ranks[l], l);
  std::sort(order.begin(), order.end());
  std::vector<std::uint8_t> fixed(network_.link_count());
  for (auto i = static_cast<std::size_t>(sizes_[kind_]); i < order.size(); ++i)
    fixed[order[i].second] = 1;
  return fixed;
}

Purchases Neighbourhoods::around(const NetworkSolution& design,
                                 const std::vector<double>& lp_counts) {
  kind_ = random_.below(2);
  Purchases purchases = root_purchases(network_, design.cost);
  const std::vector<double> counts = counts_of(network_, design);
  const std::vector<std::uint8_t> fixed =
      sources_.empty() ? fixed_links(counts, lp_counts) : fixed_around_sites(design, lp_counts);
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (fixed[network_.purchase(p).link]) purchases.lower[p] = purchases.upper[p] = counts[p];
  }
  return purchases;
}

void Neighbourhoods::learn(bool exhausted) {
  double& size = sizes_[kind_];
  size = std::max(kLeastSize, std::min<double>(exhausted ? size * kGrowth : size / kGrowth,
                                               network_.link_count()));
}

}  // namespace capscale
