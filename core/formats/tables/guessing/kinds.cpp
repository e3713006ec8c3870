// Which table is which: by its headings, by the nodes that it names, or as the one that is left.
#include "formats/tables/guessing/kinds.hpp"

#include <cstddef>
#include <tuple>
#include <utility>

#include "formats/tables/words/cell_words.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;
using EndPairs = std::set<std::string, std::less<>>;

std::string kind_answer_name(const Table& table) {
  return "table " + std::to_string(table.index + 1);
}

std::optional<std::string> said_kind(Survey& survey, const Table& table) {
  std::vector<std::string> kinds{"nothing"};
  for (auto k = static_cast<int>(TableKind::kArcs); k <= static_cast<int>(TableKind::kFailures);
       ++k) {
    if (static_cast<TableKind>(k) != TableKind::kMatrix)
      kinds.emplace_back(name_of(static_cast<TableKind>(k)));
  }
  return survey.answer(kind_answer_name(table), kinds);
}

bool is_left_out(const Table& table) {
  return !has_column(table, [](const Column& column) {
    return column.suggested.meaning != kIgnore &&
           (!column.title().text.empty() || column.suggested.meaning != kNone);
  });
}

/// The tables whose kind these rules may still change.
std::vector<Table*> undecided(Survey& survey, std::optional<TableKind> kind = {}) {
  std::vector<Table*> tables;
  for (Table& table : survey.tables) {
    if (table.describes == kind.value_or(table.describes) && table.describes < TableKind::kLanes &&
        !is_left_out(table) && !said_kind(survey, table))
      tables.push_back(&table);
  }
  return tables;
}

void take_for(Table& table, TableKind kind, const Message& reason) {
  table.describes = kind;
  table.reason = kind == TableKind::kUnknown ? Message() : reason;
}

Message for_its_nodes() { return {"kind.by_nodes", "it names the places that the arcs connect"}; }
Message for_want_of_another() {
  return {"kind.by_elimination", "no other table is likelier to be this one"};
}

bool may_be_key(const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  return meaning == kNode || meaning == kId || meaning == kName || meaning == kFrom ||
         meaning == kTo;
}

bool holds_numbers(const Column& column) { return column.contents().are_numbers(); }

template <class Test>
std::ptrdiff_t count_columns(const Table& table, const Test& test) {
  return std::count_if(table.columns.begin(), table.columns.end(), test);
}

bool has_chosen_key(const Table& table) {
  return table.heads(kNode) && likeliest(table, kNode)->chosen() && !table.heads_ends();
}

/// Whether it has one row for each node, or for each node and commodity.
bool is_keyed_by_node(const Table& table) {
  return has_chosen_key(table) ||
         (table.heads(kNode) && !table.heads(kFrom) && !table.heads(kTo) &&
          rows_differ(table, {likeliest(table, kNode), likeliest(table, kCommodity)}));
}

EndPairs end_pairs(const Table& table, bool reversed = false) {
  EndPairs pairs;
  if (!table.heads_ends()) return pairs;
  const Column* from = likeliest(table, reversed ? kTo : kFrom);
  const Column* to = likeliest(table, reversed ? kFrom : kTo);
  for (std::size_t r = 0; r < table.rows.size(); ++r)
    pairs.insert(composed(name_in(from->cell(r)) + '\n' + name_in(to->cell(r))));
  return pairs;
}

bool overlap(const EndPairs& some, const EndPairs& others) {
  return std::any_of(some.begin(), some.end(),
                     [&](const std::string& pair) { return others.contains(pair); });
}

bool is_square_of_nodes(const Survey& survey, const Table& table) {
  if (table.columns.size() < 3 || table.from_matrix || has_full_header(table)) return false;
  const auto named =
      std::count_if(table.columns.begin() + 1, table.columns.end(),
                    [&](const Column& column) { return survey.names_node(column.title()); });
  return 2 * named >= std::ssize(table.columns) && survey.names_nodes(table.columns[0]);
}

/// Two columns of nodes are origins and destinations, whatever they are called.
bool pairs_nodes(const Survey& survey, const Table& table) {
  std::vector<std::string_view> firsts;
  for (const Column& column : table.columns) {
    if (!holds_numbers(column) && survey.names_nodes(column))
      firsts.push_back(column.contents().values[0].text);
  }
  return !table.heads_position() && firsts.size() >= 2 && firsts[0] != firsts[1];
}

bool gives_demands(const Table& table) {
  return table.describes == TableKind::kDemands || table.describes == TableKind::kMatrix ||
         (table.lists_nodes() &&
          (table.heads(kSupply) || table.heads(kDemand) || table.heads(kSupplyOrDemand)));
}

void follow_kind_answers(Survey& survey) {
  for (Table& table : survey.tables) {
    const std::optional<std::string> said = said_kind(survey, table);
    if (said == "nothing") {
      for (Column& column : table.columns) column.suggested = {kIgnore, Rank::kOption};
    }
    if (is_left_out(table)) {
      take_for(table, TableKind::kUnknown, {});
    } else if (said) {
      take_for(table, *kind_named(*said), {"kind.chosen", "you chose this"});
    }
  }
}

void take_flag_words_for_amounts(Survey& survey) {
  for (Table& table : survey.tables) {
    for (Column& column : table.columns) {
      if (column.chosen() || !holds_numbers(column) || holds_only(column, flag_in)) continue;
      Meaning& meaning = column.suggested.meaning;
      if (meaning == kAllowed && !table.heads_ends()) meaning = kSupply;
      if (meaning == kRequired && !table.heads(kUnitCost)) meaning = kDemand;
    }
  }
}

void ask_about_rule_tables(Survey& survey) {
  for (const Table* table : undecided(survey)) {
    const auto heads_any = [&](std::string_view headings) {
      return has_column(*table, [&](const Column& column) {
        return !column.chosen() && lists(headings, squeezed(column.title().text));
      });
    };
    const std::string first = squeezed(table->columns[0].title().text);
    const bool bounded = heads_any(" minopen maxopen maxcost ");
    const bool limits = first == "limit" && bounded;
    const bool failures = first == "failure" && !bounded && heads_any(" arc node ");
    if ((!limits && !failures) || table->columns[0].chosen() || table->heads_ends()) continue;
    survey.ask(
        "table", *table, nullptr,
        {"rules.other_columns",
         "the table {0} seems to list limits or failures, but has other columns too. Keep "
         "only limit or failure, and name, arc, node, min_open, max_open, max_cost and "
         "notes. Without it, another problem is solved.",
         cited(trimmed(table->header))},
        {describing(*table, limits ? TableKind::kLimits : TableKind::kFailures), ignoring(*table)});
  }
}

void drop_lone_letters(Survey& survey) {
  for (Table& table : survey.tables) {
    if (table.heads_ends()) continue;
    for (Column& column : table.columns) {
      const bool as_headed = column.suggested.meaning == column.heading().meaning;
      if (column.title().text.size() == 1 && as_headed && !column.chosen() && may_be_key(column))
        column.suggested = {};
    }
  }
}

void tell_kinds_by_headings(Survey& survey) {
  for (Table* table : undecided(survey)) {
    take_for(*table, kind_by_headings(*table), {"kind.by_headings", "its headings say so"});
    // Beside lanes, costs without a size are likelier to be rates that are not understood.
    if (table->describes == TableKind::kModules && survey.has(TableKind::kLanes) &&
        !table->heads(kCapacity) && !table->heads(kModuleCapacity))
      take_for(*table, TableKind::kUnknown, {});
    if (table->from_matrix && table->heads_ends())
      take_for(*table, TableKind::kArcs,
               {"kind.matrix", "it is a matrix of figures between places"});
  }
}

void tell_further_tables_with_ends(Survey& survey) {
  const std::vector<Table*> tables = survey.all(TableKind::kArcs);
  if (tables.size() < 2) return;
  const auto weight = [](const Table* table) {
    return int{table->heads(kUnitCost)} + int{table->heads(kCapacity)} +
           2 * int{table->heads(kFixedCost)} - int{table->heads(kCommodity)};
  };
  const Table* main = *std::max_element(tables.begin(), tables.end(), [&](auto* one, auto* other) {
    return weight(one) < weight(other);
  });
  const auto has_demands = [](const Table& table) {
    return table.describes == TableKind::kDemands || (gives_demands(table) && table.heads(kSupply));
  };
  for (Table* table : undecided(survey, TableKind::kArcs)) {
    if (table == main || table->heads(kFixedCost) || table->from_matrix) continue;
    const auto has_its_arcs = [&](const Table& other) {
      if (&other == table || other.describes != TableKind::kArcs) return false;
      const EndPairs pairs = end_pairs(other);
      return overlap(end_pairs(*table), pairs) || overlap(end_pairs(*table, true), pairs);
    };
    const bool priced = table->heads(kUnitCost);
    if (table->heads(kCommodity) || (table->heads(kModuleCapacity) && !priced)) {
      if (!has_table(survey, has_its_arcs)) continue;
      take_for(*table, table->heads(kCommodity) ? TableKind::kByCommodity : TableKind::kModules,
               {"kind.adds_to_arcs", "it says more about the arcs of another table"});
    } else if (!priced && !has_table(survey, has_demands) &&
               (table->label() & sense::kExisting) == 0) {
      take_for(*table, TableKind::kDemands, for_want_of_another());
    }
  }
}

bool may_list_arcs(const Table& table) {
  const std::vector<Column>& columns = table.columns;
  if (columns.size() < 3 || table.heads_position() || is_keyed_by_node(table)) return false;
  if (columns.size() == 3 && count_columns(table, holds_numbers) < 2 && holds_numbers(columns[1]))
    return false;
  // A square table is a matrix, and lists no arcs.
  return !has_value(columns[0], [&](std::string_view value) {
    return value == columns[1].title().text || value == columns[2].title().text;
  });
}

void take_widest_for_arcs(Survey& survey) {
  if (survey.has(TableKind::kArcs) || survey.has(TableKind::kLanes)) return;
  const std::size_t demands = survey.all(TableKind::kDemands).size();
  Table* widest = nullptr;
  for (Table* table : undecided(survey)) {
    const TableKind kind = table->describes;
    const bool spare = kind == TableKind::kUnknown || kind == TableKind::kModules ||
                       (kind == TableKind::kDemands && demands > 1 && table->columns.size() > 4) ||
                       (kind == TableKind::kNodes && !gives_demands(*table));
    if (spare && may_list_arcs(*table) &&
        (widest == nullptr || table->columns.size() > widest->columns.size()))
      widest = table;
  }
  if (widest != nullptr) take_for(*widest, TableKind::kArcs, for_want_of_another());
}

void gather_ends(Survey& survey) {
  for (const Table* table : survey.all(TableKind::kArcs)) {
    if (!table->heads_ends()) continue;
    for (const Meaning end : {kFrom, kTo}) {
      const std::vector<std::string>& names = likeliest(*table, end)->names();
      survey.ends.insert(names.begin(), names.end());
    }
  }
  survey.nodes = survey.ends;
}

void find_demand_matrices(Survey& survey) {
  std::vector<Table*> tables = undecided(survey);
  for (Table* table : survey.all(TableKind::kDemands)) {
    if (said_kind(survey, *table)) tables.push_back(table);
  }
  for (Table* table : tables) {
    if (table->describes == TableKind::kArcs || table->reads(kNode)) continue;
    // The rows' names may stand in any column.
    std::vector<Column>& columns = table->columns;
    const auto corner = std::find_if(columns.begin(), columns.end(), [&](const Column& column) {
      return column.title().text.empty() && survey.names_nodes(column);
    });
    if (corner != columns.end() && survey.names_node(columns[0].title()))
      std::rotate(columns.begin(), corner, corner + 1);
    if (is_square_of_nodes(survey, *table))
      take_for(*table, TableKind::kMatrix,
               {"kind.by_edges", "its rows and its columns name places"});
  }
}

void find_keys_by_values(Survey& survey) {
  for (Table* table : undecided(survey, TableKind::kUnknown)) {
    const auto key = std::find_if_not(table->columns.begin(), table->columns.end(), holds_numbers);
    if (key == table->columns.end() || key->chosen() || !survey.names_nodes(*key) ||
        table->heads_ends() || pairs_nodes(survey, *table))
      continue;
    const Suggestion before = std::exchange(key->suggested, {kNode, Rank::kPartly});
    take_for(*table, kind_by_headings(*table), for_its_nodes());
    if (table->lists_nodes()) continue;
    take_for(*table, TableKind::kUnknown, {});
    key->suggested = before;
  }
}

void take_keyed_tables_for_nodes(Survey& survey) {
  const auto of_period = [](const Column& column) { return names_period(column.title().text); };
  const auto may_matter = [](const Column& column) {
    return holds_numbers(column) && !may_be_key(column) && column.suggested.meaning != kIgnore &&
           !column.says(sense::kHarmless | sense::kDistance | sense::kTime | sense::kDate);
  };
  for (Table* table : undecided(survey, TableKind::kUnknown)) {
    const bool likely = is_keyed_by_node(*table) && has_column(*table, may_matter) &&
                        survey.names_nodes(*likeliest(*table, kNode)) &&
                        !pairs_nodes(survey, *table) && count_columns(*table, of_period) < 2 &&
                        (table->label() & (sense::kDistance | sense::kTime)) == 0;
    if (likely || has_chosen_key(*table))
      take_for(*table, table->heads(kCommodity) ? TableKind::kSupplies : TableKind::kNodes,
               for_its_nodes());
  }
}

void take_pairs_for_demands(Survey& survey) {
  for (Table* table : undecided(survey)) {
    if (table->lists_nodes() && table->heads(kDemand) && !has_chosen_key(*table) &&
        pairs_nodes(survey, *table))
      take_for(*table, TableKind::kDemands,
               {"kind.by_pairs", "each row has two places and an amount"});
  }
}

void choose_key(Survey& survey, Table& table) {
  const auto covered = [&](const Column& column) {
    return std::count_if(column.names().begin(), column.names().end(),
                         [&](const std::string& name) { return survey.ends.contains(name); });
  };
  const auto merit = [&](const Column& column) {
    const bool of_nodes = column.suggested.meaning == kNode;
    // Two customers may be in one town.
    const bool tells_apart = survey.has(TableKind::kLanes) && table.heads(kDemand) &&
                             !table.heads(kCommodity) && rows_differ(table, {&column});
    return std::tuple(column.chosen() && of_nodes, covered(column), tells_apart, of_nodes,
                      column.suggested.rank);
  };
  Column* key = nullptr;
  for (Column& column : table.columns) {
    if (may_be_key(column) && (key == nullptr || merit(column) > merit(*key))) key = &column;
  }
  if (key == nullptr) return;
  const bool of_others = covered(*key) == 0 && !survey.ends.empty() && !table.heads_position() &&
                         !gives_demands(table) && table.columns.size() > 1;
  if (of_others && !key->chosen() && !said_kind(survey, table))
    return take_for(table, TableKind::kUnknown, {});
  read_as(*key, kNode);
}

void choose_keys(Survey& survey) {
  for (Table& table : survey.tables) {
    if (table.lists_nodes() || sizes_sites(table)) choose_key(survey, table);
  }
  if (survey.ends.empty() && !survey.has(TableKind::kLanes)) return;
  for (const Table* table : survey.all(TableKind::kNodes)) {
    for (const Column& column : table->columns) {
      if (may_be_key(column)) survey.nodes.insert(column.names().begin(), column.names().end());
    }
  }
  find_demand_matrices(survey);  // These may call the nodes by their other names.
}

void find_sizes_in_rows(Survey& survey) {
  const auto names_size = [](const Column& column) {
    const bool in_words =
        !holds_numbers(column) && column.contents().filled > 0 &&
        holds_only(column, [](auto value) { return has_word(value, kSizeWords); });
    return column.meaning == kNone && !is_numeric(column.suggested.meaning) &&
           (in_words || has_word(column.title().text, kSizeNouns));
  };
  for (Table* table : undecided(survey, TableKind::kNodes)) {
    const Column* key = table->column(kNode);
    if (key == nullptr || !table->heads(kCapacity) || table->heads(kCommodity) ||
        gives_demands(*table) || !(table->heads(kFixedCost) || table->heads(kUnitCost)) ||
        rows_differ(*table, {key}))
      continue;
    take_for(*table, TableKind::kModules, {"kind.sizes", "it has a row for each site and size"});
    const auto size = std::find_if(table->columns.begin(), table->columns.end(), names_size);
    if (size != table->columns.end() && !size->chosen()) size->suggested = {kModule, Rank::kPartly};
    if (table->heads(kModule) && table->heads(kFixedCost)) continue;
    survey.ask("table", *table, nullptr,
               {"table.sizes",
                "a node is listed twice under {0}. Are its rows sizes to choose from? If not, keep "
                "one row for each node.",
                cited(key->title().text)},
               {describing(*table, TableKind::kModules), ignoring(*table)});
  }
}

void drop_other_matrices(Survey& survey) {
  constexpr Senses kOfArcs =
      sense::kCost | sense::kCharge | sense::kCapacity | sense::kDistance | sense::kTime;
  for (Table* table : undecided(survey, TableKind::kMatrix)) {
    const Column& corner = table->columns[0];
    const Senses label = table->label() | corner.heading().senses;
    const bool of_arcs = (label & kOfArcs) != 0 || corner.unit.length || corner.unit.currency;
    const bool of_demands = (label & (sense::kDemand | sense::kAmount)) != 0;
    if (!corner.chosen() && ((of_arcs && !of_demands) || survey.has(TableKind::kDemands)))
      take_for(*table, TableKind::kUnknown, {});
  }
}

void take_remaining_for_demands(Survey& survey) {
  if (has_table(survey, gives_demands)) return;
  const auto names_nodes = [&](const Column& column) { return survey.names_nodes(column); };
  for (Table* table : undecided(survey, TableKind::kUnknown)) {
    const bool paired = table->heads_ends() || count_columns(*table, names_nodes) >= 2 ||
                        (survey.nodes.empty() && !is_keyed_by_node(*table));
    if (paired && table->columns.size() >= 3 && !table->heads_position() &&
        !is_square_of_nodes(survey, *table))
      return take_for(*table, TableKind::kDemands, for_want_of_another());
  }
}

void mark_existing_arcs(Survey& survey) {
  const std::vector<Table*> tables = survey.all(TableKind::kArcs);
  const auto existing = [](const Table* table) {
    return (table->label() & (sense::kExisting | sense::kNew)) == sense::kExisting;
  };
  if (std::all_of(tables.begin(), tables.end(), existing)) return;
  for (Table* table : tables) table->built = existing(table);
}

/// Whether two tables may be versions of one another.
bool are_versions(const Table& one, const Table& other) {
  const auto of_demands = [](const Table& table) {
    return table.describes == TableKind::kDemands || table.describes == TableKind::kMatrix;
  };
  if (of_demands(one) && of_demands(other)) return true;
  const auto same_tier = [&](Meaning end) {
    const auto& some = likeliest(one, end)->refers_to;
    const auto& others = likeliest(other, end)->refers_to;
    return some.size() != 1 || others.size() != 1 || some == others;
  };
  return one.describes == TableKind::kArcs && other.describes == TableKind::kArcs &&
         one.built == other.built && overlap(end_pairs(one), end_pairs(other)) &&
         same_tier(kFrom) && same_tier(kTo);
}

void ask_about_second_tables(Survey& survey) {
  for (const Table* table : undecided(survey)) {
    const Table* tables = survey.tables.data();
    const Table* first = std::find_if(
        tables, table, [&](const Table& earlier) { return are_versions(earlier, *table); });
    if (first == table) continue;
    const bool of_arcs = table->describes == TableKind::kArcs;
    std::vector<Answer> answers{
        ignoring(*table), ignoring(*first),
        describing(*table, of_arcs ? TableKind::kArcs : TableKind::kDemands)};
    answers.back().label = "both";
    if (of_arcs && !has_table(survey, gives_demands))
      answers.push_back(describing(*table, TableKind::kDemands));
    for (const Table* either : {first, table}) {
      if (!survey.has(TableKind::kArcs)) answers.push_back(describing(*either, TableKind::kArcs));
    }
    survey.ask("table", *table, nullptr,
               {"table.second_time", "{0} appears a second time. Join the two, or leave one out.",
                title_of(table->describes)},
               std::move(answers));
  }
}

}  // namespace

bool sizes_sites(const Table& table) {
  return table.describes == TableKind::kModules && (table.heads(kNode) || table.reads(kNode));
}

bool has_arc_modules(const Survey& survey) {
  return has_table(survey, [](const Table& table) {
    return table.describes == TableKind::kModules && !sizes_sites(table);
  });
}

Answer describing(const Table& table, TableKind kind) {
  const std::string name(name_of(kind));
  return {name, {.answers = {{kind_answer_name(table), name}}}};
}

std::vector<Answer> other_readings(const Survey& survey, const Table& table) {
  std::vector<Answer> answers;
  const auto offer = [&](TableKind kind, bool plausible) {
    if (plausible && kind != table.describes) answers.push_back(describing(table, kind));
  };
  const auto may_name_nodes = [&](const Column& column) {
    if (column.contents().filled == 0 || is_numeric(column.suggested.meaning)) return false;
    return survey.nodes.empty() ? !holds_numbers(column) || &column == table.columns.data()
                                : survey.names_nodes(column);
  };
  const bool square = is_square_of_nodes(survey, table);
  const auto keys = square ? 0 : count_columns(table, may_name_nodes);
  const auto figures = count_columns(table, holds_numbers);
  const bool paired = (table.heads_ends() || keys >= 2 || survey.nodes.empty()) && !square &&
                      table.columns.size() >= 3 && figures > 0 && !table.heads_position();
  for (const Column& column : table.columns) {
    constexpr std::size_t kMostKeys = 4;
    if (keys == 0 || table.heads_ends() || !may_name_nodes(column) || column.chosen() ||
        answers.size() == kMostKeys)
      continue;
    Answer& answer = answers.emplace_back(taking(column, "node"));
    answer.label = column.key + "=node";
  }
  offer(TableKind::kArcs, paired);
  offer(TableKind::kDemands, paired || square);
  offer(TableKind::kByCommodity, table.heads(kCommodity) && (paired || table.heads(kArc)));
  offer(TableKind::kModules, figures >= 2 && keys == 0 && !square && !survey.ends.empty());
  answers.push_back(ignoring(table));
  return answers;
}

Rules kind_rules() {
  Rules rules{
      // --answer "table N=KIND" has the last word on a table's kind.
      {"kind-by-answer", follow_kind_answers},
      // "Available" and "required" head amounts as well as yes and no.
      {"available-and-required", take_flag_words_for_amounts},
      // A table that is nearly one of limits or failures is not passed over.
      {"nearly-a-rule-table", ask_about_rule_tables},
      // A letter such as "u" or "d" is an end only beside the other end.
      {"lone-letter", drop_lone_letters},
  };
  for (const Rule& rule : product_rules()) rules.push_back(rule);
  const Rules kinds{
      // The meanings that are suggested for a table's columns give it a first kind.
      {"kind-by-headings", tell_kinds_by_headings},
      // A further table with two ends may add to the arcs, or be the demands.
      {"further-table-with-ends", tell_further_tables_with_ends},
      // Where no headings show the arcs, they are in the widest table that could list them.
      {"widest-table-is-arcs", take_widest_for_arcs},
      // The names on the arcs are the nodes, by which the other tables are recognised.
      {"ends-are-nodes", gather_ends},
      // A table with nodes along both edges is a matrix of demands.
      {"matrix-of-demands", find_demand_matrices},
      // A first column of names that are nodes is the key, whatever its heading.
      {"key-by-values", find_keys_by_values},
      // A table with a row for each node lists nodes, even if its figures are not understood.
      {"figures-by-node", take_keyed_tables_for_nodes},
      // A demand beside two columns of nodes goes from one to the other.
      {"demands-by-pairs", take_pairs_for_demands},
      // Of a node's id, name and place, the key is the one that the arcs use most.
      {"key-that-arcs-use", choose_keys},
      // Several rows for one site, each with a capacity and a cost, are its sizes.
      {"sizes-in-rows", find_sizes_in_rows},
      // A matrix of costs or distances, or one beside a list of demands, is not the demands.
      {"matrix-of-other-figures", drop_other_matrices},
      // Where nothing else gives demands, an unknown table with pairs of nodes does.
      {"remaining-table-is-demands", take_remaining_for_demands},
      // Beside other arcs, those under a title such as "Existing links" are built.
      {"table-of-existing-arcs", mark_existing_arcs},
      // Two tables of demands, or of the same arcs, may be versions of one another.
      {"second-table", ask_about_second_tables},
  };
  rules.insert(rules.end(), kinds.begin(), kinds.end());
  return rules;
}

}  // namespace capscale
