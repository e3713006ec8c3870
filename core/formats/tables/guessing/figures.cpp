// A figure that the tables lack is read from a title, a note, a comment or a list of parameters.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// A figure, with the words around it as its heading.
struct Statement {
  std::string_view figure{};
  Cell label{};
  Heading heading{};  // Empty if the figure may be no rule for every row.
  bool is_utilisation = false;
  std::string noun{};  // For the nodes that it is about.
};

Statement statement_of(std::string_view clause, std::string_view figure, bool own_cell) {
  const auto at = static_cast<std::size_t>(figure.data() - clause.data());
  const std::string_view before = bare(clause.substr(0, at));
  const std::string_view after = bare(clause.substr(at + figure.size()));
  const std::string text = std::string(before) + ' ' + std::string(after);
  const std::string_view label = bare(before.substr(0, before.find(':')));
  Statement statement{figure, {label.empty() ? after : label}, {}, limits_use(text)};
  const Heading heading = heading_of(text);
  // The 2 of "Penalty study 2" is no penalty.
  const std::string_view lead = trimmed(clause.substr(0, at));
  const bool marked = own_cell || lead.ends_with(':') || lead.ends_with('=') || heading.per != 0 ||
                      heading.unit.currency || heading.unit.flow || heading.unit.length;
  if (statement.is_utilisation || !marked || after.starts_with('%') || is_hedged(before) ||
      is_hedged(after.substr(0, after.find('('))))
    return statement;
  statement.heading = heading;
  statement.heading.rank = std::min(heading.rank, Rank::kComposed);
  for (const Word& word : words_in(text)) {
    if ((word.senses & sense::kNode) != 0) statement.noun = word.text;
  }
  return statement;
}

/// A sentence with several figures may have one in each clause.
void add_statements(std::string_view text, std::vector<Statement>& statements) {
  const std::vector<std::string_view> figures = figures_in(text);
  if (figures.empty()) return;
  if (figures.size() == 1) return statements.push_back(statement_of(text, figures[0], false));
  const std::size_t cut =
      text.find(", ", static_cast<std::size_t>(figures[0].data() - text.data()));
  if (cut == std::string_view::npos || text.data() + cut > figures[1].data())
    return statements.push_back({});
  add_statements(text.substr(0, cut), statements);
  add_statements(text.substr(cut + 2), statements);
}

/// One for each figure, as in "Haulage: 0.12 per tonne-km", or in a row "rate,0.12".
std::vector<Statement> statements_in(const Remark& remark) {
  std::string_view rest = remark.text.text;
  const CsvRow row = take_row(rest, remark.separator);
  const std::vector<Cell> cells = row.filled_cells();
  if (remark.separator != ' ' && row.numerals() == 1 && cells.size() > 1 &&
      is_figure(cells[1].text) && !is_digit(cells[0].text.back())) {
    return {statement_of(row.text, figure_in(cells[1].text).number, true)};
  }
  std::vector<Statement> statements;
  for (const std::string_view sentence : sentences_in(row.text))
    add_statements(sentence, statements);
  return statements;
}

bool has_own(const Table& table, std::initializer_list<Meaning> meanings) {
  return has_column(table, [&](const Column& column) {
    return !column.is_constant() &&
           std::count(meanings.begin(), meanings.end(), column.suggested.meaning) > 0;
  });
}

/// A bare "freight cost: 500" may be anything, such as that of today's network.
bool is_a_rate(const Heading& stated) {
  return (stated.per & ~sense::kNode) != 0 || stated.unit.flow || stated.unit.length ||
         stated.has(sense::kUnit);
}

bool pairs_lack(const Survey& survey, const Table& table, const Statement& statement) {
  const Heading& stated = statement.heading;
  if (!table.heads_ends() || stated.has(sense::kTotal | sense::kMin | sense::kNode) ||
      (stated.per & sense::kNode) != 0)
    return false;
  if (table.describes == TableKind::kDemands)
    return stated.meaning == kPenalty && !has_own(table, {kPenalty});
  if (!has_links(table) && !table.heads(kDistance)) return false;
  const bool modules = survey.has(TableKind::kModules);
  switch (stated.meaning) {
    case kUnitCost:
      return is_a_rate(stated) && !has_own(table, {kUnitCost});
    case kFixedCost:
    case kModuleCost:
      return !modules && !has_own(table, {kFixedCost, kModuleCost});
    case kCapacity:
    case kModuleCapacity:
      return !modules && stated.has(sense::kCapacity | sense::kModule) &&
             !has_own(table, {kCapacity, kModuleCapacity});
    default:
      return false;
  }
}

bool sites_lack(const Survey&, const Table& table, const Statement& statement) {
  const Heading& stated = statement.heading;
  constexpr Senses kOfSome = sense::kTotal | sense::kMin | sense::kFirstEnd | sense::kSecondEnd |
                             sense::kNew | sense::kLink | sense::kFrom | sense::kTo;
  const bool wanted = stated.meaning == kFixedCost ||
                      (stated.meaning == kUnitCost && is_a_rate(stated) && !stated.unit.length) ||
                      (stated.meaning == kCapacity && stated.has(sense::kCapacity));
  return wanted && stated.rank == Rank::kComposed && !stated.has(kOfSome) &&
         table.describes == TableKind::kNodes && names_sites(statement.noun) &&
         is_table_of(table, statement.noun) && !has_own(table, {stated.meaning, kDemand, kRole});
}

bool take_utilisation(Survey& survey, const Source& source, std::string_view figure) {
  const Numeral numeral = parse_numeral(figure);
  const double value = numeral.with_point.value_or(numeral.with_comma.value_or(0));
  // 80 and 0.8 are the same share.
  const double share = value <= 1 ? value : value >= 10 && value <= 100 ? value / 100 : 0;
  if (survey.utilisation || share <= 0) return false;
  survey.utilisation = share;
  source.note(
      *survey.notices, figure,
      {"note.most_use", "multiplied the links' capacities by {0}, the largest utilisation", share});
  return true;
}

using Lacks = bool (*)(const Survey&, const Table&, const Statement&);

/// Gives each figure to the tables that lack it. True if all of them are taken.
bool adopt(Survey& survey, const Remark& remark, Lacks lacks) {
  constexpr std::ptrdiff_t kMostStated = 50;
  const std::vector<Statement> statements = statements_in(remark);
  std::size_t adopted = 0;
  for (const Statement& each : statements) {
    bool used = each.is_utilisation && take_utilisation(survey, *remark.source, each.figure);
    for (Table& table : survey.tables) {
      const auto is_stated = [](const Column& column) { return column.is_constant(); };
      if (!lacks(survey, table, each) ||
          std::count_if(table.columns.begin(), table.columns.end(), is_stated) > kMostStated)
        continue;
      table.columns.push_back(figure_column(*remark.source, each.label, each.heading, each.figure));
      used = true;
    }
    adopted += used ? 1 : 0;
  }
  return adopted > 0 && adopted == statements.size();
}

void adopt_notes(Survey& survey, Lacks lacks) {
  for (Remark& remark : survey.remarks) {
    if (remark.read || outside_rule_in(remark.text.text) || !adopt(survey, remark, lacks)) continue;
    const std::vector<std::string_view> sentences = sentences_in(remark.text.text);
    remark.read = std::none_of(sentences.begin(), sentences.end(), [&](std::string_view each) {
      return sentences.size() > 1 && figures_in(each).empty();
    });
  }
}

/// A row that is read joins the remarks. True if there are rows, and all are read.
bool adopt_parameters(Survey& survey, const Table& table, Lacks lacks) {
  const std::vector<Remark> rows = open_parameters(survey, table);
  bool all = !rows.empty();
  for (Remark row : rows) {
    row.read = adopt(survey, row, lacks);
    if (row.read) survey.remarks.push_back(row);
    all = all && row.read;
  }
  return all;
}

void read_figures_of_pairs(Survey& survey) {
  adopt_notes(survey, pairs_lack);
  for (std::size_t t = survey.tables.size(); t-- > 0;) {
    if (!adopt_parameters(survey, survey.tables[t], pairs_lack)) continue;
    survey.settled.push_back(std::move(survey.tables[t]));
    survey.tables.erase(survey.tables.begin() + std::ptrdiff_t(t));
  }
}

/// A list that gives such a figure keeps its number, under which the user may leave it out.
void read_figures_of_sites(Survey& survey) {
  adopt_notes(survey, sites_lack);
  const auto& chosen = survey.options->columns;
  for (std::size_t t = 0; t < survey.tables.size(); ++t) {
    const std::pair<std::string, std::string> left_out{std::to_string(t + 1) + ":*", "ignore"};
    if (std::count(chosen.begin(), chosen.end(), left_out) == 0)
      adopt_parameters(survey, survey.tables[t], sites_lack);
  }
}

}  // namespace

std::vector<Remark> open_parameters(const Survey& survey, const Table& table) {
  constexpr std::size_t kMostRows = 50;
  if (table.describes != TableKind::kUnknown || table.columns.empty() || table.columns.size() > 4 ||
      table.heads_ends() || table.rows.size() > kMostRows || table.from_matrix ||
      table.columns[0].place.at > 1 || table.columns[0].suggested.meaning == kIgnore)
    return {};
  std::vector<Remark> rows;
  for (const std::string_view row : table.rows) {
    const auto same = [&](const Remark& remark) { return remark.text.text.data() == row.data(); };
    if (std::none_of(survey.remarks.begin(), survey.remarks.end(), same))
      rows.push_back({table.source, {row}, table.places[0].separator, true});
  }
  return rows;
}

bool is_table_of(const Table& table, std::string_view noun) {
  const auto names_rows = [](const Column& column) {
    const Meaning meaning = column.suggested.meaning;
    return meaning == kNode || meaning == kName || meaning == kId || column.meaning == kNode;
  };
  const auto key = std::find_if(table.columns.begin(), table.columns.end(), names_rows);
  return (key != table.columns.end() && mentions(key->title().text, noun)) ||
         mentions(table.source->sheet, noun) || mentions(table.name, noun) ||
         (words_in(table.caption).size() < 3 && figures_in(table.caption).empty() &&
          mentions(table.caption, noun));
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

Rules figure_rules() {
  return {
      // A block of a solver's decision cells repeats the data's headings, and is no data.
      {"decision-cells", leave_out_decision_cells},
      // A note gives arcs or demands a figure that they lack, or the largest utilisation.
      {"figure-in-note", read_figures_of_pairs},
      // A note that names a table of sites gives them a capacity or a cost that they lack.
      {"figure-for-sites", read_figures_of_sites},
  };
}

}  // namespace capscale
