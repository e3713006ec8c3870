// What the annealing pays for breaking a limit or overflowing a link. Each penalty rises while its
// rule is broken and falls while it is met, so that the search stays near the edge of what is
// allowed (strategic oscillation).
//
// A limit adds a price to its links, like a Lagrange multiplier, and charges again for any excess.
#pragma once

#include <vector>

#include "network/designs.hpp"

namespace capscale {

class RulePenalties {
 public:
  /// A link seems to cost `factor` times as much, and `opening` more if it is used at all.
  struct Price {
    double factor = 1;
    double opening = 0;
  };

  explicit RulePenalties(const Network& network);

  /// Sets the penalties' scale from a design that carries the demand.
  void calibrate(const NetworkSolution& typical);
  /// About what a link costs, with its share of the flow's cost.
  double unit() const { return unit_; }
  bool has_choices() const { return has_choices_; }
  /// Whether some demand cannot be split at will, and so may have to overflow for a while.
  bool allows_overflow() const { return has_choices_ || network_.has_single_paths(); }

  Price price(int l) const;
  /// For an overflow of a mean demand.
  double overflow_price(int l) const { return unit_ * overflow_.value * overflow_factors_[l]; }

  /// Starts again with every link closed.
  void clear();
  /// `opened` is 1 if the link comes into use, −1 if it falls idle, and else 0.
  void note_change(int l, int opened, double added_cost);
  /// What that change would add to the energy. `idle_share` is as for `energy`.
  double added_energy(int l, bool opens, double added_cost, double idle_share) const;

  bool limits_are_met() const { return broken_ == 0; }
  /// Of the links that are open only because a limit asks for more.
  double idle_cost() const { return idle_cost_; }
  /// The charges for excess, and a share of the idle links' cost.
  double energy(double idle_share) const { return energy_ + idle_share * idle_cost_; }

  /// These two change the prices, so the loads must be counted again.
  void adapt_to_limits();
  void adapt_to_overflow(const std::vector<int>& overflowing, bool has_fitted);

 private:
  /// It changes the faster the longer it has moved one way.
  struct Weight {
    double value = 1;
    int streak = 0;  // Rises in a row, or falls if negative.
    void adapt(bool rises, double most);
  };
  struct Tally {
    double open = 0;
    double cost = 0;
    double dearest_idle = 0;
    Weight weight;
  };

  bool is_choice(int i) const;
  double excess(int i, double open, double cost) const;
  void count(int l, int opened, double added_cost);
  void choose_idle_links();

  const Network& network_;
  bool has_choices_ = false;
  double unit_ = 1;
  double cost_scale_ = 1;                                 // All costs, over those of building.
  std::vector<Tally> tallies_;                            // by limit
  std::vector<std::pair<int, std::vector<int>>> minima_;  // limits, with their links by cost
  std::vector<std::uint8_t> is_open_;                     // by link
  std::vector<int> idle_;
  double idle_cost_ = 0;
  double energy_ = 0;
  int broken_ = 0;
  Weight overflow_;
  std::vector<double> overflow_factors_;  // by link; at least 1
};

}  // namespace capscale
