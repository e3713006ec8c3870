// Reads the tables of limits and of failures.
#pragma once

#include "formats/tables/reading/node_register.hpp"
#include "formats/tables/reading/references.hpp"

namespace capscale {

/// Call it once the arcs are in `data`.
void read_rule_tables(const RecordTables& tables, NodeRegister& nodes, References& arcs,
                      InstanceData& data);

}  // namespace capscale
