// Cuts on the flow of one Product and on the links that it uses.
#pragma once

#include <vector>

namespace capscale {

/// An arc in an LP's solution. One that is always there has an opening of 1.
struct ArcValue {
  double flow = 0;     // x
  double opening = 0;  // y
};

/// Σ (flow_weight × x + opening_weight × y) ≥ least, over some of the product's arcs.
struct ProductCut {
  struct Term {
    int arc = 0;
    double flow_weight = 0;
    double opening_weight = 0;
  };
  std::vector<Term> terms;
  double least = 0;

  double shortfall(const std::vector<ArcValue>& point) const {
    double rest = least;
    for (const auto& [arc, flow_weight, opening_weight] : terms)
      rest -= flow_weight * point[arc].flow + opening_weight * point[arc].opening;
    return rest;
  }
};

}  // namespace capscale
