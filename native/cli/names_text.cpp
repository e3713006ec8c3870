#include "cli/names_text.hpp"

#include <cstdlib>

#include "changes/part_names.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

void replace_first(std::string& text, const std::string& old, const std::string& fresh) {
  if (const std::size_t at = text.find(old); at != std::string::npos)
    text.replace(at, old.size(), fresh);
}

/// The core writes an arc as "arc 7 (A → B)", or as "7 (A → B)" in a list after "arcs".
std::string relabelled(const Instance& instance, const Message& part, bool is_in_list) {
  std::string text = part.text();
  const bool is_whole = part.code() == "change.arc";
  const long number =
      std::strtol((is_whole ? part.parameters()[0].text() : text).c_str(), nullptr, 10);
  if ((is_whole || is_in_list) && number >= 1 && number <= instance.arc_count()) {
    const int arc = static_cast<int>(number) - 1;
    if (is_whole || text == std::to_string(number) + " (" + ends_of(instance, arc) + ")")
      return arc_label(instance, arc);
  }
  is_in_list = is_in_list || part.code() == "infeasible.arc" || part.code() == "infeasible.arcs";
  for (const Message& each : part.parameters())
    replace_first(text, each.text(), relabelled(instance, each, is_in_list));
  return text;
}

}  // namespace

bool has_node_names(const Instance& instance) {
  for (int n = 0; n < instance.node_count(); ++n) {
    if (instance.node(n).name != std::to_string(n + 1)) return true;
  }
  return false;
}

std::string arc_label(const Instance& instance, int arc) {
  std::string ends = ends_of(instance, arc);
  const std::vector<std::string>& ids = instance.data().ids.arcs;
  if (!ids.empty() && !ids[arc].empty()) return ids[arc] + " (" + ends + ")";
  if (!has_node_names(instance)) return name_of(instance, {true, arc}).text();
  const Arc& own = instance.arc(arc);
  for (int other = 0; other < instance.arc_count(); ++other) {
    if (other != arc && leads(instance.arc(other), own.from, own.to))
      return ends + " (arc#" + std::to_string(arc + 1) + ")";
  }
  return ends;
}

std::string shortfall_label(const Instance& instance, const Unserved& shortfall) {
  const auto& [k, n, amount] = shortfall;
  const std::vector<std::string>& ids = instance.data().ids.commodities;
  const Commodity& commodity = instance.commodity(k);
  const std::string& sink = instance.node(n).name;
  const std::string text = readable_text(amount);
  if (!ids.empty() && !ids[k].empty()) return text + " of " + ids[k] + " at " + sink;
  if (has_node_names(instance) && !commodity.has_terminals())
    return text + " from " + instance.node(commodity.origin).name + " to " + sink;
  if (has_node_names(instance) && instance.commodity_count() == 1) return text + " at " + sink;
  return text + " of commodity " + std::to_string(k + 1) + " at " + sink;
}

std::string with_arc_labels(const Instance& instance, const Message& message) {
  return has_node_names(instance) ? relabelled(instance, message, false) : message.text();
}

}  // namespace capscale
