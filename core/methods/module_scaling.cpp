#include "methods/module_scaling.hpp"

#include <algorithm>

namespace capscale {

double charges_paid(const Network& network, int l, double load) {
  if (!network.is_modular(l) || network.charge(l).cost == 0) return 1;
  const double cost = network.staircase(l).holding(std::min(load, network.capacity(l))).cost;
  return std::max(1.0, cost / network.charge(l).cost);
}

std::vector<double> rounded_sizes(const Network& network, const Design& design,
                                  const std::vector<double>& loads, double threshold) {
  std::vector<double> sizes(network.link_count());
  for (const int l : network.usable_links()) {
    const double most = network.capacity(l);
    if (!design[l] || !network.is_modular(l)) {
      sizes[l] = design[l] ? most : network.charge(l).free;
      continue;
    }
    const double load = std::clamp(loads[l], most * kFit, most);
    const Staircase::Span step = network.staircase(l).span(load);
    const bool down = step.bottom > 0 && (load - step.bottom) * step.per_unit < threshold;
    sizes[l] = std::min(most, down ? step.bottom : step.top);
  }
  return sizes;
}

}  // namespace capscale
