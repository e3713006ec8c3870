#include "formats/tables/arc_tables.hpp"

#include <algorithm>
#include <cstddef>
#include <set>

#include "formats/tables/arc_row.hpp"
#include "formats/tables/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// What belongs to an arc, and not to one of its commodities or modules.
constexpr Meaning kOfTheArc[] = {kCapacity,         kFixedCost, kDirection,  kTwoWay,  kOneWay,
                                 kExistingCapacity, kBuilt,     kNew,        kStatus,  kRequired,
                                 kForbidden,        kAllowed,   kMaxModules, kDistance};

bool for_every_commodity(const Records& row) {
  const Cell cell = row.cell(kCommodity);
  return says_nothing(cell.text) || (!cell.quoted && means_all(cell.text));
}

bool has_costs(const Table& table) { return table.reads(kUnitCost); }

bool has_product_columns(const Table& table) {
  return std::any_of(table.columns.begin(), table.columns.end(),
                     [](const Column& column) { return !column.commodity.empty(); });
}

/// The commodities that the row's lists keep off its arc. An empty list of the allowed is all.
std::set<int> banned_in(const Records& row, const References& commodities, int count) {
  std::set<int> banned;
  for (const Column& column : row.table().columns) {
    const std::string_view cell = row.row().cell(column.place).text;
    if (!column.lists_commodities || says_nothing(cell)) continue;
    std::vector<bool> listed(count, means_all(cell));
    for (const std::string_view name : items_in(cell)) {
      const std::vector<int>* named = commodities.with_key(name);
      if (named == nullptr && !means_all(cell)) {
        row.table().source->refuse(
            name, {"table.unknown_id", "unknown {0} {1}: no row of {2} has that id",
                   term("commodity"), cited(name), title_of(TableKind::kDemands)});
      }
      for (const int k : named == nullptr ? std::vector<int>{} : *named) listed[k] = true;
    }
    for (int k = 0; k < count; ++k) {
      if (listed[k] == (column.meaning == kForbidden)) banned.insert(k);
    }
  }
  return banned;
}

}  // namespace

ArcTables::ArcTables(Survey& survey, FileNumbers& numbers, NodeRegister& nodes, InstanceData& data)
    : survey_(survey), numbers_(numbers), nodes_(nodes), data_(data) {
  for (const Table* table : survey.all(TableKind::kArcs)) read_arcs(*table);
  data_.ids.arcs = references_.ids();
  for (const Table* table : survey.all(TableKind::kModules)) read_modules(*table);
  count_vehicles();
}

void ArcTables::read_arcs(const Table& table) {
  const bool rows_join = table.reads(kCommodity) || table.reads(kModuleCapacity);
  // An id that repeats tells parallel arcs apart. One that does not only numbers the rows.
  const Meaning id = table.reads(kArc) ? kArc : kId;
  const bool by_id = rows_join && table.reads(id) && !rows_differ(table, {table.column(id)});
  const bool unlimited = !table.reads(kCapacity) && !table.reads(kModuleCapacity) &&
                         !table.reads(kExistingCapacity) && !survey_.has(TableKind::kModules);
  std::map<std::string, int, std::less<>> earlier;
  int joined = 0;
  for (Records row(table, numbers_); row.advance();) {
    const int from = nodes_.on_arc(row, kFrom);
    const int to = nodes_.on_arc(row, kTo);
    int a = static_cast<int>(data_.arcs.size());
    if (rows_join) {
      const std::string key = std::to_string(from) + ' ' + std::to_string(to) + ' ' +
                              std::string(by_id ? row.cell(id).text : "");
      int& first = earlier.try_emplace(key, a).first->second;
      if (first != a && !joins(row, first)) first = a;
      joined += first != a ? 1 : 0;
      if (row.reads(kCommodity)) rows_by_commodity_.emplace_back(first, row.row().text);
      if (first != a) continue;
    }
    table.source->check_counts(row.row().text, 0, a + 1, 0);
    const double distance = row.reads(kDistance) ? row.amount(kDistance, "the distance") : 1;
    Arc& arc = data_.arcs.emplace_back(arc_in(row, distance, survey_.two_way));
    arc.from = from;
    arc.to = to;
    if (unlimited) arc.capacity = kInfinity;
    if (row.has(kMaxModules)) counted_.push_back(a);
    origins_.push_back(
        {&table, row.row().text, distance, row.has(kModule) ? folded(row.cell(kModule).text) : ""});
    references_.add(row, kArc);
    by_ends_[{from, to}].push_back(a);
  }
  if (joined > 0) {
    table.source->note(
        *survey_.notices, table.header,
        {"arc.joined", "took the rows with the same ends for one arc, built and paid for once"});
  }
  if (table.built) {
    table.source->note(
        *survey_.notices, table.header,
        {"arc.table_built", "took these arcs as built already, by the table's title"});
  }
  for (const auto& [ends, arcs] : by_ends_) {
    const auto back = by_ends_.find({ends.second, ends.first});
    const Origin& origin = origins_[arcs[0]];
    if (ends.first <= ends.second || back == by_ends_.end() || origin.table != &table) continue;
    const bool all_two_way =
        !table.reads(kDirection) && !table.reads(kTwoWay) && !table.reads(kOneWay);
    const auto one_way = [this](int a) { return data_.arcs[a].direction == Direction::kOneWay; };
    // A file that says how its links are two-way knows what it is doing.
    if (!survey_.two_way || (!all_two_way && (one_way(arcs[0]) || one_way(back->second[0]))))
      continue;
    return table.source->note(
        *survey_.notices, origin.row,
        {"way.listed_twice",
         "this two-way link has a row in each direction, which makes two links"});
  }
}

/// Whether the row is a further commodity or module of the arc, which then gets the module.
bool ArcTables::joins(const Records& row, int a) {
  Records first = row;
  first.move_to(origins_[a].row);
  const auto differs = [&](Meaning meaning) {
    return row.has(meaning) && folded(row.cell(meaning).text) != folded(first.cell(meaning).text);
  };
  const auto* const other = std::find_if(std::begin(kOfTheArc), std::end(kOfTheArc), differs);
  if (row.reads(kCommodity) && other != std::end(kOfTheArc)) {
    row.refuse(*other, {"arc.rows_differ",
                        "this arc has {0} in line {1}. Its rows share one {2}; what one commodity "
                        "may carry is a \"limit\", "
                        "and parallel arcs need a column \"arc\" with their ids",
                        cited(first.cell(*other).text),
                        row.table().source->line_of(first.row().text), name_of(*other)});
  }
  if (!row.has(kModuleCapacity)) return row.reads(kCommodity);
  std::vector<Module>& modules = data_.arcs[a].modules;
  const Module module = module_in(row, origins_[a].distance);
  const bool known = std::find(modules.begin(), modules.end(), module) != modules.end();
  if (!row.reads(kCommodity) &&
      (known || modules.empty() || other != std::end(kOfTheArc) || differs(kUnitCost)))
    return false;
  if (!known) modules.push_back(module);
  return true;
}

std::vector<int> ArcTables::referred_to(const Records& row) {
  if (row.reads(kArc)) return references_.items(row, kArc);
  const int from = nodes_.known(row, kFrom);
  const int to = nodes_.known(row, kTo);
  auto found = by_ends_.find({from, to});
  if (found == by_ends_.end()) {
    found = by_ends_.find({to, from});
    const bool two_way =
        found != by_ends_.end() &&
        (survey_.two_way || data_.arcs[found->second[0]].direction != Direction::kOneWay);
    if (!two_way) {
      row.refuse(kFrom, {"arc.unknown_ends", "no arc leads from {0} to {1}",
                         cited(row.cell(kFrom).text), cited(row.cell(kTo).text)});
    }
  }
  return found->second;
}

void ArcTables::read_modules(const Table& table) {
  references_.prepare(table, kArc);
  const bool catalogue = !table.reads(kArc) && !table.reads(kFrom);
  std::int64_t count = 0;
  for (Records row(table, numbers_); row.advance();) {
    std::vector<int> arcs = catalogue ? std::vector<int>{} : referred_to(row);
    const std::string name = folded(row.cell(kModule).text);
    for (int a = 0; catalogue && a < std::ssize(origins_); ++a) {
      if (origins_[a].module.empty() || origins_[a].module == name) arcs.push_back(a);
    }
    check_lists(count += std::ssize(arcs), 0);
    for (const int a : arcs) data_.arcs[a].modules.push_back(module_in(row, origins_[a].distance));
  }
  if (!catalogue) return;
  table.source->note(*survey_.notices, table.header,
                     {"module.catalogue", "took this table for modules that arcs may buy"});
  for (std::size_t a = 0; a < origins_.size(); ++a) {
    if (!data_.arcs[a].modules.empty() || origins_[a].module.empty()) continue;
    origins_[a].table->source->refuse(
        origins_[a].row,
        {"module.unknown", "the modules table has no {0}", cited(origins_[a].module)});
  }
}

/// An arc that counts modules but has none is itself the module, as a vehicle is.
void ArcTables::count_vehicles() {
  for (const int a : counted_) {
    Arc& arc = data_.arcs[a];
    if (!arc.modules.empty() || (arc.capacity == 0 && arc.fixed_cost == 0)) continue;
    arc.modules = {{std::exchange(arc.capacity, 0), std::exchange(arc.fixed_cost, 0)}};
  }
}

void ArcTables::add_terms(const Records& row, int arc, const References& commodities,
                          TermsTable& table) {
  Terms terms{.arc = arc, .spot = row.row().text};
  if (row.has(kUnitCost) || (row.reads(kUnitCost) && !row.has(kLimit))) {
    terms.unit_cost = row.cost(kUnitCost, "the unit cost", origins_[arc].distance);
  }
  if (row.has(kLimit)) terms.limit = row.ceiling(kLimit, "the limit");
  if (row.table().kind == TableKind::kArcs && for_every_commodity(row))
    return table.add_for_the_rest(terms);
  for (const int k : commodities.items(row, kCommodity)) {
    terms.commodity = k;
    table.add(*row.table().source, terms);
  }
}

/// An empty cell leaves the commodity to the arc's own cost, or else off the arc.
void ArcTables::add_product_columns(Records& row, int arc, const References& commodities,
                                    TermsTable& table) {
  row.move_to(origins_[arc].row);
  const std::set<int> banned =
      banned_in(row, commodities, static_cast<int>(data_.commodities.size()));
  for (const int k : banned)
    table.add(*row.table().source,
              {.arc = arc, .commodity = k, .limit = 0, .spot = row.row().text});
  for (const Column& column : row.table().columns) {
    const std::vector<int>* named = commodities.with_key(column.commodity);
    const std::string_view cell = row.row().cell(column.place).text;
    if (named == nullptr || says_nothing(cell) || banned.contains(named->front())) continue;
    Terms terms{.arc = arc, .spot = cell};
    if (standing_in(cell) == Standing::kForbidden || lists(" x no ", folded(cell))) {
      terms.limit = 0;
    } else {
      terms.unit_cost = row.cost(column, "the unit cost", origins_[arc].distance);
    }
    for (const int k : *named) {
      terms.commodity = k;
      table.add(*row.table().source, terms);
    }
  }
}

void ArcTables::read_terms(References& commodities) {
  TermsTable terms(data_);
  const std::vector<Table*> apart = survey_.all(TableKind::kByCommodity);
  for (const Table* table : apart) {
    references_.prepare(*table, kArc);
    commodities.prepare(*table, kCommodity);
    for (Records row(*table, numbers_); row.advance();) {
      for (const int a : referred_to(row)) add_terms(row, a, commodities, terms);
    }
  }
  for (const Table* table : survey_.all(TableKind::kArcs)) {
    commodities.prepare(*table, kCommodity);
    Records row(*table, numbers_);
    for (const bool general : {false, true}) {
      for (const auto& [a, text] : rows_by_commodity_) {
        if (origins_[a].table != table) continue;
        row.move_to(text);
        if (for_every_commodity(row) == general) add_terms(row, a, commodities, terms);
      }
    }
    const bool by_columns = has_product_columns(*table);
    const bool partial =
        std::any_of(table->columns.begin(), table->columns.end(), std::mem_fn(&Column::is_partial));
    for (int a = 0; partial && a < std::ssize(origins_); ++a) {
      if (origins_[a].table == table) add_product_columns(row, a, commodities, terms);
    }
    // Without a cost of the arc's own, a commodity that is not listed has none to go by.
    const bool costs_apart = !row.reads(kUnitCost) &&
                             (by_columns || std::any_of(apart.begin(), apart.end(), [](auto* each) {
                                return has_costs(*each);
                              }));
    if (!table->reads(kCommodity) && !costs_apart) continue;
    bool banned = false;
    for (int a = 0; a < std::ssize(origins_); ++a) {
      if (origins_[a].table != table || !terms.lacks_some(a)) continue;
      terms.add_for_the_rest({.arc = a, .limit = 0});
      if (std::exchange(banned, true)) continue;
      table->source->note(
          *survey_.notices, origins_[a].row,
          {"arc.unlisted",
           "a commodity without a row or a cost for an arc, as here, may not use it"});
    }
  }
}

}  // namespace capscale
