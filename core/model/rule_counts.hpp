// How many rules of each kind an instance has, for its summaries.
#pragma once

#include "model/instance.hpp"

namespace capscale {

struct RuleCounts {
  int decided_sites = 0;  // Required or forbidden.
  int sized_sites = 0;    // With modules.
  int single_sources = 0;
  int single_paths = 0;
  int sink_penalties = 0;
  int limits = 0;
  int failures = 0;
  bool operator==(const RuleCounts&) const = default;
};

inline RuleCounts count_rules(const InstanceData& data) {
  RuleCounts counts{.limits = static_cast<int>(data.design_limits.size()),
                    .failures = static_cast<int>(data.failures.size())};
  for (const Node& node : data.nodes) {
    counts.decided_sites += node.status == ArcStatus::kCandidate ? 0 : 1;
    counts.sized_sites += node.modules.empty() ? 0 : 1;
    counts.single_sources += node.single_source ? 1 : 0;
  }
  for (const Commodity& commodity : data.commodities) {
    counts.single_paths += commodity.single_path ? 1 : 0;
    counts.sink_penalties += static_cast<int>(commodity.sink_penalties.size());
  }
  return counts;
}

}  // namespace capscale
