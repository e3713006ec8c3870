// The knapsack relaxation with links in place of arcs. With prices on the flow rows, each link
// fills itself with the most profitable commodities, either way, and takes the size that pays best.
#pragma once

#include <array>
#include <vector>

#include "bounds/knapsack_items.hpp"
#include "lp/purchases.hpp"

namespace capscale {

class LinkKnapsacks {
 public:
  LinkKnapsacks(const Network& network, Modules modules, const StopCheck& should_stop);

  const KnapsackItems& tables() const { return tables_; }
  /// The purchases of the design links, which are all that can vary.
  const std::vector<int>& varying() const { return varying_; }
  /// Whether each mix of the link's purchases is weighed, so that they may be given prices.
  bool weighs_every_mix(int l) const {
    const Link& link = network_.link(l);
    return link.modules.empty() ||
           (modules_ == Modules::kWhole && (link.modules.size() == 1 || link.max_modules <= 1));
  }

  /// A proven bound on the designs within the ranges, if each purchase cost what `costs` says. It
  /// fills in the prices that are distances, and writes the subgradient to `imbalance`.
  double evaluate(const Purchases& ranges, const std::vector<double>& costs,
                  std::vector<double>& prices, std::vector<double>& imbalance);

  /// These two are by purchase, of the last evaluation.
  const std::vector<double>& counts() const { return counts_; }
  const std::vector<double>& reduced_costs() const { return reduced_costs_; }
  double work() const { return work_; }

 private:
  struct Offer {
    double profit = 0;  // for a unit
    double amount = 0;
    int item = 0;
  };
  /// The offers that one direction of a link has.
  struct Channel {
    std::vector<Offer> offers;
    int count = 0;
    double amount = 0;
    double gain = 0;  // if all were taken

    /// Moves the best offers to the front, and returns what they gain within the capacity.
    double fill(double capacity);
    void sort();
    /// Like `fill`, once they are sorted.
    double gain_within(double capacity) const;
  };
  struct Size {
    double capacity = 0;
    double value = 0;
  };

  void measure_approaches(std::vector<double>& prices);
  void gather(const KnapsackItems::Knapsack& knapsack, const std::vector<double>& prices);
  Size open_or_close(int l, const Purchases& ranges, const std::vector<double>& costs);
  Size best_mix(int l, const Purchases& ranges, const std::vector<double>& costs);
  Size best_step(int l, const Purchases& ranges, const std::vector<double>& costs);
  double gain_within(double capacity) const;

  const Network& network_;
  Modules modules_;
  KnapsackItems tables_;
  std::vector<int> varying_;
  std::vector<int> approach_into_;   // by place
  std::array<Channel, 2> channels_;  // of the link at hand
  std::vector<double> counts_;
  std::vector<double> reduced_costs_;
  double work_ = 0;
};

}  // namespace capscale
