#include "formats/tables/node_register.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>

#include "formats/globe.hpp"
#include "formats/tables/cell_words.hpp"
#include "formats/tables/site_columns.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

std::string without_digits(std::string_view name) {
  std::string rest = folded(name);
  std::erase_if(rest, is_digit);
  return rest;
}

Meaning either(const Table& table, Meaning one, Meaning other) {
  return table.reads(one) ? one : other;
}

bool has_positions(const Table& table) {
  return table.reads(either(table, kX, kLongitude)) && table.reads(either(table, kY, kLatitude));
}

[[noreturn]] void refuse_position(const Records& row, Meaning wrong) {
  const Column& column = *row.table().column(wrong);
  row.refuse(wrong, {"node.not_degrees",
                     "{0} cannot stand under {1}: a latitude is from -90 to 90, and a longitude "
                     "from -180 to 360. Are the two swapped? If they are not in degrees, give {2}",
                     cited(row.cell(wrong).text), cited(column.title.text),
                     flags_text(taking(column, wrong == kLatitude ? "y" : "x").options)});
}

bool lists_all(const Table& table) { return has_positions(table) || table.columns.size() == 1; }

bool describes_nodes(const Table& table) {
  return table.lists_nodes() &&
         (lists_all(table) || table.reads(kName) || table.reads(kId) || table.reads(kFixedCost) ||
          table.reads(kCapacity) || table.reads(kUnitCost) || table.reads(kStatus) ||
          table.reads(kSiteModules) || table.reads(kSingleSource));
}

}  // namespace

bool is_total_of_nodes(const Records& row, const Survey& survey) {
  const std::vector<Cell> cells = row.row().filled_cells();
  return !cells[0].quoted && is_total(cells[0].text) && !row.has(kX) && !row.has(kLongitude) &&
         row.row().numerals() > 0 && !survey.ends.contains(name_in(cells[0]));
}

NodeRegister::NodeRegister(const Survey& survey, FileNumbers& numbers) : survey_(survey) {
  for (const Table& table : survey.tables) {
    if (describes_nodes(table)) read(table, numbers);
  }
}

void NodeRegister::read(const Table& table, FileNumbers& numbers) {
  complete_ = complete_ || lists_all(table);
  geographic_ = geographic_ || (table.reads(kLongitude) && table.reads(kLatitude));
  const Meaning x = either(table, kX, kLongitude);
  const Meaning y = either(table, kY, kLatitude);
  const bool placed = has_positions(table);
  std::set<int> seen;
  for (Records row(table, numbers); row.advance();) {
    if (is_total_of_nodes(row, survey_)) continue;
    const int n = listed_node(row);
    if (!seen.insert(n).second && table.kind == TableKind::kNodes) {
      row.refuse(kNode,
                 {"node.twice", "the node {0} is listed twice", cited(row.cell(kNode).text)});
    }
    Node& node = nodes_[n];
    if (placed && (row.has(x) || row.has(y))) {
      node.position = {row.signed_number(x, "x"), row.signed_number(y, "y")};
      if (x == kLongitude && y == kLatitude && is_off_globe(node))
        refuse_position(row, is_latitude(node.position->y) ? kLongitude : kLatitude);
    }
    if (row.has(kFixedCost) && !row.is_built())
      node.fixed_cost = row.cost(kFixedCost, "the fixed cost");
    if (row.has(kCapacity)) node.capacity = row.ceiling(kCapacity, "the capacity");
    if (row.has(kUnitCost)) mentions_[n].handling_cost = row.cost(kUnitCost, "the unit cost");
    read_site_columns(row, node);
  }
  if (const Column* cost = table.column(kUnitCost)) {
    survey_.note(table, *cost,
                 {"node.handling", "added {0} to the unit cost of each arc that leaves the node",
                  cited(cost->title.text)});
  }
}

int NodeRegister::listed_node(const Records& row) {
  const Source& source = *row.table().source;
  const std::string key = row.node_name(kNode);
  const bool named = row.reads(kName) && !row.cell(kName).text.empty();
  // Within a table, two ways to write an accent are two nodes.
  std::optional<int> n = find(row.cell(kNode));
  if (n && !named && nodes_[*n].name != key && mentions_[*n].source == &source &&
      !keys_.contains(composed(key)))
    n.reset();
  if (!n) n = add(source, row.cell(kNode).text, named ? row.node_name(kName) : key);
  mentions_[*n].listed = true;
  if (named) {
    keys_.emplace(composed(key), *n);
    ids_[*n] = key;
  } else if (row.reads(kId) && !row.cell(kId).text.empty()) {
    ids_[*n] = name_in(row.cell(kId));
    other_names_.emplace(composed(ids_[*n]), *n);
  }
  return *n;
}

int NodeRegister::add(const Source& source, std::string_view spot, std::string name) {
  nodes_.push_back({std::move(name)});
  ids_.emplace_back();
  mentions_.push_back({&source, spot});
  return names_.add(source, spot, nodes_.back());
}

std::optional<int> NodeRegister::find(const Cell& cell) const {
  const std::string name = name_in(cell);
  const auto in = [&name](const auto& names) -> std::optional<int> {
    const auto found = names.empty() ? names.end() : names.find(composed(name));
    return found == names.end() ? std::nullopt : std::optional(found->second);
  };
  std::optional<int> n = in(keys_);
  if (!n) n = names_.find(name);
  return n ? n : in(other_names_);
}

int NodeRegister::on_arc(const Records& row, Meaning end) {
  const Cell cell = row.cell(end);
  const std::optional<int> found = find(cell);
  if (found) mentions_[*found].repeated = true;
  const int n = found       ? *found
                : complete_ ? known(row, end)
                            : add(*row.table().source, cell.text, row.node_name(end));
  mentions_[n].on_arc = true;
  return n;
}

int NodeRegister::known(const Records& row, Meaning meaning) {
  row.node_name(meaning);  // Refuses what is no name.
  return known(*row.table().source, row.cell(meaning));
}

int NodeRegister::known(const Source& source, const Cell& cell) {
  const std::optional<int> found = find(cell);
  const int n = found ? *found
                      : names_.index_of(source, cell.text, name_in(cell),
                                        complete_ ? term("it is not in the nodes table")
                                                  : term("no arc starts or ends there"));
  mentions_[n].repeated = true;
  return n;
}

void NodeRegister::check_names() const {
  if (complete_) return;
  if (const auto twins = first_twins(nodes_)) {
    const Mentions& earlier = mentions_[twins->first];
    const Mentions& later = mentions_[twins->second];
    later.source->refuse(later.first,
                         {"node.twins",
                          "{0} is nearly {1} of line {2}. Spell them alike or, if they are two "
                          "nodes, add a table node,x,y",
                          cited(nodes_[twins->second].name), cited(nodes_[twins->first].name),
                          earlier.source->line_of(earlier.first)});
  }
  // A site that no arc reaches may be one that arcs spell otherwise, and then use for free.
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const Mentions& mentions = mentions_[n];
    if (mentions.on_arc) continue;
    const std::optional<int> near = names_.nearest(nodes_[n].name);
    if (near && !mentions_[*near].listed) {
      mentions.source->refuse(mentions.first,
                              {"node.off_arcs", "no arc starts or ends at {0}. Did you mean {1}?",
                               cited(nodes_[n].name), cited(nodes_[*near].name)});
    }
    mentions.source->note(
        *survey_.notices, mentions.first,
        {"node.unreached", "no arc starts or ends at {0}", cited(nodes_[n].name)});
    if (survey_.notices->size() > 30) return;  // Each search reads every name.
  }
}

void NodeRegister::refuse_skipped_nodes() const {
  for (const Remark& skipped : survey_.skipped) {
    const Source* source = skipped.source;
    const Cell& cell = skipped.text;
    if (!names_.find(name_in(cell))) continue;
    if (cell.text.starts_with('#')) {
      source->refuse(cell.text, {"table.node_as_comment",
                                 "this row starts with the node {0}, but reads as a comment; put "
                                 "the name in quotation marks",
                                 cited(cell.text)});
    }
    source->refuse(cell.text,
                   {"table.node_alone",
                    "this row starts with the node {0}, but has no numbers; complete or remove it",
                    cited(cell.text)});
  }
}

/// A misspelt name on an arc makes a new node, which is legal but takes the arc out of play.
void NodeRegister::note_likely_slips() const {
  constexpr int kMostComparisons = 500'000;
  int searches = std::max(kMostComparisons / std::max(count(), 1), 10);  // Each reads every name.
  for (std::size_t n = 0; n < mentions_.size() && searches > 0; ++n) {
    const Mentions& mentions = mentions_[n];
    if (mentions.repeated || mentions.listed) continue;
    --searches;
    const std::string& text = nodes_[n].name;
    const std::optional<int> near = names_.nearest(text);
    if (!near || without_digits(text) == without_digits(nodes_[*near].name)) continue;
    mentions.source->note(*survey_.notices, mentions.first,
                          {"node.once", "the node {0} appears only here. Did you mean {1}?",
                           cited(text), cited(nodes_[*near].name)});
  }
}

void NodeRegister::charge_handling(InstanceData& data) const {
  const std::size_t commodities = data.unit_costs.empty() ? 0 : data.commodities.size();
  for (std::size_t a = 0; a < data.arcs.size(); ++a) {
    Arc& arc = data.arcs[a];
    const double cost = mentions_[arc.from].handling_cost;
    if ((arc.direction != Direction::kOneWay || survey_.options->two_way) &&
        cost != mentions_[arc.to].handling_cost) {
      const int n = cost > 0 ? arc.from : arc.to;
      mentions_[n].source->refuse(
          mentions_[n].first,
          {"node.handling_two_way",
           "{0} has a unit cost, which a two-way link cannot charge in one direction only",
           cited(nodes_[n].name)});
    }
    arc.unit_cost += cost;
    for (std::size_t k = 0; k < commodities; ++k) data.unit_costs[a * commodities + k] += cost;
  }
}

void NodeRegister::finish(InstanceData& data) {
  charge_handling(data);
  refuse_skipped_nodes();
  note_likely_slips();
  data.nodes = std::move(nodes_);
  data.ids.nodes = std::move(ids_);
  data.geographic = geographic_;
}

}  // namespace capscale
