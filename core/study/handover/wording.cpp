#include "study/handover/wording.hpp"

#include <algorithm>

#include "model/errors.hpp"
#include "study/handover/number_formats.hpp"

namespace capscale {
namespace {

/// The names in a change may be ids or arcs' numbers, which a reader does not know.
Message part_names(const Instance& network, const std::vector<std::string>& names) {
  std::vector<Message> items;
  for (const std::string& name : names) {
    try {
      const Part part = part_named(network, name);
      items.emplace_back(part.is_arc ? link_name(network, part.index)
                                     : network.node(part.index).name);
    } catch (const InputError&) {
      items.emplace_back(name);  // The variant has failed, and says why.
    }
  }
  return abridged(std::move(items), 30);
}

void add_site_limits(Sentences& out, const Changes& changes) {
  if (changes.min_sites && changes.min_sites == changes.max_sites) {
    return out.add("handover.exact_sites", "The number of open sites is exactly {0}.",
                   *changes.min_sites);
  }
  if (changes.min_sites)
    out.add("handover.min_sites", "The number of open sites is at least {0}.", *changes.min_sites);
  if (changes.max_sites)
    out.add("handover.max_sites", "The number of open sites is at most {0}.", *changes.max_sites);
}

}  // namespace

Message abridged(std::vector<Message> items, std::size_t most) {
  if (items.size() <= most + 1) return listed(std::move(items));
  const std::size_t rest = items.size() - most;
  items.resize(most);
  return {"handover.and_more", "{0} and {1} more", listed(std::move(items)), rest};
}

Message node_names(const ComparedStudy& study, const std::vector<int>& nodes, std::size_t most) {
  std::vector<Message> items;
  for (const int n : nodes) items.emplace_back(study.network.node(n).name);
  return abridged(std::move(items), most);
}

Message variant_names(const ComparedStudy& study, const std::vector<int>& variants,
                      std::size_t most) {
  std::vector<Message> items;
  for (const int v : variants) items.push_back({"handover.quoted", "“{0}”", study.name(v)});
  return abridged(std::move(items), most);
}

std::string link_name(const Instance& network, int a) {
  const Arc& arc = network.arc(a);
  const std::vector<std::string>& ids = network.data().ids.arcs;
  return network.node(arc.from).name + (arc.direction == Direction::kOneWay ? " → " : " – ") +
         network.node(arc.to).name + (ids.empty() || ids[a].empty() ? "" : " (" + ids[a] + ")");
}

Message failure_name(const ComparedStudy& study, const Failure& failure) {
  return failure.arcs.empty() ? node_names(study, failure.nodes)
                              : Message(link_name(study.network, failure.arcs[0]));
}

Message what_may_fail(const ComparedStudy& study) {
  if (study.summary.sites > 0) return term("lane or site");
  return study.is_supply_chain ? term("lane") : term("link");
}

Message parameter_name(SweepPoint::Parameter parameter) {
  if (parameter == SweepPoint::Parameter::kSites) return term("Number of sites");
  return parameter == SweepPoint::Parameter::kBudget ? term("Budget") : term("Demand factor");
}

Message state_in_words(VariantState state) {
  switch (state) {
    case VariantState::kOptimal:
      return term("Solved");
    case VariantState::kFeasible:
      return term("Plan found");
    case VariantState::kUnknown:
      return term("No plan found in time");
    case VariantState::kInfeasible:
      return term("Not possible");
    case VariantState::kStopped:
      return term("Stopped");
    case VariantState::kFailed:
      break;
  }
  return term("Failed");
}

std::string money_text(const ComparedStudy& study, double cost) {
  const std::string& unit = study.network.data().units.money;
  return amount_text(cost, study.cost_scale) + (unit.empty() ? "" : "\u00a0" + unit);
}

std::vector<Message> units_of(const ComparedStudy& study) {
  const UnitNames& units = study.network.data().units;
  Sentences out;
  if (!units.money.empty()) out.add("handover.money", "Costs are in {0}.", units.money);
  if (!units.quantity.empty()) out.add("handover.quantity", "Amounts are in {0}.", units.quantity);
  return std::move(out.all);
}

std::vector<Message> origin_of(const Handover& handover) {
  Sentences out;
  if (!handover.source.empty()) out.add("handover.source", "Data: {0}.", handover.source);
  if (!handover.date.empty()) out.add("handover.date", "Date: {0}.", handover.date);
  return std::move(out.all);
}

Message against(const ComparedStudy& study, int v) {
  return {"handover.against", "Against “{0}”", study.name(v)};
}

std::vector<Message> conditions_of(const ComparedStudy& study, int v, bool swept) {
  using Parameter = SweepPoint::Parameter;
  const StudyVariant& asked = study.handover.outcomes[v].asked;
  const Changes& changes = asked.changes;
  const auto is_varied = [&](Parameter each) { return swept && asked.point->parameter == each; };
  Sentences out;
  if (asked.today) {
    out.add("handover.today", "Today's network is kept, and only the routing is optimised.");
  } else if (!asked.design_from.empty()) {
    out.add("handover.design_from",
            "The network of “{0}” is kept, and only the routing is optimised.", asked.design_from);
  } else if (asked.has_fixed_design()) {
    out.add("handover.given", "A given network is kept, and only the routing is optimised.");
  }
  if (!asked.installed_from.empty()) {
    out.add("handover.installed_from",
            "The network of “{0}” is already built and paid for, so the total leaves it out.",
            asked.installed_from);
  } else if (!changes.installed.empty()) {
    out.add("handover.installed",
            "A given network is already built and paid for, so the total leaves it out.");
  }
  if (!changes.open.empty())
    out.add("handover.open", "Must be open: {0}.", part_names(study.network, changes.open));
  if (!changes.close.empty())
    out.add("handover.close", "Must be closed: {0}.", part_names(study.network, changes.close));
  if (changes.demand_factor && !is_varied(Parameter::kDemandFactor)) {
    out.add("handover.demand", "Every demand is multiplied by {0}, and supplies stay as they are.",
            grouped_text(*changes.demand_factor));
  }
  if (!is_varied(Parameter::kSites)) add_site_limits(out, changes);
  if (changes.budget && !is_varied(Parameter::kBudget)) {
    out.add("handover.budget", "What is built may cost at most {0}.",
            grouped_text(*changes.budget));
  }
  if (changes.single_source)
    out.add("handover.single_source", "Each customer is served from one place.");
  if (changes.single_path) out.add("handover.single_path", "Each demand takes one route.");
  if (changes.max_distance) {
    out.add("handover.max_distance", "The last leg to a customer is at most {0} km long.",
            grouped_text(*changes.max_distance));
  }
  for (const std::string& kind : changes.survive) {
    out.add("handover.survive", "The network must survive the loss of any one {0}.",
            kind == kEachSite       ? term("site")
            : study.is_supply_chain ? term("lane")
                                    : term("link"));
  }
  if (out.all.empty() && !swept)
    out.add("handover.unchanged", "The network is optimised with the data as given.");
  return std::move(out.all);
}

std::vector<Message> differences_of(const ComparedStudy& study, const DesignDifference& changes) {
  Sentences out;
  if (!changes.opened_sites.empty())
    out.add("handover.opened", "Opened: {0}.", node_names(study, changes.opened_sites));
  if (!changes.closed_sites.empty())
    out.add("handover.closed", "Closed: {0}.", node_names(study, changes.closed_sites));
  if (!changes.resized_sites.empty())
    out.add("handover.resized", "Resized: {0}.", node_names(study, changes.resized_sites));
  if (study.is_supply_chain && !changes.moved_customers.empty()) {
    out.add("handover.moved", "Customers served from another place: {0}.",
            grouped_text(static_cast<double>(changes.moved_customers.size())));
  }
  const std::size_t links =
      changes.added_links.size() + changes.removed_links.size() + changes.resized_links.size();
  if (links > 0 && (!study.is_supply_chain || out.all.empty())) {
    out.add("handover.links_changed", "{0}: {1} added, {2} dropped and {3} resized.",
            study.is_supply_chain ? term("Lanes") : term("Links"), changes.added_links.size(),
            changes.removed_links.size(), changes.resized_links.size());
  }
  if (out.all.empty()) out.add("handover.same", "The network is the same.");
  return std::move(out.all);
}

std::vector<Message> assumptions_of(const ComparedStudy& study) {
  Sentences out{units_of(study)};
  out.add("handover.read", "The data, before any variant's changes: {0}. The total demand is {1}.",
          study.summary.sentence, amount_text(study.summary.overall.demand));
  out.add("handover.one_period",
          "All costs and amounts are in the units of the data, and refer to one and the same "
          "period. Demand is known and steady. Storage and delays are not modelled.");
  if (!study.network.data().node_costs.empty()) {
    out.add("handover.node_costs",
            "A place's own cost for each unit is charged on all that leaves it. It counts as "
            "production where the place supplies the product, and as handling elsewhere.");
  }
  const auto is_each_way = [](const Arc& arc) { return arc.direction == Direction::kEachWay; };
  if (std::any_of(study.network.data().arcs.begin(), study.network.data().arcs.end(),
                  is_each_way)) {
    out.add("handover.each_way",
            "Where each direction of a link has the whole capacity, the load shown is that of the "
            "heavier direction.");
  }
  out.add("handover.linear",
          "The cost of carrying is proportional to the amount. Whatever is open costs its whole "
          "fixed cost, however little it is used. Closing costs nothing.");
  out.add("handover.splitting",
          "A demand may be split among routes unless a rule forbids it. It must be met in full "
          "unless the data give a penalty for leaving it unserved.");
  out.add("handover.proof",
          "Every plan has been checked against the capacities and rules. “The best possible” is "
          "the least cost under the same variant's conditions, and the distance from it is proven "
          "for these data. It says nothing about errors in the data.");
  const auto has_failures = [](const VariantOutcome& each) {
    return each.failures ||
           (each.variant && !each.variant->reading.instance.data().failures.empty());
  };
  if (std::any_of(study.handover.outcomes.begin(), study.handover.outcomes.end(), has_failures)) {
    out.add("handover.one_failure",
            "Failures happen one at a time. In a failure, everything may be rerouted and split "
            "within the capacity that remains.");
  }
  std::vector<int> tried;
  for (int v = 0; v < study.size(); ++v) {
    if (study.handover.outcomes[v].failures) tried.push_back(v);
  }
  if (!tried.empty() && std::ssize(tried) < study.size()) {
    out.add("handover.failures_tried",
            "The effects of single failures were worked out only for {0}.",
            variant_names(study, tried));
  }
  return std::move(out.all);
}

std::vector<StudyNotice> notices_of(const ComparedStudy& study) {
  std::vector<StudyNotice> notices;
  const auto add_once = [&](const Message& message) {
    for (const StudyNotice& each : notices) {
      if (each.message.text() == message.text()) return;
    }
    notices.push_back({message});
  };
  for (const Message& message : study.handover.notices) add_once(message);
  for (const Message& message : study.handover.reading->notices) add_once(message);
  if (study.summary.warning) add_once(*study.summary.warning);
  for (int v = 0; v < study.size(); ++v) {
    const VariantOutcome& outcome = study.handover.outcomes[v];
    if (!outcome.variant) continue;
    for (const Message& message : outcome.variant->reading.notices) {
      const auto known = std::find_if(notices.begin(), notices.end(), [&](const StudyNotice& each) {
        return each.message.text() == message.text();
      });
      if (known == notices.end()) {
        notices.push_back({message, {v}});
      } else if (!known->variants.empty() && known->variants.back() != v) {
        known->variants.push_back(v);
      }
    }
  }
  return notices;
}

}  // namespace capscale
