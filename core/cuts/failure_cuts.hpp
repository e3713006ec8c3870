// Rounded metric inequalities of the failures that some counts do not survive.
#pragma once

#include <vector>

#include "cuts/partition_cuts.hpp"
#include "lp/failure_check.hpp"

namespace capscale {

class FailureCuts : public RowFamily {
 public:
  FailureCuts(const Network& network, StopCheck should_stop)
      : network_(network), should_stop_(std::move(should_stop)), failures_(network) {}

  /// One LP may take more than the effort, and later calls make up for it.
  std::vector<PartitionCut> separate(const std::vector<double>& counts, double effort) override;
  /// Rows that `counts` break, of up to `most` failures. Throws Stopped.
  std::vector<PurchaseRow> rows_against(const std::vector<double>& counts, int most, double effort);
  FailureCheck& failures() { return failures_; }
  double work() const override { return work_ + failures_.work(); }

 private:
  const Network& network_;
  StopCheck should_stop_;
  FailureCheck failures_;
  double credit_ = 0;
  double work_ = 0;
};

}  // namespace capscale
