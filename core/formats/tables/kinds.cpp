// Which table is which: by its headings, by the nodes that it names, or as the one that is left.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/survey.hpp"
#include "formats/text/accents.hpp"

namespace capscale {
namespace {

using enum Meaning;
using Names = std::set<std::string, std::less<>>;

bool is_key(const Column& column) {
  const Meaning meaning = column.heading.meaning;
  return meaning == kNode || meaning == kId || meaning == kName || meaning == kFrom ||
         meaning == kTo;
}

bool is_left_out(const Table& table) {
  return std::all_of(table.columns.begin(), table.columns.end(), [](const Column& column) {
    return column.heading.meaning == kIgnore || column.title.text.empty();
  });
}

/// A letter such as "u" or "d" is an end only beside the other end.
void drop_lone_letters(Table& table) {
  if (table.heads_ends()) return;
  for (Column& column : table.columns) {
    if (column.title.text.size() == 1 && !column.chosen() && is_key(column)) column.heading = {};
  }
}

const Column& best_for(const Table& table, Meaning meaning) {
  const auto rank = [meaning](const Column& column) {
    return column.heading.meaning == meaning ? column.heading.rank : Rank::kNone;
  };
  return *std::max_element(
      table.columns.begin(), table.columns.end(),
      [&](const Column& one, const Column& other) { return rank(one) < rank(other); });
}

template <class Visit>
void for_each_pair(const Table& table, const Visit& visit) {
  const int from = best_for(table, kFrom).place;
  const int to = best_for(table, kTo).place;
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    visit(composed(name_in(row.cell(from))), composed(name_in(row.cell(to))));
  }
}

/// Further tables with two ends may add to the arcs table, rather than be another.
void tell_tables_with_ends(Survey& survey) {
  std::vector<Table*> tables = survey.all(TableKind::kArcs);
  if (tables.size() < 2) return;
  const auto weight = [](const Table* table) {
    return int{table->heads(kUnitCost)} + int{table->heads(kCapacity)} +
           2 * int{table->heads(kFixedCost)} - int{table->heads(kCommodity)};
  };
  const Table* main = *std::max_element(tables.begin(), tables.end(), [&](auto* one, auto* other) {
    return weight(one) < weight(other);
  });
  for (Table* table : tables) {
    if (table == main || table->heads(kFixedCost)) continue;
    if (table->heads(kCommodity)) {
      table->kind = TableKind::kByCommodity;
    } else if (table->heads(kModuleCapacity) && !table->heads(kUnitCost)) {
      table->kind = TableKind::kModules;
    } else if (!table->heads(kUnitCost) && !survey.has(TableKind::kDemands) &&
               (table->label() & sense::kExisting) == 0) {
      table->kind = TableKind::kDemands;
    }
  }
}

void guess_arcs(Survey& survey) {
  if (survey.has(TableKind::kArcs)) return;
  const std::size_t demands = survey.all(TableKind::kDemands).size();
  Table* widest = nullptr;
  for (Table& table : survey.tables) {
    const bool open =
        table.kind == TableKind::kUnknown ||
        (table.kind == TableKind::kDemands && demands > 1 && table.columns.size() > 4) ||
        table.kind == TableKind::kModules ||
        (table.kind == TableKind::kNodes && !table.heads_position() && !table.heads(kSupply) &&
         !table.heads(kDemand));
    // A square table is a matrix, and lists no arcs.
    const auto heads_column = [&](const Cell& value) {
      return table.columns.size() > 2 && (value.text == table.columns[1].title.text ||
                                          value.text == table.columns[2].title.text);
    };
    const auto numeric = [](const Column& column) { return column.contents.are_numbers(); };
    const auto numbers = std::count_if(table.columns.begin(), table.columns.end(), numeric);
    if (!open || table.columns.size() < 3 || is_left_out(table)) continue;
    if (numbers < 2 && table.columns.size() == 3 && numeric(table.columns[1])) continue;
    const std::vector<Cell>& first = table.columns[0].contents.values;
    if (std::any_of(first.begin(), first.end(), heads_column)) continue;
    if (widest == nullptr || table.columns.size() > widest->columns.size()) widest = &table;
  }
  if (widest != nullptr) widest->kind = TableKind::kArcs;
}

void gather_nodes(Survey& survey) {
  for (const Table* table : survey.all(TableKind::kArcs)) {
    if (!table->heads_ends()) continue;
    for_each_pair(*table, [&](std::string from, std::string to) {
      survey.nodes.insert(std::move(from));
      survey.nodes.insert(std::move(to));
    });
  }
  survey.ends = survey.nodes;
}

/// Of a node's id and its name, arcs use the one that covers more of their ends.
void choose_key(Survey& survey, Table& table) {
  std::vector<Column*> keys;
  for (Column& column : table.columns) {
    if (is_key(column)) keys.push_back(&column);
  }
  std::vector<Names> covered(keys.size());
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    for (std::size_t k = 0; k < keys.size(); ++k) {
      const Cell cell = row.cell(keys[k]->place);
      if (survey.names_node(cell)) covered[k].emplace(cell.text);
    }
  }
  const auto merit = [&](std::size_t k) {
    const Heading& heading = keys[k]->heading;
    return std::tuple(keys[k]->chosen() && heading.meaning == kNode, covered[k].size(),
                      heading.meaning == kNode, heading.rank);
  };
  std::size_t best = 0;
  for (std::size_t k = 1; k < keys.size(); ++k) best = merit(k) > merit(best) ? k : best;
  const bool amounts = table.heads(kSupply) || table.heads(kDemand);
  if (covered[best].empty() && !table.heads_position() && !amounts && !keys[best]->chosen() &&
      table.columns.size() > 1 && !survey.nodes.empty()) {
    table.kind = TableKind::kUnknown;
    return;
  }
  keys[best]->meaning = kNode;
}

/// A matrix may have its rows' names in any column.
void put_corner_first(const Survey& survey, Table& table) {
  const auto corner =
      std::find_if(table.columns.begin(), table.columns.end(), [&](const Column& column) {
        return column.title.text.empty() && survey.names_nodes(column);
      });
  if (corner == table.columns.end() || !survey.names_node(table.columns[0].title)) return;
  std::rotate(table.columns.begin(), corner, corner + 1);
}

bool is_matrix(const Survey& survey, const Table& table) {
  if (has_full_header(table) || table.columns.size() < 3) return false;
  const auto named =
      std::count_if(table.columns.begin() + 1, table.columns.end(),
                    [&](const Column& column) { return survey.names_node(column.title); });
  return 2 * named >= std::ssize(table.columns) && survey.names_nodes(table.columns[0]);
}

/// Two columns of nodes are origins and destinations, whatever they are called.
bool pairs_nodes(const Survey& survey, const Table& table) {
  std::vector<std::string_view> firsts;
  for (const Column& column : table.columns) {
    if (column.contents.are_numbers() || !survey.names_nodes(column)) continue;
    firsts.push_back(column.contents.values[0].text);
  }
  return !table.heads_position() && firsts.size() >= 2 && firsts[0] != firsts[1];
}

/// A first column of nodes makes a table of nodes, whatever they are called.
void find_key_by_values(const Survey& survey, Table& table) {
  Column& first = table.columns[0];
  if (first.chosen() || first.contents.are_numbers() || !survey.names_nodes(first) ||
      table.heads_ends() || pairs_nodes(survey, table))
    return;
  const Heading as_headed = std::exchange(first.heading, {kNode, Rank::kPartly});
  table.kind = kind_by_headings(table);
  if (table.lists_nodes()) return;
  table.kind = TableKind::kUnknown;
  first.heading = as_headed;
}

void learn_other_names(Survey& survey, const Table& table) {
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    for (const Column& column : table.columns) {
      if (is_key(column)) survey.nodes.insert(composed(name_in(row.cell(column.place))));
    }
  }
}

bool gives_demands(const Table& table) {
  return table.kind == TableKind::kDemands || table.kind == TableKind::kMatrix ||
         (table.lists_nodes() && (table.heads(kSupply) || table.heads(kDemand)));
}

/// A matrix may as well hold costs, capacities or distances.
void tell_matrices(Survey& survey) {
  using namespace sense;
  for (Table* table : survey.all(TableKind::kMatrix)) {
    const Column& corner = table->columns[0];
    if (corner.chosen()) continue;
    const Senses label = table->label() | corner.heading.senses;
    const bool other =
        (label & (kCost | kCharge | sense::kCapacity | sense::kDistance | kTime)) != 0 ||
        corner.heading.unit.length || corner.heading.unit.currency;
    const bool of_demands = (label & (sense::kDemand | kAmount)) != 0;
    if ((other && !of_demands) || survey.has(TableKind::kDemands))
      table->kind = TableKind::kUnknown;
  }
}

void guess_demands(Survey& survey) {
  if (std::any_of(survey.tables.begin(), survey.tables.end(), gives_demands)) return;
  for (Table* table : survey.all(TableKind::kUnknown)) {
    if (is_left_out(*table) || is_matrix(survey, *table)) continue;
    const auto holds_nodes = [&](const Column& column) { return survey.names_nodes(column); };
    const auto ends = std::count_if(table->columns.begin(), table->columns.end(), holds_nodes);
    const bool paired = ends >= 2 || table->heads_ends() || survey.nodes.empty();
    if (paired && table->columns.size() >= 3) {
      table->kind = TableKind::kDemands;
      return;
    }
  }
}

void ask_about_second(Survey& survey, Table& table, const Table& first) {
  survey.ask("table", table, nullptr,
             {"table.second_time", "{0} appears a second time. Join the two, or leave one out.",
              title_of(table.kind)},
             {ignoring(table), ignoring(first)});
}

/// Tables of arcs are joined where they cannot be versions of one another.
void join_arcs(Survey& survey) {
  const std::vector<Table*> tables = survey.all(TableKind::kArcs);
  if (tables.size() < 2) return;
  const auto existing = [](const Table* table) {
    return (table->label() & (sense::kExisting | sense::kNew)) == sense::kExisting;
  };
  const bool some_new = !std::all_of(tables.begin(), tables.end(), existing);
  std::set<std::string, std::less<>> earlier;
  for (Table* table : tables) {
    table->built = some_new && existing(table);
    if (!table->heads_ends()) continue;
    Names pairs;
    for_each_pair(*table, [&](const std::string& from, const std::string& to) {
      pairs.insert((table->built ? "+" : "-") + from + '\n' + to);
    });
    earlier.merge(pairs);  // Those that were there stay behind.
    if (!pairs.empty()) ask_about_second(survey, *table, *tables[0]);
  }
}

}  // namespace

void settle_kinds(Survey& survey) {
  for (Table& table : survey.tables) {
    drop_lone_letters(table);
    table.kind = is_left_out(table) ? TableKind::kUnknown : kind_by_headings(table);
  }
  tell_tables_with_ends(survey);
  guess_arcs(survey);
  gather_nodes(survey);
  for (Table& table : survey.tables) {
    if (table.kind == TableKind::kArcs || is_left_out(table)) continue;
    put_corner_first(survey, table);
    if (is_matrix(survey, table)) table.kind = TableKind::kMatrix;
    if (table.kind == TableKind::kUnknown) find_key_by_values(survey, table);
    if (table.lists_nodes() && table.heads(kDemand) && pairs_nodes(survey, table)) {
      table.kind = TableKind::kDemands;
    }
    if (table.lists_nodes()) choose_key(survey, table);
  }
  if (!survey.nodes.empty()) {
    for (const Table* table : survey.all(TableKind::kNodes)) learn_other_names(survey, *table);
  }
  for (Table* table : survey.all(TableKind::kUnknown)) {
    if (!is_left_out(*table) && is_matrix(survey, *table)) table->kind = TableKind::kMatrix;
  }
  tell_matrices(survey);
  guess_demands(survey);
  join_arcs(survey);

  const Table* demands = nullptr;
  for (Table& table : survey.tables) {
    if (table.kind != TableKind::kDemands && table.kind != TableKind::kMatrix) continue;
    if (demands != nullptr) ask_about_second(survey, table, *demands);
    if (demands == nullptr) demands = &table;
  }
}

}  // namespace capscale
