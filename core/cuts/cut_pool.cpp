#include "cuts/cut_pool.hpp"

#include <algorithm>

#include "cuts/failure_cuts.hpp"

namespace capscale {
namespace {

/// Every LP checks all the cuts, at a nanosecond or two for each term.
constexpr std::size_t kMostTerms = 150'000;
constexpr std::size_t kMostRows = 3000;

}  // namespace

CutPool::CutPool(const Network& network, Random& random, const StopCheck& should_stop) {
  families_.push_back(std::make_unique<PartitionCuts>(network, random));
  if (network.has_failures())
    families_.push_back(std::make_unique<FailureCuts>(network, should_stop));
}

double CutPool::work() const {
  double work = 0;
  for (const auto& family : families_) work += family->work();
  return work;
}

std::vector<PartitionCut> CutPool::separate(const std::vector<double>& counts, double effort) {
  if (terms_ > kMostTerms || rows_.size() > kMostRows) {
    std::stable_sort(rows_.begin(), rows_.end(), [&](const SharedRow& one, const SharedRow& other) {
      return last_used_[one.get()] > last_used_[other.get()];
    });
    for (std::size_t spare = rows_.size() / 3; spare > 0; --spare) {
      terms_ -= rows_.back()->terms.size();
      last_used_.erase(rows_.back().get());
      rows_.pop_back();
    }
  }
  std::vector<PartitionCut> cuts;
  for (const auto& family : families_) {
    for (PartitionCut& cut : family->separate(counts, effort)) cuts.push_back(std::move(cut));
  }
  for (const PartitionCut& cut : cuts) {
    rows_.push_back(std::make_shared<PurchaseRow>(cut.row));
    last_used_[rows_.back().get()] = clock_;
    terms_ += cut.row.terms.size();
  }
  return cuts;
}

void CutPool::note_use(const std::vector<const PurchaseRow*>& priced_rows) {
  ++clock_;
  for (const PurchaseRow* row : priced_rows) {
    const auto known = last_used_.find(row);
    if (known != last_used_.end()) known->second = clock_;
  }
}

}  // namespace capscale
