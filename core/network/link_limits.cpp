#include "network/link_limits.hpp"

#include <algorithm>

namespace capscale {
namespace {

double open_count(const LinkLimit& limit, const Design& design) {
  return static_cast<double>(
      std::count_if(limit.links.begin(), limit.links.end(), [&](int l) { return design[l] != 0; }));
}

}  // namespace

bool meets_limits(const Network& network, const Design& design,
                  const std::vector<ModuleCount>& modules) {
  const std::vector<LinkLimit>& limits = network.rules().limits;
  std::vector<double> costs(limits.size());
  for (const auto& [l, module, count] : modules) {
    for (const int i : network.limits_on(l))
      costs[i] += count * network.link(l).modules[module].cost;
  }
  for (std::size_t i = 0; i < limits.size(); ++i) {
    for (const int l : limits[i].links) costs[i] += design[l] ? network.link(l).fixed_cost : 0;
    const double count = open_count(limits[i], design);
    if (count < limits[i].min_open || count > limits[i].max_open || costs[i] > limits[i].max_cost)
      return false;
  }
  return true;
}

void open_enough(const Network& network, Design& design) {
  const std::vector<LinkLimit>& limits = network.rules().limits;
  for (const LinkLimit& limit : limits) {
    if (limit.min_open <= 0) continue;
    double lacking = limit.min_open - open_count(limit, design);
    if (lacking <= 0) continue;
    std::vector<int> links = limit.links;
    std::stable_sort(links.begin(), links.end(), [&](int one, int other) {
      return network.link(one).fixed_cost < network.link(other).fixed_cost;
    });
    const auto is_full = [&](int i) {
      return limits[i].max_open < kInfinity && open_count(limits[i], design) >= limits[i].max_open;
    };
    for (auto l = links.begin(); l != links.end() && lacking > 0; ++l) {
      const std::vector<int>& others = network.limits_on(*l);
      if (design[*l] || std::any_of(others.begin(), others.end(), is_full)) continue;
      design[*l] = 1;
      --lacking;
    }
  }
}

}  // namespace capscale
