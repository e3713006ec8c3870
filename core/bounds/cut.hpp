// Inequalities on y that every feasible design meets, and what pricing them adds to a bound.
#pragma once

#include <memory>
#include <vector>

#include "bounds/knapsack_bound.hpp"

namespace capscale {

/// Σ weight × y ≥ least.
struct Cut {
  struct Term {
    int arc;
    double weight;
    bool operator==(const Term&) const = default;
  };
  std::vector<Term> terms;
  double least = 0;
  bool operator==(const Cut&) const = default;
};

struct PricedCut {
  std::shared_ptr<const Cut> cut;
  double price = 0;  // at least 0
};

/// The same relaxation with the cuts dualised too. `states` are those that `bound` was made for.
KnapsackBound with_cuts(const Network& network, KnapsackBound bound,
                        const std::vector<LinkState>& states, const std::vector<PricedCut>& cuts);

}  // namespace capscale
