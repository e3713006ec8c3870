#include "formats/summary.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr std::size_t kBalancesShown = 12;

/// Some nodes or arcs, and how many of them the design may do without.
struct PartCount {
  int all = 0;
  int candidates = 0;

  void add(bool is_candidate) {
    ++all;
    candidates += is_candidate ? 1 : 0;
  }
};

std::string with_commas(int count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

Message number_of(int count, const Message& one, const Message& many) {
  return {"summary.count", "{0} {1}", with_commas(count), count == 1 ? one : many};
}

/// As "12 depots", "12 candidate depots" or "12 depots (3 candidates)".
Message number_of(PartCount count, const Message& one, const Message& many) {
  if (count.candidates == 0) return number_of(count.all, one, many);
  if (count.candidates == count.all) {
    return {"summary.candidates", "{0} candidate {1}", with_commas(count.all),
            count.all == 1 ? one : many};
  }
  return {"summary.some_candidates", "{0} ({1})", number_of(count.all, one, many),
          number_of(count.candidates, term("candidate"), term("candidates"))};
}

bool is_candidate_site(const Node& node) {
  return node.fixed_cost && node.status == ArcStatus::kCandidate;
}

PartCount count_arcs(const Instance& instance) {
  PartCount count;
  for (const Arc& arc : instance.data().arcs)
    count.add(arc.status == ArcStatus::kCandidate && (arc.fixed_cost > 0 || !arc.modules.empty()));
  return count;
}

/// With all the modules that it may buy.
double greatest_throughput(const Node& node) {
  if (node.status == ArcStatus::kForbidden) return 0;
  double largest = 0;
  for (const Module& module : node.modules) largest = std::max(largest, module.capacity);
  if (largest == 0 || node.max_modules == 0) return node.capacity;
  return node.max_modules ? node.capacity + largest * *node.max_modules : kInfinity;
}

/// By node.
struct NodeRoles {
  std::vector<bool> is_source;
  std::vector<bool> is_sink;
};

Message with_design_rules(Message sentence, const InstanceData& data) {
  if (const int limits = static_cast<int>(data.design_limits.size()); limits > 0) {
    sentence = {"summary.within", "{0}, within {1}", sentence,
                number_of(limits, term("limit"), term("limits"))};
  }
  if (const int failures = static_cast<int>(data.failures.size()); failures > 0) {
    sentence = {"summary.surviving", "{0}, surviving {1}", sentence,
                number_of(failures, term("failure scenario"), term("failure scenarios"))};
  }
  return sentence;
}

Message network_sentence(const Instance& instance) {
  PartCount nodes;
  for (const Node& node : instance.data().nodes) nodes.add(is_candidate_site(node));
  const std::vector<Arc>& arcs = instance.data().arcs;
  const auto one_way = std::count_if(
      arcs.begin(), arcs.end(), [](const Arc& arc) { return arc.direction == Direction::kOneWay; });
  const PartCount count = count_arcs(instance);
  Message links = number_of(count, term("link"), term("links"));
  if (one_way == 0) links = number_of(count, term("two-way link"), term("two-way links"));
  if (one_way == count.all) links = number_of(count, term("one-way link"), term("one-way links"));
  return {"summary.network", "{0} and {1} carry {2}", number_of(nodes, term("node"), term("nodes")),
          links, number_of(instance.commodity_count(), term("demand"), term("demands"))};
}

Message supply_chain_sentence(const Instance& instance, const NodeRoles& roles) {
  PartCount plants;
  PartCount customers;
  PartCount others;
  int idle = 0;  // Such as a customer without demand, which is no depot.
  bool has_depots = false;
  std::vector<bool> is_entered(instance.node_count());
  std::vector<bool> is_left(instance.node_count());
  for (const Arc& arc : instance.data().arcs) {
    is_left[arc.from] = is_entered[arc.to] = true;
    if (arc.direction != Direction::kOneWay) is_left[arc.to] = is_entered[arc.from] = true;
  }
  for (int n = 0; n < instance.node_count(); ++n) {
    const Node& node = instance.node(n);
    if (roles.is_source[n]) plants.add(is_candidate_site(node));
    if (roles.is_sink[n]) customers.add(is_candidate_site(node));
    if (roles.is_source[n] || roles.is_sink[n]) continue;
    if (!is_entered[n] || !is_left[n]) {
      ++idle;
      continue;
    }
    others.add(is_candidate_site(node));
    has_depots = has_depots || node.fixed_cost || node.capacity != kInfinity;
  }
  const Message who = number_of(plants, term("plant"), term("plants"));
  const Message what = number_of(instance.commodity_count(), term("product"), term("products"));
  const Message whom = number_of(customers, term("customer"), term("customers"));
  Message sentence = plants.all == 1
                         ? Message("summary.supplies", "{0} supplies {1} to {2}", who, what, whom)
                         : Message("summary.supply", "{0} supply {1} to {2}", who, what, whom);
  if (others.all > 0) {
    sentence = {"summary.through", "{0} through {1}", sentence,
                has_depots ? number_of(others, term("depot"), term("depots"))
                           : number_of(others, term("other node"), term("other nodes"))};
  }
  sentence = {"summary.over", "{0}, over {1}", sentence,
              number_of(count_arcs(instance), term("lane"), term("lanes"))};
  sentence = with_design_rules(sentence, instance.data());
  if (idle == 0) return sentence;
  return {"summary.idle", "{0}; {1} can carry no flow", sentence,
          number_of(idle, term("other node"), term("other nodes"))};
}

std::optional<Message> supply_warning(const InstanceSummary& summary, int commodity_count) {
  if (commodity_count > 1 && !summary.balances.empty() && summary.balances[0].is_short()) {
    const SupplyBalance& first = summary.balances[0];
    return Message("summary.short_of", "the supply of {0} is short: {1} against a demand of {2}",
                   cited(first.name), first.supply, first.demand);
  }
  if (!summary.overall.is_short()) return std::nullopt;
  return Message("summary.short", "the supply is short: {0} against a demand of {1}",
                 summary.overall.supply, summary.overall.demand);
}

}  // namespace

InstanceSummary summary_of(const Instance& instance) {
  const InstanceData& data = instance.data();
  InstanceSummary summary;
  NodeRoles roles{std::vector<bool>(data.nodes.size()), std::vector<bool>(data.nodes.size())};
  std::vector<double> offered(data.nodes.size());  // Of all commodities, which share a capacity.
  for (int k = 0; k < instance.commodity_count(); ++k) {
    SupplyBalance balance{.commodity = k, .demand = instance.demand(k)};
    for (const Terminal& source : instance.sources(k)) {
      roles.is_source[source.node] = true;
      offered[source.node] += source.amount;
      balance.supply += std::min(source.amount, greatest_throughput(instance.node(source.node)));
    }
    for (const Terminal& sink : instance.sinks(k)) roles.is_sink[sink.node] = true;
    if (!instance.commodity(k).has_terminals()) continue;
    if (!data.ids.commodities.empty()) balance.name = data.ids.commodities[k];
    if (balance.name.empty()) balance.name = std::to_string(k + 1);
    summary.balances.push_back(balance);
  }
  for (int n = 0; n < instance.node_count(); ++n) {
    summary.sources += roles.is_source[n] ? 1 : 0;
    summary.sinks += roles.is_sink[n] ? 1 : 0;
    summary.sites += instance.node(n).fixed_cost ? 1 : 0;
    summary.overall.supply += std::min(offered[n], greatest_throughput(instance.node(n)));
  }
  summary.overall.demand = instance.total_demand();

  std::vector<SupplyBalance>& balances = summary.balances;
  summary.sentence = balances.empty() ? with_design_rules(network_sentence(instance), data)
                                      : supply_chain_sentence(instance, roles);
  std::stable_partition(balances.begin(), balances.end(),
                        [](const SupplyBalance& balance) { return balance.is_short(); });
  balances.resize(std::min(balances.size(), kBalancesShown));
  summary.warning = supply_warning(summary, instance.commodity_count());
  return summary;
}

}  // namespace capscale
