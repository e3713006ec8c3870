// Small parts of the problem around a design, for a tree to search.
#pragma once

#include <array>
#include <vector>

#include "bounds/single_sources.hpp"
#include "lp/purchases.hpp"
#include "model/random.hpp"
#include "network/designs.hpp"

namespace capscale {

class Neighbourhoods {
 public:
  Neighbourhoods(const Network& network, Random& random);

  /// Fixes most links as `design` has them. Those that an LP's counts would change stay free, or
  /// those of one region. With single sources, those are some sites and their customers.
  Purchases around(const NetworkSolution& design, const std::vector<double>& lp_counts);
  /// The next of its kind is larger if a tree came to the end of this one, and else smaller.
  void learn(bool exhausted);

 private:
  std::vector<double> distances_from_somewhere();
  std::vector<double> distances_from_a_site(const NetworkSolution& design);
  std::vector<std::uint8_t> fixed_around_sites(const NetworkSolution& design,
                                               const std::vector<double>& lp_counts);
  std::vector<std::uint8_t> fixed_links(const std::vector<double>& counts,
                                        const std::vector<double>& lp_counts);

  const Network& network_;
  Random& random_;
  SingleSources sources_;
  std::array<double, 2> sizes_;  // links left free, by kind
  int kind_ = 0;
};

}  // namespace capscale
