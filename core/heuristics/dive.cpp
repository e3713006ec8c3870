#include "heuristics/dive.hpp"

namespace capscale {

bool dive_deeper(PrimalDual& lp, const DiveTuning& tuning) {
  const Network& network = lp.network();
  std::vector<std::pair<double, int>> fractional;
  for (const int a : network.usable_links()) {
    const double openness = lp.openness(a);
    if (lp.state(a) == LinkState::kFree && openness > tuning.fractional &&
        openness < 1 - tuning.fractional)
      fractional.emplace_back(openness, a);
  }
  if (fractional.empty()) return false;
  for (const int a : network.usable_links()) {
    if (lp.state(a) == LinkState::kFree && lp.openness(a) == 0 &&
        lp.arc_value(a) > tuning.hopeless * network.arc(a).fixed_cost)
      lp.set_state(a, LinkState::kClosed);
  }

  // Arcs that share a node may stand in for each other, so only one of them is fixed in a round.
  std::vector<bool> taken(network.node_count());
  const auto fix = [&](int a, LinkState state) {
    const NetworkArc& arc = network.arc(a);
    if (taken[arc.from] || taken[arc.to]) return 0;
    taken[arc.from] = taken[arc.to] = true;
    lp.set_state(a, state);
    return 1;
  };
  std::sort(fractional.begin(), fractional.end());
  const int count = 1 + static_cast<int>(tuning.share * static_cast<double>(fractional.size()));
  int opened = 0;
  for (auto each = fractional.rbegin(); each != fractional.rend() && opened < count; ++each)
    opened += fix(each->second, LinkState::kOpen);
  int closed = 0;
  for (const auto& [openness, a] : fractional) {
    if (closed < count && openness < tuning.unwanted) closed += fix(a, LinkState::kClosed);
  }
  lp.iterate(tuning.iterations);
  return true;
}

}  // namespace capscale
