#include "changes/variant.hpp"

#include <algorithm>
#include <utility>

#include <cmath>
#include "changes/design_files.hpp"
#include "model/errors.hpp"
#include "model/tolerances.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

/// What a product can be off by, so that 1.1 × 100 is taken for 110.
constexpr double kProductNoise = 0x1p-51;

/// Changes a copy of a network's data.
class NetworkEditor {
 public:
  NetworkEditor(const Instance& original, Notices& notices)
      : original_(original),
        data_(original.data()),
        notices_(notices),
        is_demand_end_(original.node_count()),
        is_source_(original.node_count()) {
    for (int k = 0; k < original.commodity_count(); ++k) {
      for (const auto& [n, amount] : original.sources(k)) {
        if (amount > 0) is_source_[n] = true;
      }
      for (const auto& [n, amount] : original.sinks(k)) {
        if (amount > 0 && original.demand(k) > 0) is_demand_end_[n] = true;
      }
    }
  }

  InstanceData data() && { return std::move(data_); }

  void install(const Solution& design) {
    const std::vector<double> arc_capacities = built_capacities(original_, design);
    const std::vector<double> site_capacities = built_node_capacities(original_, design);
    for (const int a : open_arcs(design.design)) {
      check_installable({true, a});
      Arc& arc = data_.arcs[a];
      arc.existing_capacity = arc_capacities[a];
      arc.capacity = arc.fixed_cost = 0;
    }
    for (const int n : design.open_nodes) {
      check_installable({false, n});
      Node& node = data_.nodes[n];
      node.capacity = site_capacities[n];
      node.fixed_cost = 0;
      node.status = ArcStatus::kRequired;
    }
    const auto use_up = [](auto& items, const std::vector<ModuleCount>& modules) {
      for (const auto& [i, module, count] : modules) {
        if (items[i].max_modules) *items[i].max_modules -= static_cast<int>(count);
      }
    };
    use_up(data_.arcs, design.modules);
    use_up(data_.nodes, design.site_modules);
    // Existing capacity needs no opening, but an arc that was built still counts as open.
    for (const DesignLimit& limit : data_.design_limits) {
      if (limit.min_open == 0 && !limit.max_open) continue;
      for (const int a : original_.arcs_of(limit)) {
        if (design.design[a]) data_.arcs[a].status = ArcStatus::kRequired;
      }
    }
  }

  void limit_distance(double most, const NetworkFiles& source) {
    const std::vector<std::optional<double>> distances = arc_distances(original_, source, notices_);
    int forbidden = 0;
    int required = 0;
    for (int a = 0; a < original_.arc_count(); ++a) {
      const Arc& arc = original_.arc(a);
      const bool delivers = is_demand_end_[arc.to] ||
                            (arc.direction != Direction::kOneWay && is_demand_end_[arc.from]);
      if (!delivers || arc.status == ArcStatus::kForbidden) continue;
      if (!distances[a]) {
        throw InputError({"change.no_distance",
                          "max-distance needs the length of {0}: give the arcs their "
                          "distances, or the nodes longitudes and latitudes",
                          name_of(original_, {true, a})});
      }
      if (*distances[a] <= most * (1 + kFit)) continue;
      const bool stays = arc.status == ArcStatus::kRequired;
      ++(stays ? required : forbidden);
      if (!stays) data_.arcs[a].status = ArcStatus::kForbidden;
    }
    notices_.push_back({"change.too_long", "the distance limit rules out {0} of the {1} links",
                        forbidden, original_.arc_count()});
    note_unreached(distances);
    if (required == 0) return;
    notices_.push_back(
        {"change.long_required", "{0} of the required links are longer, and stay", required});
  }

  /// Gives what was opened.
  std::vector<Part> open_and_close(const Changes& changes) {
    std::vector<Part> opened;
    for (const std::string& name : changes.open)
      open(opened.emplace_back(part_named(original_, name)));
    for (const std::string& name : changes.close) {
      const Part part = part_named(original_, name);
      if (std::find(opened.begin(), opened.end(), part) != opened.end()) {
        throw InputError({"change.opened_and_closed", "{0} cannot be both opened and closed",
                          name_of(original_, part)});
      }
      close(part);
    }
    return opened;
  }

  void scale_demands(double factor) {
    const auto scale = [factor](double& amount) {
      amount = snapped(amount * factor, kProductNoise);
    };
    for (Commodity& commodity : data_.commodities) {
      scale(commodity.demand);
      for (Terminal& sink : commodity.sinks) scale(sink.amount);
    }
  }

  void limit_sites(std::optional<int> least, std::optional<int> most) {
    data_.design_limits.push_back({.name = "sites",
                                   .nodes = sites_for(least ? "min-sites" : "max-sites"),
                                   .min_open = least.value_or(0),
                                   .max_open = most});
    note_counted(data_.design_limits.back().nodes);
  }

  void limit_cost(double budget) {
    data_.design_limits.push_back({.name = "budget", .covers_all = true, .max_cost = budget});
  }

  void require_single_sources() {
    for (int n = 0; n < original_.node_count(); ++n) {
      if (is_demand_end_[n]) data_.nodes[n].single_source = true;
    }
  }

  void require_single_paths() {
    for (int k = 0; k < original_.commodity_count(); ++k) {
      Commodity& commodity = data_.commodities[k];
      if (commodity.has_terminals()) commodity = with_one_origin(commodity, k);
      commodity.single_path = true;
    }
  }

  void survive(const std::vector<std::string>& kinds) {
    const auto asks_for = [&](std::string_view kind) {
      return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
    };
    std::vector<bool> arc_fails(data_.arcs.size());
    std::vector<bool> node_fails(data_.nodes.size());
    for (const auto& [name, arcs, nodes] : data_.failures) {
      if (arcs.size() + nodes.size() != 1) continue;
      (arcs.empty() ? node_fails[nodes[0]] : arc_fails[arcs[0]]) = true;
    }
    const auto add = [&](Part part) {
      std::vector<bool>& fails = part.is_arc ? arc_fails : node_fails;
      if (fails[part.index]) return;
      fails[part.index] = true;
      Failure& failure = data_.failures.emplace_back();
      (part.is_arc ? failure.arcs : failure.nodes).push_back(part.index);
    };
    for (int a = 0; a < original_.arc_count() && asks_for(kEachArc); ++a) add({true, a});
    if (asks_for(kEachSite)) {
      for (const int n : sites_for("survive each-site")) add({false, n});
    }
    for (const std::string& name : kinds) {
      if (name != kEachArc && name != kEachSite) add(failing_part(name));
    }
  }

 private:
  ArcStatus original_status(Part part) const {
    return part.is_arc ? original_.arc(part.index).status : original_.node(part.index).status;
  }
  ArcStatus& status(Part part) {
    return part.is_arc ? data_.arcs[part.index].status : data_.nodes[part.index].status;
  }

  Part failing_part(const std::string& name) const {
    try {
      return part_named(original_, name);
    } catch (const InputError& fault) {
      throw InputError({"change.unknown_failure",
                        "survive takes each-arc, each-site, or the name of a node or an arc: {0}",
                        fault.message()});
    }
  }

  /// A planner who asks for three depots may not expect a plant to be one of the three.
  void note_counted(const std::vector<int>& sites) {
    std::vector<int> sources;
    std::vector<int> required;
    for (const int n : sites) {
      if (data_.nodes[n].status == ArcStatus::kForbidden) continue;
      if (is_source_[n]) sources.push_back(n);
      if (original_.node(n).status == ArcStatus::kRequired) required.push_back(n);
    }
    const bool has_others =
        std::any_of(sites.begin(), sites.end(), [&](int n) { return !is_source_[n]; });
    if (!sources.empty() && has_others) {
      notices_.push_back({"change.counts_sources",
                          "the number of sites also counts the open sites where supply starts: {0}",
                          names_of(original_, sources)});
    }
    if (required.empty()) return;
    notices_.push_back({"change.counts_required",
                        "the number of sites also counts those that must stay open: {0}",
                        names_of(original_, required)});
  }

  static bool tells_of_no_unit(const Message& notice) {
    const std::vector<Message>& parts = notice.parameters();
    return notice.code() == "change.length_unit" ||
           std::any_of(parts.begin(), parts.end(), tells_of_no_unit);
  }

  /// Of the demand ends that have lost every arc into them, names the one that needs the longest.
  void note_unreached(const std::vector<std::optional<double>>& distances) {
    // It is 0 where an arc remains.
    std::vector<double> shortest(original_.node_count(), kInfinity);
    for (int a = 0; a < original_.arc_count(); ++a) {
      if (original_.arc(a).status == ArcStatus::kForbidden) continue;
      const Arc& arc = data_.arcs[a];
      const double length = arc.status == ArcStatus::kForbidden ? distances[a].value_or(0) : 0;
      shortest[arc.to] = std::min(shortest[arc.to], length);
      if (arc.direction != Direction::kOneWay)
        shortest[arc.from] = std::min(shortest[arc.from], length);
    }
    for (int n = 0; n < original_.node_count(); ++n) {
      if (!is_demand_end_[n] || shortest[n] == kInfinity) shortest[n] = 0;
    }
    const auto farthest = std::max_element(shortest.begin(), shortest.end());
    if (farthest == shortest.end() || *farthest == 0) return;
    // The lengths are in km, unless a notice has said that they have no unit.
    const bool is_in_km = std::none_of(notices_.begin(), notices_.end(), tells_of_no_unit);
    const Message limit = std::ceil(*farthest * 100) / 100;
    notices_.push_back({"change.unreached",
                        "nothing within the distance limit can deliver to {0}. The smallest limit "
                        "that leaves every customer a link is {1}",
                        original_.node(static_cast<int>(farthest - shortest.begin())).name,
                        limit.text() + (is_in_km ? " km" : "")});
  }

  void check_installable(Part part) const {
    if (original_status(part) != ArcStatus::kForbidden) return;
    throw InputError({"change.installed_forbidden",
                      "the installed design opens {0}, which the network forbids",
                      name_of(original_, part)});
  }

  void open(Part part) {
    const Message name = name_of(original_, part);
    // As a required site it would count against a limit on their number.
    if (!part.is_arc && !original_.node(part.index).fixed_cost) {
      return notices_.push_back(
          {"change.always_open", "{0} is not a site, so it is open in every design", name});
    }
    if (original_status(part) == ArcStatus::kForbidden)
      notices_.push_back({"change.opened", "opened {0}, which the network forbids", name});
    status(part) = ArcStatus::kRequired;
  }

  void close(Part part) {
    const Message name = name_of(original_, part);
    if (original_status(part) == ArcStatus::kRequired)
      notices_.push_back({"change.closed", "closed {0}, which the network requires", name});
    if (!part.is_arc && is_demand_end_[part.index]) {
      notices_.push_back({"change.closed_customer",
                          "the demand that ends at {0} stays, and cannot be served", name});
    }
    if (!part.is_arc && is_source_[part.index])
      notices_.push_back({"change.closed_source", "{0} is closed, so it supplies nothing", name});
    status(part) = ArcStatus::kForbidden;
  }

  /// Those of the network as it was read: closing a node does not make it one of them.
  std::vector<int> sites_for(const char* change) const {
    std::vector<int> sites = original_.sites_of({.covers_all = true});
    if (!sites.empty()) return sites;
    throw InputError({"change.no_sites",
                      "{0} needs sites, and this network has none: a node with a fixed cost is one",
                      change});
  }

  Commodity with_one_origin(const Commodity& commodity, int k) const {
    if (commodity.sources.size() > 1 || commodity.sinks.size() > 1) {
      throw InputError(
          {"change.several_ends",
           "single-path needs one origin and one destination, but commodity {0} has several "
           "sources or sinks. Use single-source to serve each sink over one arc, or make each "
           "demand a "
           "commodity of its own",
           commodity_label(original_, k)});
    }
    const Terminal& source = commodity.sources[0];
    const Terminal& sink = commodity.sinks[0];
    if (source.amount < sink.amount) {
      throw InputError(
          {"change.short_supply",
           "single-path sends each demand whole, but commodity {0} has a demand of {1} "
           "and a supply of {2}",
           commodity_label(original_, k), sink.amount, source.amount});
    }
    return {source.node, sink.node, sink.amount, {}, {}, commodity.penalty_at(sink.node)};
  }

  const Instance& original_;
  InstanceData data_;
  Notices& notices_;
  std::vector<bool> is_demand_end_;  // by node
  std::vector<bool> is_source_;      // by node
};

std::vector<Part> decided_parts(const Instance& original, const Instance& changed) {
  std::vector<Part> parts;
  for (int n = 0; n < original.node_count(); ++n) {
    if (original.node(n).status != changed.node(n).status) parts.push_back({false, n});
  }
  for (int a = 0; a < original.arc_count(); ++a) {
    if (original.arc(a).status != changed.arc(a).status) parts.push_back({true, a});
  }
  return parts;
}

bool touches(const Arc& arc, int n) { return arc.from == n || arc.to == n; }

/// Whether an open site has free arcs, and the design builds no arc there at all.
bool strands_a_site(const Instance& instance, const Solution& design,
                    const std::vector<int>& free) {
  std::vector<bool> stranded(instance.node_count());
  for (const int a : free) stranded[instance.arc(a).from] = stranded[instance.arc(a).to] = true;
  for (const int a : open_arcs(design.design))
    stranded[instance.arc(a).from] = stranded[instance.arc(a).to] = false;
  return std::any_of(design.open_nodes.begin(), design.open_nodes.end(),
                     [&](int n) { return stranded[n]; });
}

}  // namespace

bool set_open(Solution& design, Part part, bool open) {
  if (!open) {
    std::erase_if(part.is_arc ? design.modules : design.site_modules,
                  [&](const ModuleCount& bought) { return bought.arc == part.index; });
  }
  if (part.is_arc) return (std::exchange(design.design[part.index], open ? 1 : 0) != 0) != open;
  std::vector<int>& sites = design.open_nodes;
  const bool was_open = std::erase(sites, part.index) > 0;
  if (open) sites.insert(std::lower_bound(sites.begin(), sites.end(), part.index), part.index);
  return was_open != open;
}

std::vector<int> free_arcs_left_out(const Instance& instance, const Solution& design) {
  Design settled = design.design;
  for (const DesignLimit& limit : instance.data().design_limits) {
    if (!limit.max_open) continue;
    for (const int a : instance.arcs_of(limit)) settled[a] = 1;
  }
  const std::vector<double> room = built_node_capacities(instance, design);
  const auto is_usable = [&](int n) {
    return room[n] > 0 && instance.node(n).status != ArcStatus::kForbidden;
  };
  std::vector<int> arcs;
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    if (!settled[a] && arc.status == ArcStatus::kCandidate && arc.fixed_cost == 0 &&
        arc.capacity > 0 && is_usable(arc.from) && is_usable(arc.to))
      arcs.push_back(a);
  }
  return arcs;
}

Variant variant_of(Reading reading, const Changes& changes, const NetworkFiles& source) {
  if (!has_changes(changes)) return {std::move(reading)};
  check_changes(changes);
  const Instance& original = reading.instance;
  NetworkEditor editor(original, reading.notices);
  std::string installed;
  if (!changes.installed.empty()) {
    const Solution design =
        read_design(original, changes.installed, source.decoder, reading.notices);
    editor.install(design);
    installed = building_json(design);
  }
  if (changes.max_distance) editor.limit_distance(*changes.max_distance, source);
  // What is opened or closed by name overrides the two changes above.
  std::vector<Part> opened = editor.open_and_close(changes);
  if (changes.demand_factor) editor.scale_demands(*changes.demand_factor);
  if (changes.min_sites || changes.max_sites)
    editor.limit_sites(changes.min_sites, changes.max_sites);
  if (changes.budget) editor.limit_cost(*changes.budget);
  if (changes.single_source) editor.require_single_sources();
  if (changes.single_path) editor.require_single_paths();
  editor.survive(changes.survive);

  Instance changed(std::move(editor).data());
  std::vector<Part> decided = decided_parts(original, changed);
  reading.instance = std::move(changed);
  return {std::move(reading), changes_json(changes, installed), std::move(decided),
          std::move(opened), !installed.empty()};
}

Solution design_for(const Variant& variant, const DesignFiles& files, const Decoder& decoder,
                    Notices& notices) {
  const Instance& instance = variant.reading.instance;
  Solution design = read_design(instance, files, decoder, notices, variant.has_installed_design);
  int opened = 0;
  int closed = 0;
  std::vector<int> new_sites;
  for (const Part part : variant.decided) {
    const bool open = (part.is_arc ? instance.arc(part.index).status
                                   : instance.node(part.index).status) == ArcStatus::kRequired;
    if (!set_open(design, part, open)) continue;
    ++(open ? opened : closed);
    if (!part.is_arc &&
        std::find(variant.opened.begin(), variant.opened.end(), part) != variant.opened.end())
      new_sites.push_back(part.index);
  }
  // A site without its arcs would only add its cost.
  for (const int a : free_arcs_left_out(instance, design)) {
    if (std::none_of(new_sites.begin(), new_sites.end(),
                     [&](int n) { return touches(instance.arc(a), n); }))
      continue;
    design.design[a] = 1;
    ++opened;
  }
  if (opened + closed > 0) {
    notices.push_back({"change.design_follows",
                       "the changes apply to the design too: they open {0} and close {1} of its "
                       "arcs and sites",
                       opened, closed});
  }
  if (closed > 0 || strands_a_site(instance, design, free_arcs_left_out(instance, design)))
    note_free_arcs(instance, design, notices);
  return design;
}

void note_free_arcs(const Instance& instance, const Solution& design, Notices& notices) {
  const std::vector<int> arcs = free_arcs_left_out(instance, design);
  if (arcs.empty()) return;
  const Message notice("design.free_arcs",
                       "the design leaves out {0} of the arcs that cost nothing to build, such as "
                       "{1}. Build them in the design if flow may use them",
                       arcs.size(), name_of(instance, {true, arcs[0]}));
  if (std::none_of(notices.begin(), notices.end(),
                   [&](const Message& each) { return each.text() == notice.text(); }))
    notices.push_back(notice);
}

}  // namespace capscale
