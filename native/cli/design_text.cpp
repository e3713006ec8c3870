#include "cli/design_text.hpp"

#include <algorithm>

#include "model/number_text.hpp"

namespace capscale {
namespace {

using Items = std::vector<std::string>;

constexpr std::size_t kMostArcsListed = 100;
constexpr std::size_t kMostItemsListed = 30;

std::string joined(const Items& items, const char* joint) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : joint).append(item);
  return text;
}

std::string listing(const std::string& total, const Items& items, const char* joint = ", ",
                    std::size_t most = kMostItemsListed) {
  if (items.size() > most) return total + " (--json lists them)";
  return items.empty() ? total : total + ": " + joined(items, joint);
}

std::string arcs_text(const Instance& instance, const Solution& solution) {
  Items arcs;
  for (const int a : open_arcs(solution.design)) arcs.push_back(std::to_string(a + 1));
  return listing(std::to_string(arcs.size()) + " of " + std::to_string(instance.arc_count()), arcs,
                 " ", kMostArcsListed);
}

std::string modules_text(const Instance& instance, const Solution& solution) {
  Items items;
  double total = 0;
  for (const auto& [a, module, count] : solution.modules) {
    total += count;
    items.push_back(readable_text(count) + " × " +
                    readable_text(instance.arc(a).modules[module].capacity) + " on arc " +
                    std::to_string(a + 1));
  }
  return listing(readable_text(total), items);
}

std::string sites_text(const Instance& instance, const Solution& solution, std::ptrdiff_t sites) {
  Items names;
  for (const int n : solution.open_nodes) names.push_back(instance.node(n).name);
  return listing(std::to_string(names.size()) + " of " + std::to_string(sites), names);
}

std::string unserved_text(const Instance& instance, const Solution& solution) {
  Items items;
  double total = 0;
  for (const auto& [k, n, amount] : solution.unserved) {
    total += amount;
    items.push_back(readable_text(amount) + " of commodity " + std::to_string(k + 1) + " at " +
                    instance.node(n).name);
  }
  return listing(readable_text(total), items);
}

std::string costs_text(const Costs& costs) {
  Items items;
  for (const auto& [kind, cost] :
       {std::pair("arcs ", costs.arcs), std::pair("modules ", costs.modules),
        std::pair("sites ", costs.sites), std::pair("flow ", costs.flow),
        std::pair("penalties ", costs.penalties)}) {
    if (cost > 0) items.push_back(kind + readable_text(cost));
  }
  return items.empty() ? "none" : joined(items, ", ");
}

}  // namespace

std::vector<std::pair<std::string_view, std::string>> design_lines(const Instance& instance,
                                                                   const Solution& solution) {
  std::vector<std::pair<std::string_view, std::string>> lines{
      {"open arcs", arcs_text(instance, solution)}};
  if (!instance.is_wide()) return lines;
  const InstanceData& data = instance.data();
  if (std::any_of(data.arcs.begin(), data.arcs.end(),
                  [](const Arc& arc) { return !arc.modules.empty(); })) {
    lines.emplace_back("modules", modules_text(instance, solution));
  }
  const auto sites = std::count_if(data.nodes.begin(), data.nodes.end(),
                                   [](const Node& node) { return node.fixed_cost.has_value(); });
  if (sites > 0) lines.emplace_back("open sites", sites_text(instance, solution, sites));
  if (std::any_of(data.commodities.begin(), data.commodities.end(),
                  [](const Commodity& commodity) { return commodity.penalty.has_value(); })) {
    lines.emplace_back("unserved", unserved_text(instance, solution));
  }
  lines.emplace_back("costs", costs_text(costs_of(instance, solution)));
  return lines;
}

}  // namespace capscale
