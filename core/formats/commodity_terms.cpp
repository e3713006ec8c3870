#include "formats/commodity_terms.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

namespace capscale {

void tabulate(const Source& source, const std::vector<Terms>& listed, double unlisted_limit,
              InstanceData& data) {
  const std::size_t commodities = data.commodities.size();
  const std::size_t pairs = data.arcs.size() * commodities;
  const auto has_cost = [&](const Terms& terms) {
    return terms.unit_cost && *terms.unit_cost != data.arcs[terms.arc].unit_cost;
  };
  const auto has_limit = [](const Terms& terms) { return terms.limit != kInfinity; };

  if (std::any_of(listed.begin(), listed.end(), has_cost)) {
    data.unit_costs.reserve(pairs);
    for (const Arc& arc : data.arcs) {
      data.unit_costs.insert(data.unit_costs.end(), commodities, arc.unit_cost);
    }
  }
  if ((unlisted_limit != kInfinity && listed.size() < pairs) ||
      std::any_of(listed.begin(), listed.end(), has_limit)) {
    data.limits.assign(pairs, unlisted_limit);
  }
  std::vector<bool> seen(listed.empty() ? 0 : pairs);
  for (const Terms& terms : listed) {
    const std::size_t pair = terms.arc * commodities + terms.commodity;
    if (seen[pair]) {
      source.refuse(terms.spot, "commodity " + std::to_string(terms.commodity + 1) +
                                    " is listed twice for arc " + std::to_string(terms.arc + 1));
    }
    seen[pair] = true;
    if (terms.unit_cost && !data.unit_costs.empty()) data.unit_costs[pair] = *terms.unit_cost;
    if (!data.limits.empty()) data.limits[pair] = terms.limit;
  }
}

double stated_limit(const Instance& instance, int arc, int commodity) {
  return instance.has_commodity_limits() ? instance.data().limits[instance.pair(arc, commodity)]
                                         : kInfinity;
}

std::vector<Terms> exceptions_on(const Instance& instance, int arc) {
  std::vector<Terms> exceptions;
  if (!instance.has_commodity_costs() && !instance.has_commodity_limits()) return exceptions;
  for (int k = 0; k < instance.commodity_count(); ++k) {
    Terms terms{arc, k, std::nullopt, stated_limit(instance, arc, k)};
    if (instance.unit_cost(arc, k) != instance.arc(arc).unit_cost) {
      terms.unit_cost = instance.unit_cost(arc, k);
    }
    if (terms.unit_cost || terms.limit != kInfinity) exceptions.push_back(terms);
  }
  return exceptions;
}

}  // namespace capscale
