#include "model/labels.hpp"

namespace capscale {
namespace {

std::string id_among(const std::vector<std::string>& ids, int index) {
  return ids.empty() ? "" : ids[index];
}

}  // namespace

bool has_node_names(const Instance& instance) {
  for (int n = 0; n < instance.node_count(); ++n) {
    if (instance.node(n).name != std::to_string(n + 1)) return true;
  }
  return false;
}

std::string ends_of(const Instance& instance, int arc) {
  const Arc& named = instance.arc(arc);
  return instance.node(named.from).name + (named.direction == Direction::kOneWay ? " → " : " ↔ ") +
         instance.node(named.to).name;
}

std::string arc_label(const Instance& instance, int arc) {
  std::string ends = ends_of(instance, arc);
  const std::string id = id_among(instance.data().ids.arcs, arc);
  if (!id.empty()) return id + " (" + ends + ")";
  if (!has_node_names(instance)) return std::to_string(arc + 1) + " (" + ends + ")";
  const Arc& own = instance.arc(arc);
  for (int other = 0; other < instance.arc_count(); ++other) {
    if (other != arc && leads(instance.arc(other), own.from, own.to))
      return ends + " (arc#" + std::to_string(arc + 1) + ")";
  }
  return ends;
}

Message arc_name(const Instance& instance, int arc) {
  if (has_node_names(instance) || !id_among(instance.data().ids.arcs, arc).empty())
    return arc_label(instance, arc);
  return {"change.arc", "arc {0} ({1})", arc + 1, ends_of(instance, arc)};
}

std::string commodity_id(const Instance& instance, int commodity) {
  return id_among(instance.data().ids.commodities, commodity);
}

bool goes_by_its_ends(const Instance& instance, int commodity) {
  // Several products may well have the same sources and sinks.
  return commodity_id(instance, commodity).empty() && has_node_names(instance) &&
         (instance.commodity_count() == 1 || !instance.commodity(commodity).has_terminals());
}

std::string commodity_label(const Instance& instance, int commodity) {
  const std::string id = commodity_id(instance, commodity);
  return id.empty() ? std::to_string(commodity + 1) : id;
}

}  // namespace capscale
