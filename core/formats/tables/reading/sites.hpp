// What tables say of the nodes themselves: their positions, costs, sizes and rules.
#pragma once

#include "formats/tables/reading/node_register.hpp"
#include "formats/tables/reading/references.hpp"

namespace capscale {

/// Call it before the arcs, as lanes need the positions.
void read_positions(const RecordTables& tables, NodeRegister& nodes, InstanceData& data);

/// Call it after the arcs, which may introduce the nodes that it speaks of.
void read_sites(const RecordTables& tables, NodeRegister& nodes, InstanceData& data);

/// Adds a node's unit cost, for every commodity or for one, to each arc that leaves it.
void charge_node_costs(const RecordTables& tables, NodeRegister& nodes, References& commodities,
                       InstanceData& data);

}  // namespace capscale
