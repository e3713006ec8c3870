// The knapsack relaxation with links in place of arcs. With prices on the flow constraints, each
// link fills itself with the most profitable commodities, either way, and takes the size that pays
// best. A site takes customers with a single source wholly or not at all, and a limit on the number
// of open links opens those that pay best.
#pragma once

#include <array>
#include <vector>

#include "bounds/binary_knapsack.hpp"
#include "bounds/knapsack_items.hpp"
#include "bounds/open_choices.hpp"
#include "lp/purchases.hpp"

namespace capscale {

class LinkKnapsacks {
 public:
  LinkKnapsacks(const Network& network, Modules modules, const StopCheck& should_stop);

  const KnapsackItems& tables() const { return tables_; }
  /// The purchases of the design links, other than the customers' choices.
  const std::vector<int>& varying() const { return varying_; }
  /// Whether each mix of the link's purchases is weighed, so that they may be given prices.
  bool weighs_every_mix(int l) const {
    if (tables_.sources.has_choice(l)) return false;
    const Link& link = network_.link(l);
    return link.modules.empty() ||
           (modules_ == Modules::kWhole && (link.modules.size() == 1 || link.max_modules <= 1));
  }

  /// Call it before `evaluate` whenever the ranges change. False if no design lies within them.
  bool narrow_to(const Purchases& ranges);
  /// A proven bound on the designs within the ranges, if each purchase cost what `costs` says. It
  /// fills in the prices that are distances, and writes the subgradient to `imbalance`.
  double evaluate(const Purchases& ranges, const std::vector<double>& costs,
                  std::vector<double>& prices, std::vector<double>& imbalance);
  /// Evaluates, and also gives reduced costs to the choices.
  void price_choices(const Purchases& ranges, const std::vector<double>& costs,
                     std::vector<double>& prices, std::vector<double>& imbalance);

  /// These two are by purchase, of the last evaluation.
  const std::vector<double>& counts() const { return counts_; }
  const std::vector<double>& reduced_costs() const { return reduced_costs_; }
  /// The choices that the last evaluation took, each with a share of its customer's demand.
  const std::vector<std::pair<int, double>>& chosen() const { return chosen_; }
  double work() const { return work_ + binary_.work(); }

 private:
  using Offer = KnapsackOffer;  // A negative item is the complement of a bundle's place.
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

  /// A link under a limit on the count, if it were open.
  struct Candidate {
    int knapsack = 0;
    double value = 0;
    bool is_packed = false;  // Else the value is only the continuous knapsack's.
    std::vector<Offer> loads{};
  };
  struct CountLimit {
    const LinkLimit* limit = nullptr;
    std::vector<Candidate> candidates;
  };

  void find_count_limits();
  bool note_needed_modules(const Purchases& ranges);
  void measure_approaches(std::vector<double>& prices);
  double gain_of(int bundle, double toll, const std::vector<double>& prices) const;
  void gather(int place, const std::vector<double>& prices);
  bool must_open(int place, const Purchases& ranges) const;
  double room_in(int place) const;
  Size filled(int place, double cost);
  Size packed(int place, double cost);
  Size best_size(int place, bool is_open, const Purchases& ranges,
                 const std::vector<double>& costs);
  Size best_mix(int l, bool is_open, const Purchases& ranges, const std::vector<double>& costs);
  Size best_step(int l, bool is_open, const std::vector<double>& costs);
  template <class Visit>
  void each_load(int place, double capacity, Visit visit) const;
  void carry(int place, int item, double amount, std::vector<double>& imbalance);
  void weigh(Candidate& candidate, bool packs, const Purchases& ranges,
             const std::vector<double>& costs, const std::vector<double>& prices);
  double open_within(CountLimit& count, const Purchases& ranges, const std::vector<double>& costs,
                     const std::vector<double>& prices, std::vector<double>& imbalance);
  void price_choices_of(int place, const Purchases& ranges, const std::vector<double>& prices);
  double gain_within(double capacity) const;

  const Network& network_;
  Modules modules_;
  KnapsackItems tables_;
  std::vector<int> varying_;
  std::vector<int> approach_into_;   // by place
  std::array<Channel, 2> channels_;  // of the link at hand
  double forced_gain_ = 0;           // likewise
  bool is_binary_ = false;           // likewise: whether all its offers are whole bundles
  BinaryKnapsack binary_;
  OpenChoices choices_;
  std::vector<CountLimit> count_limits_;  // No two share a link.
  std::vector<std::uint8_t> is_counted_;  // by knapsack: whether one of those has it
  std::vector<Candidate*> ranked_;
  std::vector<std::uint8_t> needs_module_;  // by link
  bool packs_all_ =
      false;              // Else a site stays closed if even its continuous knapsack does not pay.
  double magnitude_ = 0;  // of the terms of the bound
  std::vector<std::pair<int, double>> chosen_;
  std::vector<double> counts_;
  std::vector<double> reduced_costs_;
  double work_ = 0;
};

}  // namespace capscale
