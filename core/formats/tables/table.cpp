#include "formats/tables/table.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <set>
#include <utility>

#include "formats/tables/cell_words.hpp"

namespace capscale {
namespace {

using enum Meaning;

struct Kind {
  std::string_view name;
  std::string_view header;
};

constexpr Kind kKinds[] = {{"unknown", ""},
                           {"arcs", "from,to,unit_cost,capacity,fixed_cost"},
                           {"demands", "origin,destination,demand"},
                           {"nodes", "node,x,y"},
                           {"supplies", "commodity,node,supply,demand"},
                           {"by_commodity", "arc,commodity,unit_cost,limit"},
                           {"modules", "arc,module_capacity,module_cost"},
                           {"matrix", ""}};

int count_of(const Table& table, std::initializer_list<Meaning> meanings) {
  return static_cast<int>(std::count_if(meanings.begin(), meanings.end(),
                                        [&](Meaning meaning) { return table.heads(meaning); }));
}

TableKind kind_with_ends(const Table& table) {
  const int sizes = count_of(table, {kUnitCost, kCapacity, kFixedCost, kModuleCapacity, kModuleCost,
                                     kExistingCapacity, kLimit});
  const bool bandwidth = std::any_of(table.columns.begin(), table.columns.end(), is_bandwidth);
  // A bare unit, such as "Mbps per radio", heads a demand only where nothing else is headed.
  const bool demand =
      std::any_of(table.columns.begin(), table.columns.end(), [sizes](const Column& column) {
        const Heading& heading = column.heading;
        return heading.meaning == kDemand &&
               (sizes == 0 || column.chosen() || heading.has(sense::kDemand | sense::kAmount));
      });
  if (sizes < 2 && (demand || bandwidth)) return TableKind::kDemands;
  return sizes > 0 ? TableKind::kArcs : TableKind::kUnknown;
}

}  // namespace

const Column* Table::column(Meaning meaning) const {
  for (const Column& each : columns) {
    if (each.meaning == meaning) return &each;
  }
  return nullptr;
}

bool Table::heads(Meaning meaning) const {
  return std::any_of(columns.begin(), columns.end(),
                     [&](const Column& each) { return each.heading.meaning == meaning; });
}

bool Table::heads_position() const {
  return (heads(kX) || heads(kLongitude)) && (heads(kY) || heads(kLatitude));
}

CsvRow Table::split(std::string_view row) const {
  CsvRow cut = take_row(row, separator);
  if (pair_place < 0) return cut;
  if (const std::optional<EndPair> pair = ends_in(cut.cell(pair_place).text)) {
    cut.cells[pair_place] = {pair->to};
    cut.cells.insert(cut.cells.begin() + pair_place, {pair->from});
  }
  return cut;
}

Senses Table::label() const {
  const Senses senses = senses_in(caption) | senses_in(source->sheet);
  if (senses != 0 || !source->sheet.empty()) return senses;
  return senses_in(std::string_view(source->name).substr(source->name.find_last_of("/\\") + 1));
}

bool is_bandwidth(const Column& column) {
  const Heading& heading = column.heading;
  return heading.meaning == kCapacity && !column.chosen() && heading.has(sense::kBandwidth) &&
         !heading.has(sense::kCapacity | sense::kMax);
}

bool is_inferred(const Column& column) {
  const bool by_values = column.meaning == kStatus || column.meaning == kDirection ||
                         (column.meaning == kUnitCost && column.heading.meaning == kModuleCost);
  if (column.stated || column.is_partial()) return true;
  if (column.meaning == kCapacity && column.heading.meaning == kLimit) return true;
  return column.meaning != kRole && (column.heading.rank == Rank::kPartly ||
                                     (by_values && column.meaning != column.heading.meaning));
}

std::size_t distinct_rows(const Table& table, std::initializer_list<const Column*> columns) {
  std::set<std::string, std::less<>> seen;
  std::size_t empty = 0;
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    std::string key;
    for (const Column* column : columns) {
      if (column != nullptr) key.append(row.cell(column->place).text).append("\n");
    }
    if (key.find_first_not_of('\n') == std::string::npos) {
      ++empty;
    } else {
      seen.insert(std::move(key));
    }
  }
  return seen.size() + empty;
}

bool rows_differ(const Table& table, std::initializer_list<const Column*> columns) {
  return distinct_rows(table, columns) == table.rows.size();
}

TableKind kind_by_headings(const Table& table) {
  if (table.heads_ends()) return kind_with_ends(table);
  const bool has_node = count_of(table, {kNode, kFrom, kTo}) > 0;
  const bool has_arc = table.heads(kArc) || (table.heads(kId) && !has_node);
  const int sizes = count_of(table, {kUnitCost, kCapacity, kFixedCost});
  const int of_modules = count_of(table, {kModuleCapacity, kModuleCost});
  const bool amounts = count_of(table, {kSupply, kDemand}) > 0;
  if (has_arc && table.heads(kCommodity) && !amounts && (sizes > 0 || table.heads(kLimit))) {
    return TableKind::kByCommodity;
  }
  if (!has_node && !table.heads_position() &&
      (of_modules > 0 || (sizes > 0 && count_of(table, {kModule, kArc}) > 0))) {
    return TableKind::kModules;
  }
  const int keys = count_of(table, {kNode, kName, kId, kFrom, kTo});
  if (keys == 0) return TableKind::kUnknown;
  if (amounts && table.heads(kCommodity)) return TableKind::kSupplies;
  const bool bare = table.columns.size() == 1;
  const bool nodes = amounts || sizes > 0 || table.heads_position() || keys > 1 || bare ||
                     table.heads(kSingleSource);
  return nodes ? TableKind::kNodes : TableKind::kUnknown;
}

bool has_full_header(const Table& table) {
  switch (kind_by_headings(table)) {
    case TableKind::kArcs:
      return count_of(table, {kUnitCost, kCapacity, kFixedCost}) == 3;
    case TableKind::kDemands:
      return true;
    case TableKind::kNodes:
      return table.heads_position();
    case TableKind::kByCommodity:
      return count_of(table, {kArc, kUnitCost, kLimit}) == 3;
    default:
      return false;
  }
}

Message title_of(TableKind kind) {
  switch (kind) {
    case TableKind::kArcs:
      return term("the arcs table");
    case TableKind::kDemands:
    case TableKind::kMatrix:
      return term("the demands table");
    case TableKind::kNodes:
      return term("the nodes table");
    case TableKind::kSupplies:
      return term("the supplies table");
    case TableKind::kByCommodity:
      return term("the table by commodity");
    case TableKind::kModules:
      return term("the modules table");
    default:
      return term("this table");
  }
}

std::string_view header_of(TableKind kind) { return kKinds[static_cast<std::size_t>(kind)].header; }

std::string_view name_of(TableKind kind) { return kKinds[static_cast<std::size_t>(kind)].name; }

std::string_view name_in(TableKind kind, Meaning meaning) {
  const bool of_demands = kind == TableKind::kDemands || kind == TableKind::kMatrix;
  if (of_demands && meaning == kFrom) return name_of(kOrigin);
  return name_of(of_demands && meaning == kTo ? kDestination : meaning);
}

}  // namespace capscale
