// The arcs that a record of a table of lanes stands for: from each node of one role to each node of
// another, with lengths that follow from their positions.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/tables/reading/node_register.hpp"

namespace capscale {

struct Lane {
  int from = 0;
  int to = 0;
  double length = 0;  // In km, with the detour.
};

/// Adds to `pairs` the pairs of nodes that it measures, and refuses too many of those or of lanes.
std::vector<Lane> lanes_in(const Records& row, NodeRegister& nodes, const InstanceData& data,
                           std::int64_t& pairs);

/// The instance keeps only costs, so this is all that a report has of the rates and the detour.
void note_lane_terms(const Records& row, Notices& notices);

}  // namespace capscale
