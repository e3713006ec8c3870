#include "formats/tables/mapping/mapping_check.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>

#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;
using MeaningSet = std::set<Meaning>;

/// A table needs one column of each of these sets.
std::vector<std::vector<Meaning>> needed_by(TableKind kind, const MeaningSet& has) {
  const std::vector<Meaning> to{has.contains(kFrom) ? kTo : kFrom};
  const bool has_an_end = has.contains(kFrom) || has.contains(kTo);
  switch (kind) {
    case TableKind::kArcs:
    case TableKind::kLanes:
      return {{kFrom}, {kTo}};
    case TableKind::kDemands:
      return {{kFrom}, {kTo}, {kDemand}};
    case TableKind::kSupplies:
      return {{kNode}};
    case TableKind::kByCommodity:
      return {has_an_end ? to : std::vector{kArc, kFrom}, {kUnitCost, kLimit}};
    case TableKind::kModules:
      return {{kModuleCapacity}, has_an_end ? to : std::vector{kModuleCapacity}};
    case TableKind::kLimits:
      return {{kMinOpen, kMaxOpen, kMaxCost}};
    case TableKind::kFailures:
      return {{kArc, kNode}};
    default:
      return {};
  }
}

Message names_in(TableKind kind, const std::vector<Meaning>& meanings) {
  std::vector<Message> names;
  names.reserve(meanings.size());
  for (const Meaning meaning : meanings) names.emplace_back(name_in(kind, meaning));
  return listed(names);
}

bool names_a_node(Meaning meaning) {
  return meaning == kFrom || meaning == kTo || meaning == kNode;
}

bool is_of_arcs(TableKind kind) { return kind == TableKind::kArcs || kind == TableKind::kLanes; }

/// Keeps the first fault that it finds.
class MappingChecker {
 public:
  explicit MappingChecker(const Mapping& mapping) : mapping_(mapping) {}

  std::optional<MappingFault> check() {
    for (table_ = 0; table_ < std::ssize(mapping_.tables); ++table_) check_table();
    for (const ColumnsOfList& list : columns_by_list(mapping_)) {
      if (mapping_.tables[list.table].describes != TableKind::kUnknown) check_list(list);
    }
    return fault_;
  }

 private:
  const MappedTable& table() const { return mapping_.tables[table_]; }

  void refuse(std::string_view key, const Message& cause) {
    if (!fault_) fault_ = {cause, table_, column_, key};
  }

  /// For a key that would have no effect.
  void refuse_unless(bool fits, std::string_view key, std::string_view where) {
    if (!fits) refuse(key, {"mapping.only_for", "{0} is only for {1}", cited(key), term(where)});
  }

  const MappedTable* named(const std::string& name) const {
    const auto found = named_.find(name);
    return found == named_.end() ? nullptr : found->second;
  }

  void check_table() {
    const MappedTable& own = table();
    const MappedTable* base = named(own.extends);
    if (!own.extends.empty() && (base == nullptr || !base->extends.empty())) {
      refuse("extends", {"mapping.no_base",
                         "expected the name of an earlier table that extends no other, found {0}",
                         cited(own.extends)});
    } else if (!own.extends.empty() && own.describes != base->describes) {
      refuse("describes", {"mapping.other_kind", "this table must describe the same as {0}",
                           cited(own.extends)});
    }
    if (!named_.emplace(own.name, &own).second)
      refuse("name", {"mapping.name_twice", "two tables are named {0}", cited(own.name)});
  }

  void check_place(const MappedColumn& column) {
    using From = ColumnPlace::From;
    const MappedTable& own = table();
    if (column.from >= From::kValue) return;
    if (!own.range) {
      return refuse("",
                    {"mapping.no_range",
                     "a table without a \"range\" has only columns with \"value\" or \"after\""});
    }
    if (column.from != From::kColumn) {
      if (own.layout == Layout::kMatrix) return;
      return refuse("at", {"mapping.no_matrix", "only a matrix has \"header\" and \"cells\""});
    }
    if (column.at < 0) {
      if (own.header && !column.heading.empty()) return;
      return refuse("", {"mapping.no_place",
                         "this column needs \"at\", \"value\" or \"after\", or a \"heading\" in a "
                         "table with a header"});
    }
    const Range& range = *own.range;
    const bool transposed = own.layout == Layout::kTransposed;
    if (column.at < (transposed ? range.first_row : range.first_column) ||
        column.at > (transposed ? range.last_row : range.last_column).value_or(column.at))
      refuse("at", {"mapping.outside", "this lies outside the range {0}", range_text(range)});
  }

  void check_meaning(TableKind kind, const MappedColumn& column) {
    const Meaning meaning = column.meaning;
    const std::vector<Meaning> possible = meanings_of(kind);
    if (std::count(possible.begin(), possible.end(), meaning) == 0) {
      refuse("meaning", {"mapping.other_meaning", "no column of {0} can mean {1}; it may have {2}",
                         title_of(kind), cited(name_of(meaning)), names_in(kind, possible)});
    }
    refuse_unless(!column.factor || takes_factor(meaning), "factor",
                  "costs, amounts and distances");
    refuse_unless(!column.per_distance || is_cost(meaning), "per_distance", "costs");
    refuse_unless(!column.for_whole_demand || (meaning == kUnitCost && is_of_arcs(kind)),
                  "for_whole_demand", "the unit costs of arcs");
    refuse_unless(column.times.empty() || takes_factor(meaning), "times",
                  "costs, amounts and distances");
    refuse_unless(!column.lists_products || meaning == kAllowed || meaning == kForbidden,
                  "lists_products", "the meanings allowed and forbidden");
    refuse_unless(column.size == 0 || meaning == kModuleCapacity || meaning == kModuleCost, "size",
                  "the meanings module_capacity and module_cost");
    refuse_unless(column.product.empty() || !is_joining_key(meaning), "product",
                  "columns that are no keys");
    const auto multiplies = [&](const MappedColumn& other) {
      return &other != &column && other.heading == column.times;
    };
    const std::vector<MappedColumn>& beside = table().columns;
    if (!column.times.empty() && std::none_of(beside.begin(), beside.end(), multiplies)) {
      refuse("times",
             {"mapping.no_such_multiplier",
              "this table lists no other column with the \"heading\" {0}", cited(column.times)});
    }
    for (const std::string& name : column.refers_to) {
      const MappedTable* other = named(name);
      const TableKind listed = other == nullptr ? TableKind::kUnknown : other->describes;
      const bool of_nodes = listed == TableKind::kNodes || listed == TableKind::kSupplies;
      if (names_a_node(meaning) ? !of_nodes : other == nullptr)
        refuse("refers_to", {"mapping.no_nodes", "no table of nodes is named {0}", cited(name)});
    }
  }

  void check_list(const ColumnsOfList& list) {
    const TableKind kind = mapping_.tables[list.table].describes;
    std::map<int, MeaningSet> by_table{{list.table, {}}};
    MeaningSet has;
    std::set<std::tuple<int, Meaning, std::string, int>> taken;
    for (const ColumnIndex& index : list.columns) {
      table_ = index.table;
      column_ = index.column;
      const MappedColumn& column = table().columns[column_];
      const Meaning meaning = column.meaning;
      if (meaning == kNone && column.only.empty()) continue;
      check_place(column);
      if (meaning == kNone) continue;
      check_meaning(kind, column);
      const bool joins =
          table_ != list.table && is_joining_key(meaning) && by_table[list.table].contains(meaning);
      const bool adds = is_cost(meaning) || column.lists_products;
      if (!adds &&
          !taken.emplace(joins ? table_ : -1, meaning, column.product, column.size).second) {
        refuse("meaning", {"mapping.meaning_twice", "an earlier column also means {0}",
                           cited(name_in(kind, meaning))});
      }
      by_table[table_].insert(meaning);
      has.insert(meaning);
    }
    column_ = -1;
    for (const auto& [index, meanings] : by_table) {
      table_ = index;
      check_settings(kind);
    }
    table_ = list.table;
    for (const std::vector<Meaning>& any : needed_by(kind, has)) {
      if (std::any_of(any.begin(), any.end(), [&](Meaning each) { return has.contains(each); }))
        continue;
      refuse("", {"mapping.lacks", "the table {0} needs a column with one of these meanings: {1}",
                  cited(table().name), names_in(kind, any)});
    }
  }

  void check_settings(TableKind kind) {
    const MappedTable& own = table();
    const bool of_arcs = is_of_arcs(kind);
    const bool of_nodes = kind == TableKind::kNodes || kind == TableKind::kSupplies;
    const auto has_place = [&](ColumnPlace::From from) {
      return std::any_of(own.columns.begin(), own.columns.end(),
                         [&](const MappedColumn& column) { return column.from == from; });
    };
    if (own.layout == Layout::kMatrix && !(own.header && has_place(ColumnPlace::From::kCells)))
      refuse("",
             {"mapping.no_cells", "a matrix needs a header, and a column with \"at\": \"cells\""});
    refuse_unless(!own.built || of_arcs, "built", "tables of arcs");
    refuse_unless(!own.two_way || of_arcs, "two_way", "tables of arcs");
    refuse_unless(!own.separate || of_nodes, "separate", "tables of nodes");
    refuse_unless(!own.lists_all || of_nodes, "lists_all", "tables of nodes");
    refuse_unless(own.covers.empty() || kind == TableKind::kLimits, "covers", "tables of limits");
  }

  const Mapping& mapping_;
  std::map<std::string, const MappedTable*> named_;
  int table_ = -1;
  int column_ = -1;
  std::optional<MappingFault> fault_;
};

}  // namespace

std::optional<MappingFault> fault_in(const Mapping& mapping) {
  return MappingChecker(mapping).check();
}

std::vector<ColumnsOfList> columns_by_list(const Mapping& mapping) {
  std::vector<ColumnsOfList> lists;
  std::map<std::string_view, std::size_t> named;
  for (int t = 0; t < std::ssize(mapping.tables); ++t) {
    const MappedTable& table = mapping.tables[t];
    const auto base = table.extends.empty() ? named.end() : named.find(table.extends);
    const std::size_t list = base == named.end() ? lists.size() : base->second;
    if (list == lists.size()) lists.push_back({t});
    named.emplace(table.name, list);
    for (int c = 0; c < std::ssize(table.columns); ++c) lists[list].columns.push_back({t, c});
  }
  return lists;
}

bool is_joining_key(Meaning meaning) {
  return names_a_node(meaning) || meaning == kArc || meaning == kCommodity || meaning == kModule;
}

bool takes_factor(Meaning meaning) {
  return is_cost(meaning) || is_quantity(meaning) || meaning == kDistance ||
         meaning == kMaxDistance || (meaning >= kX && meaning <= kLatitude);
}

}  // namespace capscale
