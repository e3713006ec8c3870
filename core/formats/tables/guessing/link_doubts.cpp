// What the columns of links can still leave open once they are all understood.
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Whether it makes a link two-way without saying how.
bool marks_two_way(const Table& table, const Column& column) {
  if (column.meaning == kOneWay && column.contents().filled < std::ssize(table.rows)) return true;
  return has_value(column, [&](std::string_view value) {
    if (column.meaning == kOneWay) return flag_in(value) == false;
    return (column.meaning == kDirection || column.meaning == kTwoWay) &&
           (way_in(value) == Way::kTwo || (column.meaning == kTwoWay && flag_in(value) == true));
  });
}

/// How the headings and the notes say that directions use a capacity, if they agree.
std::optional<Direction> stated_sharing(const Survey& survey, const Table& table) {
  std::set<std::optional<Direction>> said;
  for (const Column& column : table.columns) {
    if (!is_quantity(column.meaning)) continue;
    said.insert((column.heading().per & sense::kDirection) != 0 ? Direction::kEachWay
                                                                : sharing_in(column.title().text));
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
  const Heading& from = table.column(kFrom)->heading();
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
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    const std::string from(table.column(kFrom)->cell(r).text);
    const std::string to(table.column(kTo)->cell(r).text);
    if (pairs.contains(to + '\n' + from)) ++reversed;
    pairs.insert(from + '\n' + to);
  }
  return 4 * reversed > table.rows.size();
}

/// The words that speak of two-way links, in a table that has no column for it.
std::string_view hint_of_two_way(const Survey& survey, const Table& table) {
  const Column& from = *table.column(kFrom);
  if (from.says(sense::kFirstEnd) && !from.says(sense::kFrom)) return from.title().text;
  for (const Column& column : table.columns) {
    const Heading& heading = column.heading();
    if (is_numeric(column.meaning) &&
        (heading.has(sense::kTwoWay) || (heading.per & sense::kDirection) != 0)) {
      return column.title().text;
    }
  }
  if (table.triangular) return table.columns.back().title().text;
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
                       cited(column.title().text)},
                      two_way_answers());
  }
  Column& from = *table.column(kFrom);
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
              "{0} suggests two-way links. Is the capacity shared between the two directions, or "
              "there in full each way (full duplex)? Or are the links one-way?",
              cited(hint)},
             std::move(answers));
}

void doubt_capacity(Survey& survey, Table& table) {
  Column* capacity = table.column(kCapacity);
  if (capacity == nullptr || capacity->chosen() || capacity->contents().nonzero == 0) return;
  const Column* existing = table.column(kExistingCapacity);
  if (existing != nullptr && capacity->says(sense::kMax | sense::kTotal)) {
    survey.ask(
        "column", table, capacity,
        {"column.total_capacity",
         "a capacity is added to {1}, but {0} may include it. If so, subtract it in the file.",
         cited(capacity->title().text), cited(existing->title().text)},
        {taking(*capacity, "capacity")});
  }
  const auto is_catalogue = [](const Table& other) {
    return other.describes == TableKind::kModules && !other.reads(kArc) && !other.reads(kFrom) &&
           !other.reads(kNode);
  };
  const bool plain = capacity->suggested.rank == Rank::kOwnName && table.reads(kFixedCost);
  if (std::any_of(survey.tables.begin(), survey.tables.end(), is_catalogue) ||
      (table.reads(kModuleCapacity) && !plain)) {
    survey.ask("column", table, capacity,
               {"column.beside_modules",
                "modules add to a link's capacity, and {0} does not limit them. Does it come with "
                "opening the link, or is it there already?",
                cited(capacity->title().text)},
               {taking(*capacity, "capacity"), taking(*capacity, "existing_capacity"),
                taking(*capacity, "ignore")});
  }
  // A capacity per lane, beside a number of lanes.
  if ((capacity->heading().per & sense::kLink) == 0) return;
  for (const Column& column : table.columns) {
    if (!column.says(sense::kLink) || !column.contents().are_numbers() || column.meaning != kNone ||
        column.chosen()) {
      continue;
    }
    std::vector<Answer> answers{taking(*capacity, "capacity"), taking(column, "max_modules")};
    if (const std::vector<Cell>& counts = column.contents().values; counts.size() == 1)
      answers.push_back(taking(*capacity, "capacity*" + std::string(counts[0].text)));
    survey.ask("column", table, capacity,
               {"column.by_lane",
                "{0} may have to be multiplied by {1}. A mapping can give the rows with each "
                "number a table and a factor of their own.",
                cited(capacity->title().text), cited(column.title().text)},
               std::move(answers));
  }
}

}  // namespace

void doubt_directions(Survey& survey) {
  for (Table& table : survey.tables) {
    if (has_links(table) && survey.is_complete() && table.reads(kFrom) && table.reads(kTo))
      doubt_direction(survey, table);
  }
}

void doubt_capacities(Survey& survey) {
  for (Table& table : survey.tables) {
    if (has_links(table) && survey.is_complete()) doubt_capacity(survey, table);
  }
}

}  // namespace capscale
