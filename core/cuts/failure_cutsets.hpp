// What failures ask of a cutset: its links must hold the demand without those that one failure
// takes away. Summing that over several links, and rounding, says how much more they need together.
#pragma once

#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "network/network.hpp"
#include "network/requirement.hpp"

namespace capscale {

class FailureCutsets {
 public:
  /// Links are counted in whole units, and the failures of the `summed` links are added up.
  struct Sum {
    double unit = 0;
    bool only_bought = false;  // Else every link that can fail is summed.
    double depth = -kInfinity;
  };

  explicit FailureCutsets(const Network& network);

  const std::vector<int>& failures_of(int l) const { return failures_of_[l]; }
  /// The failure that takes the most of `capacities` from the cutset, or −1 if none takes any.
  int worst_failure(const Requirement& cutset, const std::vector<double>& capacities);
  /// What the cutset's other links must hold in a failure. With −1, none is taken away.
  void in_failure(const Requirement& cutset, int failure, Requirement& rest) const;

  /// The sum that cuts off `counts` the farthest. `cutset` has been through `in_failure`.
  Sum best_sum(const Requirement& cutset, const std::vector<double>& counts);
  std::optional<PurchaseRow> row(const Requirement& cutset, const std::vector<double>& counts,
                                 const Sum& sum) const;
  double work() const { return work_; }

 private:
  template <class Visit>
  std::optional<double> round(const Requirement& cutset, const std::vector<double>& counts,
                              const Sum& sum, Visit visit) const;

  const Network& network_;
  std::vector<std::vector<int>> failures_of_;  // by link
  std::vector<std::vector<int>> purchases_;    // by link: those that add capacity
  std::vector<double> losses_;                 // by failure; all 0 between uses
  std::vector<double> units_;
  double work_ = 0;
};

}  // namespace capscale
