// Gives each column its meaning in a table of its kind, and asks where two have the same.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/kinds.hpp"
#include "formats/tables/guessing/review.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Words for a status or a direction give a column that meaning, under any heading.
Meaning meaning_by_values(const Column& column) {
  const auto decides = [](std::string_view value) {
    return standing_in(value) != Standing::kCandidate;
  };
  const auto in_use = [](std::string_view value) { return standing_in(value) == Standing::kInUse; };
  const auto is_two_way = [](std::string_view value) { return way_in(value) != Way::kOne; };
  const Meaning headed = column.suggested.meaning;
  if (holds_only(column, standing_in) && !has_value(column, in_use) &&
      (headed == kStatus || has_value(column, decides)))
    return kStatus;
  if (holds_only(column, way_in) && (headed == kDirection || has_value(column, is_two_way)))
    return kDirection;
  return kNone;
}

bool is_yes_or_no(Meaning meaning) {
  return meaning == kTwoWay || meaning == kOneWay || meaning == kBuilt || meaning == kNew ||
         meaning == kRequired || meaning == kForbidden || meaning == kAllowed;
}

bool is_label(Meaning meaning) { return meaning == kArc || meaning == kId || meaning == kName; }

bool holds_no_number(const Column& column) {
  return column.suggested.rank < Rank::kLetter && column.contents().filled > 0 &&
         column.contents().numerals == 0;
}

/// As "capacità camion" is, where the noun follows.
bool is_of_vehicle(const Table& table, const Column& column) {
  return column.suggested.meaning == kCapacity && column.says(sense::kModule) &&
         !table.heads(kModuleCapacity) &&
         !(column.unit.flow.dimension == Dimension::kThings && table.heads(kFixedCost));
}

Meaning module_cost_among_arcs(const Table& table, const Column& column) {
  if (table.heads(kModuleCapacity) ||
      has_column(table, [&](const Column& each) { return is_of_vehicle(table, each); }))
    return kModuleCost;
  if (table.heads(kMaxModules)) return table.heads(kFixedCost) ? kModuleCost : kFixedCost;
  const bool per_module = (column.heading().per & sense::kModule) != 0;
  // "Fibre build cost" is that of the link, where nothing gives a fibre's size.
  if (column.says(sense::kFixed))
    return !per_module && !table.heads(kFixedCost) && table.heads(kCapacity) ? kFixedCost
                                                                             : kModuleCost;
  // To a traffic engineer, vehicles are the flow.
  return per_module && !table.heads(kUnitCost) ? kUnitCost : kModuleCost;
}

Meaning among_arcs(const Survey& survey, const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  const bool sized = table.heads(kCapacity) || table.heads(kModuleCost);
  const auto names_commodities = [](const Table& other) {
    return other.describes != TableKind::kArcs && other.heads(kCommodity);
  };
  switch (meaning) {
    case kModuleCapacity:
      return table.heads(kMaxModules) && !sized ? kCapacity : meaning;
    case kCapacity:
      return table.heads(kModuleCost) && is_of_vehicle(table, column) ? kModuleCapacity : meaning;
    case kModuleCost:
      return module_cost_among_arcs(table, column);
    case kLimit:
      if (table.heads(kCommodity)) return meaning;
      return sized || table.heads(kModuleCapacity) || has_arc_modules(survey) ? kNone : kCapacity;
    case kCommodity:
      return column.contents().values.size() > 1 || has_table(survey, names_commodities) ? meaning
                                                                                         : kNone;
    case kModule:
      return has_arc_modules(survey) && !column.contents().are_numbers() ? meaning : kNone;
    default:
      if (meaning == kFrom || meaning == kTo || is_numeric(meaning)) return meaning;
      if (is_yes_or_no(meaning) && holds_only(column, flag_in)) return meaning;
      if (const Meaning said = meaning_by_values(column); said != kNone) return said;
      return is_label(meaning) ? meaning : kNone;
  }
}

Meaning among_lanes(const Survey& survey, const Table& table, const Column& column) {
  if (has_word(column.title().text, kDetourWords)) return kDetour;
  const bool is_length = column.says(sense::kDistance) || (column.unit.length && !column.unit.flow);
  const bool longest = column.says(sense::kMax | sense::kLimit) && is_length;
  if (!is_cost(column.suggested.meaning) && (longest || has_word(column.title().text, kReachWords)))
    return kMaxDistance;
  return among_arcs(survey, table, column);
}

Meaning among_demands(const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  // An "order" may be an amount, or its name.
  if (meaning == kDemand && holds_no_number(column) && column.heading().senses == sense::kDemand)
    return kId;
  // Trips, trucks or units.
  const bool counts =
      column.contents().are_numbers() && column.says(sense::kModule | sense::kUnit) &&
      !column.says(sense::kCost | sense::kMax | sense::kMin | sense::kId | sense::kCapacity);
  return (counts && !table.heads(kDemand)) || is_bandwidth(column) ? kDemand : meaning;
}

/// A plain "cost" may as well be that of opening or buying.
bool is_per_unit(const Column& column) { return column.says(sense::kVariable) || column.unit.flow; }

Meaning among_modules(const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  if (meaning == kId && !table.heads(kArc) && !table.heads(kModule) && !table.heads_ends() &&
      !sizes_sites(table))
    return column.chosen() || !rows_differ(table, {&column}) ? kArc : kModule;
  if (meaning == kName || meaning == kRole) return kModule;
  if (meaning == kCapacity) return kModuleCapacity;
  if (meaning == kFixedCost) return kModuleCost;
  if (meaning == kUnitCost && !is_per_unit(column) && !table.heads(kFixedCost)) return kModuleCost;
  return meaning == kMaxModules && !column.chosen() && !sizes_sites(table) ? kNone : meaning;
}

/// The key, the other names and all that makes a site's status are left to later rules.
Meaning among_nodes(const Survey& survey, const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  if (meaning == kNode || is_label(meaning)) return kNone;
  if (meaning == kPenalty && squeezed(column.title().text) == "sinkpenalty") return kSinkPenalty;
  if (column.chosen()) return meaning;
  const Contents& contents = column.contents();
  switch (meaning) {
    case kUnitCost: {
      // Beside a demand by product it may be a price, and by time it is that of holding stock.
      const bool of_supply = column.says(sense::kCost) && !table.heads(kDemand);
      const bool per_unit = is_per_unit(column) || column.heading().per != 0;
      return per_unit && !column.unit.duration &&
                     (table.describes == TableKind::kNodes || of_supply)
                 ? meaning
                 : kNone;
    }
    case kLongitude:
    case kLatitude:  // Of two positions, the plain one is drawn.
      return table.heads(kX) && table.heads(kY) ? kNone : meaning;
    case kDemand:
      // A description of the place, such as "traffic", is no demand.
      if (column.suggested.rank < Rank::kSynonym && !column.says(sense::kDemand) &&
          !column.is_partial() && survey.has(TableKind::kDemands))
        return kNone;
      [[fallthrough]];
    case kSupply: {
      const bool idle =
          contents.numerals > 0 && contents.numerals == contents.filled && contents.nonzero == 0;
      return idle && table.describes == TableKind::kNodes ? kNone : meaning;
    }
    case kModuleCapacity:
    case kModuleCost:
      return column.is_partial() ? meaning : kNone;
    case kMaxModules:
      return table.heads(kSiteModules) || has_column(table, [](auto& c) { return c.size > 0; })
                 ? meaning
                 : kNone;
    default:
      return is_yes_or_no(meaning) || meaning == kStatus ? kNone : meaning;
  }
}

Meaning among_rules(const Column& column) {
  constexpr std::pair<std::string_view, Meaning> kHeadings[] = {{"limit", kRule},
                                                                {"failure", kRule},
                                                                {"minopen", kMinOpen},
                                                                {"maxopen", kMaxOpen},
                                                                {"maxcost", kMaxCost}};
  for (const auto& [heading, meaning] : kHeadings) {
    if (squeezed(column.title().text) == heading) return meaning;
  }
  return column.suggested.meaning;
}

/// What the suggestion comes to in a table of this kind.
Meaning in_context(const Survey& survey, const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  const bool settled = column.chosen() || column.is_partial();
  if (is_numeric(meaning) && holds_no_number(column) && column.says(sense::kUnit))
    return kNone;  // "Capacity unit"
  switch (table.describes) {
    case TableKind::kArcs:
      return settled ? meaning : among_arcs(survey, table, column);
    case TableKind::kLanes:
      return settled ? meaning : among_lanes(survey, table, column);
    case TableKind::kDemands:
      return settled ? meaning : among_demands(table, column);
    case TableKind::kByCommodity:
      if (meaning == kId && !table.heads(kArc) && !table.heads_ends()) return kArc;
      return meaning == kCapacity ? kLimit : meaning;
    case TableKind::kModules:
      return among_modules(table, column);
    case TableKind::kLimits:
    case TableKind::kFailures:
      return settled ? meaning : among_rules(column);
    default:
      return among_nodes(survey, table, column);
  }
}

bool may_be_products(const Table& table, Meaning meaning) {
  return table.lists_nodes() && (meaning == kSupply || meaning == kDemand) &&
         !table.heads(kCommodity);
}

void ask_which_rival(Survey& survey, Table& table, Meaning meaning,
                     const std::vector<Column*>& rivals) {
  constexpr std::size_t kMostAnswers = 12;
  const std::string name(name_in(table.describes, meaning));
  std::vector<Answer> answers;
  Answer sum{name + " (+)"};
  for (const Column* rival : rivals) {
    if (answers.size() == kMostAnswers) break;
    Answer& answer = answers.emplace_back(taking(*rival, name));
    answer.label = rival->key;
    sum.options.columns.emplace_back(rival->key, name);
    for (const Column* other : rivals) {
      if (other != rival && other->chosen())
        answer.options.columns.emplace_back(other->key, "ignore");
    }
  }
  if (is_cost(meaning)) answers.push_back(std::move(sum));
  if (may_be_products(table, meaning))
    answers.push_back({"products", {.answers = {{"products", "columns"}}}});
  survey.ask("column", table, rivals[1],
             {"column.rivals", "the columns {0} and {1} both mean {2}. Which is it?",
              cited(rivals[0]->title().text), cited(rivals[1]->title().text), name},
             std::move(answers));
  for (Column* rival : rivals) rival->asked = true;
}

void choose_among(Survey& survey, Table& table, Meaning meaning, std::vector<Column*> rivals) {
  if (may_be_products(table, meaning) && rivals.size() > 1 &&
      survey.answer("products", {"columns"})) {
    for (Column* rival : rivals) {
      rival->product = product_in_heading(*rival);
      if (rival->product.empty()) rival->product = rival->key;
      read_as(*rival, meaning);
    }
    return;
  }
  const auto merit = [](const Column* column) {
    return std::pair(column->suggested.rank, column->says(sense::kId));
  };
  std::stable_sort(rivals.begin(), rivals.end(), [&](const Column* one, const Column* other) {
    return merit(one) > merit(other);
  });
  std::erase_if(rivals,
                [&, best = merit(rivals[0])](const Column* each) { return merit(each) < best; });
  read_as(*rivals[0], meaning);
  if (rivals.size() == 1 || is_label(meaning) || meaning == kRole || meaning == kModule ||
      meaning == kCommodity)
    return;
  if (meaning == kFixedCost && !rivals[0]->chosen() &&
      ask_if_paid_once(survey, table, *rivals[0], *rivals[1]))
    return;
  if (!is_cost(meaning) || !rivals[0]->chosen())
    return ask_which_rival(survey, table, meaning, rivals);
  for (Column* part : rivals) read_as(*part, meaning);
  survey.note(table, *rivals[1],
              {"column.added", "added {0} to {1}", cited(rivals[1]->title().text),
               cited(rivals[0]->title().text)});
}

void assign_meanings(Survey& survey, Table& table) {
  std::vector<Meaning> wishes;
  for (const Column& column : table.columns) {
    wishes.push_back(column.meaning == kNone ? in_context(survey, table, column) : kNone);
  }
  for (const Meaning meaning : meanings_of(table.describes)) {
    if (meaning == kNode && table.reads(kNode)) continue;
    std::vector<Column*> rivals;
    for (std::size_t c = 0; c < wishes.size(); ++c) {
      if (wishes[c] != meaning) continue;
      if (table.columns[c].is_partial()) {
        read_as(table.columns[c], meaning);
      } else {
        rivals.push_back(&table.columns[c]);
      }
    }
    if (!rivals.empty()) choose_among(survey, table, meaning, std::move(rivals));
  }
}

void assign_all_meanings(Survey& survey) {
  for (Table& table : survey.tables) assign_meanings(survey, table);
  for (Table& table : survey.settled) {
    const auto is_read = [](const Column& column) { return column.meaning != kNone; };
    if (table.lists_rules() && !has_column(table, is_read)) assign_meanings(survey, table);
  }
}

void assign_matrices(Survey& survey) {
  for (Table* table : survey.all(TableKind::kMatrix)) {
    Column& corner = table->columns[0];
    const std::string title(corner.title().text);
    const std::vector<Word> words = words_in(title);
    const auto end = std::find_if(words.begin(), words.end(), [](const Word& word) {
      return (word.senses & (sense::kFrom | sense::kTo)) != 0;
    });
    const bool both = corner.says(sense::kFrom) || (corner.heading().per & sense::kFrom) != 0;
    const bool turned = corner.chosen()
                            ? corner.suggested.meaning == kTo
                            : both && end != words.end() && (end->senses & sense::kTo) != 0;
    const Unit unit = heading_of("demand " + title + " " + std::string(table->caption)).unit;
    for (Column& column : table->columns) {
      const Cell& heading = column.title();
      const bool remarks = column.contents().filled > 0 && column.contents().numerals == 0 &&
                           !survey.names_node(heading);
      const bool left_out = remarks || column.suggested.meaning == kIgnore ||
                            heading.text.empty() || (!heading.quoted && is_total(heading.text));
      if (!left_out) read_as(column, kDemand, table->reason);
      column.unit = unit;
    }
    read_as(corner, turned ? kTo : kFrom, table->reason);
    table->source->note(*survey.notices, table->header,
                        {"demand.matrix", "took this matrix for demands, with a row for each {0}",
                         term(turned ? "destination" : "origin")});
  }
}

void keep_true_ids(Survey& survey) {
  for (Table& table : survey.tables) {
    if (table.describes != TableKind::kArcs && table.describes != TableKind::kDemands) continue;
    const bool rows_join = table.reads(kCommodity) || table.reads(kModuleCapacity);
    bool labelled = false;
    for (const Meaning meaning : {kArc, kId, kName}) {
      Column* column = table.column(meaning);
      if (column == nullptr) continue;
      const bool beside_key = meaning == kId && labelled;
      const bool useful = (meaning != kName || !table.reads(kId)) &&
                          column->contents().filled > 0 &&
                          (rows_join || beside_key || rows_differ(table, {column}));
      if (!useful && !column->chosen()) read_as(*column, kNone);
      labelled = labelled || column->meaning != kNone;
    }
  }
}

std::size_t count_shared(const Column& one, const Column& other) {
  const std::vector<std::string>& names = other.names();
  return std::count_if(one.names().begin(), one.names().end(), [&](const std::string& name) {
    return !name.empty() && std::binary_search(names.begin(), names.end(), name);
  });
}

/// Whether a node of another table has one of these names too, as in the same town.
bool names_shared_place(const Survey& survey, const Column& key, const Column& column,
                        bool of_customers) {
  return has_table(survey, [&](const Table& other) {
    const Column* other_key = other.lists_nodes() ? other.column(kNode) : nullptr;
    if (other_key == nullptr || count_shared(key, *other_key) > 0) return false;
    return has_column(other, [&](const Column& each) {
      const Meaning meaning = each.suggested.meaning;
      if (meaning != kNode && meaning != kName) return false;
      const std::size_t shared = count_shared(each, column);
      // A table whose keys are all among these names may be about the same nodes.
      const bool same_nodes = column.suggested.meaning == kName || shared == each.names().size();
      return shared > 0 && (of_customers || &each != other_key || !same_nodes);
    });
  });
}

/// Whether only lanes reach its nodes, so that no other table has to call them by a name.
bool is_reached_only_by_lanes(const Survey& survey, const Table& table, const Column& key) {
  return table.heads_position() && !has_table(survey, [&](const Table& other) {
           if (&other == &table || other.describes == TableKind::kLanes ||
               other.describes == TableKind::kUnknown)
             return false;
           return other.describes != TableKind::kNodes || !other.heads_position() ||
                  !other.reads(kNode) || count_shared(key, *other.column(kNode)) > 0;
         });
}

void assign_other_name(const Survey& survey, Table& table, const Column& key) {
  const Suggestion headed = key.suggested;
  const bool key_is_name =
      headed.meaning == kName || (headed.meaning == kNode && headed.rank == Rank::kOwnName);
  const bool key_is_id = headed.meaning == kId || key.says(sense::kId);
  for (const Meaning wanted : {kName, kId, kNode}) {
    for (Column& column : table.columns) {
      if (column.meaning != kNone || column.suggested.meaning != wanted) continue;
      const bool is_id = wanted == kId || column.says(sense::kId);
      if (wanted == kNode && is_id == key_is_id) continue;
      const bool names = !is_id && (!key_is_name || column.chosen());
      const bool whole = column.contents().filled >= key.contents().filled;
      if (wanted != kId && (!whole || !rows_differ(table, {&column}))) continue;
      const bool by_lanes =
          survey.has(TableKind::kLanes) && is_reached_only_by_lanes(survey, table, key);
      if (names && names_shared_place(survey, key, column, by_lanes && table.reads(kDemand))) {
        table.separate = by_lanes;
        if (!table.separate && !column.chosen()) continue;
      }
      return read_as(column, names ? kName : kId);
    }
  }
}

void assign_other_names(Survey& survey) {
  for (Table* table : survey.all(TableKind::kNodes)) {
    if (table->reads(kNode)) assign_other_name(survey, *table, *table->column(kNode));
  }
}

void mark_complete_lists(Survey& survey) {
  for (Table& table : survey.tables) {
    const bool placed =
        (table.reads(kX) || table.reads(kLongitude)) && (table.reads(kY) || table.reads(kLatitude));
    table.lists_all = table.lists_nodes() && (placed || table.columns.size() == 1);
  }
}

void infer_other_ends(Survey& survey) {
  for (Table* table : survey.all(TableKind::kDemands)) {
    if (table->reads(kFrom) == table->reads(kTo)) continue;
    std::vector<Column*> others;
    for (Column& column : table->columns) {
      if (!is_numeric(column.meaning) && column.meaning != kFrom && column.meaning != kTo &&
          !column.chosen() && !column.contents().are_numbers() && survey.names_nodes(column))
        others.push_back(&column);
    }
    if (others.size() != 1) continue;
    others[0]->suggested.rank = Rank::kPartly;
    read_as(*others[0], table->reads(kFrom) ? kTo : kFrom,
            {"meaning.other_end", "it is the only other column of places"});
  }
}

}  // namespace

void read_as(Column& column, Meaning meaning, const Message& reason) {
  column.meaning = meaning;
  if (meaning == kNone || !reason.text().empty()) {
    column.reason = reason;
  } else if (!column.reason.text().empty()) {
    return;
  } else if (column.chosen()) {
    column.reason = {"meaning.chosen", "you chose this"};
  } else if (column.heading().meaning == kNone && !is_numeric(meaning)) {
    column.reason = {"meaning.by_values", "its values suggest it"};
  } else {
    column.reason = {"meaning.by_heading", "its heading says so"};
  }
}

Rules column_rules() {
  Rules rules{
      // Pairs of a capacity and a cost, such as "low" and "high", are the sizes of a site.
      {"sizes-in-columns", find_sizes_in_columns},
      // A column means what its suggestion comes to in its table, and the surest of several wins.
      {"meaning-in-context", assign_all_meanings},
      // A matrix has its origins down the side, unless its corner says "to\from".
      {"corner-of-matrix", assign_matrices},
      // A road's name on several rows is no id, unless those rows are one arc.
      {"repeated-label", keep_true_ids},
      // A node is shown by its name and has its id beside it, but a shared place is neither.
      {"name-beside-key", assign_other_names},
      // A table of positions, or of nothing but names, lists every node.
      {"complete-list-of-nodes", mark_complete_lists},
      // Beside "homed to", the one other column of nodes is the origin.
      {"other-end-of-demand", infer_other_ends},
  };
  for (const Rules& more : {site_rules(), missing_column_rules()})
    rules.insert(rules.end(), more.begin(), more.end());
  return rules;
}

}  // namespace capscale
