#pragma once

#include <numeric>
#include <vector>

namespace capscale {

/// Disjoint sets (union-find).
class Groups {
 public:
  explicit Groups(int count) : leaders_(count) { std::iota(leaders_.begin(), leaders_.end(), 0); }

  int leader(int item) {
    while (leaders_[item] != item) item = leaders_[item] = leaders_[leaders_[item]];
    return item;
  }
  /// False if they were together already.
  bool join(int one, int other) {
    one = leader(one);
    other = leader(other);
    leaders_[one] = other;
    return one != other;
  }

 private:
  std::vector<int> leaders_;
};

}  // namespace capscale
