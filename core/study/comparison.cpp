#include "study/comparison.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "model/tolerances.hpp"
#include "report/json_members.hpp"
#include "study/json_fields.hpp"

namespace capscale {
namespace {

/// The capacity of each site or link that counts in a design, or each customer's main supplier.
using ValueByIndex = std::map<int, double>;

ValueByIndex open_sites_in(const Overview& overview) {
  ValueByIndex sites;
  for (const SiteUse& site : overview.sites) {
    if (site.open) sites[site.node] = site.capacity;
  }
  return sites;
}

/// A link that is idle and costs nothing makes no difference to a planner.
ValueByIndex active_links_in(const Overview& overview) {
  ValueByIndex links;
  for (const LinkUse& link : overview.links) {
    if (link.load > 0 || link.building_cost > 0) links[link.arc] = link.capacity;
  }
  return links;
}

/// An upgrade keeps what the other design paid for, even where it is idle.
void keep_installed(const Overview& paying, const Overview& upgrade, ValueByIndex& active) {
  ValueByIndex paid;
  for (const LinkUse& link : paying.links) paid[link.arc] = link.building_cost;
  for (const LinkUse& link : upgrade.links) {
    if (paid[link.arc] > 0 && link.capacity > 0) active[link.arc] = link.capacity;
  }
}

ValueByIndex main_suppliers_in(const Overview& overview) {
  ValueByIndex suppliers;
  for (const CustomerService& customer : overview.customers)
    suppliers[customer.node] = customer.served_by.empty() ? -1 : customer.served_by[0].node;
  return suppliers;
}

std::vector<int> only_in(const ValueByIndex& one, const ValueByIndex& other) {
  std::vector<int> indices;
  for (const auto& entry : one) {
    if (other.count(entry.first) == 0) indices.push_back(entry.first);
  }
  return indices;
}

std::vector<int> unequal_in(const ValueByIndex& one, const ValueByIndex& other) {
  std::vector<int> indices;
  for (const auto& [index, value] : one) {
    const auto same = other.find(index);
    if (same == other.end()) continue;
    // The same capacity may have been summed in another order.
    const double least = std::min(value, same->second);
    if (std::max(value, same->second) > least + kFit * std::abs(least)) indices.push_back(index);
  }
  return indices;
}

/// Both have a design.
Ranking ranking_between(const VariantFigures& one, const VariantFigures& other) {
  const double cost = *one.upper_bound;
  const double other_cost = *other.upper_bound;
  const double bound = one.lower_bound.value_or(0);
  const double other_bound = other.lower_bound.value_or(0);
  const auto have_met = [](double lower, double upper) {
    return upper - lower <= kOptimalGap * upper;
  };
  if (have_met(bound, cost) && have_met(other_bound, other_cost) &&
      have_met(std::min(cost, other_cost), std::max(cost, other_cost)))
    return Ranking::kEqual;
  if (is_cheaper(cost, other_bound)) return Ranking::kCheaper;
  return is_cheaper(other_cost, bound) ? Ranking::kDearer : Ranking::kOverlapping;
}

std::optional<double> excess_of(const VariantFigures& figures) {
  if (!figures.upper_bound || !figures.lower_bound) return std::nullopt;
  const double above = *figures.upper_bound - *figures.lower_bound;
  if (above <= 0) return 0;
  return *figures.lower_bound > 0 ? std::optional(above / *figures.lower_bound) : std::nullopt;
}

/// Upwards, so that "at most" stays true.
double percent_rounded_up(double share) {
  const double steps = share < 0.001 ? 100 : 10;
  return std::max(1.0, std::ceil(snapped(share * 100 * steps))) / steps;
}

std::string difference_json(const DesignDifference& difference) {
  JsonMembers object;
  const auto add = [&](const char* key, const std::vector<int>& indices) {
    JsonItems numbers;
    for (const int index : indices) numbers.add_json(std::to_string(index + 1));
    object.json(key, numbers.list());
  };
  add("opened_sites", difference.opened_sites);
  add("closed_sites", difference.closed_sites);
  add("resized_sites", difference.resized_sites);
  add("added_links", difference.added_links);
  add("removed_links", difference.removed_links);
  add("resized_links", difference.resized_links);
  add("moved_customers", difference.moved_customers);
  return object.object();
}

}  // namespace

std::string_view state_name(VariantState state) {
  constexpr std::array kNames{"optimal", "feasible", "unknown", "infeasible", "stopped", "failed"};
  return kNames[static_cast<std::size_t>(state)];
}

VariantState state_of(const VariantOutcome& outcome) {
  if (outcome.fault) return VariantState::kFailed;
  if (outcome.stopped || !outcome.result) return VariantState::kStopped;
  const Status status = outcome.result->status;
  if (status == Status::kOptimal) return VariantState::kOptimal;
  if (status == Status::kInfeasible) return VariantState::kInfeasible;
  return status == Status::kFeasible ? VariantState::kFeasible : VariantState::kUnknown;
}

std::string starting_point_of(const StudyVariant& asked, const DesignFiles& installed) {
  if (!asked.installed_from.empty()) return "variant " + asked.installed_from;
  // A variant that keeps the design of an upgrade is one too, though only its result says so.
  const DesignFiles& files = asked.changes.installed.empty() ? installed : asked.changes.installed;
  std::string text;
  for (const InputFile& file : files)
    text += "file " + (file.bytes.empty() ? file.name : file.bytes);
  return text;
}

VariantFigures figures_of(const VariantOutcome& outcome) {
  const std::optional<EarlierDesign> built = earlier_design_of(outcome);
  VariantFigures figures{
      .name = outcome.asked.name,
      .state = state_of(outcome),
      .has_fixed_design = outcome.asked.has_fixed_design(),
      .point = outcome.asked.point,
      .starting_point = starting_point_of(outcome.asked, built ? built->installed : DesignFiles{})};
  if (!outcome.variant || !outcome.result) return figures;
  figures.lower_bound = outcome.result->lower_bound;
  figures.gap = outcome.result->gap;
  if (const std::optional<Solution>& best = outcome.result->best) {
    figures.upper_bound = best->cost;
    figures.overview = overview_of(outcome.variant->reading.instance, *best);
  }
  return figures;
}

DesignDifference difference_between(const Overview& before, const Overview& after) {
  const ValueByIndex old_sites = open_sites_in(before);
  const ValueByIndex new_sites = open_sites_in(after);
  ValueByIndex old_links = active_links_in(before);
  ValueByIndex new_links = active_links_in(after);
  keep_installed(before, after, new_links);
  keep_installed(after, before, old_links);
  return {.opened_sites = only_in(new_sites, old_sites),
          .closed_sites = only_in(old_sites, new_sites),
          .resized_sites = unequal_in(old_sites, new_sites),
          .added_links = only_in(new_links, old_links),
          .removed_links = only_in(old_links, new_links),
          .resized_links = unequal_in(old_links, new_links),
          .moved_customers = unequal_in(main_suppliers_in(before), main_suppliers_in(after))};
}

std::vector<ComparisonRow> comparison_of(std::vector<VariantFigures> variants, int baseline) {
  std::vector<ComparisonRow> rows;
  rows.reserve(variants.size());
  for (VariantFigures& figures : variants) rows.push_back({std::move(figures)});
  for (int i = 0; i < std::ssize(rows); ++i) {
    ComparisonRow& row = rows[i];
    const VariantFigures& own = row.figures;
    row.excess = excess_of(own);
    if (baseline >= 0 && baseline < std::ssize(rows))
      row.comparable = own.starting_point == rows[baseline].figures.starting_point;
    for (int j = 0; j < std::ssize(rows) && own.upper_bound; ++j) {
      const VariantFigures& other = rows[j].figures;
      if (j == i || !other.upper_bound) continue;
      if (j == baseline && own.overview && other.overview)
        row.changes = difference_between(*other.overview, *own.overview);
      if (own.starting_point != other.starting_point) continue;
      const Ranking ranking = ranking_between(own, other);
      if (ranking == Ranking::kOverlapping) row.overlaps.push_back(j);
      if (j != baseline) continue;
      row.ranking = ranking;
      row.difference = *own.upper_bound - *other.upper_bound;
      if (*other.upper_bound > 0) row.relative_difference = *row.difference / *other.upper_bound;
    }
  }
  return rows;
}

std::string comparison_json(const std::vector<ComparisonRow>& rows) {
  constexpr std::array kRankings{"cheaper", "dearer", "equal", "overlapping"};
  JsonItems list;
  for (const ComparisonRow& row : rows) {
    JsonItems overlaps;
    for (const int other : row.overlaps) overlaps.add_json(json_quoted(rows[other].figures.name));
    list.add(JsonMembers()
                 .text("name", row.figures.name)
                 .text("state", std::string(state_name(row.figures.state)))
                 .number("excess", row.excess)
                 .json("certainty", worded_json(certainty_of(row), "text"))
                 .flag("comparable", row.comparable)
                 .number("difference", row.difference)
                 .number("relative_difference", row.relative_difference)
                 .json("ranking",
                       row.ranking ? json_quoted(kRankings[static_cast<std::size_t>(*row.ranking)])
                                   : "null")
                 .json("changes", row.changes ? difference_json(*row.changes) : "null")
                 .json("overlaps", overlaps.list()));
  }
  return list.list();
}

Message certainty_of(const ComparisonRow& row) {
  const VariantFigures& figures = row.figures;
  const bool is_fixed = figures.has_fixed_design;
  if (figures.state == VariantState::kInfeasible) {
    if (is_fixed)
      return {"certainty.design_infeasible", "this design cannot meet the demand and the rules"};
    return {"certainty.infeasible", "no design can meet the demand and the rules"};
  }
  if (!figures.upper_bound) {
    if (figures.state == VariantState::kFailed) return {"study.failed", "it could not be solved"};
    if (figures.state == VariantState::kStopped)
      return {"certainty.stopped", "stopped before it had a result"};
    return {"certainty.unknown", "no result within the time limit, and none was ruled out"};
  }
  if (figures.state == VariantState::kOptimal || row.excess == 0) {
    if (is_fixed) return {"certainty.best_flows", "the lowest possible cost of this design"};
    return {"certainty.optimal", "the best possible"};
  }
  if (!row.excess)
    return {"certainty.no_bound", "it is not known how far this is above the best possible"};
  const double percent = percent_rounded_up(*row.excess);
  if (is_fixed) {
    return {"certainty.flows_within", "at most {0} % above the lowest possible cost of this design",
            percent};
  }
  return {"certainty.within", "at most {0} % above the best possible", percent};
}

}  // namespace capscale
