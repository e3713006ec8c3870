// The cuts found so far. They hold for every design, so all trees share them.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "cuts/partition_cuts.hpp"
#include "model/stop.hpp"

namespace capscale {

class CutPool {
 public:
  /// With the families that suit the network.
  CutPool(const Network& network, Random& random, const StopCheck& should_stop = {});

  /// Adds cuts that the counts break, found in about `effort` of work, and returns them.
  std::vector<PartitionCut> separate(const std::vector<double>& counts, double effort);
  /// Cuts that bind in an LP are the last to be forgotten.
  void note_use(const std::vector<const PurchaseRow*>& priced_rows);

  const std::vector<SharedRow>& rows() const { return rows_; }
  double work() const;

 private:
  std::vector<std::unique_ptr<RowFamily>> families_;
  std::vector<SharedRow> rows_;
  std::unordered_map<const PurchaseRow*, std::int64_t> last_used_;
  std::size_t terms_ = 0;
  std::int64_t clock_ = 0;
};

}  // namespace capscale
