// What a tree branches on, and what it has learnt about each choice (pseudocosts).
//
// A branch on a module counts that module and all larger ones of its link. So it asks "this size or
// more?", which splits a choice among forty sizes evenly, where one size alone would not.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "network/network.hpp"

namespace capscale {

struct Branch {
  int purchase = 0;
  bool with_larger = false;  // Whether the link's larger modules count too.
  bool up = false;
  double limit = 0;     // At least this if `up`, and else at most.
  double distance = 0;  // from the LP's value
};

/// The two sides of a branch, the likelier first.
using Sides = std::array<Branch, 2>;

/// The worth of a branch whose sides raise the LP by so much.
double branch_score(double one_gain, double other_gain);

/// Narrows the ranges, or adds a row.
void impose(const Network& network, const Branch& branch, Purchases& purchases);

class Branching {
 public:
  explicit Branching(const Network& network);

  /// Up to `most` branches, the most promising first. None if all counts are integral. Choices of
  /// single sources come only once all else is integral.
  std::vector<Sides> candidates(const std::vector<double>& counts, std::size_t most) const;
  /// Whether both sides have been seen often enough to do without strong branching.
  bool is_reliable(const Sides& sides) const;
  /// What the branch should raise the LP by.
  double expected(const Branch& branch) const;
  /// For counts that look integral and yet do not close their node. None if all are fixed.
  std::optional<Sides> choose_blindly(const std::vector<double>& counts,
                                      const Purchases& purchases) const;
  /// The branch raised the LP by `gain`.
  void learn(const Branch& branch, double gain);

 private:
  struct Mean {
    double sum = 0;
    double count = 0;
  };

  bool is_choice(int p) const { return network_.link(network_.purchase(p).link).is_choice; }
  double price(int p) const;

  const Network& network_;
  std::vector<std::array<Mean, 2>> gains_;  // for a unit, down and up
  /// Of all gains to their prices: for other purchases, and for choices.
  std::array<std::array<Mean, 2>, 2> ratios_;
  std::vector<double> choice_prices_;  // by the node that they enter
};

}  // namespace capscale
