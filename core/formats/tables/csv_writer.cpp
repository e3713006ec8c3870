#include "formats/tables/csv_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "formats/commodity_terms.hpp"
#include "formats/globe.hpp"
#include "formats/json/instance_json.hpp"
#include "formats/node_names.hpp"
#include "formats/tables/table.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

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
    for (const std::string& table : {demands(), supplies(), nodes(), modules(), terms()}) {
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
      const auto status = static_cast<std::size_t>(arc.status);
      rows.push_back({data_.ids.arcs.empty() ? "" : std::to_string(a + 1), id_of(data_.ids.arcs, a),
                      names_[arc.from], names_[arc.to], exact_text(arc.unit_cost),
                      exact_text(arc.capacity), exact_text(arc.fixed_cost),
                      std::string(direction > 0 ? kDirectionNames[direction] : ""),
                      number_if(arc.existing_capacity > 0, arc.existing_capacity),
                      std::string(status > 0 ? kStatusNames[status] : ""),
                      arc.max_modules ? std::to_string(*arc.max_modules) : ""});
    }
    return table_of({"?arc", "?id", "from", "to", "unit_cost", "capacity", "fixed_cost",
                     "?direction", "?existing_capacity", "?status", "?max_modules"},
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
                      number_if(each.penalty.has_value(), each.penalty.value_or(0))});
    }
    return needed ? table_of({"?commodity", "?id", "origin", "destination", "demand", "?penalty"},
                             rows)
                  : "";
  }

  std::string supplies() const {
    std::string text;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const std::string start = std::to_string(k + 1) + ',';
      for (const auto& [node, amount] : instance_.commodity(k).sources)
        text += start + names_[node] + ',' + exact_text(amount) + ",\n";
      for (const auto& [node, amount] : instance_.commodity(k).sinks)
        text += start + names_[node] + ",," + exact_text(amount) + '\n';
    }
    return headed(TableKind::kSupplies, text);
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
           !data_.ids.nodes.empty() ||
           std::any_of(data_.nodes.begin(), data_.nodes.end(), says_more);
  }

  std::string nodes() const {
    if (!needs_nodes()) return {};
    std::vector<Cells> rows;
    for (int n = 0; n < instance_.node_count(); ++n) {
      const Node& node = instance_.node(n);
      const Position at = node.position.value_or(Position{});
      rows.push_back({names_[n], id_of(data_.ids.nodes, n),
                      number_if(node.position.has_value(), at.x),
                      number_if(node.position.has_value(), at.y),
                      number_if(node.fixed_cost.has_value(), node.fixed_cost.value_or(0)),
                      number_if(node.capacity != kInfinity, node.capacity)});
    }
    // Reading would refuse a latitude that is none.
    const bool degrees =
        data_.geographic && std::none_of(data_.nodes.begin(), data_.nodes.end(), is_off_globe);
    return table_of({"node", "?id", degrees ? "longitude" : "x", degrees ? "latitude" : "y",
                     "?fixed_cost", "?capacity"},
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
