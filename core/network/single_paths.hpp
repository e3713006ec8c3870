// What a demand that takes a single path needs of the arcs on it.
#pragma once

#include "network/network.hpp"

namespace capscale {

/// The arc that is the same arc to the user, so that a single path may take both; or −1.
inline int arc_beside(const Network& network, int a) {
  const int beside = network.link(network.link_of(a)).beside;
  if (beside < 0 || !network.usable(beside)) return -1;
  const int other = a < network.link_count() ? beside : network.arc(beside).twin;
  return other >= 0 && network.arc(other).to == network.arc(a).to ? other : -1;
}

/// Whether `room` holds all of a demand. It allows a little more than the verifier does.
inline bool holds_whole(const Network& network, double room, int k) {
  return room >= network.demand(k) * (1 - 1e-8);
}

/// False if the arc can never be on the demand's one path.
inline bool can_carry_whole(const Network& network, int a, int k) {
  const int other = arc_beside(network, a);
  const double room = network.capacity(a) + (other < 0 ? 0 : network.capacity(other));
  return holds_whole(network, std::min(room, network.flow_limit(a, k)), k);
}

}  // namespace capscale
