// Values speak before words: a column whose values are another table's keys refers to that table,
// whatever its heading.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/tiers.hpp"
#include "formats/tables/mapping/column_options.hpp"

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// A column that may hold one end of each record.
struct End {
  Column* column;
  std::vector<NodeKey> keys;

  /// The mean tier of the tables that it refers to. Without any, its heading must tell.
  double tier() const {
    if (keys.empty()) return column->says(sense::kProducer) ? 0 : 1;
    double sum = 0;
    for (const NodeKey& key : keys) sum += static_cast<double>(key.tier);
    return sum / static_cast<double>(keys.size());
  }
  bool refers_like(const End& other) const {
    return !keys.empty() && !other.keys.empty() && keys[0].table == other.keys[0].table;
  }
};

void suggest_by_values(Column& column, Meaning meaning, Message reason) {
  if (column.chosen() || column.suggested.meaning == meaning) return;
  column.suggested = {meaning, Rank::kPartly};
  column.reason = std::move(reason);
}

/// The two columns of a table that name nodes, if it has just two, and figures beside them.
std::vector<End> ends_by_values(Table& table, const std::vector<NodeKey>& keys) {
  if (table.heads_ends() || table.heads_position() || table.lists_rules() ||
      table.columns.size() < 3)
    return {};
  const bool amounts = table.heads(kDemand) || table.heads(kSupply);
  const bool priced = table.heads(kUnitCost) || table.heads(kDistance);
  std::vector<End> ends;
  for (Column& column : table.columns) {
    const Meaning meaning = column.suggested.meaning;
    const bool headed = meaning == kNode || meaning == kFrom || meaning == kTo;
    const bool figures = column.contents().are_numbers() && !headed && meaning != kNone;
    if (figures || meaning == kCommodity || column.is_constant() || (column.chosen() && !headed))
      continue;
    End end{&column, keys_named_by(table, column, keys)};
    const bool repeats = column.names().size() < table.rows.size();
    if (end.keys.empty() && !(headed && priced && repeats)) continue;
    // Amounts beside a key are by node, and another column of nodes only describes them.
    if (amounts && !repeats) return {};
    // A node's name beside its id is no second end.
    const auto repeats_end = [&](const End& earlier) {
      return end.refers_like(earlier) && end.keys[0].column != earlier.keys[0].column;
    };
    if (std::none_of(ends.begin(), ends.end(), repeats_end)) ends.push_back(std::move(end));
  }
  if (ends.size() > 2) std::erase_if(ends, [](const End& end) { return end.keys.empty(); });
  if (ends.size() != 2 || (ends[0].keys.empty() && ends[1].keys.empty())) return {};
  return ends;
}

/// Below 0 where the first is the origin, above 0 where the second is, and 0 where nothing tells.
double direction_of(const End& one, const End& other, const std::vector<std::vector<End>>& all) {
  const auto headed = [](const End& end) {
    const Column& column = *end.column;
    const Meaning meaning = column.suggested.meaning;
    if (meaning == kFrom || meaning == kTo) return meaning == kTo ? 1 : -1;
    return int{column.says(sense::kTo)} - int{column.says(sense::kFrom)};
  };
  if (headed(one) != headed(other)) return headed(one) - headed(other);
  if (one.tier() != other.tier()) return one.tier() - other.tier();
  // Within a tier, the later is the one that serves the customers.
  const auto serves = [&](const End& end) {
    return std::any_of(all.begin(), all.end(), [&](const std::vector<End>& ends) {
      return !ends.empty() && (end.refers_like(ends[0]) || end.refers_like(ends[1])) &&
             std::max(ends[0].tier(), ends[1].tier()) > end.tier();
    });
  };
  return int{serves(one)} - int{serves(other)};
}

void ask_which_way(Survey& survey, const Table& table, Column& one, Column& other) {
  const auto leading = [](const Column& from, const Column& to) {
    return Answer{from.key + " → " + to.key, {.columns = {{from.key, "from"}, {to.key, "to"}}}};
  };
  survey.ask("column", table, &one,
             {"reference.which_way", "{0} and {1} both name nodes. From which do the arcs lead?",
              cited(one.key), cited(other.key)},
             {leading(one, other), leading(other, one)});
}

void find_ends_by_keys(Survey& survey) {
  const auto lacks_ends = [](const Table& table) { return !table.heads_ends(); };
  if (std::none_of(survey.tables.begin(), survey.tables.end(), lacks_ends)) return;
  std::vector<NodeKey> keys = node_keys(survey);
  std::vector<std::vector<End>> all;
  // A table whose every node has one lane seems to have keys, until its ends are known.
  for (int pass = 0; pass < 2; ++pass) {
    all.clear();
    for (Table& table : survey.tables) all.push_back(ends_by_values(table, keys));
    const auto of_lanes = [&](const NodeKey& key) {
      return !all[key.table - survey.tables.data()].empty();
    };
    if (std::erase_if(keys, of_lanes) == 0) break;
  }
  for (std::size_t t = 0; t < all.size(); ++t) {
    if (all[t].empty()) continue;
    const End& one = all[t][0];
    const End& other = all[t][1];
    const double direction = direction_of(one, other, all);
    // Within one table of nodes, the question for the missing column serves.
    if (direction == 0 && one.refers_like(other) && one.keys.size() == 1) continue;
    const Message reason{"reference.ends", "its values are nodes of another table"};
    suggest_by_values(*one.column, direction > 0 ? kTo : kFrom, reason);
    suggest_by_values(*other.column, direction > 0 ? kFrom : kTo, reason);
    if (direction == 0) ask_which_way(survey, survey.tables[t], *one.column, *other.column);
  }
}

void turn_matrices(Survey& survey) {
  for (Table& table : survey.tables) {
    if (!table.from_matrix || !table.heads_ends()) continue;
    Column& rows = *column_for(table, kFrom);
    Column& columns = *column_for(table, kTo);
    if (rows.chosen() || columns.chosen() || (senses_in(rows.title().text) & sense::kFrom) != 0)
      continue;
    const std::vector<NodeKey> keys = node_keys(survey);
    const End from{&rows, keys_named_by(table, rows, keys)};
    const End to{&columns, keys_named_by(table, columns, keys)};
    const auto is_apart = [&](const NodeKey& key) {
      return !key.table->from_matrix && key.column->names() == rows.names() &&
             (key.tier == Tier::kDemand) != (from.keys[0].tier == Tier::kDemand);
    };
    if (from.tier() == to.tier() && std::any_of(from.keys.begin(), from.keys.end(), is_apart))
      ask_which_way(survey, table, rows, columns);
    if (from.tier() <= to.tier()) continue;
    for (std::vector<Column>* list : {&table.columns, &table.joining_keys}) {
      for (Column& column : *list) {
        for (Meaning* meaning : {&column.meaning, &column.suggested.meaning}) {
          if (*meaning == kFrom || *meaning == kTo) *meaning = *meaning == kTo ? kFrom : kTo;
        }
      }
    }
    rows.reason = {
        "reference.turned",
        "took the matrix's columns for the origins, since its rows are nearer the demand"};
    survey.note(table, rows, rows.reason);
  }
}

Message key_reason() { return {"reference.key", "its values are the ends of arcs"}; }

/// Demands have a second column of nodes, and a matrix has nodes for headings.
bool has_other_ends(const NodeKey& key, Table& arcs) {
  const auto is_end = [&](const Cell& cell) {
    return has_name(column_for(arcs, kFrom)->names(), name_in(cell)) ||
           has_name(column_for(arcs, kTo)->names(), name_in(cell));
  };
  return std::any_of(key.table->columns.begin(), key.table->columns.end(), [&](const Column& each) {
    const std::vector<Cell>& values = each.contents().values;
    return &each != key.column && !is_numeric(each.suggested.meaning) && !values.empty() &&
           (is_end(each.title()) || std::all_of(values.begin(), values.end(), is_end));
  });
}

void find_tables_of_ends(Survey& survey) {
  const std::vector<NodeKey> keys = node_keys(survey);
  for (Table& table : survey.tables) {
    if (!table.heads_ends() || table.describes == TableKind::kLanes) continue;
    for (const Meaning side : {kFrom, kTo}) {
      Column& end = *column_for(table, side);
      const std::vector<NodeKey> named = keys_named_by(table, end, keys);
      for (const NodeKey& key : named) {
        const Meaning headed = key.column->suggested.meaning;
        const bool has_figures = key.tier != Tier::kTransit || key.table->heads(kCapacity) ||
                                 key.table->heads(kFixedCost);
        if (!has_figures) continue;
        if ((headed == kNone || is_numeric(headed)) && !has_other_ends(key, table))
          suggest_by_values(*key.column, kNode, key_reason());
        if (named.size() == 1 && names_in_both(end.names(), key.column->names()) == end.names() &&
            end.contents().are_numbers() && key.column->suggested.meaning == kNode)
          end.refers_to = {key.table->name};
      }
    }
  }
}

bool is_figure_of_arcs(Meaning meaning) {
  return meaning == kUnitCost || meaning == kFixedCost || meaning == kCapacity ||
         meaning == kDistance || meaning == kExistingCapacity;
}

/// Whether `other` has further figures for the arcs of `table`, and none that it has already.
bool adds_figures(const Survey& survey, Table& table, Table& other) {
  if (!table.heads_ends() || !other.heads_ends() || other.rows.size() > table.rows.size() ||
      kind_by_headings(table) != TableKind::kArcs || other.heads(kCommodity) ||
      (table.heads(kCommodity) && !table.heads(kFixedCost)) ||
      ((table.label() | other.label()) & (sense::kExisting | sense::kNew)) != 0)
    return false;
  bool adds = false;
  for (const Column& column : other.columns) {
    const Meaning meaning = column.suggested.meaning;
    if (!is_numeric(meaning)) continue;
    if (!is_figure_of_arcs(meaning) || table.heads(meaning) || is_bandwidth(column)) return false;
    adds = true;
  }
  const auto gives_demands = [](const Table& each) {
    return each.heads(kDemand) || each.heads(kSupply);
  };
  const bool priced = other.heads(kUnitCost) || other.heads(kFixedCost);
  // The only other table may well be the demands, under a heading such as "max flow".
  if (!adds || (!priced && survey.tables.size() == 2) ||
      (!priced && (other.label() & sense::kDemand) != 0 &&
       std::none_of(survey.tables.begin(), survey.tables.end(), gives_demands)))
    return false;
  const auto pairs_of = [](Table& each) {
    const Column& from = *column_for(each, kFrom);
    const Column& to = *column_for(each, kTo);
    std::set<std::pair<std::string, std::string>> pairs;
    for (std::size_t r = 0; r < each.rows.size(); ++r)
      pairs.emplace(name_at(from, r), name_at(to, r));
    return pairs;
  };
  const auto pairs = pairs_of(other);
  return pairs.size() == other.rows.size() && pairs == pairs_of(table);
}

/// The columns of ids, if `other` has a row for each arc of `table` and figures that it lacks.
std::vector<Column*> shared_arc_ids(Survey& survey, Table& table, Table& other) {
  const auto id_of = [](Table& each) { return column_for(each, each.heads(kArc) ? kArc : kId); };
  Column* own = id_of(table);
  Column* theirs = id_of(other);
  if (!table.heads_ends() || table.heads(kDemand) || other.heads_ends() || other.lists_rules() ||
      own == nullptr || theirs == nullptr || other.columns.size() < 2 ||
      (theirs->contents().are_numbers() && theirs->suggested.meaning != kArc) ||
      own->names() != theirs->names() || own->names().size() != table.rows.size() ||
      other.rows.size() != table.rows.size())
    return {};
  // A capacity with one cost is a module.
  if (other.heads(kCapacity) && other.heads(kFixedCost) != other.heads(kUnitCost) &&
      kind_by_headings(table) == TableKind::kArcs)
    return {};
  const auto is_new_figure = [&](const Column& column) {
    const Meaning meaning = column.suggested.meaning;
    if (meaning == kNone) return column.contents().are_numbers() && !table.heads(kUnitCost);
    return &column == theirs || (is_figure_of_arcs(meaning) && !table.heads(meaning));
  };
  if (!std::all_of(other.columns.begin(), other.columns.end(), is_new_figure) ||
      survey.answer("table " + std::to_string(other.index + 1)).value_or("arcs") != "arcs")
    return {};
  return {own, theirs};
}

/// `join(table, other)` is true if it has moved the other into the table.
template <class Join>
void join_tables(Survey& survey, const Join& join) {
  std::vector<Table>& tables = survey.tables;
  for (std::size_t t = 0; t < tables.size(); ++t) {
    for (std::size_t o = tables.size(); o-- > 0;) {
      if (o == t || !join(tables[t], tables[o])) continue;
      // The others keep their numbers and their columns' keys, which answers use.
      tables.erase(tables.begin() + static_cast<std::ptrdiff_t>(o));
      if (o < t) --t;
    }
  }
}

void join_split_arcs(Survey& survey) {
  join_tables(survey, [&](Table& table, Table& other) {
    if (!adds_figures(survey, table, other)) return false;
    other.source->note(
        *survey.notices, other.header,
        {"reference.joined",
         "took this table for further figures of the arcs in {0}, since it has the same ends",
         cited(table.name)});
    table.extend_with(std::move(other), {kFrom, kTo});
    return true;
  });
}

void join_arcs_by_ids(Survey& survey) {
  join_tables(survey, [&](Table& table, Table& other) {
    const std::vector<Column*> ids = shared_arc_ids(survey, table, other);
    if (ids.empty()) return false;
    for (Column* id : ids) id->suggested.meaning = kArc;
    other.source->note(
        *survey.notices, other.header,
        {"reference.joined_by_id",
         "took this table for further figures of the arcs in {0}, since it has the same ids",
         cited(table.name)});
    table.extend_with(std::move(other), {kArc});
    return true;
  });
}

void find_row_numbers(Survey& survey) {
  const std::vector<NodeKey> keys = node_keys(survey);
  if (keys.empty() || keys[0].table != keys.back().table) return;
  Table& nodes = *keys[0].table;
  if (!nodes.heads_position() && !nodes.heads(kSupply) && !nodes.heads(kDemand)) return;
  std::vector<Column*> ends;
  std::set<double> numbers;
  for (Table& table : survey.tables) {
    if (!table.heads_ends()) continue;
    ends.insert(ends.end(), {column_for(table, kFrom), column_for(table, kTo)});
  }
  for (const Column* end : ends) {
    for (const std::string& name : end->names()) {
      const auto has_it = [&](const NodeKey& key) { return has_name(key.column->names(), name); };
      if (!std::all_of(name.begin(), name.end(), is_digit) ||
          std::any_of(keys.begin(), keys.end(), has_it))
        return;
      numbers.insert(parse_numeral(name).with_point.value_or(-1));
    }
  }
  const auto count = static_cast<double>(nodes.rows.size());
  if (numbers.empty() || *numbers.rbegin() > count) return;
  const bool from_zero = numbers.contains(0);
  if (from_zero && numbers.contains(count)) return;
  const std::optional<std::string> said = survey.answer("numbered-from", {"0", "1"});
  const int first = (said ? said == "0" : from_zero) ? 0 : 1;
  for (Column* end : ends) {
    end->numbered_from = first;
    end->refers_to = {nodes.name};
  }
  suggest_by_values(*keys[0].column, kNode, key_reason());
  if (said || from_zero || numbers.contains(count)) {
    return survey.note(
        nodes, *keys[0].column,
        {"reference.numbered",
         "took the ends of arcs for the numbers of these rows, counted from {0}", first});
  }
  survey.ask("table", nodes, nullptr,
             {"reference.numbered_from",
              "the ends of arcs seem to be the numbers of these rows. Do they count from 0 or 1?"},
             {answering("numbered-from", "0"), answering("numbered-from", "1")});
}

}  // namespace

Rules reference_rules() {
  return {
      // A table whose ends name roles, such as "Plant" and "Depot", stands for all their lanes.
      {"lanes-between-roles", find_lanes_between_roles},
      // Two columns that name other tables' nodes are the ends, and lead towards the demand.
      {"ends-by-keys", find_ends_by_keys},
      // A matrix with the customers down its side leads from its columns to its rows.
      {"customers-in-rows", turn_matrices},
      // A column whose values are the ends of arcs is the key of a table of nodes.
      {"key-by-ends", find_tables_of_ends},
      // Two tables with the same ends and different figures are one table of arcs.
      {"split-arcs", join_split_arcs},
      // So are two with the same ids of arcs, of which one has the ends.
      {"arcs-by-ids", join_arcs_by_ids},
      // Ends that are numbers, where the nodes have names, are the nodes' row numbers.
      {"row-numbers", find_row_numbers},
      // Rates whose cells name legs, such as "Plant to depot" or "inbound", are those of lanes.
      {"rates-by-leg", find_rates_by_leg},
      // Sites and customers with positions, and no arcs, are joined tier by tier.
      {"lanes-from-positions", make_lanes_from_positions},
      // The length of a lane needs a detour factor, from the files or from the user.
      {"detour", measure_lanes},
  };
}

}  // namespace capscale
