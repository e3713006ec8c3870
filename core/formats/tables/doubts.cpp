// What columns that are all understood can still leave open.
#include <algorithm>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/sentences.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

Column* column_of(Table& table, Meaning meaning) {
  const Column* column = table.column(meaning);
  return column == nullptr ? nullptr : &table.columns[column - table.columns.data()];
}

/// Whether it makes a link two-way without saying how.
bool marks_two_way(const Table& table, const Column& column) {
  const std::vector<Cell>& values = column.contents.values;
  if (column.meaning == kOneWay && column.contents.filled < std::ssize(table.rows)) return true;
  return std::any_of(values.begin(), values.end(), [&](const Cell& value) {
    if (column.meaning == kOneWay) return flag_in(value.text) == false;
    return (column.meaning == kDirection || column.meaning == kTwoWay) &&
           (way_in(value.text) == Way::kTwo ||
            (column.meaning == kTwoWay && flag_in(value.text) == true));
  });
}

/// How the headings and the notes say that directions use a capacity, if they agree.
std::optional<Direction> stated_sharing(const Survey& survey, const Table& table) {
  std::set<std::optional<Direction>> said;
  for (const Column& column : table.columns) {
    if (!is_quantity(column.meaning)) continue;
    said.insert((column.heading.per & sense::kDirection) != 0 ? Direction::kEachWay
                                                              : sharing_in(column.title.text));
  }
  for (const Remark& remark : survey.remarks) {
    for (const std::string_view sentence : sentences_in(remark.text.text))
      said.insert(sharing_in(sentence));
  }
  said.erase(std::nullopt);
  return said.size() == 1 ? *said.begin() : std::nullopt;
}

/// Whether the ends' headings or a note make every link two-way, and no note casts doubt on it.
bool all_are_two_way(const Survey& survey, const Table& table) {
  const Heading& from = table.column(kFrom)->heading;
  bool said = from.has(sense::kFirstEnd) && !from.has(sense::kFrom);
  for (const Remark& remark : survey.remarks) {
    for (const std::string_view sentence : sentences_in(remark.text.text)) {
      const Senses senses = senses_in(sentence);
      if ((senses & sense::kOneWay) != 0 || ((senses & sense::kTwoWay) != 0 && is_hedged(sentence)))
        return false;
      said = said || makes_two_way(sentence);
    }
  }
  return said;
}

Message sharing_notice(Direction direction) {
  if (direction == Direction::kShared)
    return {"way.shared", "let the directions of a two-way link share its capacity"};
  return {"way.each", "gave each direction of a two-way link the whole capacity"};
}

/// Whether most links have a row for each direction.
bool lists_both_ways(const Table& table) {
  std::set<std::string, std::less<>> pairs;
  std::size_t reversed = 0;
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    const std::string from(row.cell(table.column(kFrom)->place).text);
    const std::string to(row.cell(table.column(kTo)->place).text);
    if (pairs.contains(to + '\n' + from)) ++reversed;
    pairs.insert(from + '\n' + to);
  }
  return 4 * reversed > table.rows.size();
}

/// The words that speak of two-way links, in a table that has no column for it.
std::string_view hint_of_two_way(const Survey& survey, const Table& table) {
  const Column& from = *table.column(kFrom);
  if (from.heading.has(sense::kFirstEnd) && !from.heading.has(sense::kFrom)) return from.title.text;
  for (const Column& column : table.columns) {
    const Heading& heading = column.heading;
    if (is_numeric(column.meaning) &&
        (heading.has(sense::kTwoWay) || (heading.per & sense::kDirection) != 0)) {
      return column.title.text;
    }
  }
  if (table.unfolded && survey.triangular) return table.columns.back().title.text;
  for (const Remark& remark : survey.remarks) {
    const Senses senses = senses_in(remark.text.text);
    if ((senses & (sense::kTwoWay | sense::kOneWay)) == sense::kTwoWay)
      return trimmed(remark.text.text);
  }
  return {};
}

void doubt_direction(Survey& survey, Table& table) {
  if (survey.options->two_way) return;
  const std::optional<Direction> sharing = stated_sharing(survey, table);
  // One way of sharing serves all tables.
  const bool settled = sharing && survey.two_way.value_or(*sharing) == sharing;
  for (Column& column : table.columns) {
    if (!marks_two_way(table, column)) continue;
    if (survey.two_way && !sharing) return;
    if (settled) {
      survey.two_way = sharing;
      return survey.note(table, column, sharing_notice(*sharing));
    }
    return survey.ask("two_way", table, &column,
                      {"way.which",
                       "the column {0} marks two-way links. Do their directions share the "
                       "capacity, or has each the whole of it?",
                       cited(column.title.text)},
                      two_way_answers());
  }
  Column& from = *column_of(table, kFrom);
  if (table.reads(kDirection) || table.reads(kTwoWay) || table.reads(kOneWay) || from.chosen())
    return;
  const std::string_view hint = hint_of_two_way(survey, table);
  if (hint.empty() || lists_both_ways(table)) return;
  if (settled && all_are_two_way(survey, table)) {
    survey.two_way = sharing;
    table.two_way = true;
    return survey.note(
        table, from, {"way.all", "took all links for two-way, and {0}", sharing_notice(*sharing)});
  }
  std::vector<Answer> answers = two_way_answers();
  answers.push_back(taking(from, "from"));
  answers.back().label = "one-way";
  survey.ask("two_way", table, &from,
             {"way.hinted",
              "{0} suggests two-way links. Do their directions share the capacity, has each the "
              "whole of it, or are they one-way?",
              cited(hint)},
             std::move(answers));
}

void doubt_capacity(Survey& survey, Table& table) {
  Column* capacity = column_of(table, kCapacity);
  if (capacity == nullptr || capacity->chosen() || capacity->contents.nonzero == 0) return;
  const Column* existing = table.column(kExistingCapacity);
  if (existing != nullptr && capacity->heading.has(sense::kMax | sense::kTotal)) {
    survey.ask(
        "column", table, capacity,
        {"column.total_capacity",
         "a capacity is added to {1}, but {0} may include it. If so, subtract it in the file.",
         cited(capacity->title.text), cited(existing->title.text)},
        {taking(*capacity, "capacity")});
  }
  const auto is_catalogue = [](const Table& other) {
    return other.kind == TableKind::kModules && !other.reads(kArc) && !other.reads(kFrom);
  };
  const bool plain = capacity->heading.rank == Rank::kOwnName && table.reads(kFixedCost);
  if (std::any_of(survey.tables.begin(), survey.tables.end(), is_catalogue) ||
      (table.reads(kModuleCapacity) && !plain)) {
    survey.ask("column", table, capacity,
               {"column.beside_modules",
                "modules add to a link's capacity, and {0} does not limit them. Does it come with "
                "opening the link, or is it there already?",
                cited(capacity->title.text)},
               {taking(*capacity, "capacity"), taking(*capacity, "existing_capacity"),
                taking(*capacity, "ignore")});
  }
  // A capacity per lane, beside a number of lanes.
  if ((capacity->heading.per & sense::kLink) == 0) return;
  for (const Column& column : table.columns) {
    if (!column.heading.has(sense::kLink) || !column.contents.are_numbers() ||
        column.meaning != kNone || column.chosen()) {
      continue;
    }
    survey.ask(
        "column", table, capacity,
        {"column.by_lane", "{0} may have to be multiplied by {1}. If so, do that in the file.",
         cited(capacity->title.text), cited(column.title.text)},
        {taking(*capacity, "capacity"), taking(column, "max_modules")});
  }
}

bool names_producers(const Table& table) {
  const Column* role = table.column(kRole);
  const auto is_producer = [](const Cell& value) { return is_producer_role(value.text); };
  return table.column(kNode)->heading.has(sense::kProducer) ||
         (role != nullptr &&
          std::any_of(role->contents.values.begin(), role->contents.values.end(), is_producer));
}

void doubt_supplies(Survey& survey) {
  const bool by_pairs = survey.has(TableKind::kDemands) || survey.has(TableKind::kMatrix);
  Table* wanting = nullptr;
  bool supplied = false;
  bool producers = false;
  std::vector<Answer> answers;
  for (Table& table : survey.tables) {
    if (!table.lists_nodes()) continue;
    for (Column& column : table.columns) {
      if (column.meaning == kCapacity) answers.push_back(taking(column, "supply"));
      if (column.meaning != kSupply && column.meaning != kDemand) continue;
      if (by_pairs && table.kind == TableKind::kNodes && !column.chosen()) {
        survey.ask("column", table, &column,
                   {"supply.beside_demands",
                    "there are demands from origins to destinations, and also {0} by node. Is that "
                    "a further commodity?",
                    cited(column.title.text)},
                   {taking(column, "ignore"), taking(column, name_of(column.meaning))});
      }
      supplied = supplied || column.meaning == kSupply || column.contents.negative > 0;
      if (column.meaning == kDemand && !column.asked) wanting = &table;
    }
    producers = producers || names_producers(table);
  }
  survey.producers_supply = wanting != nullptr && !supplied && producers;
  if (wanting != nullptr && !supplied && !producers) {
    survey.ask("missing", *wanting, nullptr,
               {"supply.missing",
                "nodes have a demand, but none has a supply. Add a column \"supply\", or say which "
                "it is."},
               std::move(answers));
  }
  for (Table& table : survey.tables) {
    Column* role = column_of(table, kRole);
    if (role == nullptr || survey.producers_supply) continue;
    role->meaning = kNone;
    survey.note(table, *role,
                {"column.ignored", "ignored the column {0}", cited(role->title.text)});
  }
}

}  // namespace

void raise_doubts(Survey& survey) {
  for (Table* table : survey.all(TableKind::kArcs)) {
    doubt_direction(survey, *table);
    doubt_capacity(survey, *table);
  }
  doubt_supplies(survey);
}

}  // namespace capscale
