// Titles, notes and comments may change the problem too. A figure that the tables lack is read from
// them, a rule outside our problem stops the run, and whatever else may matter gets a notice.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/sentences.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Without the marks and empty cells around it.
std::string_view bare(std::string_view text) {
  constexpr std::string_view kMarks = " \t,;|\"#:=*";
  text.remove_prefix(std::min(text.find_first_not_of(kMarks), text.size()));
  return text.substr(0, text.find_last_not_of(kMarks) + 1);
}

/// Longer than `cited` allows, since the point of a note may come last.
std::string quoted(const Remark& remark) {
  constexpr std::size_t kLongest = 200;
  const std::string_view text = bare(remark.text.text);
  std::size_t size = 0;
  while (size < std::min(text.size(), kLongest))
    size += std::max<std::size_t>(first_character(text.substr(size)).size, 1);
  return '"' + printable(text.substr(0, size)) + (size < text.size() ? "…\"" : "\"");
}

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

/// The words around the figure are its heading.
Column column_of(const Source& source, std::string_view statement, std::string_view figure) {
  const auto at = static_cast<std::size_t>(figure.data() - statement.data());
  const std::string_view before = bare(statement.substr(0, at));
  const std::string_view after = bare(statement.substr(at + figure.size()));
  Column column{{before.empty() ? after : before}, -1};
  if (after.starts_with('%') || is_hedged(before) || is_hedged(after.substr(0, after.find('('))))
    return column;
  column.heading = heading_of(std::string(before) + ' ' + std::string(after));
  column.heading.rank = std::min(column.heading.rank, Rank::kComposed);
  column.stated = {&source, {figure}};
  return column;
}

/// One for each sentence with figures, as "Haulage: 0.12 per tonne-km" is, or a row "rate,0.12".
std::vector<Column> statements_in(const Remark& remark) {
  const CsvRow row = row_of(remark);
  const std::vector<Cell> cells = row.filled_cells();
  if (remark.separator != ' ' && row.numerals() == 1 && cells.size() > 1 &&
      is_figure(cells[1].text) && !is_digit(cells[0].text.back())) {
    return {column_of(*remark.source, row.text, figure_in(cells[1].text).number)};
  }
  std::vector<Column> columns;
  for (const std::string_view sentence : sentences_in(row.text)) {
    const std::vector<std::string_view> figures = figures_in(sentence);
    if (figures.size() == 1) columns.push_back(column_of(*remark.source, sentence, figures[0]));
    if (figures.size() > 1) columns.emplace_back();
  }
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
      // A bare "cost: 500" may be anything, such as that of today's network.
      return (stated.per != 0 || stated.unit.flow || stated.unit.length || stated.has(kVariable)) &&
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

/// Whether all of its figures became columns.
bool adopt(Survey& survey, const Remark& remark) {
  const std::vector<Column> columns = statements_in(remark);
  std::size_t adopted = 0;
  for (const Column& column : columns) {
    bool used = false;
    for (Table& table : survey.tables) {
      constexpr std::size_t kMostColumns = 50;
      if (table.columns.size() > kMostColumns || !lacks(survey, table, column.heading)) continue;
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
    remark.read = sentences_in(remark.text.text).size() == statements_in(remark).size();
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
    survey.questions.push_back({"table",
                                {"note.outside",
                                 "the note {0} is about {1}, which this problem does not have. "
                                 "Without it, another problem is solved.",
                                 quoted(remark), *rule},
                                {{"ignore", {.columns = {{key, "ignore"}}}}}});
  }
}

bool has_unread_price(const Survey& survey) {
  return std::any_of(survey.remarks.begin(), survey.remarks.end(), [](const Remark& remark) {
    const std::string_view text = remark.text.text;
    const Heading heading = heading_of(text);
    return !remark.read && !figures_in(text).empty() &&
           (heading.has(sense::kCost | sense::kCharge | sense::kVariable) || heading.unit.currency);
  });
}

void note_unread_remarks(Survey& survey) {
  constexpr int kMostNoted = 12;
  int noted = 0;
  for (const Remark& remark : survey.remarks) {
    if (!is_unread(survey, remark) && !outside_rule_in(remark.text.text)) continue;
    if (++noted > kMostNoted)
      return remark.source->note(*survey.notices, remark.text.text, more_rows());
    withdraw_notices(survey, remark);
    remark.source->note(
        *survey.notices, remark.text.text,
        {"note.unread", "ignored the note {0}; check that it does not change the problem",
         quoted(remark)});
  }
}

}  // namespace capscale
