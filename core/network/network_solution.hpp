// Flows and designs on a Network. They have types of their own, so that the compiler keeps their
// indices apart from the user's. `Lowering::lifted` turns them into the user's.
#pragma once

#include <vector>

#include "model/solution.hpp"

namespace capscale {

struct NetworkFlow {
  int commodity = 0;
  int arc = 0;
  double amount = 0;  // x_ak
  bool operator==(const NetworkFlow&) const = default;
};

/// In a failure, the listed commodities take these flows, and the others keep their normal ones.
/// The flows are listed by commodity.
struct NetworkReroute {
  int failure = 0;
  std::vector<int> commodities;
  std::vector<NetworkFlow> flows;
};

/// The design and the modules are by link, and an open link may be idle. The flows are listed by
/// commodity, and what they do not carry is unserved.
struct NetworkSolution {
  Design design;
  std::vector<NetworkFlow> flows;
  double cost = 0;
  std::vector<ModuleCount> modules{};
  std::vector<NetworkReroute> reroutes{};
};

}  // namespace capscale
