// The use of every arc and node, of which an overview keeps those worth showing.
#pragma once

#include <optional>
#include <vector>

#include "report/overview.hpp"

namespace capscale {

/// By arc.
std::vector<LinkUse> link_uses(const Instance& instance, const Solution& solution);

/// By node, without the counts of customers. A node that is no site is open.
std::vector<SiteUse> node_uses(const Instance& instance, const Solution& solution);

/// None unless the capacity is finite and above 0.
std::optional<double> utilisation_of(double load, double capacity);

/// Adds to the node's entry, or gives it one. The largest stays first.
void add_amount(std::vector<NodeAmount>& amounts, int node, double amount);

/// The part of a unit cost that is a node's own. One that exceeds the whole is out of date, and 0.
double node_cost_of(const Instance& instance, int arc, int commodity);

}  // namespace capscale
