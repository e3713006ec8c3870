// With no negative cost, some optimum sends no commodity round a cycle. So no arc or node need ever
// handle more of a commodity than its demand, and every capacity is cut down to that: under one of
// 1e12, a y within a solver's tolerance of 0 would carry everything.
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

/// Of arcs × commodities. The text takes some 200 bytes for each, and must fit in a browser.
constexpr std::size_t kMostPairs = 1'000'000;
constexpr int kNone = -1;

std::string named(std::string stem, std::initializer_list<int> indices) {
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
    if (commodity.has_terminals()) {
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
        balance_rows_(static_cast<std::size_t>(instance.node_count()) * instance.commodity_count(),
                      kNone),
        site_columns_(instance.node_count(), kNone),
        node_rows_(instance.node_count(), kNone) {
    for (const Commodity& commodity : instance.data().commodities) all_demand_ += commodity.demand;
  }

  NamedModel build() && {
    add_balance_rows();
    for (int k = 0; k < instance_.commodity_count(); ++k) add_terminals(k);
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (takes_part(a)) {
        add_arc(a);
      } else if (instance_.arc(a).status == ArcStatus::kRequired) {
        add_openness(a);
      }
    }
    fill_gaps();
    return std::move(model_);
  }

 private:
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
    return arc.from != arc.to && arc.status != ArcStatus::kForbidden &&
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
    if (!node.fixed_cost && node.capacity >= all_demand_) return {kNone, kNone};
    const double most = std::min(node.capacity, all_demand_);
    if (node_rows_[n] == kNone) {
      node_rows_[n] = add_row({named("node", {n}), node.fixed_cost ? 0 : most});
      if (node.fixed_cost) {
        site_columns_[n] = add_column({named("v", {n}), *node.fixed_cost, 1, Kind::kBinary});
      }
      add_entry(node_rows_[n], site_columns_[n], -most);
    }
    if (!node.fixed_cost || weak_) return {node_rows_[n], kNone};
    const auto [found, is_new] = site_rows_.try_emplace({n, k});
    if (is_new) {
      found->second = add_row({named("site", {n, k})});
      add_entry(found->second, site_columns_[n], -instance_.commodity(k).demand);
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
      const int unserved =
          commodity.penalty ? add_column({named("u", {n, k}), *commodity.penalty, amount}) : kNone;
      add_entry(balance_row(n, k), unserved, -1);
      const auto [node_row, site_row] = rows_at(n, k);
      for (const int row : {node_row, site_row}) {
        if (row != kNone) model_.rows[row].bound -= amount;
        add_entry(row, unserved, -1);
      }
    }
  }

  int add_openness(int a) {
    const Arc& arc = instance_.arc(a);
    const bool required = arc.status == ArcStatus::kRequired;
    if (!required && arc.capacity == 0 && arc.modules.empty()) return kNone;
    return add_column(
        {named("y", {a}), arc.fixed_cost, 1, required ? Kind::kFixed : Kind::kBinary});
  }

  /// An arc's rows of capacity, forward and backward: the same row, unless it is each-way.
  struct Room {
    int forward;
    int backward;
  };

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
    const int y = add_openness(a);
    add_capacity(room, y, std::min(arc.capacity, possible - existing));
    if (possible > existing) add_modules(a, y, room, possible - existing);
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      if (flow_limit(a, k) > 0) add_flows(a, k, y, room);
    }
  }

  void add_modules(int a, int y, const Room& room, double wanted) {
    const Arc& arc = instance_.arc(a);
    const double allowed = arc.max_modules ? *arc.max_modules : kInfinity;
    const int total_row = arc.max_modules ? add_row({named("modules", {a})}) : kNone;
    if (arc.max_modules) add_entry(total_row, y, -allowed);
    for (int m = 0; m < std::ssize(arc.modules); ++m) {
      const double capacity = std::min(arc.modules[m].capacity, wanted);
      if (capacity == 0) continue;
      const double most = std::min(allowed, std::ceil(wanted / capacity));
      const int z = add_column({named("z", {a, m}), arc.modules[m].cost, most, Kind::kInteger});
      add_capacity(room, z, capacity);
      add_entry(total_row, z, 1);
      if (most == allowed) continue;
      const int row = add_row({named("buy", {a, m})});
      add_entry(row, z, 1);
      add_entry(row, y, -most);
    }
  }

  int add_flow(const char* stem, int a, int k, std::pair<int, int> ends, int capacity_row) {
    const Arc& arc = instance_.arc(a);
    const double largest = arc.modules.empty() ? arc.existing_capacity + arc.capacity : kInfinity;
    const int x = add_column(
        {named(stem, {a, k}), instance_.unit_cost(a, k), std::min(flow_limit(a, k), largest)});
    add_entry(balance_row(ends.first, k), x, 1);
    add_entry(balance_row(ends.second, k), x, -1);
    const auto [node_row, site_row] = rows_at(ends.first, k);
    for (const int row : {capacity_row, node_row, site_row}) add_entry(row, x, 1);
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
  std::vector<int> balance_rows_;
  std::vector<int> site_columns_;
  std::vector<int> node_rows_;
  std::map<std::pair<int, int>, int> site_rows_;
};

NamedModel model_of(const Instance& instance, bool weak) {
  if (instance.pair_count() > kMostPairs) {
    throw InputError({"model.too_large",
                      "{0} arcs × commodities is past the limit of {1} for an LP or MPS model",
                      instance.pair_count(), kMostPairs});
  }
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
