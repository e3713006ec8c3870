// Which columns a table cannot do without, and the question where one is missing.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/kinds.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;
using Meanings = std::vector<Meaning>;

bool is_unread_number(const Column& column) {
  return column.meaning == kNone && column.contents().are_numbers() && !column.chosen() &&
         !column.title().text.empty();
}

/// Links that are paid for whatever they carry: no figure anywhere can be a unit cost.
bool is_leased(const Survey& survey, const Table& table) {
  const auto may_have_costs = [&](const Table& other) {
    return other.describes == TableKind::kUnknown ||
           (other.describes == TableKind::kArcs && &other != &table);
  };
  const auto may_be_cost = [](const Column& column) {
    return column.meaning == kNone && !column.chosen() &&
           (column.says(sense::kCost | sense::kCharge) || column.contents().numerals > 0);
  };
  return table.reads(kFixedCost) && table.reads(kCapacity) && !table.reads(kUnitCost) &&
         (!table.reads(kDistance) || table.column(kFixedCost)->unit.length) &&
         !has_column(table, may_be_cost) && !has_table(survey, may_have_costs) &&
         unread_price(survey).empty();
}

/// Where the nodes have the supplies, the capacities or the fixed costs, arcs are often mere rates.
bool lists_rates(const Survey& survey, const Table& table) {
  const auto has_figures = [](const Table& nodes) {
    return sizes_sites(nodes) ||
           (nodes.lists_nodes() && has_column(nodes, [](const Column& column) {
              return column.meaning == kFixedCost || column.meaning == kSiteModules ||
                     (is_quantity(column.meaning) && column.meaning != kDemand);
            }));
  };
  const auto may_size_arcs = [](const Column& column) {
    return is_unread_number(column) &&
           (column.unit.flow || !column.says(sense::kTime | sense::kHarmless | sense::kDate));
  };
  // A single figure is the unit cost, or else the answer to the question for it.
  const auto others = std::count_if(table.columns.begin(), table.columns.end(), may_size_arcs);
  const bool plain = !table.reads(kCapacity) && !table.reads(kFixedCost);
  if (others > (plain && !table.reads(kUnitCost) ? 1 : 0)) return false;
  if (!plain) return table.from_matrix && table.reads(kUnitCost);
  return table.from_matrix || has_table(survey, has_figures);
}

Meanings needed_by_arcs(const Survey& survey, const Table& table) {
  const bool own_modules = table.reads(kModuleCapacity) || table.reads(kModuleCost);
  const bool modules = own_modules || has_arc_modules(survey);
  const bool spare = has_column(table, is_unread_number);
  const bool rates = !modules && lists_rates(survey, table);
  const bool costs_apart = has_table(survey, [](const Table& other) {
    return other.describes == TableKind::kByCommodity && other.heads(kUnitCost);
  });
  Meanings needed{kFrom, kTo};
  if (spare || !(modules || costs_apart || is_leased(survey, table))) needed.push_back(kUnitCost);
  if (!rates && !modules && !(table.built && table.reads(kExistingCapacity)))
    needed.push_back(kCapacity);
  if (!rates && !table.built && (spare || !modules)) needed.push_back(kFixedCost);
  if (own_modules) needed.insert(needed.end(), {kModuleCapacity, kModuleCost});
  return needed;
}

Meanings needed_by(const Survey& survey, const Table& table) {
  switch (table.describes) {
    case TableKind::kArcs:
      return needed_by_arcs(survey, table);
    case TableKind::kLanes:
      return {kFrom, kTo, table.reads(kFixedCost) ? kFixedCost : kUnitCost};
    case TableKind::kDemands:
      return {kFrom, kTo, kDemand};
    case TableKind::kNodes:
    case TableKind::kSupplies:
      return {kNode};
    case TableKind::kByCommodity:
      return {table.reads(kFrom) ? kTo : kArc, kCommodity,
              table.reads(kLimit) ? kLimit : kUnitCost};
    case TableKind::kModules:
      return {kModuleCapacity, kModuleCost};
    default:
      return {};
  }
}

bool could_be(const Survey& survey, const Table& table, const Column& column, Meaning meaning) {
  const bool sizes_module = (meaning == kModuleCapacity && column.meaning == kCapacity) ||
                            (meaning == kModuleCost && column.meaning == kFixedCost);
  const bool prices = meaning == kUnitCost && column.meaning == kDistance &&
                      !(table.reads(kFixedCost) && table.column(kFixedCost)->unit.length);
  const bool names = !is_numeric(meaning) && (column.meaning == kId || column.meaning == kName);
  if ((column.meaning != kNone && !sizes_module && !prices && !names) || column.chosen() ||
      column.contents().filled == 0)
    return false;
  // A lower bound has a question of its own.
  if (is_numeric(meaning))
    return column.contents().are_numbers() &&
           (column.heading().senses & ~sense::kLimit) != sense::kMin;
  return meaning == kCommodity || meaning == kArc || meaning == kNode || survey.nodes.empty() ||
         has_links(table) || survey.names_nodes(column);
}

std::vector<Answer> ways_to_supply(const Survey& survey, const Table& table, Meaning meaning) {
  constexpr std::size_t kMostAnswers = 12;
  std::vector<Answer> answers;
  const auto offer = [&](const Column& column) {
    answers.push_back(taking(column, name_in(table.describes, meaning)));
    answers.back().label = column.key;
  };
  for (const Column& column : table.columns) {
    if (answers.size() < kMostAnswers && could_be(survey, table, column, meaning)) offer(column);
  }
  if (has_links(table) && (meaning == kUnitCost || meaning == kCapacity || meaning == kFixedCost)) {
    // With no column to choose from, one answer serves for all that are missing.
    Answer none{"none"};
    std::size_t count = survey.absent.size();
    for (const Meaning lacking : answers.empty() ? table.missing : Meanings{meaning}) {
      none.options.columns.emplace_back(++count == 1 ? "none" : "none " + std::to_string(count),
                                        name_of(lacking));
    }
    answers.push_back(std::move(none));
  }
  // A table's only cost, under a plain heading, may as well be that of building.
  const Column* cost = table.column(kUnitCost);
  if (meaning == kFixedCost && cost != nullptr && !cost->chosen() && !cost->unit.flow &&
      !cost->says(sense::kVariable) && (cost->heading().per & ~sense::kDistance) == 0)
    offer(*cost);
  // The pair may be an extra that the user does not want read.
  const Column* other = table.column(meaning == kModuleCost ? kModuleCapacity : kModuleCost);
  if ((meaning == kModuleCost || meaning == kModuleCapacity) && other != nullptr)
    answers.push_back(has_links(table) ? taking(*other, "ignore") : ignoring(table));
  return answers;
}

void ask_for_missing(Survey& survey, const Table& table) {
  constexpr std::size_t kMostListed = 20;
  const TableKind kind = table.describes;
  const Meaning first = table.missing[0];
  std::vector<Message> lacking;
  for (const Meaning meaning : table.missing) lacking.emplace_back(cited(name_in(kind, meaning)));
  std::vector<Message> found;
  for (const Column& column : table.columns) {
    if (found.size() < kMostListed && !column.is_constant())
      found.emplace_back(cited(column.title().text));
  }
  Message question{
      "column.missing",
      "{0} has no column {1}: found {2}, and expected the header {3}. Which column is {4}?",
      title_of(kind),
      listed(lacking),
      listed(found),
      header_of(kind),
      name_in(kind, first)};
  if (const std::string note = unread_price(survey); is_cost(first) && !note.empty()) {
    question = {"column.in_note",
                "{0} If it is in the note {1}, which is not read, give it a column.", question,
                note};
  }
  std::vector<Answer> answers = ways_to_supply(survey, table, first);
  if (table.from_matrix && first == kUnitCost && table.columns.size() == 3 &&
      table.columns[2].title().text.empty() && !table.columns[2].chosen()) {
    question = {"matrix.untitled",
                "no title says what the cells of this matrix are. Are they unit costs?"};
    answers.clear();
    for (const Meaning meaning : {kUnitCost, kFixedCost, kCapacity})
      answers.push_back(taking(table.columns[2], name_of(meaning)));
    answers.push_back(ignoring(table));
  }
  if (answers.empty()) {
    question = {"column.by_mapping",
                "{0} For another layout, capscale inspect writes a mapping that you can edit.",
                question};
  }
  // A table that shows neither of its ends, or was merely left over, may be of another kind.
  if (answers.empty() || (first == kFrom && !table.reads(kTo)) ||
      (first == kDemand && table.reason.code() == "kind.by_elimination")) {
    for (Answer& answer : other_readings(survey, table)) answers.push_back(std::move(answer));
  }
  // Any table may be left out, but for the only one of arcs or of demands.
  const auto is_alike = [&](const Table& other) {
    return &other != &table && other.describes == kind;
  };
  const bool needed =
      (kind == TableKind::kArcs || kind == TableKind::kDemands) && !has_table(survey, is_alike);
  if (!needed && (answers.empty() || answers.back().label != "ignore"))
    answers.push_back(ignoring(table));
  survey.ask("missing", table, nullptr, question, std::move(answers));
}

void find_missing_columns(Survey& survey) {
  for (Table& table : survey.tables) {
    for (const Meaning meaning : needed_by(survey, table)) {
      const bool waived = has_links(table) && is_numeric(meaning) &&
                          std::count(survey.absent.begin(), survey.absent.end(), meaning) > 0;
      if (!waived && !table.reads(meaning)) table.missing.push_back(meaning);
    }
    if (!table.missing.empty()) ask_for_missing(survey, table);
  }
}

void note_free_flow(Survey& survey) {
  for (const Table* table : survey.all(TableKind::kArcs)) {
    if (!table->missing.empty() || !is_leased(survey, *table) ||
        survey.has(TableKind::kByCommodity))
      continue;
    table->source->note(
        *survey.notices, table->header,
        {"arc.no_unit_cost", "found no unit cost, so flow on an open link is free"});
  }
}

}  // namespace

Rules missing_column_rules() {
  return {
      // A column that a table's kind needs is asked for, with each that it could be.
      {"missing-column", find_missing_columns},
      // Links with a capacity and a fixed cost need no unit cost, but its absence gets a notice.
      {"leased-links", note_free_flow},
  };
}

}  // namespace capscale
