// Mixed-integer rounding of "these links must together have this much capacity".
#pragma once

#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "network/network.hpp"
#include "network/requirement.hpp"

namespace capscale {

/// The requirement as it stands, scaled. With `weight_of_cost`, the column after the purchases
/// helps to meet it.
std::optional<PurchaseRow> unrounded_row(const Network& network, const Requirement& requirement,
                                         double weight_of_cost = 0);

class Rounder {
 public:
  /// A way to round, and how far it cuts off the point: violation over the root of its links.
  struct Choice {
    double unit = 0;
    bool from_chosen = false;  // Links of one size count from the size that the point prefers.
    double depth = -kInfinity;
  };

  /// `counts` is the point to cut off, by purchase.
  Rounder(const Network& network, const std::vector<double>& counts);

  const std::vector<double>& counts() const { return counts_; }
  /// The point's, by link.
  const std::vector<double>& capacities() const { return capacities_; }
  Choice best_choice(const Requirement& requirement);
  /// It holds for every design that meets the requirement.
  std::optional<PurchaseRow> row(const Requirement& requirement, const Choice& choice) const;
  /// For a metric, whose weights have no natural unit: it tries each as the unit of length.
  std::optional<PurchaseRow> deepest_row(const Requirement& metric);
  double work() const { return work_; }

 private:
  template <class Visit>
  std::optional<double> round(const Requirement& requirement, const Choice& choice,
                              const std::vector<std::vector<int>>& purchases, Visit visit) const;

  const Network& network_;
  const std::vector<double>& counts_;
  std::vector<double> capacities_;
  std::vector<double> free_;              // by link
  std::vector<double> chosen_;            // by link: beyond what is free; 0 unless of one size
  std::vector<std::vector<int>> all_;     // by link: the purchases that add to what is free
  std::vector<std::vector<int>> bought_;  // those of them that the point has
  std::vector<double> units_;
  double work_ = 0;
};

}  // namespace capscale
