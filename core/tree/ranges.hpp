// The purchases that a best design may make, before any branching.
#pragma once

#include <vector>

#include "lp/purchases.hpp"
#include "network/designs.hpp"

namespace capscale {

/// Ranges, and each link's own rules, that some optimal design meets if any costs `ceiling` or
/// less.
Purchases root_purchases(const Network& network, double ceiling);

/// Closes the rest of a limit's links once enough are open, and the other way round. A limit that
/// cannot be met leaves an empty range.
void propagate_limits(const Network& network, Purchases& purchases);

/// No routing without cycles costs more, penalties included.
double dearest_flow(const Network& network);

/// If there is any design, an optimal one costs no more than this.
double dearest_design(const Network& network);

/// Of integral counts, with no flows.
NetworkSolution design_bought(const Network& network, const std::vector<double>& counts);

/// By purchase.
std::vector<double> counts_of(const Network& network, const NetworkSolution& solution);

/// By link: how far the counts open it, from 0 to 1.
std::vector<double> openness_of(const Network& network, const std::vector<double>& counts);

/// By link, of integral counts.
std::vector<double> capacities_bought(const Network& network, const std::vector<double>& counts);

/// The cost of every design is a multiple of this; 0 if there is no such number.
double cost_step(const Network& network);

}  // namespace capscale
