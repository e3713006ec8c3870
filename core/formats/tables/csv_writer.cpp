#include "formats/tables/csv_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "formats/commodity_terms.hpp"
#include "formats/globe.hpp"
#include "formats/json/instance_json.hpp"
#include "formats/node_names.hpp"
#include "formats/tables/csv_rows.hpp"
#include "formats/tables/mapping/meaning.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

std::string site_modules_cell(const std::vector<Module>& modules) {
  std::string cell;
  for (const auto& [capacity, cost] : modules) {
    cell.append(cell.empty() ? "" : "; ").append(exact_text(capacity)).append(kSizeAndCost);
    cell += exact_text(cost);
  }
  return modules.size() > 1 ? '"' + cell + '"' : cell;
}

using Cells = std::vector<std::string>;

std::string line_of(const Cells& cells, const std::vector<bool>& shown) {
  std::string line;
  bool first = true;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    if (shown[c]) line.append(std::exchange(first, false) ? "" : ",").append(cells[c]);
  }
  return line + '\n';
}

/// A heading that starts with "?" is left out with its column, if that is empty.
std::string table_of(Cells header, const std::vector<Cells>& rows) {
  std::vector<bool> shown;
  for (std::size_t c = 0; c < header.size(); ++c) {
    const bool optional = header[c].starts_with('?');
    if (optional) header[c].erase(0, 1);
    shown.push_back(!optional || std::any_of(rows.begin(), rows.end(),
                                             [c](const Cells& row) { return !row[c].empty(); }));
  }
  std::string text = line_of(header, shown);
  for (const Cells& row : rows) text += line_of(row, shown);
  return text;
}

std::string number_if(bool given, double value) { return given ? exact_text(value) : ""; }

std::string count_if_given(std::optional<int> count) { return count ? std::to_string(*count) : ""; }

std::string status_cell(ArcStatus status) {
  return std::string(
      status == ArcStatus::kCandidate ? "" : kStatusNames[static_cast<std::size_t>(status)]);
}

std::string id_of(const std::vector<std::string>& ids, int index) {
  return ids.empty() ? "" : name_as_cell(ids[index]);
}

class Writer {
 public:
  explicit Writer(const Instance& instance) : instance_(instance), data_(instance.data()) {
    for (const Node& node : data_.nodes) names_.push_back(name_as_cell(node.name));
  }

  std::string text() const {
    std::string text = arcs();
    for (const std::string& table :
         {demands(), supplies(), nodes(), modules(), terms(), limits(), failures()}) {
      if (!table.empty()) text += '\n' + table;
    }
    return marked_for_excel(std::move(text));
  }

 private:
  /// Beside ids, the rows' numbers are spelt out, since other tables refer to those.
  std::string arcs() const {
    std::vector<Cells> rows;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      const auto direction = static_cast<std::size_t>(arc.direction);
      const bool measured = a < std::ssize(data_.distances) && data_.distances[a];
      rows.push_back(
          {data_.ids.arcs.empty() ? "" : std::to_string(a + 1), id_of(data_.ids.arcs, a),
           names_[arc.from], names_[arc.to], exact_text(arc.unit_cost), exact_text(arc.capacity),
           exact_text(arc.fixed_cost), std::string(direction > 0 ? kDirectionNames[direction] : ""),
           number_if(arc.existing_capacity > 0, arc.existing_capacity), status_cell(arc.status),
           count_if_given(arc.max_modules), measured ? exact_text(*data_.distances[a]) : ""});
    }
    return table_of(
        {"?arc", "?id", "from", "to", "unit_cost", "capacity", "fixed_cost", "?direction",
         "?existing_capacity", "?status", "?max_modules", "?distance (km)"},
        rows);
  }

  std::size_t sourced_count() const {
    return std::count_if(data_.commodities.begin(), data_.commodities.end(),
                         [](const Commodity& each) { return each.has_terminals(); });
  }

  /// A commodity with sources and sinks has a row here too, for its place, id and penalty.
  std::string demands() const {
    const bool numbered = sourced_count() > 0 || !data_.ids.commodities.empty();
    bool needed = sourced_count() == 0 || !data_.ids.commodities.empty();
    std::vector<Cells> rows;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const Commodity& each = instance_.commodity(k);
      const bool paired = !each.has_terminals();
      needed = needed || paired || each.penalty;
      rows.push_back({numbered ? std::to_string(k + 1) : "", id_of(data_.ids.commodities, k),
                      paired ? names_[each.origin] : "", paired ? names_[each.destination] : "",
                      number_if(paired, each.demand),
                      number_if(each.penalty.has_value(), each.penalty.value_or(0)),
                      each.single_path ? "yes" : ""});
    }
    return needed ? table_of({"?commodity", "?id", "origin", "destination", "demand", "?penalty",
                              "?single_path"},
                             rows)
                  : "";
  }

  std::string supplies() const {
    std::vector<Cells> rows;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const Commodity& each = instance_.commodity(k);
      for (const auto& [node, amount] : each.sources)
        rows.push_back({std::to_string(k + 1), names_[node], exact_text(amount), "", ""});
      for (const auto& [node, amount] : each.sinks) {
        rows.push_back(
            {std::to_string(k + 1), names_[node], "", exact_text(amount),
             number_if(each.sink_penalties.contains(node), each.penalty_at(node).value_or(0))});
      }
    }
    return rows.empty()
               ? ""
               : table_of({"commodity", "node", "supply", "demand", "?sink_penalty"}, rows);
  }

  /// The table is left out where the arcs alone give the same nodes in the same order.
  bool needs_nodes() const {
    int seen = 0;
    for (const Arc& arc : data_.arcs) {
      for (const int node : {arc.from, arc.to}) {
        if (node > seen) return true;
        if (node == seen) ++seen;
      }
    }
    const auto says_more = [](const Node& node) { return node != Node{node.name}; };
    return seen < instance_.node_count() || first_twins(data_.nodes) || data_.geographic ||
           !data_.ids.nodes.empty() || !data_.open_today.empty() ||
           std::any_of(data_.nodes.begin(), data_.nodes.end(), says_more);
  }

  std::string nodes() const {
    if (!needs_nodes()) return {};
    std::vector<Cells> rows;
    for (int n = 0; n < instance_.node_count(); ++n) {
      const Node& node = instance_.node(n);
      const Position at = node.position.value_or(Position{});
      const bool open = std::binary_search(data_.open_today.begin(), data_.open_today.end(), n);
      rows.push_back(
          {names_[n], id_of(data_.ids.nodes, n), number_if(node.position.has_value(), at.x),
           number_if(node.position.has_value(), at.y),
           number_if(node.fixed_cost.has_value(), node.fixed_cost.value_or(0)),
           number_if(node.capacity != kInfinity || !node.modules.empty(), node.capacity),
           status_cell(node.status), site_modules_cell(node.modules),
           count_if_given(node.max_modules), node.single_source ? "yes" : "", open ? "yes" : ""});
    }
    // Reading would refuse a latitude that is none.
    const bool degrees =
        data_.geographic && std::none_of(data_.nodes.begin(), data_.nodes.end(), is_off_globe);
    return table_of(
        {"node", "?id", degrees ? "longitude" : "x", degrees ? "latitude" : "y", "?fixed_cost",
         "?capacity", "?status", "?modules", "?max_modules", "?single_source", "?open_today"},
        rows);
  }

  std::string modules() const {
    std::string text;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      for (const auto& [capacity, cost] : instance_.arc(a).modules) {
        text += std::to_string(a + 1) + ',' + exact_text(capacity) + ',' + exact_text(cost) + '\n';
      }
    }
    return headed(TableKind::kModules, text);
  }

  std::string terms() const {
    std::string text;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      for (const Terms& each : exceptions_on(instance_, a)) {
        text += std::to_string(a + 1) + ',' + std::to_string(each.commodity + 1) + ',' +
                exact_text(instance_.unit_cost(a, each.commodity)) + ',' + exact_text(each.limit) +
                '\n';
      }
    }
    return headed(TableKind::kByCommodity, text);
  }

  /// A row for each arc and node of a limit or a failure, or one row if it has none.
  template <class Rule>
  std::vector<Cells> member_rows(const Rule& rule, std::size_t index) const {
    const std::string key = std::to_string(index + 1);
    std::vector<Cells> rows;
    for (const int a : rule.arcs) rows.push_back({key, "", std::to_string(a + 1), ""});
    for (const int n : rule.nodes) rows.push_back({key, "", "", names_[n]});
    if (rows.empty()) rows.push_back({key, "", "", ""});
    rows[0][1] = name_as_cell(rule.name);
    return rows;
  }

  std::string limits() const {
    std::vector<Cells> rows;
    for (std::size_t i = 0; i < data_.design_limits.size(); ++i) {
      const DesignLimit& limit = data_.design_limits[i];
      Cells bounds{limit.min_open > 0 ? std::to_string(limit.min_open) : "",
                   count_if_given(limit.max_open),
                   number_if(limit.max_cost.has_value(), limit.max_cost.value_or(0))};
      for (Cells& row : member_rows(limit, i)) {
        if (!limit.covers_all && limit.arcs.empty() && limit.nodes.empty()) row[2] = kNoArc;
        for (std::string& bound : bounds) row.push_back(std::exchange(bound, ""));
        rows.push_back(std::move(row));
      }
    }
    if (rows.empty()) return {};
    return table_of({"limit", "?name", "arc", "node", "min_open", "max_open", "max_cost"}, rows);
  }

  std::string failures() const {
    if (data_.failures.empty()) return {};
    std::vector<Cells> rows;
    for (std::size_t f = 0; f < data_.failures.size(); ++f) {
      for (Cells& row : member_rows(data_.failures[f], f)) rows.push_back(std::move(row));
    }
    if (data_.failures == each_arc_fails(instance_.arc_count()))
      rows = {{std::string(kEachArc), "", "", ""}};
    return table_of({"failure", "?name", "arc", "node"}, rows);
  }

  static std::string headed(TableKind kind, const std::string& rows) {
    return rows.empty() ? "" : std::string(header_of(kind)) + '\n' + rows;
  }

  const Instance& instance_;
  const InstanceData& data_;
  std::vector<std::string> names_;
};

}  // namespace

std::string csv_tables(const Instance& instance) { return Writer(instance).text(); }

}  // namespace capscale
