// Small parts of the problem around a design, for a tree to search.
#pragma once

#include <array>
#include <vector>

#include "lp/purchases.hpp"
#include "model/random.hpp"
#include "network/designs.hpp"

namespace capscale {

class Neighbourhoods {
 public:
  Neighbourhoods(const Network& network, Random& random);

  /// Fixes most links as `design` has them. Those that an LP's counts would change stay free, or
  /// those of one region.
  Purchases around(const NetworkSolution& design, const std::vector<double>& lp_counts);
  /// The next of its kind is larger if a tree came to the end of this one, and else smaller.
  void learn(bool exhausted);

 private:
  std::vector<double> distances_from_somewhere();

  const Network& network_;
  Random& random_;
  std::array<double, 2> sizes_;  // links left free, by kind
  int kind_ = 0;
};

}  // namespace capscale
