#pragma once

#include <cstdint>
#include <vector>

#include "model/solution.hpp"
#include "network/network.hpp"

namespace capscale {

enum class LinkState : std::uint8_t {
  kClosed,
  kOpen,  // No y, and no fixed cost in the LP's value.
  kFree,  // y is a variable, with its fixed cost and its forcing rows.
};

/// `state` on the design's usable links, and closed elsewhere.
inline std::vector<LinkState> states_of(const Network& network, const Design& design,
                                        LinkState state) {
  std::vector<LinkState> states(network.link_count(), LinkState::kClosed);
  for (const int l : network.usable_links()) {
    if (design[l]) states[l] = state;
  }
  return states;
}

}  // namespace capscale
