// The generator's networks. Nodes lie on a shaken grid. A ring through all of them makes every
// demand routable, and the other arcs join near neighbours.
#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/random.hpp"

namespace capscale {

/// Each node is near the next, and the last is near the first.
std::vector<Node> ring_of_nodes(int count, Random& random);

/// With their unit costs, and no limit of capacity. Two-way arcs join no pair of nodes twice.
std::vector<Arc> ring_and_chords(const std::vector<Node>& nodes, int count, Direction direction,
                                 Random& random);

double distance(const std::vector<Node>& nodes, int from, int to);

}  // namespace capscale
