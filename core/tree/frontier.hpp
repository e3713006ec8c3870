// Parts of the proof that are still to be done.
#pragma once

#include <algorithm>
#include <vector>

#include "network/link_state.hpp"

namespace capscale {

/// The designs that agree with `states`, none of which costs less than `bound`.
struct OpenNode {
  double bound = 0;
  std::vector<LinkState> states;
};

/// Stands for some set of designs: each lies in one of the nodes, or costs `least_closed` or more.
struct Frontier {
  std::vector<OpenNode> nodes;
  double least_closed = kInfinity;

  double bound() const {
    double least = least_closed;
    for (const OpenNode& node : nodes) least = std::min(least, node.bound);
    return least;
  }
};

}  // namespace capscale
