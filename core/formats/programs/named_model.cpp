// With no negative cost, some optimum sends no commodity round a cycle. So no arc or node need ever
// handle more of a commodity than its demand, and every capacity is cut down to that: under one of
// 1e12, a y within a solver's tolerance of 0 would carry everything. Taking a cycle away breaks no
// rule either. Each failure has a copy of the flows and their rows, over the same design.
//
// The names in a model, none of which comes from the instance:
// - y_a: 1 if arc a is open.
// - x_a_k: the flow of commodity k on arc a.
// - flow_n_k: outflow − inflow of commodity k at node n.
// - cap_a: the capacity row.
// - force_a_k: the forcing row.
// - zero: fixed at 0, in a row that would otherwise be empty.
// - xb_a_k, capb_a: flow backward on arc a, and the capacity row for it where each way has its own.
// - limit_a_k: a commodity's limit on both directions together, where no forcing row holds it.
// - z_a_m: how many of module m arc a buys.
// - buy_a_m, modules_a: modules need an open arc, and keep to max_modules.
// - v_n, node_n, site_n_k: 1 if site n is open; the node's capacity row; its forcing row.
// - s_n_k, u_n_k: what source n gives, and what sink n does not get.
// - w_n_m, size_n_m, sizes_n: how many of module m site n buys; modules need an open site, and keep
//   to max_modules.
// - e_a_n, source_n, enter_a_n_k: 1 if arc a is the single source of node n; at most one is; flow
//   enters only over it.
// - all_NAME, whole_NAME: on a single path, 1 if that flow or shortfall is the whole demand; the
//   row that ties the two.
// - min_open_i, max_open_i, max_cost_i: the rows of limit i.
// - a name that ends in _f2: the copy of a flow or a row for failure 2, which costs nothing.
// Loops, forbidden arcs, arcs that can have no capacity and banned pairs are left out. The y of a
// required arc is fixed, as is the v of a required or forbidden site.
#include "formats/programs/named_model.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <optional>
#include <utility>

#include "formats/commodity_terms.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Kind = NamedModel::Kind;

/// Of arcs × commodities, in all states. The text takes some 200 bytes for each, and must fit in a
/// browser.
constexpr std::size_t kMostPairs = 1'000'000;
constexpr int kNone = -1;

std::string indexed(std::string stem, std::initializer_list<int> indices) {
  for (const int index : indices) stem += '_' + std::to_string(index + 1);
  return stem;
}

/// Commodities that differ only in their destination and demand become one, with several sinks.
Instance grouped_by_origin(const Instance& instance) {
  InstanceData data = instance.data();
  data.commodities.clear();
  data.ids = {};
  std::map<std::pair<int, std::optional<double>>, std::size_t> groups;
  for (const Commodity& commodity : instance.data().commodities) {
    if (commodity.has_terminals() || commodity.single_path) {
      data.commodities.push_back(commodity);
      continue;
    }
    const auto [group, is_new] =
        groups.emplace(std::pair(commodity.origin, commodity.penalty), data.commodities.size());
    if (is_new) {
      data.commodities.push_back(
          {.sources = {{commodity.origin, kInfinity}}, .penalty = commodity.penalty});
    }
    data.commodities[group->second].sinks.push_back({commodity.destination, commodity.demand});
  }
  return Instance(std::move(data));
}

class Builder {
 public:
  Builder(const Instance& instance, bool weak)
      : instance_(instance),
        weak_(weak),
        arc_purchases_(instance.arc_count()),
        site_purchases_(instance.node_count()),
        has_exit_(instance.node_count()) {
    for (const Commodity& commodity : instance.data().commodities) all_demand_ += commodity.demand;
    for (const Arc& arc : instance.data().arcs) {
      has_exit_[arc.from] = true;
      if (arc.direction != Direction::kOneWay) has_exit_[arc.to] = true;
    }
  }

  NamedModel build() && {
    add_state();
    for (failure_ = 0; failure_ < std::ssize(instance_.data().failures); ++failure_) add_state();
    add_idle_items();
    for (int i = 0; i < std::ssize(instance_.data().design_limits); ++i) add_design_limit(i);
    fill_gaps();
    return std::move(model_);
  }

 private:
  /// The columns of what an arc or a site may build.
  struct Purchases {
    int openness = kNone;
    std::vector<std::pair<int, double>> modules;  // Each column, and the capacity that it adds.
  };
  /// Rows of capacity, forward and backward: the same row, unless they are of an each-way arc.
  struct Room {
    int forward;
    int backward;
  };
  /// The stems of the names that concern modules.
  struct ModuleStems {
    const char* count;
    const char* total;
    const char* purchase;
  };

  bool is_normal() const { return failure_ == kNone; }
  bool fails(std::vector<int> Failure::*list, int item) const {
    if (is_normal()) return false;
    const std::vector<int>& items = instance_.data().failures[failure_].*list;
    return std::binary_search(items.begin(), items.end(), item);
  }
  /// For a row or a column of the state at hand.
  std::string named(const char* stem, std::initializer_list<int> indices) const {
    return indexed(stem, indices) + (is_normal() ? "" : "_f" + std::to_string(failure_ + 1));
  }
  /// Only the normal state's flows and shortfalls are paid for.
  double charged(double cost) const { return is_normal() ? cost : 0; }

  void add_state() {
    balance_rows_.assign(
        static_cast<std::size_t>(instance_.node_count()) * instance_.commodity_count(), kNone);
    node_rows_.assign(instance_.node_count(), kNone);
    site_rows_.clear();
    add_balance_rows();
    for (int k = 0; k < instance_.commodity_count(); ++k) add_terminals(k);
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (takes_part(a)) {
        add_arc(a);
      } else if (instance_.arc(a).status == ArcStatus::kRequired) {
        arc_openness(a);
      }
    }
  }

  int add_row(NamedModel::Row row) {
    model_.rows.push_back(std::move(row));
    return static_cast<int>(model_.rows.size()) - 1;
  }
  int add_column(NamedModel::Column column) {
    model_.columns.push_back(std::move(column));
    return static_cast<int>(model_.columns.size()) - 1;
  }
  void add_entry(int row, int column, double value) {
    if (row == kNone || column == kNone || value == 0) return;
    model_.entries.push_back({row, column, value});
  }
  int& balance_row(int n, int k) {
    return balance_rows_[static_cast<std::size_t>(k) * instance_.node_count() + n];
  }

  double flow_limit(int a, int k) const {
    return std::min(instance_.demand(k), stated_limit(instance_, a, k));
  }
  double possible_load(int a) const {
    double load = 0;
    for (int k = 0; k < instance_.commodity_count(); ++k) load += flow_limit(a, k);
    return load;
  }
  bool takes_part(int a) const {
    const Arc& arc = instance_.arc(a);
    return arc.from != arc.to && arc.status != ArcStatus::kForbidden && !fails(&Failure::arcs, a) &&
           (arc.capacity > 0 || arc.existing_capacity > 0 || !arc.modules.empty()) &&
           possible_load(a) > 0;
  }
  /// Whether what each node gives and gets is a variable.
  bool has_choices(int k) const {
    return instance_.commodity(k).has_terminals() || instance_.commodity(k).penalty;
  }

  void add_balance_rows() {
    constexpr int kNeeded = 0;  // Until the row is made.
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (!takes_part(a)) continue;
      for (int k = 0; k < instance_.commodity_count(); ++k) {
        if (flow_limit(a, k) == 0) continue;
        balance_row(instance_.arc(a).from, k) = balance_row(instance_.arc(a).to, k) = kNeeded;
      }
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      std::vector<double> supplies(instance_.node_count());
      for (const auto& [n, amount] : instance_.sinks(k)) supplies[n] -= amount;
      if (!has_choices(k)) supplies[instance_.commodity(k).origin] += instance_.commodity(k).demand;
      for (int n = 0; n < instance_.node_count(); ++n) {
        if (supplies[n] == 0 && balance_row(n, k) == kNone) continue;
        balance_row(n, k) = add_row({named("flow", {n, k}), supplies[n], true});
      }
    }
  }

  /// The rows that hold what a commodity sends out of a node or delivers there, made on first use.
  std::pair<int, int> rows_at(int n, int k) {
    const Node& node = instance_.node(n);
    const bool failed = fails(&Failure::nodes, n);
    if (!failed && !node.fixed_cost && node.capacity >= all_demand_) return {kNone, kNone};
    if (node_rows_[n] == kNone) {
      const double most = failed ? 0 : std::min(node.capacity, all_demand_);
      const int row = node_rows_[n] = add_row({named("node", {n}), node.fixed_cost ? 0 : most});
      if (node.fixed_cost && !failed) {
        add_entry(row, site_openness(n), -most);
        add_modules(node, n, {"w", "sizes", "size"}, all_demand_ - most, site_purchases_[n]);
        for (const auto& [column, size] : site_purchases_[n].modules) add_entry(row, column, -size);
      }
    }
    if (!node.fixed_cost || weak_ || failed) return {node_rows_[n], kNone};
    const auto [found, is_new] = site_rows_.try_emplace({n, k});
    if (is_new) {
      found->second = add_row({named("site", {n, k})});
      add_entry(found->second, site_openness(n), -instance_.commodity(k).demand);
    }
    return {node_rows_[n], found->second};
  }

  void add_terminals(int k) {
    const Commodity& commodity = instance_.commodity(k);
    for (const auto& [n, amount] : instance_.sources(k)) {
      if (!has_choices(k) || balance_row(n, k) == kNone) continue;
      const int supply = add_column({named("s", {n, k}), 0, std::min(amount, commodity.demand)});
      add_entry(balance_row(n, k), supply, -1);
    }
    for (const auto& [n, amount] : instance_.sinks(k)) {
      if (amount == 0) continue;
      const std::optional<double> penalty = commodity.penalty_at(n);
      const int unserved =
          penalty ? add_column({named("u", {n, k}), charged(*penalty), amount}) : kNone;
      if (penalty) make_all_or_nothing(unserved, k);
      add_entry(balance_row(n, k), unserved, -1);
      const auto [node_row, site_row] = rows_at(n, k);
      for (const int row : {node_row, site_row}) {
        if (row != kNone) model_.rows[row].bound -= amount;
        add_entry(row, unserved, -1);
      }
    }
  }

  int add_openness(std::string name, double cost, ArcStatus status) {
    return add_column({std::move(name), cost, status == ArcStatus::kForbidden ? 0.0 : 1.0,
                       status == ArcStatus::kCandidate ? Kind::kBinary : Kind::kFixed});
  }
  /// This column and the next are made on first use.
  int arc_openness(int a) {
    const Arc& arc = instance_.arc(a);
    int& y = arc_purchases_[a].openness;
    if (y == kNone) y = add_openness(indexed("y", {a}), arc.fixed_cost, arc.status);
    return y;
  }
  int site_openness(int n) {
    const Node& node = instance_.node(n);
    int& v = site_purchases_[n].openness;
    if (v == kNone) v = add_openness(indexed("v", {n}), node.fixed_cost.value_or(0), node.status);
    return v;
  }

  void add_capacity(const Room& room, int column, double capacity) {
    add_entry(room.forward, column, -capacity);
    if (room.backward != room.forward) add_entry(room.backward, column, -capacity);
  }

  void add_arc(int a) {
    const Arc& arc = instance_.arc(a);
    const double possible = possible_load(a);
    const double existing = std::min(arc.existing_capacity, possible);
    Room room{};
    room.forward = room.backward = add_row({named("cap", {a}), existing});
    if (arc.direction == Direction::kEachWay) {
      room.backward = add_row({named("capb", {a}), existing});
    }
    const bool opens =
        arc.status == ArcStatus::kRequired || arc.capacity > 0 || !arc.modules.empty();
    const int y = opens ? arc_openness(a) : kNone;
    add_capacity(room, y, std::min(arc.capacity, possible - existing));
    add_modules(arc, a, {"z", "modules", "buy"}, possible - existing, arc_purchases_[a]);
    for (const auto& [z, size] : arc_purchases_[a].modules) add_capacity(room, z, size);
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      if (flow_limit(a, k) > 0) add_flows(a, k, y, room);
    }
  }

  /// For arc or site i, which has no use for more capacity than is `wanted`. The failures find the
  /// columns that the normal state made.
  template <class Item>
  void add_modules(const Item& item, int i, const ModuleStems& stems, double wanted,
                   Purchases& purchases) {
    if (wanted <= 0 || !is_normal()) return;
    const double allowed = item.max_modules ? *item.max_modules : kInfinity;
    const int total_row = item.max_modules ? add_row({indexed(stems.total, {i})}) : kNone;
    if (item.max_modules) add_entry(total_row, purchases.openness, -allowed);
    for (int m = 0; m < std::ssize(item.modules); ++m) {
      const double capacity = std::min(item.modules[m].capacity, wanted);
      if (capacity == 0) continue;
      const double most = std::min(allowed, std::ceil(wanted / capacity));
      const int count =
          add_column({indexed(stems.count, {i, m}), item.modules[m].cost, most, Kind::kInteger});
      purchases.modules.emplace_back(count, capacity);
      add_entry(total_row, count, 1);
      if (most == allowed) continue;
      const int row = add_row({indexed(stems.purchase, {i, m})});
      add_entry(row, count, 1);
      add_entry(row, purchases.openness, -most);
    }
  }

  /// Where commodity k takes a single path, makes one of its amounts 0 or the whole demand.
  void make_all_or_nothing(int amount, int k) {
    const Commodity& commodity = instance_.commodity(k);
    if (!commodity.single_path || !is_normal()) return;
    const std::string name = model_.columns[amount].name;
    const int row = add_row({"whole_" + name, 0, true});
    add_entry(row, amount, 1);
    add_entry(row, add_column({"all_" + name, 0, 1, Kind::kBinary}), -commodity.demand);
  }

  /// Where node n has a single source, lets the flow x of commodity k in only if a is that arc.
  void tie_to_source(int x, int a, int k, int n) {
    if (!instance_.node(n).single_source || !is_normal()) return;
    const auto [source_row, is_first] = source_rows_.try_emplace(n);
    if (is_first) source_row->second = add_row({indexed("source", {n}), 1});
    const auto [choice, is_new] = source_columns_.try_emplace({a, n});
    if (is_new) {
      choice->second = add_column({indexed("e", {a, n}), 0, 1, Kind::kBinary});
      add_entry(source_row->second, choice->second, 1);
    }
    // A node that passes nothing on takes in only its own demand.
    const double most = has_exit_[n] ? kInfinity : -model_.rows[balance_row(n, k)].bound;
    const int row = add_row({indexed("enter", {a, n, k})});
    add_entry(row, x, 1);
    add_entry(row, choice->second, -std::clamp(most, 0.0, model_.columns[x].upper));
  }

  int add_flow(const char* stem, int a, int k, std::pair<int, int> ends, int capacity_row) {
    const Arc& arc = instance_.arc(a);
    const double largest = arc.modules.empty() ? arc.existing_capacity + arc.capacity : kInfinity;
    const int x = add_column({named(stem, {a, k}), charged(instance_.unit_cost(a, k)),
                              std::min(flow_limit(a, k), largest)});
    add_entry(balance_row(ends.first, k), x, 1);
    add_entry(balance_row(ends.second, k), x, -1);
    const auto [node_row, site_row] = rows_at(ends.first, k);
    for (const int row : {capacity_row, node_row, site_row}) add_entry(row, x, 1);
    make_all_or_nothing(x, k);
    tie_to_source(x, a, k, ends.second);
    return x;
  }

  void add_flows(int a, int k, int y, const Room& room) {
    const Arc& arc = instance_.arc(a);
    const bool two_way = arc.direction != Direction::kOneWay;
    const int forward = add_flow("x", a, k, {arc.from, arc.to}, room.forward);
    const int backward = two_way ? add_flow("xb", a, k, {arc.to, arc.from}, room.backward) : kNone;
    const double limit = flow_limit(a, k);
    const bool forced = !weak_ && y != kNone && arc.status == ArcStatus::kCandidate &&
                        arc.existing_capacity < limit;
    if (!forced && !(two_way && limit < instance_.demand(k))) return;
    const int row = forced ? add_row({named("force", {a, k}), arc.existing_capacity})
                           : add_row({named("limit", {a, k}), limit});
    add_entry(row, forward, 1);
    add_entry(row, backward, 1);
    if (forced) add_entry(row, y, arc.existing_capacity - limit);
  }

  /// An arc or a site that can carry nothing may still be required, or opened to make up a count.
  void add_idle_items() {
    for (int n = 0; n < instance_.node_count(); ++n) {
      if (instance_.node(n).status == ArcStatus::kRequired) site_openness(n);
    }
    for (const DesignLimit& limit : instance_.data().design_limits) {
      if (limit.min_open == 0) continue;
      for (const int a : instance_.arcs_of(limit)) arc_openness(a);
      for (const int n : instance_.sites_of(limit)) site_openness(n);
    }
  }

  void add_design_limit(int i) {
    const DesignLimit& limit = instance_.data().design_limits[i];
    const auto add_bound = [&](bool is_set, const char* stem, double bound) {
      return is_set ? add_row({indexed(stem, {i}), bound}) : kNone;
    };
    const int least = add_bound(limit.min_open > 0, "min_open", -limit.min_open);
    const int most = add_bound(limit.max_open.has_value(), "max_open", limit.max_open.value_or(0));
    const int budget =
        add_bound(limit.max_cost.has_value(), "max_cost", limit.max_cost.value_or(0));
    const auto cover = [&](const Purchases& purchases) {
      if (purchases.openness == kNone) return;
      add_entry(least, purchases.openness, -1);
      add_entry(most, purchases.openness, 1);
      add_entry(budget, purchases.openness, model_.columns[purchases.openness].cost);
      for (const auto& [count, size] : purchases.modules)
        add_entry(budget, count, model_.columns[count].cost);
    };
    for (const int a : instance_.arcs_of(limit)) cover(arc_purchases_[a]);
    for (const int n : instance_.sites_of(limit)) cover(site_purchases_[n]);
  }

  /// Solvers refuse a row with no term and a model with no row, so those get a column fixed at 0.
  void fill_gaps() {
    if (model_.rows.empty()) add_row({"nothing_to_send", 0, true});
    std::vector<bool> filled(model_.rows.size());
    for (const NamedModel::Entry& entry : model_.entries) filled[entry.row] = true;
    if (std::find(filled.begin(), filled.end(), false) == filled.end()) return;
    const int zero = add_column({"zero"});
    for (int row = 0; row < std::ssize(filled); ++row) {
      if (!filled[row]) add_entry(row, zero, 1);
    }
  }

  const Instance& instance_;
  bool weak_;
  double all_demand_ = 0;  // Also what is delivered where it starts.
  NamedModel model_;
  std::vector<Purchases> arc_purchases_;
  std::vector<Purchases> site_purchases_;  // By node, like the next.
  std::vector<bool> has_exit_;
  std::map<int, int> source_rows_;
  std::map<std::pair<int, int>, int> source_columns_;  // By arc and node.

  // The state at hand:
  int failure_ = kNone;
  std::vector<int> balance_rows_;
  std::vector<int> node_rows_;
  std::map<std::pair<int, int>, int> site_rows_;
};

void check_model_size(const Instance& instance) {
  if (instance.pair_count() > kMostPairs) {
    throw InputError({"model.too_large",
                      "{0} arcs × commodities is past the limit of {1} for an LP or MPS model",
                      instance.pair_count(), kMostPairs});
  }
  const std::size_t failures = instance.data().failures.size();
  const std::size_t each = static_cast<std::size_t>(std::max(instance.commodity_count(), 1)) *
                           std::max({instance.arc_count(), instance.node_count(), 1});
  if (failures == 0 || failures < kMostPairs / each) return;
  throw InputError({"model.too_many_failures",
                    "an LP or MPS model copies {0} flows for each of {1} failures, which is past "
                    "the limit of {2} flows in all",
                    each, failures, kMostPairs});
}

NamedModel model_of(const Instance& instance, bool weak) {
  check_model_size(instance);
  NamedModel model = Builder(instance, weak).build();
  model.legend = {std::string("Multicommodity capacitated network design: the ") +
                      (weak ? "weak" : "strong") + " formulation.",
                  "y_a opens arc a, and x_a_k is the flow of commodity k on it.",
                  "Arcs, commodities and nodes count from 1, in the order of the instance."};
  if (instance.is_wide()) {
    model.legend.insert(model.legend.end() - 1,
                        {"xb_a_k is its flow backward, and z_a_m counts module m on arc a.",
                         "v_n opens site n. There, s_n_k is supplied and u_n_k goes unserved."});
  }
  if (instance.has_rules()) {
    model.legend.insert(
        model.legend.end() - 1,
        {"w_n_m counts module m at site n, and e_a_n makes arc a the single source of node n.",
         "On a single path, all_NAME is 1 if NAME is the whole demand.",
         "A name that ends in _f2 belongs to the rerouting in failure 2."});
  }
  return model;
}

/// Other solvers take a larger number for infinity and a smaller one for 0, or refuse it.
void note_extreme_numbers(NamedModel& model) {
  constexpr double kLargest = 1e15;
  constexpr double kSmallest = 1e-9;
  double most = 1;
  double least = 1;
  const auto see = [&](double value) {
    most = std::max(most, std::abs(value));
    if (value != 0) least = std::min(least, std::abs(value));
  };
  for (const NamedModel::Row& row : model.rows) see(row.bound);
  for (const NamedModel::Entry& entry : model.entries) see(entry.value);
  for (const NamedModel::Column& column : model.columns) {
    see(column.cost);
    see(column.upper);
  }
  if (most <= kLargest && least >= kSmallest) return;
  model.notices.push_back({"model.extreme",
                           "the model holds the number {0}. Numbers above 1e15 or below 1e-9 make "
                           "other solvers fail or answer wrongly, so change the units",
                           exact_text(most > kLargest ? most : least)});
}

}  // namespace

NamedModel named_model(const Instance& instance, const WriteOptions& options) {
  const bool by_commodity = instance.has_commodity_costs() || instance.has_commodity_limits();
  const bool grouped = options.by_origin && !by_commodity;
  NamedModel model = grouped ? model_of(grouped_by_origin(instance), options.weak)
                             : model_of(instance, options.weak);
  if (grouped) model.legend.emplace_back("Commodities with the same origin count as one.");
  note_extreme_numbers(model);
  if (options.by_origin && !grouped) {
    model.notices.push_back({"model.not_grouped",
                             "flows are not grouped by origin, since costs or limits differ by "
                             "commodity"});
  }
  for (int n = 0; n < instance.node_count(); ++n) {
    if (instance.node(n).name == std::to_string(n + 1) && !instance.node(n).position) continue;
    model.notices.push_back(
        {"model.names_lost", "the nodes' names and positions are lost: a model numbers them"});
    break;
  }
  return model;
}

}  // namespace capscale
