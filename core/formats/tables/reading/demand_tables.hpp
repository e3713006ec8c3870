// Reads the commodities: from demands between two nodes, or from supplies and demands by node.
#pragma once

#include "formats/tables/reading/node_register.hpp"
#include "formats/tables/reading/references.hpp"

namespace capscale {

/// Into `data`, which has its arcs.
References read_commodities(const RecordTables& tables, NodeRegister& nodes, InstanceData& data);

}  // namespace capscale
