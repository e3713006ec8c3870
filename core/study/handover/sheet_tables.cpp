#include "study/handover/sheet_tables.hpp"

#include <algorithm>

#include "report/uses.hpp"
#include "study/handover/markup.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

/// Works on one table at a time. A column that the table lacks is passed over.
class TableTidier {
 public:
  TableTidier(const ComparedStudy& study, int v)
      : study_(study),
        instance_(study.handover.outcomes[v].variant->reading.instance),
        solution_(*study.handover.outcomes[v].result->best),
        has_node_costs_(!instance_.data().node_costs.empty()) {}

  std::vector<PlanTable> tables() {
    std::vector<PlanTable> all = plan_of(instance_, solution_);
    for (PlanTable& table : all) {
      table_ = &table;
      tidy(table.name);
    }
    return all;
  }

 private:
  void tidy(std::string_view name) {
    const bool has_one_product = instance_.commodity_count() == 1;
    // The customers and the lanes say all that these would.
    if (study_.is_supply_chain && (name == "demands" || (name == "flows" && has_one_product)))
      return table_->rows.clear();
    for (const char* key : {"open", "open_today", "build"}) translate(key);
    if (name == "design") tidy_links();
    if (name == "sites") tidy_sites();
    if (name == "failures") tidy_failures();
    if (name == "routes") drop("arcs");
    if (has_node_costs_)
      rename(name == "flows" || name == "routes" ? "cost" : "flow_cost", "route_cost");
    if (study_.is_supply_chain && has_one_product) drop("commodity");
    if (study_.is_supply_chain) return;
    rename("commodity", "demand_number");
    rename("commodity_id", "demand_id");
  }

  /// The rows are those of the arcs.
  void tidy_links() {
    const std::vector<LinkUse> uses = link_uses(instance_, solution_);
    bool has_each_way = false;
    for (const Arc& arc : instance_.data().arcs)
      has_each_way = has_each_way || arc.direction == Direction::kEachWay;
    if (has_each_way) add_after("load", "load_both");
    if (has_node_costs_) {
      rename("flow_cost", "transport_cost");
      add_after("transport_cost", "node_cost");
    }
    for (const LinkUse& use : uses) {
      const int a = use.arc;
      if (use.load <= 0 && use.building_cost <= 0) {
        table_->rows[a].clear();
        continue;
      }
      set(a, "load", use.peak_load);
      set(a, "load_both", use.load);
      set(a, "transport_cost", use.flow_cost - use.node_cost);
      set(a, "node_cost", use.node_cost);
      if (!use.built && use.capacity > 0) set(a, "build", text(term("already there")));
    }
    drop_cleared_rows();
  }

  /// A node that only has a capacity is not opened or closed. Only a site has a count of customers.
  void tidy_sites() {
    for (int r = 0; r < std::ssize(table_->rows); ++r) {
      if (cell(r, "customers") != PlanCell()) continue;
      set(r, "open", text(cell(r, "load") == PlanCell(0.0) ? term("not used") : term("in use")));
    }
  }

  /// The rows are those of the failures. Those of what the design does not use say nothing.
  /// The rerouting that proves a failure to be survived moves whatever it likes, so its amount is
  /// no measure of the disruption.
  void tidy_failures() {
    const std::vector<LinkUse> uses = link_uses(instance_, solution_);
    const std::vector<SiteUse> nodes = node_uses(instance_, solution_);
    rename("rerouted", "lost_load");
    drop("nodes");
    drop("arcs");
    add_after("failure", "lost");
    for (int f = 0; f < std::ssize(table_->rows); ++f) {
      const Failure& failure = instance_.data().failures[f];
      std::vector<Message> lost;
      for (const int a : failure.arcs) lost.emplace_back(link_name(instance_, a));
      for (const int n : failure.nodes) lost.emplace_back(instance_.node(n).name);
      set(f, "lost", text(listed(std::move(lost))));
      double load = 0;
      for (const int a : failure.arcs) load += uses[a].peak_load;
      for (const int n : failure.nodes) load += nodes[n].load;
      set(f, "lost_load", load);
      if (load == 0 && cell(f, "unserved") == PlanCell(0.0)) table_->rows[f].clear();
    }
    drop_cleared_rows();
  }

  std::string text(const Message& message) const { return said(study_.handover, message); }

  std::ptrdiff_t place(std::string_view key) const {
    return std::find(table_->columns.begin(), table_->columns.end(), key) - table_->columns.begin();
  }
  bool has(std::string_view key) const { return place(key) < std::ssize(table_->columns); }
  PlanCell cell(int row, std::string_view key) const {
    return has(key) ? table_->rows[row][place(key)] : PlanCell();
  }
  void set(int row, std::string_view key, PlanCell value) {
    if (has(key)) table_->rows[row][place(key)] = std::move(value);
  }
  void rename(std::string_view key, std::string_view other) {
    if (has(key)) table_->columns[place(key)] = other;
  }
  void drop(std::string_view key) {
    if (!has(key)) return;
    const std::ptrdiff_t at = place(key);
    table_->columns.erase(table_->columns.begin() + at);
    for (std::vector<PlanCell>& row : table_->rows) row.erase(row.begin() + at);
  }
  void add_after(std::string_view key, std::string_view added) {
    if (!has(key)) return;
    const std::ptrdiff_t at = place(key) + 1;
    table_->columns.insert(table_->columns.begin() + at, added);
    for (std::vector<PlanCell>& row : table_->rows) row.emplace(row.begin() + at);
  }
  void drop_cleared_rows() {
    std::erase_if(table_->rows, [](const std::vector<PlanCell>& row) { return row.empty(); });
  }
  void translate(std::string_view key) {
    if (!has(key)) return;
    const PlanCell yes = text(term("yes"));
    const PlanCell no = text(term("no"));
    for (std::vector<PlanCell>& row : table_->rows) {
      PlanCell& word = row[place(key)];
      if (word == PlanCell("yes") || word == PlanCell("no"))
        word = word == PlanCell("yes") ? yes : no;
    }
  }

  const ComparedStudy& study_;
  const Instance& instance_;
  const Solution& solution_;
  const bool has_node_costs_;
  PlanTable* table_ = nullptr;
};

}  // namespace

std::vector<PlanTable> sheet_tables_of(const ComparedStudy& study, int v) {
  return TableTidier(study, v).tables();
}

}  // namespace capscale
