#include "formats/tables/reading/reader.hpp"

#include <algorithm>

#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/reading/arc_tables.hpp"
#include "formats/tables/reading/demand_tables.hpp"
#include "formats/tables/reading/rule_tables.hpp"
#include "formats/tables/reading/sites.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

using enum Meaning;

void refuse_open_questions(const Mapping& mapping) {
  if (mapping.open.empty()) return;
  Message all = mapping.open[0];
  for (std::size_t i = 1; i < mapping.open.size() && i < 20; ++i)
    all = {"question.also", "{0}\nalso: {1}", all, mapping.open[i]};
  throw InputError(
      {"mapping.open",
       "the mapping has open questions. Settle each of them in the mapping, and delete "
       "it from \"open\": {0}",
       all});
}

/// What one column needs beside it. `fault_in` has checked what a whole table needs.
void check_columns(const RecordTable& table) {
  const auto require = [&](Meaning meaning, bool is_there) {
    if (is_there) return;
    table.start().refuse({"mapping.no_column", "the table {0} needs a column with the meaning {1}",
                          cited(table.name), name_in(table.describes, meaning)});
  };
  if (table.describes == TableKind::kByCommodity) require(kCommodity, table.reads(kCommodity));
  if (table.reads(kModuleCost)) require(kModuleCapacity, table.reads(kModuleCapacity));
  for (const RecordColumn& column : table.columns) {
    if (column.size == 0) continue;
    const Meaning partner = column.meaning == kModuleCost ? kModuleCapacity : kModuleCost;
    require(partner,
            std::any_of(table.columns.begin(), table.columns.end(), [&](const RecordColumn& each) {
              return each.meaning == partner && each.size == column.size;
            }));
  }
}

[[noreturn]] void refuse_empty(const RecordTable& table) {
  table.start().refuse({"table.empty", "{0} is empty: it has no rows", title_of(table.describes)});
}

/// The first table that gives arcs or demands, as `kind` says.
const RecordTable& first_giving(TableKind kind, const RecordTables& tables, const Source& source) {
  const RecordTable* first = nullptr;
  for (const RecordTable& table : tables.all()) {
    const bool is_list = table.describes == kind && table.layout != Layout::kMatrix;
    if (is_list && table.list->size() == 0) refuse_empty(table);
    const bool gives = kind == TableKind::kArcs
                           ? table.describes == kind || table.describes == TableKind::kLanes
                           : table.reads_any({kDemand, kSupply, kSupplyOrDemand});
    if (gives && first == nullptr) first = &table;
  }
  if (first != nullptr) return *first;
  Source{source.name}.refuse({"table.missing",
                              "{0} is missing: add it below an empty row, or as another file or "
                              "sheet, with the header {1}",
                              title_of(kind), header_of(kind)});
}

void note_unconverted(const RecordTables& tables) {
  bool as_written = false;
  bool converted = false;
  for (const RecordTable& table : tables.all()) {
    for (const RecordColumn& column : table.columns) {
      converted = converted || column.multiplier != 1;
      as_written = as_written || column.meaning == kSiteModules ||
                   (column.meaning == kMaxCost && column.unit == Unit{} && !column.factor);
    }
  }
  if (!as_written || !converted) return;
  tables.notices().push_back({"rules.units",
                              "converted the units of other columns, but took max_cost and the "
                              "modules of sites as they are written"});
}

}  // namespace

InstanceData read_mapped(const std::vector<Source>& sources, const Mapping& mapping,
                         Notices& notices) {
  refuse_open_questions(mapping);
  const RecordTables tables(sources, mapping, notices);
  const RecordTable& of_arcs = first_giving(TableKind::kArcs, tables, sources[0]);
  for (const RecordTable& table : tables.all()) check_columns(table);
  const RecordTable& of_demands = first_giving(TableKind::kDemands, tables, sources[0]);
  check_coverage(sources, mapping, notices);

  InstanceData data;
  NodeRegister nodes(tables, data);
  read_positions(tables, nodes, data);
  ArcTables arcs(tables, nodes, data);
  if (data.arcs.empty() && of_arcs.reads(kMaxDistance))
    of_arcs.start().refuse({"lane.none", "there is no lane within the max_distance"});
  if (data.arcs.empty()) refuse_empty(of_arcs);
  nodes.check_names();
  read_sites(tables, nodes, data);
  References commodities = read_commodities(tables, nodes, data);
  arcs.read_terms(commodities);
  charge_node_costs(tables, nodes, commodities, data);
  read_rule_tables(tables, nodes, arcs.references(), data);
  note_unconverted(tables);
  data.units = unit_names_of(mapping);
  nodes.finish();
  // Its rows may hold nothing but notes, or a matrix nothing but zeros.
  if (data.commodities.empty()) refuse_empty(of_demands);
  return data;
}

}  // namespace capscale
