// SNDlib (Orlowski, Pióro, Tomaszewski and Wessäly, 2010): a network and a model make an instance.
// Links become arcs and demands commodities, one for one and in order.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "formats/format.hpp"
#include "formats/sndlib/contents.hpp"

namespace capscale {
namespace {

using Capacities = SndlibModel::Capacities;

Arc arc_of(SndlibLink link, const SndlibModel& model) {
  Arc arc{.from = link.from,
          .to = link.to,
          .unit_cost = link.routing_cost,
          .fixed_cost = model.charges_setup ? link.setup_cost : 0,
          .direction = model.links,
          .modules = std::move(link.modules)};
  if (link.installed_capacity > 0) {
    arc.existing_capacity = link.installed_capacity;
    arc.status = ArcStatus::kRequired;
    arc.fixed_cost += link.installed_cost;
  }
  if (model.capacities == Capacities::kOneModule) arc.max_modules = 1;
  if (model.capacities == Capacities::kSmallestModule && !arc.modules.empty()) {
    const Module smallest = *std::min_element(
        arc.modules.begin(), arc.modules.end(), [](const Module& one, const Module& other) {
          return std::pair(one.capacity, one.cost) < std::pair(other.capacity, other.cost);
        });
    arc.modules = {smallest};
  }
  return arc;
}

/// A pre-installed cost is a constant of every solution, even where the capacity is 0. A link whose
/// setup cost can still be saved must stay a candidate, so a required loop bears its constant.
void charge_idle_links(const std::vector<SndlibLink>& links, InstanceData& data, Notices& notices) {
  for (std::size_t a = 0; a < links.size(); ++a) {
    const SndlibLink& link = links[a];
    if (link.installed_capacity > 0 || link.installed_cost == 0) continue;
    const bool apart = data.arcs[a].fixed_cost > 0;
    if (apart) {
      data.arcs.push_back({.from = link.from, .to = link.from});
      data.ids.arcs.push_back(data.ids.arcs[a] + " (pre-installed)");
    }
    Arc& bearer = apart ? data.arcs.back() : data.arcs[a];
    bearer.status = ArcStatus::kRequired;
    bearer.fixed_cost = link.installed_cost;
    if (!notices.empty()) continue;
    notices.push_back({"sndlib.idle_cost",
                       "every design pays the cost of pre-installed capacity, even on links that "
                       "have none"});
  }
}

InstanceData instance_of(SndlibContents network, const SndlibModel& model, Notices& notices) {
  InstanceData data{.nodes = network.nodes.nodes(),
                    .commodities = std::move(network.demands),
                    .geographic = network.geographic,
                    .ids = std::move(network.ids)};
  for (const SndlibLink& link : network.links) data.arcs.push_back(arc_of(link, model));
  charge_idle_links(network.links, data, notices);
  const auto routed_both_ways = [](const Arc& arc) {
    return arc.direction == Direction::kEachWay && arc.unit_cost > 0;
  };
  if (std::any_of(data.arcs.begin(), data.arcs.end(), routed_both_ways)) {
    notices.push_back({"sndlib.both_directions",
                       "a bidirected link's routing cost is charged on the flow in both "
                       "directions; SNDlib's own evaluator charges only the larger of the two"});
  }
  for (Commodity& commodity : data.commodities) commodity.single_path = model.single_paths;
  if (model.survives_each_link) data.failures = each_arc_fails(static_cast<int>(data.arcs.size()));
  if (!model.directed_demands && model.links != Direction::kShared) {
    notices.push_back({"sndlib.undirected_demands",
                       "under {0}, each demand is sent from its first node to its second",
                       model.name});
  }
  return data;
}

bool recognises(const Source& source) { return is_native_sndlib(source) || is_xml_sndlib(source); }

InstanceData read(const std::vector<Source>& sources, const ReadOptions& options,
                  Notices& notices) {
  std::optional<SndlibModel> model;
  if (options.sndlib_model) model = sndlib_model_named(*options.sndlib_model);
  std::optional<SndlibContents> network;
  const Source* network_source = nullptr;
  for (const Source& source : sources) {
    SndlibContents contents = is_xml_sndlib(source) ? read_xml_sndlib(source, notices)
                                                    : read_native_sndlib(source, notices);
    if (!contents.is_model) {
      if (network) source.refuse({"sndlib.two_networks", "this is a second network; give one"});
      network = std::move(contents);
      network_source = &source;
      continue;
    }
    const SndlibModel stated = sndlib_model_of(source, contents.choices, notices);
    if (model && model->name != stated.name) {
      source.refuse({"sndlib.two_models", "this is the model {0}, but {1} is given too",
                     stated.name, model->name});
    }
    model = stated;
  }
  if (!network) {
    sources[0].refuse({"sndlib.no_network", "this is an SNDlib model; give its network too"});
  }
  if (!model) ask_for_sndlib_model(*network_source);
  Notices remarks;
  InstanceData data = instance_of(std::move(*network), *model, remarks);
  for (const Message& remark : remarks) network_source->note(notices, remark);
  return data;
}

}  // namespace

Format sndlib_format() {
  return {.name = "sndlib", .recognises = recognises, .read = read, .spans_files = true};
}

}  // namespace capscale
