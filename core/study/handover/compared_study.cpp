#include "study/handover/compared_study.hpp"

#include <algorithm>

#include "report/deliveries.hpp"

namespace capscale {

std::vector<int> rising_order(const std::vector<std::pair<double, double>>& keys) {
  std::vector<int> order;
  for (int i = 0; i < std::ssize(keys); ++i) {
    const auto is_before = [&](int one, int other) { return keys[one] < keys[other]; };
    order.insert(std::upper_bound(order.begin(), order.end(), i, is_before), i);
  }
  return order;
}

ComparedStudy::ComparedStudy(const Handover& given)
    : handover(given),
      network(given.reading->instance),
      summary(summary_of(network)),
      is_supply_chain(!summary.balances.empty() || summary.sites > 0) {
  std::vector<VariantFigures> figures;
  for (const VariantOutcome& outcome : given.outcomes) figures.push_back(figures_of(outcome));
  if (!figures.empty()) rows = comparison_of(std::move(figures));

  for (int v = 0; v < size(); ++v) {
    if (overview(v) != nullptr) {
      cost_scale = std::max(cost_scale, cost(v));
      has_unserved = has_unserved || is_short(overview(v)->unserved, *overview(v));
    }
    const std::optional<SweepPoint>& point = rows[v].figures.point;
    if (!point) continue;
    auto sweep = std::find_if(sweeps.begin(), sweeps.end(), [&](const std::vector<int>& each) {
      return rows[each[0]].figures.point->sweep == point->sweep;
    });
    std::vector<int>& members = sweep == sweeps.end() ? sweeps.emplace_back() : *sweep;
    const auto is_later = [&](int w) { return rows[w].figures.point->value > point->value; };
    members.insert(std::find_if(members.begin(), members.end(), is_later), v);
  }

  const CostKind kinds[] = {
      {term("Site costs"), &Costs::sites},
      {is_supply_chain ? term("Lane costs") : term("Link costs"), &Costs::arcs},
      {term("Added capacity"), &Costs::modules},
      {term("Production"), &CostParts::production},
      {term("Handling"), &CostParts::handling},
      {is_supply_chain ? term("Transport") : term("Traffic"), &CostParts::transport},
      {term("Penalties"), &Costs::penalties}};
  for (const CostKind& kind : kinds) {
    const auto pays = [&](const ComparisonRow& row) {
      return row.figures.overview && row.figures.overview->costs.*kind.member != 0;
    };
    if (std::any_of(rows.begin(), rows.end(), pays)) cost_kinds.push_back(kind);
  }
}

std::vector<int> ComparedStudy::open_sites(int v) const {
  std::vector<int> nodes;
  for (const SiteUse& site : overview(v)->sites) {
    if (site.open) nodes.push_back(site.node);
  }
  return nodes;
}

std::vector<int> ComparedStudy::idle_plants(int v) const {
  const std::vector<int> open = open_sites(v);
  std::vector<int> nodes;
  for (const auto& [n, amount] : overview(v)->sources) {
    if (is_supply_chain && amount == 0 &&
        (!network.node(n).fixed_cost || std::binary_search(open.begin(), open.end(), n)))
      nodes.push_back(n);
  }
  return nodes;
}

std::optional<double> ComparedStudy::delivery_distance(int v) const {
  if (!is_supply_chain) return std::nullopt;
  const VariantOutcome& outcome = handover.outcomes[v];
  double haul = 0;
  double amount = 0;
  for (const Delivery& delivery :
       deliveries_of(outcome.variant->reading.instance, *outcome.result->best)) {
    if (!delivery.distance) return std::nullopt;
    haul += delivery.amount * *delivery.distance;
    amount += delivery.amount;
  }
  return haul > 0 ? std::optional(haul / amount) : std::nullopt;
}

int ComparedStudy::stands_on(int v) const {
  const StudyVariant& asked = handover.outcomes[v].asked;
  const std::string& wanted = asked.design_from.empty() ? asked.installed_from : asked.design_from;
  for (int w = 0; w < v; ++w) {
    if (!wanted.empty() && name(w) == wanted && overview(w) != nullptr) return w;
  }
  return -1;
}

int ComparedStudy::unchanged_variant() const {
  for (int v = 0; v < size(); ++v) {
    const StudyVariant& asked = handover.outcomes[v].asked;
    if (overview(v) != nullptr && !has_changes(asked.changes) && !asked.has_fixed_design() &&
        asked.installed_from.empty())
      return v;
  }
  return -1;
}

std::optional<DesignDifference> ComparedStudy::changes(int v) const {
  const int base = stands_on(v);
  if (base < 0 || overview(v) == nullptr) return rows[v].changes;
  DesignDifference difference = difference_between(*overview(base), *overview(v));
  // What is installed stays, even if it is no longer used.
  if (handover.outcomes[v].asked.design_from.empty()) difference.removed_links.clear();
  return difference;
}

int ComparedStudy::size_of_design(int v) const {
  if (summary.sites > 0) return static_cast<int>(open_sites(v).size());
  int count = 0;
  for (const LinkUse& link : overview(v)->links) count += link.load > 0 || link.building_cost > 0;
  return count;
}

std::vector<const FailureEffect*> ComparedStudy::worst_failures(int v) const {
  std::vector<const FailureEffect*> worst;
  const std::optional<FailureReport>& report = handover.outcomes[v].failures;
  if (!report || overview(v) == nullptr) return worst;
  for (const int f : report->ranking()) worst.push_back(&report->effects[f]);
  return worst;
}

}  // namespace capscale
