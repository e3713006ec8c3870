#include "formats/tables/reading/arc_tables.hpp"

#include <algorithm>
#include <cstddef>
#include <set>

#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/reading/arc_row.hpp"
#include "formats/tables/reading/lanes.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// What belongs to an arc, and not to one of its commodities or modules.
constexpr Meaning kOfTheArc[] = {kCapacity,         kFixedCost, kDirection,  kTwoWay,   kOneWay,
                                 kExistingCapacity, kBuilt,     kNew,        kStatus,   kRequired,
                                 kForbidden,        kAllowed,   kMaxModules, kDistance, kDetour};

bool for_every_commodity(const Records& row) {
  const Cell cell = row.cell(kCommodity);
  return says_nothing(cell.text) || (!cell.quoted && means_all(cell.text));
}

bool rows_may_join(const RecordTable& table) {
  return table.reads(kCommodity) || table.reads_any({kModuleCapacity});
}

bool repeats(Records row, Meaning meaning) {
  std::set<std::string_view> seen;
  while (row.reads(meaning) && row.advance()) {
    const std::string_view cell = row.cell(meaning).text;
    if (!cell.empty() && !seen.insert(cell).second) return true;
  }
  return false;
}

std::optional<double> distance_in(const Records& row) {
  const std::optional<double> distance =
      row.has(kDistance) ? row.number(*row.table().column(kDistance)) : std::nullopt;
  return distance >= 0.0 && distance <= kMaxMagnitude ? distance : std::nullopt;
}

/// The commodities that the row's lists keep off its arc. An empty list of the allowed is all.
std::set<int> banned_in(const Records& row, const References& commodities, int count) {
  std::set<int> banned;
  for (const RecordColumn& column : row.table().columns) {
    if (!column.lists_products || !row.has(column)) continue;
    const std::string_view cell = row.cell(column).text;
    std::vector<bool> listed(count, means_all(cell));
    for (const std::string_view name : items_in(cell)) {
      const std::vector<int>* named = commodities.named(name);
      if (named == nullptr && !means_all(cell))
        row.numbers(column).refuse(name, commodities.unknown(name));
      for (const int k : named == nullptr ? std::vector<int>{} : *named) listed[k] = true;
    }
    for (int k = 0; k < count; ++k) {
      if (listed[k] == (column.meaning == kForbidden)) banned.insert(k);
    }
  }
  return banned;
}

/// Under a product's cost, a word that keeps it off the arc.
bool bans(std::string_view cell) {
  return !is_digit(cell[0]) &&
         (standing_in(cell) == Standing::kForbidden || folded(cell) == "x" || folded(cell) == "no");
}

/// What one product's columns say. Several costs add up.
std::optional<Terms> terms_in(const ArcRecord& record,
                              const std::vector<const RecordColumn*>& columns) {
  const Records& row = record.row;
  std::optional<Terms> terms;
  for (const RecordColumn* column : columns) {
    if (!row.has(*column)) continue;
    if (!terms) terms = Terms{.spot = row.spot().text};
    if (bans(row.cell(*column).text)) {
      terms->limit = 0;
    } else if (column->meaning == kLimit) {
      terms->limit = std::min(terms->limit, row.ceiling(*column, "the limit"));
    } else {
      terms->unit_cost = terms->unit_cost.value_or(0) + row.cost(*column, "the unit cost", &record);
    }
  }
  // A limit does not open an arc to a product that has no cost there.
  const auto is_cost_column = [](const RecordColumn* each) { return each->meaning == kUnitCost; };
  const bool lacks_cost = terms && !terms->unit_cost && !row.reads(kUnitCost) &&
                          std::any_of(columns.begin(), columns.end(), is_cost_column);
  if (lacks_cost) terms->limit = 0;
  return terms;
}

}  // namespace

ArcTables::ArcTables(const RecordTables& tables, NodeRegister& nodes, InstanceData& data)
    : tables_(tables), nodes_(nodes), data_(data) {
  for (const RecordTable* table : tables.of({TableKind::kArcs, TableKind::kLanes}))
    read_arcs(*table);
  data_.ids.arcs = references_.ids();
  settle_directions();
  for (const RecordTable* table : tables.of({TableKind::kModules})) read_modules(*table);
  count_vehicles();
  keep_distances();
}

/// A matrix has a cell for each pair of nodes, whether or not an arc joins them.
bool ArcTables::is_no_arc(const Records& row) {
  if (row.table().layout != Layout::kMatrix) return false;
  const std::vector<RecordColumn>& columns = row.table().columns;
  const auto is_figure_cell = [](const RecordColumn& each) {
    return each.from == ColumnPlace::From::kCells;
  };
  const auto figures = std::count_if(columns.begin(), columns.end(), is_figure_cell);
  // Among several matrices, `empty` only fills the gaps of arcs that another has.
  const auto is_filled = [&](const RecordColumn& each) {
    return is_figure_cell(each) &&
           (figures == 1 ? row.has(each) : !says_nothing(row.written(each).text));
  };
  return (figures > 0 && std::none_of(columns.begin(), columns.end(), is_filled)) ||
         nodes_.is_loop(row);
}

void ArcTables::read_arcs(const RecordTable& table) {
  const std::size_t first = data_.arcs.size();
  Joining joining;
  // An id that repeats tells parallel arcs apart. One that does not only numbers the rows.
  const Meaning id = table.reads(kArc) ? kArc : kId;
  if (rows_may_join(table) && repeats({tables_, table}, id)) joining.id = id;
  for (Records row(tables_, table); row.advance();) {
    if (table.describes == TableKind::kLanes) {
      const bool once = row.text(kFrom) == row.text(kTo) &&
                        (table.two_way || way_in(row.cell(kDirection).text) != Way::kOne);
      for (const Lane& lane : lanes_in(row, nodes_, data_, measured_pairs_)) {
        if (!once || lane.from < lane.to) add({row, lane.length}, lane.from, lane.to, joining);
      }
      note_lane_terms(row, tables_.notices());
    } else if (!is_no_arc(row)) {
      const int from = nodes_.on_arc(row, kFrom);
      add({row, distance_in(row)}, from, nodes_.on_arc(row, kTo), joining);
    }
  }
  if (joining.happened) {
    table.start().note(
        tables_.notices(),
        {"arc.joined", "took the rows with the same ends for one arc, built and paid for once"});
  }
  const std::vector<const RecordTable*> modules = tables_.of({TableKind::kModules});
  const auto of_arcs = [](const RecordTable* each) {
    return !each->reads(kNode) || each->reads_any({kArc, kFrom});
  };
  if (table.reads_any({kCapacity, kModuleCapacity, kExistingCapacity}) ||
      std::any_of(modules.begin(), modules.end(), of_arcs))
    return;
  for (std::size_t a = first; a < data_.arcs.size(); ++a) data_.arcs[a].capacity = kInfinity;
}

void ArcTables::add(const ArcRecord& record, int from, int to, Joining& joining) {
  const Records& row = record.row;
  const int a = static_cast<int>(data_.arcs.size());
  if (rows_may_join(row.table())) {
    int& first = joining.latest.try_emplace({from, to, row.cell(joining.id).text}, a).first->second;
    if (first != a && !joins(row, first)) first = a;
    if (row.reads(kCommodity)) rows_by_commodity_.emplace_back(first, row);
    if (first != a) {
      joining.happened = true;
      if (!origins_[first].length) origins_[first].length = record.length;
      return;
    }
  }
  row.spot().source->check_counts(row.spot().text, 0, a + 1, 0);
  Arc& arc = data_.arcs.emplace_back(arc_in(record, tables_.mapping().two_way));
  arc.from = from;
  arc.to = to;
  origins_.push_back(record);
  references_.add(row);
}

/// Whether the row is a further commodity or module of the arc, which then gets the module.
bool ArcTables::joins(const Records& row, int a) {
  const Records& first = origins_[a].row;
  const auto differs = [&](Meaning meaning) {
    return row.has(meaning) && !row.table().column(meaning)->is_label &&
           folded(row.cell(meaning).text) != folded(first.cell(meaning).text);
  };
  const auto* const other = std::find_if(std::begin(kOfTheArc), std::end(kOfTheArc), differs);
  if (row.reads(kCommodity) && other != std::end(kOfTheArc)) {
    row.refuse(*other, {"arc.rows_differ",
                        "this arc has {0} in line {1}. Its rows share one {2}; what one commodity "
                        "may carry is a \"limit\", "
                        "and parallel arcs need a column \"arc\" with their ids",
                        cited(first.cell(*other).text),
                        first.spot().source->line_of(first.spot().text), name_of(*other)});
  }
  if (!row.has(kModuleCapacity)) return row.reads(kCommodity);
  std::vector<Module>& modules = data_.arcs[a].modules;
  const Module module = module_in(row, &origins_[a]);
  const bool known = std::find(modules.begin(), modules.end(), module) != modules.end();
  if (!row.reads(kCommodity) &&
      (known || modules.empty() || other != std::end(kOfTheArc) || differs(kUnitCost)))
    return false;
  if (!known) modules.push_back(module);
  return true;
}

/// As with --two-way, the mapping's holds for all links if none is marked.
void ArcTables::settle_directions() {
  const std::optional<Direction> two_way = tables_.mapping().two_way;
  if (!two_way) return;
  std::vector<Arc>& arcs = data_.arcs;
  const auto is_one_way = [](const Arc& arc) { return arc.direction == Direction::kOneWay; };
  if (std::all_of(arcs.begin(), arcs.end(), is_one_way)) {
    for (Arc& arc : arcs) arc.direction = *two_way;
  }
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    const std::vector<int>* back = between(arcs[a].to, arcs[a].from);
    if (arcs[a].from <= arcs[a].to || back == nullptr || is_one_way(arcs[a]) ||
        is_one_way(arcs[back->front()]))
      continue;
    return origins_[a].row.spot().note(
        tables_.notices(),
        {"way.listed_twice",
         "this two-way link has a row in each direction, which makes two links"});
  }
}

const std::vector<int>* ArcTables::between(int from, int to) {
  if (by_ends_.empty()) {
    for (int a = 0; a < std::ssize(data_.arcs); ++a)
      by_ends_[{data_.arcs[a].from, data_.arcs[a].to}].push_back(a);
  }
  const auto found = by_ends_.find({from, to});
  return found == by_ends_.end() ? nullptr : &found->second;
}

std::vector<int> ArcTables::referred_to(const Records& row) {
  if (row.reads(kArc)) return references_.items(row);
  const int from = nodes_.known(row, kFrom);
  const int to = nodes_.known(row, kTo);
  if (const std::vector<int>* arcs = between(from, to)) return *arcs;
  const std::vector<int>* back = between(to, from);
  if (back != nullptr && data_.arcs[back->front()].direction != Direction::kOneWay) return *back;
  row.refuse(kFrom, {"arc.unknown_ends", "no arc leads from {0} to {1}",
                     cited(row.cell(kFrom).text), cited(row.cell(kTo).text)});
}

void ArcTables::read_modules(const RecordTable& table) {
  references_.prepare({tables_, table});
  const bool catalogue = !table.reads_any({kArc, kFrom, kNode});
  // The one module of a catalogue that an arc may buy, or empty for all.
  const auto choice_of = [this](int a) {
    const Records& row = origins_[a].row;
    return row.has(kModule) ? folded(row.cell(kModule).text) : "";
  };
  std::int64_t count = 0;
  for (Records row(tables_, table); row.advance();) {
    if (!row.cell(kNode).text.empty() || is_no_arc(row)) continue;  // A site's size.
    if (!catalogue && !table.reads_any({kArc, kFrom})) row.node_name(kNode);
    std::vector<int> arcs = catalogue ? std::vector<int>{} : referred_to(row);
    const std::string name = folded(row.cell(kModule).text);
    for (int a = 0; catalogue && a < std::ssize(origins_); ++a) {
      if (choice_of(a).empty() || choice_of(a) == name) arcs.push_back(a);
    }
    check_lists(count += std::ssize(arcs), 0);
    for (const int a : arcs) {
      Arc& arc = data_.arcs[a];
      const std::vector<Module> modules = table.reads(kModuleCapacity)
                                              ? std::vector{module_in(row, &origins_[a])}
                                              : modules_in(row, &origins_[a]);
      arc.modules.insert(arc.modules.end(), modules.begin(), modules.end());
      if (row.has(kMaxModules)) arc.max_modules = row.count(kMaxModules);
    }
  }
  for (int a = 0; catalogue && a < std::ssize(origins_); ++a) {
    if (!data_.arcs[a].modules.empty() || choice_of(a).empty()) continue;
    origins_[a].row.spot().refuse(
        {"module.unknown", "the modules table has no {0}", cited(choice_of(a))});
  }
}

/// An arc that counts modules but has none is itself the module, as a vehicle is.
void ArcTables::count_vehicles() {
  for (std::size_t a = 0; a < origins_.size(); ++a) {
    Arc& arc = data_.arcs[a];
    if (!origins_[a].row.has(kMaxModules) || !arc.modules.empty() ||
        (arc.capacity == 0 && arc.fixed_cost == 0))
      continue;
    arc.modules = {{std::exchange(arc.capacity, 0), std::exchange(arc.fixed_cost, 0)}};
  }
}

void ArcTables::keep_distances() {
  for (std::size_t a = 0; a < origins_.size(); ++a) {
    const auto& [row, length, demand] = origins_[a];
    if (!length) continue;
    const RecordColumn* column = row.table().column(kDistance);
    data_.distances.resize(origins_.size());
    data_.distances[a] = *length * (column == nullptr ? 1 : kilometres_in(*column));
  }
}

void ArcTables::divide_by_demands() {
  const auto is_whole = [](const RecordTable& table) {
    return std::any_of(table.columns.begin(), table.columns.end(),
                       [](const RecordColumn& column) { return column.for_whole_demand; });
  };
  if (std::none_of(tables_.all().begin(), tables_.all().end(), is_whole)) return;
  std::vector<double> totals(data_.nodes.size());
  for (int k = 0; k < std::ssize(data_.commodities); ++k) {
    const Commodity& each = data_.commodities[k];
    const std::vector<Terminal> paired{{each.destination, each.demand}};
    for (const auto& [n, amount] : each.has_terminals() ? each.sinks : paired) {
      demands_[{n, k}] += amount;
      totals[n] += amount;
    }
  }
  for (std::size_t a = 0; a < origins_.size(); ++a) {
    ArcRecord& record = origins_[a];
    record.demand = totals[data_.arcs[a].to];
    if (record.row.has(kUnitCost))
      data_.arcs[a].unit_cost = record.row.cost(kUnitCost, "the unit cost", &record);
  }
}

ArcRecord ArcTables::for_commodity(int arc, int commodity) const {
  const auto found = demands_.find({data_.arcs[arc].to, commodity});
  return {origins_[arc].row, origins_[arc].length, found == demands_.end() ? 0 : found->second};
}

void ArcTables::add_terms(const Records& row, int arc, const References& commodities,
                          TermsTable& terms) {
  const auto stated = [&](int k, const ArcRecord& record) {
    Terms found{.arc = arc, .commodity = k, .spot = row.spot().text};
    if (row.has(kUnitCost) || (row.reads(kUnitCost) && !row.has(kLimit)))
      found.unit_cost = row.cost(kUnitCost, "the unit cost", &record);
    if (row.has(kLimit)) found.limit = row.ceiling(kLimit, "the limit");
    return found;
  };
  if (row.table().describes != TableKind::kByCommodity && for_every_commodity(row))
    return terms.add_for_the_rest(stated(0, origins_[arc]));
  for (const int k : commodities.items(row))
    terms.add(*row.spot().source, stated(k, for_commodity(arc, k)));
}

/// An empty cell leaves the commodity to the arc's own cost, or else off the arc.
void ArcTables::add_product_columns(const RecordTable& table, const References& commodities,
                                    TermsTable& terms) {
  std::map<int, std::vector<const RecordColumn*>> by_commodity;
  for (const RecordColumn& column : table.columns) {
    if (column.product.empty() || (column.meaning != kUnitCost && column.meaning != kLimit))
      continue;
    if (const std::vector<int>* named = commodities.named(column.product)) {
      for (const int k : *named) by_commodity[k].push_back(&column);
    } else {
      table.start().note(
          tables_.notices(),
          {"column.no_product", "ignored the column {0}, as there is no demand for {1}",
           column.title(), cited(column.product)});
    }
  }
  for (int a = 0; a < std::ssize(origins_); ++a) {
    const Records& row = origins_[a].row;
    if (&row.table() != &table) continue;
    const std::set<int> banned =
        banned_in(row, commodities, static_cast<int>(data_.commodities.size()));
    const Spot spot = row.spot();
    for (const int k : banned)
      terms.add(*spot.source, {.arc = a, .commodity = k, .limit = 0, .spot = spot.text});
    for (const auto& [k, columns] : by_commodity) {
      const auto own = banned.contains(k) ? std::nullopt : terms_in(for_commodity(a, k), columns);
      if (own) terms.add(*spot.source, {a, k, own->unit_cost, own->limit, own->spot});
    }
  }
}

void ArcTables::ban_unlisted(const RecordTable& table, TermsTable& terms) {
  bool noted = false;
  for (int a = 0; a < std::ssize(origins_); ++a) {
    if (&origins_[a].row.table() != &table || !terms.lacks_some(a)) continue;
    terms.add_for_the_rest({.arc = a, .limit = 0});
    if (std::exchange(noted, true)) continue;
    origins_[a].row.spot().note(
        tables_.notices(),
        {"arc.unlisted",
         "a commodity without a row or a cost for an arc, as here, may not use it"});
  }
}

void ArcTables::read_terms(References& commodities) {
  divide_by_demands();
  TermsTable terms(data_);
  bool costs_apart = false;
  for (const RecordTable* table : tables_.of({TableKind::kByCommodity})) {
    costs_apart = costs_apart || table->reads(kUnitCost);
    references_.prepare({tables_, *table});
    commodities.prepare({tables_, *table});
    for (Records row(tables_, *table); row.advance();) {
      if (is_no_arc(row)) continue;
      for (const int a : referred_to(row)) add_terms(row, a, commodities, terms);
    }
  }
  for (const RecordTable* table : tables_.of({TableKind::kArcs, TableKind::kLanes})) {
    commodities.prepare({tables_, *table});
    for (const bool general : {false, true}) {
      for (const auto& [a, row] : rows_by_commodity_) {
        if (&row.table() == table && for_every_commodity(row) == general)
          add_terms(row, a, commodities, terms);
      }
    }
    add_product_columns(*table, commodities, terms);
    // Without a cost of the arc's own, a commodity that is not listed has none to go by.
    const bool by_commodity_only =
        !table->reads(kUnitCost) && (costs_apart || table->reads_any({kUnitCost}));
    if (table->reads(kCommodity) || by_commodity_only) ban_unlisted(*table, terms);
  }
}

}  // namespace capscale
