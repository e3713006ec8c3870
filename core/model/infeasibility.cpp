#include "model/infeasibility.hpp"

#include <algorithm>
#include <string>

namespace capscale {
namespace {

constexpr std::size_t kMostNamed = 6;
/// Enough that a cut of a small network can be checked by hand.
constexpr std::size_t kMaxNodesListed = 12;

/// "1 (A → B), 4 (A → C) and 7 more"
template <class Name>
Message some_of(const std::vector<int>& items, std::size_t most, Name name) {
  std::vector<Message> names;
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i) names.emplace_back(name(items[i]));
  if (items.size() <= most) return listed(names);
  return {"infeasible.more", "{0} and {1} more", listed(names), items.size() - most};
}

Message nodes_in_words(const Instance& instance, const std::vector<int>& nodes) {
  return some_of(nodes, kMaxNodesListed, [&](int n) { return instance.node(n).name; });
}

Message commodities_in_words(const Instance& instance, const std::vector<int>& commodities) {
  const auto ends = [&](const std::vector<Terminal>& terminals) {
    if (terminals.empty()) return std::string("–");
    return instance.node(terminals.front().node).name + (terminals.size() > 1 ? " …" : "");
  };
  const Message list = some_of(commodities, kMostNamed, [&](int k) {
    return std::to_string(k + 1) + " (" + ends(instance.sources(k)) + " → " +
           ends(instance.sinks(k)) + ")";
  });
  if (commodities.size() == 1) return {"infeasible.commodity", "commodity {0}", list};
  return {"infeasible.commodities", "commodities {0}", list};
}

Message obstacles_in_words(const Instance& instance, const Infeasibility& reason) {
  std::vector<Message> parts;
  const Message arcs = some_of(reason.arcs, kMostNamed, [&](int a) {
    const Arc& arc = instance.arc(a);
    return std::to_string(a + 1) + " (" + instance.node(arc.from).name +
           (arc.direction == Direction::kOneWay ? " → " : " ↔ ") + instance.node(arc.to).name + ")";
  });
  if (reason.arcs.size() == 1) parts.push_back({"infeasible.arc", "arc {0}", arcs});
  if (reason.arcs.size() > 1) parts.push_back({"infeasible.arcs", "arcs {0}", arcs});
  if (!reason.sites.empty())
    parts.push_back(
        {"infeasible.sites", "the capacity of {0}", nodes_in_words(instance, reason.sites)});
  if (!reason.sources.empty())
    parts.push_back(
        {"infeasible.sources", "the supply at {0}", nodes_in_words(instance, reason.sources)});
  return listed(parts);
}

Message explain_cut(const Instance& instance, const Infeasibility& reason) {
  const Message who = commodities_in_words(instance, reason.commodities);
  const double shortfall = reason.demand - reason.capacity;
  if (reason.arcs.empty() && reason.sites.empty()) {
    return {"infeasible.supply",
            "a demand of {0} has a supply of {1}, which is {2} too little: {3} from {4}",
            reason.demand,
            reason.capacity,
            shortfall,
            who,
            nodes_in_words(instance, reason.sources)};
  }
  Message cut{"infeasible.cut",
              "a demand of {0} must cross a cut of capacity {1}: {2} over the bottleneck {3}; that "
              "is {4} too little",
              reason.demand,
              reason.capacity,
              who,
              obstacles_in_words(instance, reason),
              shortfall};
  if (reason.side.empty()) return cut;

  std::vector<int> rest;
  for (int n = 0; n < instance.node_count(); ++n) {
    if (!std::binary_search(reason.side.begin(), reason.side.end(), n)) rest.push_back(n);
  }
  const bool name_side = reason.side.size() <= rest.size();
  const Message nodes = nodes_in_words(instance, name_side ? reason.side : rest);
  if (reason.both_ways)
    return {"infeasible.cut_around",
            "{0}. To check it, add up what goes between {1} and the other nodes", cut, nodes};
  if (name_side)
    return {"infeasible.cut_from", "{0}. To check it, add up what goes from {1} to the other nodes",
            cut, nodes};
  return {"infeasible.cut_to", "{0}. To check it, add up what goes to {1} from the other nodes",
          cut, nodes};
}

Message explain_bottleneck(const Instance& instance, const Infeasibility& reason) {
  Message text{"infeasible.bottleneck", "no routing fits {0} through the bottleneck {1}",
               commodities_in_words(instance, reason.commodities),
               obstacles_in_words(instance, reason)};
  if (reason.cuts_tried == Infeasibility::CutsTried::kNone) return text;
  text = {"infeasible.shortfall", "{0}; at least {1} more is needed there in all", text,
          reason.shortfall};
  if (reason.cuts_tried == Infeasibility::CutsTried::kAll)
    return {"infeasible.no_cut",
            "{0}. No single cut shows this: each has the capacity for the demand across it", text};
  return {"infeasible.no_cut_found", "{0}. No single cut that shows this was found", text};
}

}  // namespace

Message explain(const Instance& instance, const Infeasibility& reason) {
  if (reason.kind == Infeasibility::Kind::kCut) return explain_cut(instance, reason);
  if (reason.kind == Infeasibility::Kind::kBottleneck) return explain_bottleneck(instance, reason);
  Message text{"infeasible.no_path", "there is no path for {0}",
               commodities_in_words(instance, reason.commodities)};
  if (!reason.reverse_would_do) return text;
  return {"infeasible.one_way",
          "{0}, because arcs are one-way. If they go both ways, give them a direction, as with "
          "--two-way shared or --two-way each-way",
          text};
}

}  // namespace capscale
