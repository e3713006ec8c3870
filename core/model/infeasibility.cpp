#include "model/infeasibility.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "model/labels.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostNamed = 6;
/// Enough that a cut of a small network can be checked by hand.
constexpr std::size_t kMaxNodesListed = 12;
constexpr std::size_t kMaxEndsListed = 2;

class Explanation {
 public:
  Explanation(const Instance& instance, const Infeasibility& reason, Listing listing)
      : instance_(instance), reason_(reason), listing_(listing) {}

  Message whole() const {
    // A reason of any kind that was read back from a result has its words there, too.
    if (reason_.kind == Infeasibility::Kind::kRule || !reason_.rule.text().empty())
      return reason_.rule;
    if (reason_.kind == Infeasibility::Kind::kNoPath) return no_path();
    Message cause = reason_.kind == Infeasibility::Kind::kCut ? cut() : bottleneck();
    if (reason_.short_sinks.empty()) return cause;
    if (reason_.sinks.size() == 1 && reason_.short_sinks.size() == 1)
      return {"infeasible.short", "{0}. That leaves {1}", cause, short_sinks()};
    return {"infeasible.short_at_best",
            "{0}. One routing that delivers as much as possible leaves {1}", cause, short_sinks()};
  }

  Message commodities() const {
    const std::vector<int>& all = reason_.commodities;
    const bool by_ends =
        std::all_of(all.begin(), all.end(), [&](int k) { return goes_by_its_ends(instance_, k); });
    Message list = some_of(all, kMostNamed, [&](int k) { return commodity(k, by_ends); });
    if (by_ends && all.size() == 1) return {"infeasible.demand", "the demand {0}", list};
    if (by_ends) return {"infeasible.demands", "the demands {0}", list};
    if (std::none_of(all.begin(), all.end(),
                     [&](int k) { return commodity_id(instance_, k).empty(); }))
      return list;
    if (all.size() == 1) return {"infeasible.commodity", "commodity {0}", list};
    return {"infeasible.commodities", "commodities {0}", list};
  }

 private:
  /// "1 (A → B), 4 (A → C) and 7 more"
  template <class Item, class Name>
  Message some_of(const std::vector<Item>& items, std::size_t most, Name name_of) const {
    const std::size_t count =
        listing_ == Listing::kWhole ? items.size() : std::min(items.size(), most);
    std::vector<Message> names;
    names.reserve(count);
    for (std::size_t i = 0; i < count; ++i) names.emplace_back(name_of(items[i]));
    if (count == items.size()) return listed(names);
    return {"infeasible.more", "{0} and {1} more", listed(names), items.size() - count};
  }

  const std::string& name(int node) const { return instance_.node(node).name; }

  Message nodes(const std::vector<int>& list, std::size_t most = kMaxNodesListed) const {
    return some_of(list, most, [&](int n) { return name(n); });
  }

  Message commodity(int k, bool by_ends) const {
    std::vector<int> from;
    std::vector<int> to;
    for (const Terminal& source : instance_.sources(k)) from.push_back(source.node);
    for (const Unserved& sink : reason_.sinks) {
      if (sink.commodity == k) to.push_back(sink.node);
    }
    if (to.empty()) {
      for (const Terminal& sink : instance_.sinks(k)) to.push_back(sink.node);
    }
    const Message sources = from.empty() ? Message("–") : nodes(from, kMaxEndsListed);
    const Message sinks = nodes(to, kMaxEndsListed);
    if (by_ends) return {"infeasible.between", "{0} → {1}", sources, sinks};
    return {"infeasible.ends", "{0} ({1} → {2})", commodity_label(instance_, k), sources, sinks};
  }

  Message short_sinks() const {
    return some_of(reason_.short_sinks, kMostNamed, [&](const Unserved& sink) -> Message {
      if (instance_.commodity_count() == 1)
        return {"infeasible.sink", "{0} short by {1}", name(sink.node), sink.amount};
      if (const std::string id = commodity_id(instance_, sink.commodity); !id.empty())
        return {"infeasible.sink_of_named", "{0} short by {1} of {2}", name(sink.node), sink.amount,
                id};
      if (goes_by_its_ends(instance_, sink.commodity)) {
        return {"infeasible.sink_from", "{0} short by {1} from {2}", name(sink.node), sink.amount,
                name(instance_.commodity(sink.commodity).origin)};
      }
      return {"infeasible.sink_of", "{0} short by {1} of commodity {2}", name(sink.node),
              sink.amount, sink.commodity + 1};
    });
  }

  Message obstacles() const {
    std::vector<Message> parts;
    const Message arcs =
        some_of(reason_.arcs, kMostNamed, [&](int a) { return arc_label(instance_, a); });
    if (reason_.arcs.size() == 1) parts.push_back({"infeasible.arc", "arc {0}", arcs});
    if (reason_.arcs.size() > 1) parts.push_back({"infeasible.arcs", "arcs {0}", arcs});
    if (!reason_.sites.empty())
      parts.push_back({"infeasible.sites", "the capacity of {0}", nodes(reason_.sites)});
    if (!reason_.sources.empty())
      parts.push_back({"infeasible.sources", "the supply at {0}", nodes(reason_.sources)});
    return listed(parts);
  }

  Message no_path() const {
    Message text{"infeasible.no_path", "there is no path for {0}", commodities()};
    if (reason_.reverse_would_do) {
      text = {"infeasible.one_way",
              "{0}, because arcs are one-way. If they go both ways, give them a direction, as with "
              "--two-way shared or --two-way each-way",
              text};
    } else if (!reason_.unfed.empty()) {
      text = {"infeasible.unfed", "{0}: nothing leads into {1}", text, nodes(reason_.unfed)};
    }
    if (reason_.short_sinks.empty()) return text;
    return {"infeasible.short", "{0}. That leaves {1}", text, short_sinks()};
  }

  Message cut() const {
    const double shortfall = reason_.demand - reason_.capacity;
    if (reason_.arcs.empty() && reason_.sites.empty()) {
      return {"infeasible.supply",
              "a demand of {0} has a supply of {1}, which is {2} too little: {3} from {4}",
              reason_.demand,
              reason_.capacity,
              shortfall,
              commodities(),
              nodes(reason_.sources)};
    }
    Message text{"infeasible.cut",
                 "a demand of {0} must cross a cut of capacity {1}: {2} over the bottleneck {3}; "
                 "that is {4} too little",
                 reason_.demand,
                 reason_.capacity,
                 commodities(),
                 obstacles(),
                 shortfall};
    const std::vector<int>& side = reason_.side;
    if (side.empty()) return text;

    std::vector<int> rest;
    for (int n = 0; n < instance_.node_count(); ++n) {
      if (!std::binary_search(side.begin(), side.end(), n)) rest.push_back(n);
    }
    const bool name_side = side.size() <= rest.size();
    const Message set = nodes(name_side ? side : rest);
    if (reason_.both_ways)
      return {"infeasible.cut_around",
              "{0}. To check it, add up what goes between {1} and the other nodes", text, set};
    if (name_side)
      return {"infeasible.cut_from",
              "{0}. To check it, add up what goes from {1} to the other nodes", text, set};
    return {"infeasible.cut_to", "{0}. To check it, add up what goes to {1} from the other nodes",
            text, set};
  }

  Message bottleneck() const {
    Message text{"infeasible.bottleneck", "no routing fits {0} through the bottleneck {1}",
                 commodities(), obstacles()};
    if (reason_.cuts_tried == Infeasibility::CutsTried::kNone) return text;
    text = {"infeasible.shortfall", "{0}; at least {1} more is needed there in all", text,
            reason_.shortfall};
    if (reason_.cuts_tried == Infeasibility::CutsTried::kAll)
      return {"infeasible.no_cut",
              "{0}. No single cut shows this: each has the capacity for the demand across it",
              text};
    return {"infeasible.no_cut_found", "{0}. No single cut that shows this was found", text};
  }

  const Instance& instance_;
  const Infeasibility& reason_;
  Listing listing_;
};

}  // namespace

Message explain(const Instance& instance, const Infeasibility& reason, Listing listing) {
  return Explanation(instance, reason, listing).whole();
}

Message commodities_named(const Instance& instance, std::vector<int> commodities) {
  Infeasibility reason;
  reason.commodities = std::move(commodities);
  return Explanation(instance, reason, Listing::kBrief).commodities();
}

}  // namespace capscale
