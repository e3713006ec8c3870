#include "cli/design_text.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// As in "6 of Chilled at Shop".
std::string shortfall_label(const Instance& instance, const Unserved& shortfall) {
  const auto& [k, n, amount] = shortfall;
  const Commodity& commodity = instance.commodity(k);
  const std::string& sink = instance.node(n).name;
  const std::string text = readable_text(amount);
  if (const std::string id = commodity_id(instance, k); !id.empty())
    return text + " of " + id + " at " + sink;
  if (!goes_by_its_ends(instance, k))
    return text + " of commodity " + std::to_string(k + 1) + " at " + sink;
  if (commodity.has_terminals()) return text + " at " + sink;
  return text + " from " + instance.node(commodity.origin).name + " to " + sink;
}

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
  const std::vector<int> open = open_arcs(solution.design);
  const std::string total =
      std::to_string(open.size()) + " of " + std::to_string(instance.arc_count());
  if (!has_node_names(instance)) {
    for (const int a : open) arcs.push_back(std::to_string(a + 1));
    return listing(total, arcs, " ", kMostArcsListed);
  }
  if (open.size() > kMostItemsListed) return total + " (--out lists them)";
  for (const int a : open) arcs.push_back(arc_name(instance, a).text());
  return listing(total, arcs);
}

std::string modules_text(const Instance& instance, const Solution& solution) {
  Items items;
  double total = 0;
  for (const auto& [a, module, count] : solution.modules) {
    total += count;
    items.push_back(readable_text(count) + " × " +
                    readable_text(instance.arc(a).modules[module].capacity) + " on " +
                    arc_name(instance, a).text());
  }
  return listing(readable_text(total), items);
}

std::string sites_text(const Instance& instance, const Solution& solution, std::ptrdiff_t sites) {
  Items names;
  for (const int n : solution.open_nodes) names.push_back(instance.node(n).name);
  return listing(std::to_string(names.size()) + " of " + std::to_string(sites), names);
}

std::string site_sizes_text(const Instance& instance, const Solution& solution) {
  Items items;
  double total = 0;
  for (const auto& [n, module, count] : solution.site_modules) {
    total += count;
    items.push_back(readable_text(count) + " × " +
                    readable_text(instance.node(n).modules[module].capacity) + " at " +
                    instance.node(n).name);
  }
  return listing(readable_text(total), items);
}

std::string limit_text(const Instance& instance, const Solution& solution, std::size_t index) {
  const DesignLimit& limit = instance.data().design_limits[index];
  const std::vector<int> arcs = instance.arcs_of(limit);
  const std::vector<int> sites = instance.sites_of(limit);
  const auto covers = [](const std::vector<int>& list, int i) {
    return std::binary_search(list.begin(), list.end(), i);
  };
  Solution covered{.design = Design(instance.arc_count()),
                   .modules = solution.modules,
                   .open_nodes = solution.open_nodes,
                   .site_modules = solution.site_modules};
  for (const int a : arcs) covered.design[a] = solution.design[a];
  std::erase_if(covered.modules, [&](const ModuleCount& each) { return !covers(arcs, each.arc); });
  std::erase_if(covered.open_nodes, [&](int n) { return !covers(sites, n); });
  std::erase_if(covered.site_modules,
                [&](const ModuleCount& each) { return !covers(sites, each.arc); });

  Items bounds;
  if (limit.min_open > 0) bounds.push_back("at least " + std::to_string(limit.min_open));
  if (limit.max_open) bounds.push_back("at most " + std::to_string(*limit.max_open));
  Items parts;
  if (!bounds.empty() || !limit.max_cost) {
    parts.push_back(std::to_string(open_arcs(covered.design).size() + covered.open_nodes.size()) +
                    " open" + (bounds.empty() ? "" : " (" + joined(bounds, ", ") + ")"));
  }
  if (limit.max_cost) {
    parts.push_back("cost " + readable_text(cost_of(instance, covered)) + " (at most " +
                    readable_text(*limit.max_cost) + ")");
  }
  return (limit.name.empty() ? std::to_string(index + 1) : limit.name) + ": " + joined(parts, ", ");
}

std::string survival_text(const Instance& instance, const Solution& solution) {
  return "all " + std::to_string(instance.data().failures.size()) + " survived, " +
         std::to_string(solution.reroutes.size()) + " by rerouting";
}

std::string unserved_text(const Instance& instance, const Solution& solution) {
  Items items;
  double total = 0;
  for (const Unserved& shortfall : solution.unserved) {
    total += shortfall.amount;
    items.push_back(shortfall_label(instance, shortfall));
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
  if (std::any_of(data.nodes.begin(), data.nodes.end(),
                  [](const Node& node) { return !node.modules.empty(); })) {
    lines.emplace_back("site sizes", site_sizes_text(instance, solution));
  }
  if (std::any_of(data.commodities.begin(), data.commodities.end(), [](const Commodity& each) {
        return each.penalty || !each.sink_penalties.empty();
      })) {
    lines.emplace_back("unserved", unserved_text(instance, solution));
  }
  if (data.design_limits.size() > kMostItemsListed) {
    lines.emplace_back("limits", "all " + std::to_string(data.design_limits.size()) + " met");
  } else {
    for (std::size_t i = 0; i < data.design_limits.size(); ++i)
      lines.emplace_back("limit", limit_text(instance, solution, i));
  }
  if (!data.failures.empty()) lines.emplace_back("failures", survival_text(instance, solution));
  lines.emplace_back("costs", costs_text(costs_of(instance, solution)));
  return lines;
}

}  // namespace capscale
