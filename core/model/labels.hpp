// Arcs and commodities in people's own names. A network whose nodes have no names keeps its
// numbers.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/message.hpp"

namespace capscale {

bool has_node_names(const Instance& instance);

/// Whether the arc can be taken from the first node to the second.
inline bool leads(const Arc& arc, int from, int to) {
  return (arc.from == from && arc.to == to) ||
         (arc.direction != Direction::kOneWay && arc.from == to && arc.to == from);
}

/// As in "A → B".
std::string ends_of(const Instance& instance, int arc);

/// As in "Works → North", "L7 (Works → North)" or "7 (1 → 4)". Parallel arcs without ids also get
/// the name that --close takes for them.
std::string arc_label(const Instance& instance, int arc);

/// The same, but "arc 7 (1 → 4)" for one that goes by its number.
Message arc_name(const Instance& instance, int arc);

/// Empty if it has none.
std::string commodity_id(const Instance& instance, int commodity);

/// Whether its ends are all that people know it by: they have names, and it has no id.
bool goes_by_its_ends(const Instance& instance, int commodity);

/// Its id, or else its number.
std::string commodity_label(const Instance& instance, int commodity);

}  // namespace capscale
