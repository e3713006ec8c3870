// Why demand cannot be served, for a reader who does not know what a cut is.
#include <algorithm>

#include "study/handover/number_formats.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

constexpr std::size_t kShortagesNamed = 4;

Message without_route(const Instance& instance, const Infeasibility& reason) {
  std::vector<Message> names;
  for (const Unserved& sink : reason.short_sinks) {
    const Commodity& commodity = instance.commodity(sink.commodity);
    std::string name = instance.node(sink.node).name;
    if (!commodity.has_terminals()) name.insert(0, instance.node(commodity.origin).name + " → ");
    const auto is_same = [&](const Message& each) { return each.text() == name; };
    if (std::none_of(names.begin(), names.end(), is_same)) names.emplace_back(name);
  }
  return {"handover.no_route", "There is no route for this demand: {0}.",
          abridged(std::move(names), kShortagesNamed)};
}

Message in_the_way(const ComparedStudy& study, const Infeasibility& reason) {
  std::vector<Message> limited;
  for (const int n : reason.sites) limited.emplace_back(study.network.node(n).name);
  for (const int a : reason.arcs) limited.emplace_back(link_name(study.network, a));
  std::vector<Message> parts;
  if (!limited.empty()) {
    parts.push_back(
        {"infeasible.sites", "the capacity of {0}", abridged(std::move(limited), kShortagesNamed)});
  }
  if (!reason.sources.empty()) {
    parts.push_back({"infeasible.sources", "the supply at {0}",
                     node_names(study, reason.sources, kShortagesNamed)});
  }
  if (reason.kind != Infeasibility::Kind::kCut)
    return {"handover.in_the_way", "In the way is {0}.", listed(std::move(parts))};
  return {"handover.too_small", "In the way is {0}: {1} in all, where {2} is needed.",
          listed(std::move(parts)), amount_text(reason.capacity), amount_text(reason.demand)};
}

}  // namespace

std::optional<Message> shortage_of(const ComparedStudy& study, int v) {
  const VariantOutcome& outcome = study.handover.outcomes[v];
  if (study.rows[v].figures.state != VariantState::kInfeasible || !outcome.variant ||
      !outcome.result->infeasibility)
    return std::nullopt;
  const Instance& instance = outcome.variant->reading.instance;
  const Infeasibility& reason = *outcome.result->infeasibility;
  double amount = 0;
  for (const Unserved& sink : reason.short_sinks) amount += sink.amount;
  // The sinks that come with a broken rule may be short only in a failure.
  if (reason.kind == Infeasibility::Kind::kRule || amount <= 0) return std::nullopt;
  const std::string& unit = study.network.data().units.quantity;
  // "At least", since the figure ignores the rules and, where a route is missing, the capacities.
  return Message("handover.shortage", "At least {0} ({1} of the demand) cannot be served. {2}",
                 amount_text(amount) + (unit.empty() ? "" : "\u00a0" + unit),
                 percent_text(amount / instance.total_demand()),
                 reason.kind == Infeasibility::Kind::kNoPath ? without_route(instance, reason)
                                                             : in_the_way(study, reason));
}

Message reason_of(const ComparedStudy& study, int v) {
  const VariantOutcome& outcome = study.handover.outcomes[v];
  if (outcome.fault) return *outcome.fault;
  if (!outcome.variant || !outcome.result || !outcome.result->infeasibility) return {};
  Message words = explain(outcome.variant->reading.instance, *outcome.result->infeasibility);
  // Advice on the arcs' directions helps more than the figures do.
  if (!words.parameters().empty() && words.parameters()[0].code() == "infeasible.one_way")
    return words;
  return shortage_of(study, v).value_or(words);
}

}  // namespace capscale
