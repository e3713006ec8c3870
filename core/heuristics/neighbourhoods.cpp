#include "heuristics/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "graph/shortest_paths.hpp"
#include "tree/ranges.hpp"

namespace capscale {
namespace {

constexpr double kFirstSize = 14;
constexpr double kLeastSize = 5;
constexpr double kGrowth = 1.15;
constexpr int kByLp = 0;

}  // namespace

Neighbourhoods::Neighbourhoods(const Network& network, Random& random)
    : network_(network), random_(random), sizes_{kFirstSize, kFirstSize} {}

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

Purchases Neighbourhoods::around(const NetworkSolution& design,
                                 const std::vector<double>& lp_counts) {
  kind_ = random_.below(2);
  Purchases purchases = root_purchases(network_, design.cost);
  const std::vector<double> counts = counts_of(network_, design);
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
