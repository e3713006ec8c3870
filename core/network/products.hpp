// A Network with one flow for each product: the commodities that share an origin, their costs and
// their bans. Every design has cheapest flows in which no product runs in a cycle, and the
// capacities here are as tight as such flows allow.
#pragma once

#include <vector>

#include "model/stop.hpp"
#include "network/network.hpp"

namespace capscale {

struct ProductArc {
  int from = 0;
  int to = 0;
  int arc = -1;   // of the Network; −1 for demand that goes unserved, at its penalty
  int link = -1;  // that must be opened for it; −1 if it is always there
  double unit_cost = 0;
  double capacity = 0;  // positive
};

struct Product {
  std::vector<ProductArc> arcs;
  /// By node: inflow less outflow. Where all supply is needed, each source has its own negative
  /// demand, and the links to the sources are left out.
  std::vector<double> demands;
  double total = 0;
  /// What rounding may put a node's balance off by; 0 with whole amounts.
  double tolerance = 0;
};

/// The arcs at each node of a product.
struct Incidence {
  explicit Incidence(const Product& product);

  std::vector<std::vector<int>> in;
  std::vector<std::vector<int>> out;
};

/// The commodities of each product, without those that need no arcs.
std::vector<std::vector<int>> commodities_by_product(const Network& network);

/// Whether some commodity starts at a node that only joins several sources.
bool has_several_sources(const Network& network);

/// Throws Stopped.
Product product_of(const Network& network, const std::vector<int>& commodities,
                   const StopCheck& should_stop);

}  // namespace capscale
