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
  double amount = 0;      // x_ak
  bool backward = false;  // From the arc's `to` to its `from`.
  bool operator==(const Flow&) const = default;
};

struct ModuleCount {
  int arc = 0;
  int module = 0;    // Its place in Arc::modules.
  double count = 0;  // A whole number above 0.
  bool operator==(const ModuleCount&) const = default;
};

/// What a sink does not get.
struct Unserved {
  int commodity = 0;
  int node = 0;
  double amount = 0;
  bool operator==(const Unserved&) const = default;
};

/// In a failure, the listed commodities take these flows and shortfalls, and the others keep their
/// normal ones.
struct Reroute {
  int failure = 0;
  std::vector<int> commodities;
  std::vector<Flow> flows{};
  std::vector<Unserved> unserved{};
};

/// What is built, the flows over it, and what all of it costs.
struct Solution {
  Design design;
  std::vector<Flow> flows;
  double cost = 0;
  std::vector<ModuleCount> modules{};
  std::vector<int> open_nodes{};  // Sites only.
  std::vector<Unserved> unserved{};
  std::vector<ModuleCount> site_modules{};  // Their `arc` is a node.
  std::vector<Reroute> reroutes{};
};

/// The parts of a solution's cost.
struct Costs {
  double arcs = 0;
  double modules = 0;
  double sites = 0;  // with their modules
  double flow = 0;
  double penalties = 0;
  double total() const { return arcs + modules + sites + flow + penalties; }
};

/// These three take a solution whose indices exist, and ignore its `cost`.
Costs costs_of(const Instance& instance, const Solution& solution);
double cost_of(const Instance& instance, const Solution& solution);
/// What each arc may carry as built: existing, opened and bought. May be kInfinity.
std::vector<double> built_capacities(const Instance& instance, const Solution& solution);

/// What each node may handle as built. May be kInfinity.
std::vector<double> built_node_capacities(const Instance& instance, const Solution& solution);

std::vector<int> open_arcs(const Design& design);

/// Each arc's flow, summed over the commodities.
std::vector<double> arc_loads(const Instance& instance, const std::vector<Flow>& flows);

/// Prices a design and its flows at the true costs.
Solution priced(const Instance& instance, Design design, std::vector<Flow> flows);

}  // namespace capscale
