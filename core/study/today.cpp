#include "study/today.hpp"

#include <algorithm>

#include "model/errors.hpp"

namespace capscale {
namespace {

void open_todays_sites(const Variant& variant, Solution& design, Notices& notices) {
  const Instance& instance = variant.reading.instance;
  const std::vector<int>& marked = instance.data().open_today;
  bool is_stated = false;
  bool has_candidates = false;
  for (const int n : instance.sites_of({.covers_all = true})) {
    const ArcStatus status = instance.node(n).status;
    const bool is_marked = std::binary_search(marked.begin(), marked.end(), n);
    is_stated = is_stated || is_marked ||
                std::count(variant.opened.begin(), variant.opened.end(), Part{false, n}) > 0;
    has_candidates = has_candidates || status == ArcStatus::kCandidate;
    if (status == ArcStatus::kRequired || (is_marked && status == ArcStatus::kCandidate))
      design.open_nodes.push_back(n);
  }
  if (!is_stated && has_candidates) {
    if (design.open_nodes.empty()) {
      throw InputError({"today.no_sites",
                        "nothing says which sites are open today: open them in this variant, or "
                        "mark them under open_today in the files"});
    }
    notices.push_back({"today.only_required",
                       "no site is marked as open today, so today's network has only the sites "
                       "that must stay open. Open any others in this variant"});
  }
  if (design.open_nodes.empty()) return;
  notices.push_back({"today.sites",
                     "today's network has these sites, with the cheapest flows through them: {0}",
                     names_of(instance, design.open_nodes)});
  for (const int n : design.open_nodes) settle_size(instance, {false, n}, design);
}

void build_todays_arcs(const Variant& variant, Solution& design, Notices& notices) {
  const Instance& instance = variant.reading.instance;
  const std::vector<double> room = built_node_capacities(instance, design);
  std::vector<int> left_out;
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    if (arc.status == ArcStatus::kRequired) design.design[a] = 1;
    if (arc.status != ArcStatus::kCandidate || room[arc.from] == 0 || room[arc.to] == 0) continue;
    if (arc.fixed_cost == 0 && arc.capacity > 0) {
      design.design[a] = 1;
    } else if (arc.existing_capacity == 0 && (arc.capacity > 0 || !arc.modules.empty())) {
      left_out.push_back(a);
    }
  }
  for (const Part part : variant.opened) {
    if (part.is_arc) settle_size(instance, part, design);
  }
  if (left_out.empty()) return;
  notices.push_back({"today.links_left_out",
                     "today's network leaves out {0} of the links, because they cost something to "
                     "build, such as {1}. Open those that exist in this variant",
                     left_out.size(), ends_of(instance, left_out[0])});
}

}  // namespace

void settle_size(const Instance& instance, Part part, Solution& design) {
  const int i = part.index;
  const std::vector<Module>& sizes =
      part.is_arc ? instance.arc(i).modules : instance.node(i).modules;
  const std::optional<int> most =
      part.is_arc ? instance.arc(i).max_modules : instance.node(i).max_modules;
  if (sizes.empty() || most == 0) return;
  if ((part.is_arc ? built_capacities : built_node_capacities)(instance, design)[i] > 0) return;
  if (sizes.size() > 1 || most != 1) {
    throw InputError({"today.needs_size",
                      "{0} comes in several sizes, and nothing says which it has. State its "
                      "capacity in the files, or give this variant a design that has its size",
                      name_of(instance, part)});
  }
  (part.is_arc ? design.modules : design.site_modules).push_back({i, 0, 1});
}

Solution todays_design(const Variant& variant, Notices& notices) {
  Solution design{.design = Design(variant.reading.instance.arc_count())};
  open_todays_sites(variant, design, notices);
  build_todays_arcs(variant, design, notices);
  return design;
}

}  // namespace capscale
