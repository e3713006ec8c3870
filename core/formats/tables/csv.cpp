// Tables of arcs and demands, and optionally of nodes and of terms by commodity, in one file or
// several.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <utility>

#include "formats/commodity_terms.hpp"
#include "formats/format.hpp"
#include "formats/node_names.hpp"
#include "formats/tables/csv_tables.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

std::string without_digits(std::string_view name) {
  std::string rest = folded(name);
  std::erase_if(rest, is_digit);
  return rest;
}

struct Mentions {
  std::string_view first;
  bool repeated = false;
};

class Reader {
 public:
  Reader(const std::vector<Source>& sources, Notices& notices)
      : first_source_(sources[0]), notices_(notices), tables_(find_tables(sources, notices)) {}

  InstanceData read() {
    const CsvTable& arcs = required(TableKind::kArcs);
    const CsvTable& demands = required(TableKind::kDemands);
    observe_numbers();
    if (const auto& nodes = tables_.of(TableKind::kNodes)) read_nodes(*nodes);
    read_arcs(arcs);
    refuse_twins(*arcs.source);
    demands.source->check_counts(demands.header, std::ssize(names_.nodes()), std::ssize(arcs.rows),
                                 std::ssize(demands.rows));
    read_demands(demands);
    if (const auto& terms = tables_.of(TableKind::kByCommodity)) read_terms(*terms);
    refuse_skipped_nodes();
    note_likely_slips(*arcs.source);
    data_.nodes = names_.nodes();
    return std::move(data_);
  }

 private:
  const CsvTable& required(TableKind kind) const {
    const std::optional<CsvTable>& table = tables_.of(kind);
    if (!table) {
      first_source_.refuse(title_of(kind) +
                           " is missing: add it below an empty row, or as another " +
                           "file, with the header " + header_of(kind));
    }
    if (table->rows.empty()) {
      table->source->refuse(table->header, title_of(kind) + " is empty: it has no rows");
    }
    return *table;
  }

  /// Each file has its own decimal mark. Names are no evidence of it.
  void observe_numbers() {
    for (const std::optional<CsvTable>& table : tables_.by_kind) {
      if (!table) continue;
      numbers_.try_emplace(table->source, *table->source, table->separator, notices_);
      NumberReader& numbers = numbers_.at(table->source);
      for (const std::string_view row : table->rows) {
        const std::vector<Cell> cells = table->fields(row);
        for (std::size_t f = name_fields(table->layout.kind); f < cells.size(); ++f) {
          numbers.observe(cells[f].text);
        }
      }
    }
  }

  static std::string name(const Source& source, const Cell& cell) {
    if (cell.text.empty()) source.refuse(cell.text, "expected a node's name, found an empty cell");
    if (!cell.quoted && cell.text.starts_with('"')) {
      source.refuse(cell.text, "this quotation mark is not closed at the end of its cell");
    }
    return name_in(cell);
  }

  /// Without a table of nodes, the arcs introduce them.
  int node(const Source& source, const Cell& cell, bool on_arc) {
    const std::string text = name(source, cell);
    if (tables_.of(TableKind::kNodes)) {
      return names_.index_of(source, cell.text, text, "it is not in the nodes table");
    }
    if (on_arc && !names_.find(text)) {
      mentions_.push_back({cell.text});
      return names_.add(source, cell.text, {text});
    }
    const int index = names_.index_of(source, cell.text, text, "no arc starts or ends there");
    mentions_[index].repeated = true;
    return index;
  }

  void read_nodes(const CsvTable& table) {
    NumberReader& numbers = numbers_.at(table.source);
    for (const std::string_view row : table.rows) {
      const std::vector<Cell> cells = table.fields(row);
      Node read{name(*table.source, cells[0])};
      if (!cells[1].text.empty() || !cells[2].text.empty()) {
        read.position = {numbers.signed_number(cells[1].text, "x"),
                         numbers.signed_number(cells[2].text, "y")};
      }
      names_.add(*table.source, cells[0].text, std::move(read));
    }
  }

  void read_arcs(const CsvTable& table) {
    NumberReader& numbers = numbers_.at(table.source);
    for (const std::string_view row : table.rows) {
      const std::vector<Cell> cells = table.fields(row);
      data_.arcs.push_back({node(*table.source, cells[0], true),
                            node(*table.source, cells[1], true),
                            numbers.amount(cells[2].text, "the unit cost"),
                            numbers.ceiling(cells[3].text, "the capacity"),
                            numbers.amount(cells[4].text, "the fixed cost")});
    }
  }

  void read_demands(const CsvTable& table) {
    NumberReader& numbers = numbers_.at(table.source);
    for (const std::string_view row : table.rows) {
      const std::vector<Cell> cells = table.fields(row);
      data_.commodities.push_back({node(*table.source, cells[0], false),
                                   node(*table.source, cells[1], false),
                                   numbers.amount(cells[2].text, "the demand")});
    }
  }

  void read_terms(const CsvTable& table) {
    NumberReader& numbers = numbers_.at(table.source);
    std::vector<Terms> listed;
    for (const std::string_view row : table.rows) {
      const std::vector<Cell> cells = table.fields(row);
      listed.push_back({numbers.ordinal(cells[0].text, "arc", data_.arcs.size()),
                        numbers.ordinal(cells[1].text, "commodity", data_.commodities.size()),
                        numbers.amount(cells[2].text, "the unit cost"),
                        numbers.ceiling(cells[3].text, "the limit"), row});
    }
    tabulate(*table.source, listed, kInfinity, data_);
  }

  void refuse_skipped_nodes() const {
    for (const auto& [source, cell] : tables_.skipped) {
      const std::optional<int> node = names_.find(name_in(cell));
      if (!node) continue;
      source->refuse(cell.text,
                     "this row starts with the node " + cited(cell.text) +
                         (cell.text.starts_with('#')
                              ? ", but reads as a comment; put the name in quotation marks"
                              : ", but has no numbers; complete or remove it"));
    }
  }

  void refuse_twins(const Source& source) const {
    const std::vector<Node>& nodes = names_.nodes();
    const auto twins = mentions_.empty() ? std::nullopt : first_twins(nodes);
    if (!twins) return;
    const auto [earlier, later] = *twins;
    source.refuse(mentions_[later].first,
                  cited(nodes[later].name) + " is nearly " + cited(nodes[earlier].name) +
                      " of line " + std::to_string(source.line_of(mentions_[earlier].first)) +
                      ". Spell them alike or, if they are two nodes, add a table node,x,y");
  }

  /// A misspelt name on an arc makes a new node, which is legal but takes the arc out of play.
  void note_likely_slips(const Source& source) const {
    int searches = 10;  // Each reads every name.
    for (std::size_t n = 0; n < mentions_.size() && searches > 0; ++n) {
      if (mentions_[n].repeated) continue;
      --searches;
      const std::string& text = names_.nodes()[n].name;
      const std::optional<int> near = names_.nearest(text);
      if (!near) continue;
      const std::string& other = names_.nodes()[*near].name;
      if (without_digits(text) == without_digits(other)) continue;
      source.note(
          notices_, mentions_[n].first,
          "the node " + cited(text) + " appears only here. Did you mean " + cited(other) + "?");
    }
  }

  const Source& first_source_;
  Notices& notices_;
  CsvTables tables_;
  std::map<const Source*, NumberReader> numbers_;
  NodeNames names_;
  std::vector<Mentions> mentions_;  // By node; empty where a table lists the nodes.
  InstanceData data_;
};

bool recognises(const Source& source) { return separator_of(source.text).has_value(); }

InstanceData read(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                  Notices& notices) {
  return Reader(sources, notices).read();
}

/// The nodes table is left out where the arcs alone give the same nodes in the same order.
bool needs_nodes_table(const Instance& instance) {
  int seen = 0;
  for (const Arc& arc : instance.data().arcs) {
    for (const int node : {arc.from, arc.to}) {
      if (node > seen) return true;
      if (node == seen) ++seen;
    }
  }
  const std::vector<Node>& nodes = instance.data().nodes;
  return seen < instance.node_count() || first_twins(nodes) ||
         std::any_of(nodes.begin(), nodes.end(), [](const Node& node) { return node.position; });
}

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  std::vector<std::string> names;
  for (const Node& node : instance.data().nodes) names.push_back(name_as_cell(node.name));
  std::string text = header_of(TableKind::kArcs) + '\n';
  for (const Arc& arc : instance.data().arcs) {
    text += names[arc.from] + ',' + names[arc.to] + ',' + exact_text(arc.unit_cost) + ',' +
            exact_text(arc.capacity) + ',' + exact_text(arc.fixed_cost) + '\n';
  }
  text += '\n' + header_of(TableKind::kDemands) + '\n';
  for (const auto& [origin, destination, demand, sources, sinks, penalty] :
       instance.data().commodities) {
    text += names[origin] + ',' + names[destination] + ',' + exact_text(demand) + '\n';
  }
  if (needs_nodes_table(instance)) {
    text += '\n' + header_of(TableKind::kNodes) + '\n';
    for (int n = 0; n < instance.node_count(); ++n) {
      const std::optional<Position>& at = instance.node(n).position;
      text += names[n] + ',' + (at ? exact_text(at->x) + ',' + exact_text(at->y) : ",") + '\n';
    }
  }
  if (instance.has_commodity_costs() || instance.has_commodity_limits()) {
    text += '\n' + header_of(TableKind::kByCommodity) + '\n';
    for (int a = 0; a < instance.arc_count(); ++a) {
      for (const Terms& terms : exceptions_on(instance, a)) {
        text += std::to_string(a + 1) + ',' + std::to_string(terms.commodity + 1) + ',' +
                exact_text(instance.unit_cost(a, terms.commodity)) + ',' + exact_text(terms.limit) +
                '\n';
      }
    }
  }
  // Without the mark, Excel takes UTF-8 for the machine's code page.
  const auto beyond_ascii = [](unsigned char byte) { return byte >= 0x80; };
  Writing out{std::any_of(text.begin(), text.end(), beyond_ascii) ? "\xEF\xBB\xBF" + text : text};
  if (instance.arc_count() == 0 || instance.commodity_count() == 0) {
    out.notices.emplace_back("a table has no rows, and must be filled before it can be read");
  }
  return out;
}

}  // namespace

Format csv_format() { return {"csv", recognises, read, write, /*spans_files=*/true}; }

}  // namespace capscale
