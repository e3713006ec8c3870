// The knapsack relaxation with links in place of arcs. With prices on the flow rows, each link
// fills itself with the most profitable commodities, either way, and takes the size that pays best.
#pragma once

#include <array>
#include <vector>

#include "network/network.hpp"

namespace capscale {

class LinkKnapsacks {
 public:
  explicit LinkKnapsacks(const Network& network) : network_(network), used_(network.link_count()) {}

  /// A proven bound. `prices` and `imbalance`, its subgradient, are at [node × commodities + k].
  double evaluate(const std::vector<double>& prices, std::vector<double>& imbalance);

  /// By link: whether the last evaluation opened it.
  const std::vector<std::uint8_t>& used() const { return used_; }
  double work() const { return work_; }

 private:
  struct Item {
    double profit = 0;  // for a unit
    double amount = 0;
    int commodity = 0;
    int arc = 0;
    double amount_before = 0;  // of the better items, like the next
    double gain_before = 0;
  };
  struct Choice {
    double capacity = 0;
    double value = 0;
  };

  double gather(int l, const std::vector<double>& prices);
  double gain(double capacity) const;
  Choice best_size(int l) const;

  const Network& network_;
  std::array<std::vector<Item>, 2> channels_;  // of the link at hand
  std::vector<std::uint8_t> used_;
  double work_ = 0;
};

}  // namespace capscale
