// Titles, notes and comments may change the problem too. A figure that the tables lack is read from
// them, a rule outside our problem stops the run, and whatever else may matter gets a notice.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/rule_tables.hpp"
#include "formats/tables/sentences.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

CsvRow row_of(const Remark& remark) {
  std::string_view text = remark.text.text;
  return take_row(text, remark.separator);
}

/// Takes back the scanner's notices that it was ignored.
void withdraw_notices(Survey& survey, const Remark& remark) {
  Notices given;
  remark.source->note(given, no_table_here());
  const std::vector<Cell> cells = row_of(remark).filled_cells();
  if (!cells.empty()) remark.source->note(given, cells[0].text, ignored_row(cells[0]));
  for (const Message& each : given) {
    std::erase_if(*survey.notices,
                  [&](const Message& notice) { return notice.text() == each.text(); });
  }
}

/// "Max utilisation: 80%", but not what it was last year.
bool limits_use(const std::string& text) {
  const std::vector<Word> words = words_in(text);
  const Senses senses = senses_in(text);
  const auto plain = [](const Word& word) {
    return word.senses != 0 || lists(" target planning ratio level ", word.text);
  };
  return (senses & sense::kUse) != 0 && (senses & (sense::kMax | sense::kLimit)) != 0 &&
         (senses & (sense::kNode | sense::kExisting | sense::kOther)) == 0 &&
         std::all_of(words.begin(), words.end(), plain);
}

/// The words around the figure are its heading. It has none if it may be no rule for every row.
Column column_for_figure(const Source& source, std::string_view statement, std::string_view figure,
                         bool own_cell) {
  const auto at = static_cast<std::size_t>(figure.data() - statement.data());
  const std::string_view before = bare(statement.substr(0, at));
  const std::string_view after = bare(statement.substr(at + figure.size()));
  const std::string text = std::string(before) + ' ' + std::string(after);
  const std::string_view label = bare(before.substr(0, before.find(':')));
  Column column{
      .title = {label.empty() ? after : label}, .place = -1, .stated = Stated{&source, {figure}}};
  if (limits_use(text)) {
    column.heading.senses = sense::kUse;
    return column;
  }
  const Heading heading = heading_of(text);
  // The 2 of "Penalty study 2" is no penalty.
  const std::string_view lead = trimmed(statement.substr(0, at));
  const bool marked = own_cell || lead.ends_with(':') || lead.ends_with('=') || heading.per != 0 ||
                      heading.unit.currency || heading.unit.flow || heading.unit.length;
  if (!marked || after.starts_with('%') || is_hedged(before) ||
      is_hedged(after.substr(0, after.find('('))))
    return column;
  column.heading = heading;
  column.heading.rank = std::min(heading.rank, Rank::kComposed);
  return column;
}

/// A sentence with several figures may have one in each clause.
void add_statements(const Source& source, std::string_view text, std::vector<Column>& columns) {
  const std::vector<std::string_view> figures = figures_in(text);
  if (figures.empty()) return;
  if (figures.size() == 1)
    return columns.push_back(column_for_figure(source, text, figures[0], false));
  const std::size_t cut =
      text.find(", ", static_cast<std::size_t>(figures[0].data() - text.data()));
  if (cut == std::string_view::npos || text.data() + cut > figures[1].data())
    return columns.push_back({});
  add_statements(source, text.substr(0, cut), columns);
  add_statements(source, text.substr(cut + 2), columns);
}

/// One for each figure, as in "Haulage: 0.12 per tonne-km", or in a row "rate,0.12".
std::vector<Column> statements_in(const Remark& remark) {
  const CsvRow row = row_of(remark);
  const std::vector<Cell> cells = row.filled_cells();
  if (remark.separator != ' ' && row.numerals() == 1 && cells.size() > 1 &&
      is_figure(cells[1].text) && !is_digit(cells[0].text.back())) {
    return {column_for_figure(*remark.source, row.text, figure_in(cells[1].text).number, true)};
  }
  std::vector<Column> columns;
  for (const std::string_view sentence : sentences_in(row.text))
    add_statements(*remark.source, sentence, columns);
  return columns;
}

bool has_own(const Table& table, std::initializer_list<Meaning> meanings) {
  return std::any_of(table.columns.begin(), table.columns.end(), [&](const Column& column) {
    return !column.stated &&
           std::count(meanings.begin(), meanings.end(), column.heading.meaning) > 0;
  });
}

bool lacks(const Survey& survey, const Table& table, const Heading& stated) {
  using namespace sense;
  if (!table.heads_ends() || stated.has(kTotal | kMin | sense::kNode) ||
      (stated.per & sense::kNode) != 0)
    return false;
  if (table.kind == TableKind::kDemands)
    return stated.meaning == Meaning::kPenalty && !has_own(table, {Meaning::kPenalty});
  if (table.kind != TableKind::kArcs && !table.heads(Meaning::kDistance)) return false;
  const bool modules = survey.has(TableKind::kModules);
  switch (stated.meaning) {
    case kUnitCost:
      // A bare "freight cost: 500" may be anything, such as that of today's network.
      return (stated.per != 0 || stated.unit.flow || stated.unit.length || stated.has(kUnit)) &&
             !has_own(table, {kUnitCost});
    case kFixedCost:
    case kModuleCost:
      return !modules && !has_own(table, {kFixedCost, kModuleCost});
    case Meaning::kCapacity:
    case kModuleCapacity:
      return !modules && stated.has(sense::kCapacity | sense::kModule) &&
             !has_own(table, {Meaning::kCapacity, kModuleCapacity});
    default:
      return false;
  }
}

/// 80 and 0.8 are the same share. 0 for what is none.
double share_in(const Stated& stated) {
  const Numeral numeral = parse_numeral(stated.figure.text);
  const double value = numeral.with_point.value_or(numeral.with_comma.value_or(0));
  return value <= 1 ? value : value >= 10 && value <= 100 ? value / 100 : 0;
}

/// Whether all of its figures are taken.
bool adopt(Survey& survey, const Remark& remark) {
  const std::vector<Column> columns = statements_in(remark);
  std::size_t adopted = 0;
  for (const Column& column : columns) {
    bool used =
        column.heading.senses == sense::kUse && !survey.most_use && share_in(*column.stated) > 0;
    if (used) survey.most_use = column.stated;
    for (Table& table : survey.tables) {
      constexpr std::ptrdiff_t kMostStated = 50;
      const auto is_stated = [](const Column& each) { return each.stated.has_value(); };
      if (!lacks(survey, table, column.heading) ||
          std::count_if(table.columns.begin(), table.columns.end(), is_stated) > kMostStated)
        continue;
      table.columns.push_back(column);
      used = true;
    }
    adopted += used ? 1 : 0;
  }
  return adopted > 0 && adopted == columns.size();
}

bool lists_parameters(const Table& table) {
  constexpr std::size_t kMostRows = 50;
  return table.kind == TableKind::kUnknown && table.columns.size() <= 4 && !table.heads_ends() &&
         !table.rows.empty() && table.rows.size() <= kMostRows && table.width > 0 &&
         table.columns[0].place <= 1;
}

bool is_unread(const Survey& survey, const Remark& remark) {
  const CsvRow row = row_of(remark);
  const std::vector<Cell> cells = row.filled_cells();
  if (remark.read || cells.empty() || is_total(cells[0].text)) return false;
  for (const Table& table : survey.tables) {
    const bool by_title = table.built || table.kind == TableKind::kMatrix;
    if (by_title && table.caption.data() == row.text.data()) return false;
  }
  const std::vector<std::string_view> sentences = sentences_in(row.text);
  return std::any_of(sentences.begin(), sentences.end(), [&](std::string_view sentence) {
    if (figures_in(sentence).empty())
      return may_change_problem(sentence) && !(survey.two_way && makes_two_way(sentence));
    // A title has its notice already, but a comment has none.
    return row.comment || may_change_problem(sentence);
  });
}

}  // namespace

void read_stated_figures(Survey& survey) {
  for (Remark& remark : survey.remarks) {
    if (outside_rule_in(remark.text.text) || !adopt(survey, remark)) continue;
    const std::vector<std::string_view> sentences = sentences_in(remark.text.text);
    remark.read = std::none_of(sentences.begin(), sentences.end(), [&](std::string_view each) {
      return sentences.size() > 1 && figures_in(each).empty();
    });
    withdraw_notices(survey, remark);
  }
  for (std::size_t t = survey.tables.size(); t-- > 0;) {
    Table& table = survey.tables[t];
    if (!lists_parameters(table)) continue;
    std::erase_if(table.rows, [&](std::string_view row) {
      return adopt(survey, {table.source, {row}, table.separator});
    });
    if (table.rows.empty()) survey.tables.erase(survey.tables.begin() + std::ptrdiff_t(t));
  }
}

void ask_about_rules(Survey& survey) {
  int count = 0;
  for (const Remark& remark : survey.remarks) {
    const std::optional<Message> rule = outside_rule_in(remark.text.text);
    if (!rule) continue;
    const std::string key = "note " + std::to_string(++count);
    if (survey.waived.contains(key)) continue;
    if (survey.questions.empty()) survey.first_rule = remark;
    survey.questions.push_back(
        {"table",
         unread_rule({"rules.note", "the note {0}", cited_note(remark.text.text)}, *rule),
         {{"ignore", {.columns = {{key, "ignore"}}}}}});
  }
}

void limit_use(Survey& survey) {
  if (!survey.most_use) return;
  const double share = share_in(*survey.most_use);
  for (Table& table : survey.tables) {
    if (table.kind != TableKind::kArcs && table.kind != TableKind::kModules) continue;
    for (Column& column : table.columns) {
      if (is_quantity(column.meaning) && column.meaning != kLimit) column.factor *= share;
    }
  }
  survey.most_use->source->note(
      *survey.notices, survey.most_use->figure.text,
      {"note.most_use", "multiplied the links' capacities by {0}, the largest utilisation", share});
}

std::string unread_price(const Survey& survey) {
  for (const Remark& remark : survey.remarks) {
    const Heading heading = heading_of(remark.text.text);
    const bool priced = heading.has(sense::kCost | sense::kCharge | sense::kVariable) ||
                        heading.unit.currency ||
                        (heading.has(sense::kFixed) && heading.unit.length);
    if (priced && !remark.read && !figures_in(remark.text.text).empty())
      return cited_note(remark.text.text);
  }
  return {};
}

void note_unread_remarks(Survey& survey) {
  constexpr int kMostNoted = 12;
  int noted = 0;
  for (const Remark& remark : survey.remarks) {
    if (!is_unread(survey, remark) && !outside_rule_in(remark.text.text)) continue;
    if (++noted > kMostNoted)
      return remark.source->note(*survey.notices, remark.text.text, more_rows());
    withdraw_notices(survey, remark);
    remark.source->note(*survey.notices, remark.text.text, unread_note(remark.text.text));
  }
}

}  // namespace capscale
