// Arcs and demands in people's own names. A network whose nodes have no names keeps its numbers.
#pragma once

#include <string>

#include "model/message.hpp"
#include "model/solution.hpp"

namespace capscale {

bool has_node_names(const Instance& instance);

/// As in "Works → North" or "L7 (Works → North)". Parallel arcs without ids also get the name that
/// --close takes for them.
std::string arc_label(const Instance& instance, int arc);

/// As in "6 of Chilled at Shop".
std::string shortfall_label(const Instance& instance, const Unserved& shortfall);

/// The message's English, with labels in place of the numbers of arcs.
std::string with_arc_labels(const Instance& instance, const Message& message);

}  // namespace capscale
