// Inequalities that every feasible design meets, and what pricing them adds to a bound.
#pragma once

#include <memory>
#include <vector>

#include "bounds/knapsack_bound.hpp"

namespace capscale {

/// Σ weight × y + Σ weight × flow ≥ least.
struct Cut {
  struct Term {
    int arc;
    double weight;
    bool operator==(const Term&) const = default;
  };
  struct FlowTerm {
    int arc;
    int commodity;
    double weight;
    bool operator==(const FlowTerm&) const = default;
  };
  std::vector<Term> terms;
  double least = 0;
  std::vector<FlowTerm> flow_terms;
  bool operator==(const Cut&) const = default;
};

struct PricedCut {
  std::shared_ptr<const Cut> cut;
  double price = 0;  // at least 0
};

/// What the cuts' prices take off the unit costs, by rising arc.
std::vector<Cut::FlowTerm> rebates_of(const std::vector<PricedCut>& cuts);

/// The same relaxation with the cuts dualised too. `bound` was made for `states`, and with the
/// cuts' rebates.
KnapsackBound with_cuts(const Network& network, KnapsackBound bound,
                        const std::vector<LinkState>& states, const std::vector<PricedCut>& cuts);

}  // namespace capscale
