// What a Network may ask of a design beyond carrying the demands. Under these rules the design with
// everything open may be infeasible, and an open link may be idle.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"

namespace capscale {

/// Bounds on how many of some links are open, and on what they and their modules cost.
struct LinkLimit {
  std::vector<int> links;  // Optional ones, if they are counted.
  double min_open = 0;
  double max_open = kInfinity;
  double max_cost = kInfinity;
};

struct NetworkRules {
  std::vector<LinkLimit> limits;
  /// By commodity, or empty. Such a demand takes one path, or goes wholly unserved at its penalty.
  std::vector<std::uint8_t> single_paths;
  /// The links that each failure takes away. The demand that has no penalty must fit the others.
  std::vector<std::vector<int>> failures;

  bool empty() const { return limits.empty() && single_paths.empty() && failures.empty(); }
};

}  // namespace capscale
