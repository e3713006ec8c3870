#include "model/wide_feature.hpp"

namespace capscale {
namespace {

std::optional<Message> feature_of(const Node& node, std::size_t number) {
  if (node.fixed_cost) return Message("wide.site", "node {0} has a fixed cost", number);
  if (node.capacity == kInfinity) return std::nullopt;
  return Message("wide.node_capacity", "node {0} has a capacity", number);
}

std::optional<Message> feature_of(const Arc& arc, std::size_t number) {
  if (!arc.modules.empty()) return Message("wide.modules", "arc {0} has modules", number);
  if (arc.direction != Direction::kOneWay)
    return Message("wide.two_way", "arc {0} is two-way", number);
  if (arc.existing_capacity > 0)
    return Message("wide.existing", "arc {0} has existing capacity", number);
  if (arc.status == ArcStatus::kRequired)
    return Message("wide.required", "arc {0} is required", number);
  if (arc.status == ArcStatus::kCandidate) return std::nullopt;
  return Message("wide.forbidden", "arc {0} is forbidden", number);
}

std::optional<Message> feature_of(const Commodity& commodity, std::size_t number) {
  if (commodity.has_terminals()) {
    return Message("wide.sources", "commodity {0} has sources and sinks", number);
  }
  if (!commodity.penalty) return std::nullopt;
  return Message("wide.penalty", "commodity {0} has a penalty", number);
}

template <typename Item>
Message first_feature(const std::vector<Item>& items) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (const std::optional<Message> feature = feature_of(items[i], i + 1)) return *feature;
  }
  return {};
}

}  // namespace

Message first_wide_feature(const InstanceData& data) {
  Message feature = first_feature(data.arcs);
  if (feature.text().empty()) feature = first_feature(data.nodes);
  if (feature.text().empty()) feature = first_feature(data.commodities);
  return feature.text().empty() ? first_rule(data) : feature;
}

Message first_rule(const InstanceData& data) {
  if (!data.design_limits.empty()) return {"rule.limits", "it has limits on the design"};
  if (!data.failures.empty()) return {"rule.failures", "it has failures to survive"};
  for (std::size_t n = 0; n < data.nodes.size(); ++n) {
    const Node& node = data.nodes[n];
    if (node.single_source) return {"rule.single_source", "node {0} has a single source", n + 1};
    if (!node.modules.empty()) return {"rule.site_modules", "node {0} has modules", n + 1};
    if (node.status != ArcStatus::kCandidate)
      return {"rule.site_status", "node {0} is required or forbidden", n + 1};
  }
  for (std::size_t k = 0; k < data.commodities.size(); ++k) {
    if (data.commodities[k].single_path)
      return {"rule.single_path", "commodity {0} takes a single path", k + 1};
    if (!data.commodities[k].sink_penalties.empty())
      return {"rule.sink_penalty", "commodity {0} has a penalty for one of its sinks", k + 1};
  }
  return {};
}

}  // namespace capscale
