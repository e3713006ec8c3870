// A table that is not read gets a question if it may matter, and else a notice.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

bool is_left_out(const Column& column) { return column.suggested.meaning == kIgnore; }

bool tells_of_problem(Senses senses) {
  using namespace sense;
  constexpr Senses kTelling =
      kSizeSenses | kBudget | kHops | kProtection | kSinglePath | sense::kTwoWay | kCharge;
  return (senses & kTelling) != 0 && ((senses & (kTotal | kHarmless)) == 0 || (senses & kUse) != 0);
}

/// The first cells of its rows, but for the parameters that are read.
std::vector<Cell> open_settings(const Survey& survey, const Table& table) {
  std::vector<Cell> settings = table.columns[0].contents().values;
  std::erase_if(settings, [&](const Cell& cell) {
    return std::any_of(survey.remarks.begin(), survey.remarks.end(), [&](const Remark& remark) {
      const std::string_view row = remark.text.text;
      return remark.source == table.source && row.data() <= cell.text.data() &&
             cell.text.data() < row.data() + row.size();
    });
  });
  return settings;
}

bool may_matter(const Survey& survey, const Table& table, const std::vector<Cell>& settings) {
  const bool numbers = has_column(
      table, [](const Column& column) { return has_amounts(column) && !is_left_out(column); });
  const Column& first = table.columns[0];
  const Senses label = table.label() | first.heading().senses;
  const Senses beside_totals = label & ~(sense::kTotal | sense::kHarmless);
  if ((label & (sense::kDistance | sense::kTime)) != 0 && !tells_of_problem(beside_totals))
    return false;
  const auto matters = [&](const Column& column) {
    if (is_left_out(column)) return false;
    const bool keys =
        !column.contents().are_numbers() || (&column == &first && table.columns.size() > 2);
    return (tells_of_problem(column.heading().senses) && has_amounts(column)) ||
           (numbers && keys && survey.names_nodes(column));
  };
  const auto tells = [](const Cell& setting) {
    constexpr std::size_t kLongest = 40;
    return setting.text.size() < kLongest && tells_of_problem(senses_in(setting.text));
  };
  return has_column(table, matters) || table.heads_ends() ||
         (table.columns.size() <= 4 && !is_left_out(first) &&
          std::any_of(settings.begin(), settings.end(), tells));
}

/// The first setting or heading that matters, and the rule that it asks for, if any.
std::pair<std::string_view, std::optional<Message>> subject_of(const Table& table,
                                                               const std::vector<Cell>& settings) {
  const auto of_period = [](const Column& column) { return names_period(column.title().text); };
  if (std::count_if(table.columns.begin(), table.columns.end(), of_period) > 1)
    return {table.header, term("periods")};
  std::string_view subject = table.header;
  for (const Cell& setting : settings) {
    const Senses senses = senses_in(setting.text);
    if ((senses & sense::kBudget) != 0) return {setting.text, term("a budget")};
    if ((senses & sense::kHops) != 0) return {setting.text, term("hop limits")};
    if ((senses & sense::kProtection) != 0) return {setting.text, term("survivability")};
    if ((senses & sense::kSinglePath) != 0) return {setting.text, term("single-path routing")};
    if ((senses & (kSizeSenses | sense::kCharge)) != 0 && subject == table.header)
      subject = setting.text;
  }
  return {subject, std::nullopt};
}

/// With one column of nodes it may give their figures, and with two those of arcs or demands.
std::vector<Answer> ways_to_read_table(const Survey& survey, const Table& table) {
  constexpr std::size_t kMostFigures = 12;
  constexpr std::size_t kShown = 5;
  std::vector<const Column*> keys;
  std::vector<const Column*> figures;
  for (const Column& column : table.columns) {
    if (is_left_out(column) || column.title().text.empty()) continue;
    const bool numbers = column.contents().are_numbers();
    const Meaning meaning = column.suggested.meaning;
    if (meaning == kFrom || meaning == kTo ||
        (survey.names_nodes(column) && (!numbers || &column == table.columns.data()))) {
      keys.push_back(&column);
    } else if (has_amounts(column) && figures.size() < kMostFigures) {
      figures.push_back(&column);
    }
  }
  std::vector<Answer> answers;
  const auto offer = [&](const Column& figure, Meaning meaning) {
    Answer& answer = answers.emplace_back(taking(figure, name_of(meaning)));
    if (figures.size() > 1) answer.label = figure.key + '=' + answer.label;
    for (std::size_t k = 0; k < std::min<std::size_t>(keys.size(), 2); ++k) {
      const Meaning key = keys.size() == 1 ? kNode : k == 0 ? kFrom : kTo;
      if (keys[k]->suggested.meaning != key && !table.heads_ends())
        answer.options.columns.emplace_back(keys[k]->key, name_of(key));
    }
  };
  const std::vector<Meaning> of_nodes{kDemand, kSupply, kCapacity, kFixedCost};
  const std::vector<Meaning> of_pairs{kDemand, kUnitCost, kCapacity, kFixedCost};
  for (const Meaning meaning : keys.size() == 1 ? of_nodes : of_pairs) {
    for (const Column* figure : figures) {
      const bool may_be_signed = keys.size() == 1 && (meaning == kDemand || meaning == kSupply);
      if (!keys.empty() && (may_be_signed || figure->contents().negative == 0))
        offer(*figure, meaning);
    }
  }
  std::vector<Answer> kinds = other_readings(survey, table);
  answers.insert(answers.end(), kinds.begin(), kinds.end() - 1);
  // A message shows only the first few answers.
  answers.insert(answers.begin() + std::ptrdiff_t(std::min(answers.size(), kShown)),
                 ignoring(table));
  return answers;
}

bool holds_relations(const Column& column) {
  const auto is_relation = [](std::string_view cell) { return lists(" <= >= =< => ≤ ≥ = ", cell); };
  return column.contents().filled > 0 && holds_only(column, is_relation);
}

}  // namespace

void leave_out_decision_cells(Survey& survey) {
  for (Table& table : survey.tables) {
    const auto repeats_headings = [&](const Table& data) {
      const auto shared = [&](const Column& column) {
        return !column.title().text.empty() && column.suggested.meaning == kNone &&
               data.header.find(column.title().text) != std::string_view::npos;
      };
      return &data != &table && !has_column(data, holds_relations) &&
             std::count_if(table.columns.begin(), table.columns.end(), shared) > 1;
    };
    if (!has_column(table, holds_relations) ||
        std::none_of(survey.tables.begin(), survey.tables.end(), repeats_headings))
      continue;
    table.describes = TableKind::kUnknown;
    for (Column& column : table.columns) column.suggested = {kIgnore, Rank::kOption};
  }
}

void review_unknown_tables(Survey& survey) {
  for (const Table& table : survey.tables) {
    const auto is_about = [&](const Question& question) { return question.table == table.index; };
    if (table.describes != TableKind::kUnknown || table.columns.empty() ||
        std::any_of(survey.questions.begin(), survey.questions.end(), is_about))
      continue;
    const std::vector<Cell> settings = open_settings(survey, table);
    if (settings.empty() && table.columns[0].contents().filled > 0) continue;
    if (!may_matter(survey, table, settings)) {
      const bool whole = settings.size() == table.columns[0].contents().values.size();
      if (whole) {
        table.source->note(
            *survey.notices, table.header,
            {"table.ignored", "ignored the table {0}", cited(trimmed(table.header))});
      } else {
        for (const Remark& row : open_parameters(survey, table)) survey.remarks.push_back(row);
      }
      continue;
    }
    const auto [subject, outside] = subject_of(table, settings);
    const std::string quoted = cited(trimmed(subject));
    survey.ask("table", table, nullptr,
               outside ? unread_rule({"rules.table", "the table with {0}", quoted}, *outside)
                       : Message("table.unread",
                                 "the table with {0} may change the problem, and is not read. Say "
                                 "what it describes, or what its columns mean.",
                                 quoted),
               ways_to_read_table(survey, table));
  }
}

}  // namespace capscale
