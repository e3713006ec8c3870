#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"

namespace capscale {

/// For each arc, 1 if it is open (y_a).
using Design = std::vector<std::uint8_t>;

struct Flow {
  int commodity = 0;
  int arc = 0;
  double amount = 0;  // x_ak
  bool operator==(const Flow&) const = default;
};

/// A design, flows that meet every demand over it, and what both cost.
struct Solution {
  Design design;
  std::vector<Flow> flows;
  double cost = 0;
};

Design every_usable_arc(const Instance& instance);
Design arcs_with_flow(const Instance& instance, const std::vector<Flow>& flows);
std::vector<int> open_arcs(const Design& design);

/// Each arc's flow, summed over the commodities.
std::vector<double> arc_loads(const Instance& instance, const std::vector<Flow>& flows);

/// Prices a design and its flows at the true costs.
Solution priced(const Instance& instance, Design design, std::vector<Flow> flows);

/// The same flows, with every arc that carries nothing closed.
Solution without_idle_arcs(const Instance& instance, Solution solution);

}  // namespace capscale
