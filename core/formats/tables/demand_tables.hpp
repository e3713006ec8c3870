// Reads the commodities: from a list of demands, a matrix, or supplies and demands by node.
#pragma once

#include "formats/tables/node_register.hpp"
#include "formats/tables/references.hpp"

namespace capscale {

/// Into `data`, which has its arcs.
References read_commodities(Survey& survey, FileNumbers& numbers, NodeRegister& nodes,
                            InstanceData& data);

}  // namespace capscale
