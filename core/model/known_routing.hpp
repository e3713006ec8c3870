// The routing that a generated instance is built around: each commodity, in turn, takes one cheap
// path that shuns full arcs. The search is the generator's own, so that no change to the solver's
// can change an instance.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace capscale {

class KnownRouting {
 public:
  /// Every commodity has an origin and a destination. With `shuns_empty_arcs`, it opens few arcs.
  explicit KnownRouting(const InstanceData& data, bool shuns_empty_arcs = false);

  const std::vector<double>& loads() const { return loads_; }
  /// Each arc's greatest load, in the normal state or in any failure. Each failure is of one arc,
  /// and must leave a path for every commodity.
  std::vector<double> peak_loads() const;

 private:
  int other_end(int a, int n) const { return data_.arcs[a].from + data_.arcs[a].to - n; }
  /// Adds the demand to `loads`, and gives its arcs.
  std::vector<int> route(const Commodity& commodity, int failed_arc,
                         std::vector<double>& loads) const;

  const InstanceData& data_;
  bool shuns_empty_arcs_;
  std::vector<std::vector<int>> arcs_from_;
  std::vector<std::vector<int>> users_;  // The commodities on each arc, if there are failures.
  std::vector<std::vector<int>> paths_;  // Likewise, by commodity.
  std::vector<double> loads_;
};

}  // namespace capscale
