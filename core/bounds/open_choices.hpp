// What the ranges of a tree's node leave of the customers' choices. Deep in a tree that is a small
// part of them, and the knapsack relaxation then spends no time on the rest.
#pragma once

#include <vector>

#include "bounds/knapsack_items.hpp"
#include "lp/purchases.hpp"

namespace capscale {

struct OpenChoices {
  /// The bundles of one knapsack, as places in KnapsackItems::bundles.
  struct OfSite {
    std::vector<int> free;
    std::vector<int> forced;  // Their customers have no other choice. Empty if it has modules.
    double forced_amount = 0;
  };

  /// False if a customer is left without a choice, or a site with more than it can hold.
  bool narrow_to(const Network& network, const KnapsackItems& tables, const Purchases& ranges);

  std::vector<OfSite> sites;  // by knapsack
  std::vector<int> useless;   // Choices that the ranges allow, but that can serve nobody.
};

}  // namespace capscale
