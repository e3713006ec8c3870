#pragma once

#include <vector>

namespace capscale {

/// Σ weight × capacity of a link ≥ demand.
struct Requirement {
  struct Term {
    int link = 0;
    double weight = 0;
  };
  std::vector<Term> terms;
  double demand = 0;
};

}  // namespace capscale
