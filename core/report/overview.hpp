// The figures of one design that every front shows: its costs, and the use of its links and nodes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/solution.hpp"

namespace capscale {

struct LinkUse {
  int arc = 0;
  bool built = false;  // The design pays for it or adds capacity to it.
  double load = 0;     // Of both directions.
  double backward_load = 0;
  double capacity = 0;  // As built. May be kInfinity.
  /// The share of the capacity in use; of the heavier direction, where each has its own.
  std::optional<double> utilisation{};
  double building_cost = 0;  // With its modules.
  double flow_cost = 0;
  double node_cost = 0;  // The part of `flow_cost` that is production or handling.
  double peak_load = 0;  // What is held against the capacity.
};

/// The last three add up to `flow`. A node's own cost is production where the node supplies the
/// commodity, and handling elsewhere.
struct CostParts : Costs {
  double production = 0;
  double handling = 0;
  double transport = 0;
};

struct SiteUse {
  int node = 0;
  bool open = false;
  double load = 0;
  double capacity = 0;  // As built, so 0 if it is closed. May be kInfinity.
  std::optional<double> utilisation{};
  double cost = 0;  // What is paid for it, with its modules.
  int customers = 0;
};

struct NodeAmount {
  int node = 0;
  double amount = 0;
};

/// A node where demand ends, over all commodities.
struct CustomerService {
  int node = 0;
  double demand = 0;
  double unserved = 0;
  /// The last site on each route to it, or the route's source if it passes none. Largest first.
  std::vector<NodeAmount> served_by{};
};

struct Overview {
  CostParts costs;
  double demand = 0;
  double unserved = 0;
  std::vector<LinkUse> links{};       // Only those that are built, exist already or carry flow.
  std::vector<SiteUse> sites{};       // Closed ones too.
  std::vector<NodeAmount> sources{};  // What each supplies, even if that is nothing.
  std::vector<CustomerService> customers{};
};

/// What `solution` names must exist in the instance.
Overview overview_of(const Instance& instance, const Solution& solution);

CostParts cost_parts_of(const Instance& instance, const Solution& solution);

/// The `costs` of `overview_json`.
std::string costs_json(const CostParts& costs);

/// As `Overview` in wasm/api/index.d.ts.
std::string overview_json(const Instance& instance, const Overview& overview);

/// A feature collection of the nodes, and of the overview's links. None unless the instance's
/// positions are longitudes and latitudes.
std::optional<std::string> geojson_of(const Instance& instance, const Overview& overview);

}  // namespace capscale
