#include "formats/tables/guessing/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "formats/tables/guessing/header_rows.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/mapping/lists.hpp"
#include "formats/tables/mapping/sheets.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostTables = 100;
constexpr std::size_t kMostRemarks = 200;
constexpr std::size_t kMostTellingRemarks = 2000;

/// The rows below a table's header that are none of its records.
using Passed = std::map<const char*, std::vector<std::string_view>>;

class Scanner {
 public:
  Scanner(const Source& source, Survey& found, Passed& passed)
      : source_(source),
        found_(found),
        passed_(passed),
        notices_(*found.notices),
        rest_(source.text),
        separator_(source.sheet.empty() ? separator_of(source.text).value_or(',') : ','),
        open_(found.tables.size()) {}

  void scan() {
    while (!rest_.empty()) {
      const CsvRow row = take_row(rest_, separator_);
      if (row.comment) {
        take_comment(row);
      } else if (row.is_rule()) {
        after_gap_ = true;
      } else {
        if (!take_rule(row)) take(row);
        after_gap_ = false;
      }
    }
  }

 private:
  bool any_open() const { return open_ < found_.tables.size(); }
  bool one_open() const { return open_ + 1 == found_.tables.size(); }
  const Table& table() const { return found_.tables[open_]; }

  /// Also a comment can be the header, as NumPy writes it, or as "#" heads the rows' numbers.
  void take_comment(const CsvRow& row) {
    if (!any_open() || after_gap_) {
      std::vector<Table> tables = tables_headed_by(row, rest_, separator_, false);
      std::string_view ahead = rest_;
      const std::optional<CsvRow> next =
          tables.empty() ? std::nullopt : take_filled_row(ahead, separator_);
      if (next && fits(*next, tables[0]) &&
          !(any_open() && kind_by_headings(tables[0]) == table().describes)) {
        return open_tables(row, std::move(tables));
      }
    }
    keep_remark(row);
    if (!any_open() || table().describes == TableKind::kUnknown || !fits(row, table())) return;
    const std::string_view line = row.text.substr(row.text.find('#'));
    const Cell first{line.substr(0, line.find(separator_))};
    if (is_error_value(first.text)) {
      source_.refuse(
          first.text,
          {"table.error_value", "{0} is a spreadsheet's error value; fix the formula that gave it",
           cited(first.text)});
    }
    source_.note(notices_, row.text, {"table.commented_row", "ignored a row that starts with #"});
  }

  /// Takes the header or a row of a table of limits or failures, which may have no numbers. Such a
  /// table ends where a gap has a title or a header below it.
  bool take_rule(const CsvRow& row) {
    if (const TableKind kind = kind_of_rule_table(row); kind != TableKind::kUnknown) {
      open_tables(row, tables_headed_by(row, rest_, separator_, true));
      found_.tables.back().describes = kind;
      open_ = found_.tables.size();
      return in_rule_table_ = true;
    }
    if (!in_rule_table_) return false;
    const std::vector<Table> headed = tables_headed_by(row, rest_, separator_, after_gap_);
    in_rule_table_ = after_gap_ ? headed.empty() && row.filled_cells().size() > 1
                                : headed.empty() || !has_full_header(headed[0]);
    if (in_rule_table_) found_.tables.back().rows.push_back(row.text);
    return in_rule_table_;
  }

  void take(const CsvRow& row) {
    const bool plainly_data = one_open() && fits(row, table()) &&
                              !(after_gap_ && heads_numbered_matrix(row, rest_, separator_));
    if (!plainly_data) {
      std::vector<Table> tables = tables_headed_by(row, rest_, separator_, may_start(row));
      // A title such as "From, to and cost" may stand right above the real header.
      if (!tables.empty() &&
          (has_full_header(tables[0]) || heads_short_rows(tables[0]) || !header_is_next())) {
        return open_tables(row, std::move(tables));
      }
    }
    if (!any_open()) {
      pass_over(row);
    } else if (!plainly_data && table().rows.empty() && is_row_of_units(row)) {
      take_units(row);
    } else if ((!plainly_data && is_remark(row)) || is_count(row)) {
      pass_over(row);
    } else {
      for (std::size_t t = open_; t < found_.tables.size(); ++t) add_row(found_.tables[t], row);
      caption_ = {};
    }
  }

  /// Among nodes, a row without numbers is no sign of a new table.
  bool may_start(const CsvRow& row) const {
    if (!any_open() || !caption_.empty()) return true;
    if (after_gap_) return !table().rows.empty();
    return table().heads_ends() && !table().rows.empty() && row.numerals() == 0 &&
           row.filled_cells().size() >= 3 && row.filled_cells().size() < table().columns.size();
  }

  /// A site without costs has only words, as a header has, but fewer than its own header.
  bool heads_short_rows(const Table& headed) const {
    std::string_view ahead = rest_;
    const std::optional<CsvRow> next = take_filled_row(ahead, separator_);
    return next && separator_ != ' ' && kind_by_headings(headed) == TableKind::kNodes &&
           next->filled_cells().size() < headed.columns.size() &&
           std::all_of(headed.columns.begin(), headed.columns.end(),
                       [](const Column& column) { return column.suggested.rank > Rank::kNone; });
  }

  bool header_is_next() const {
    std::string_view ahead = rest_;
    const std::optional<CsvRow> next = take_filled_row(ahead, separator_);
    if (!next || (any_open() && next->numerals() > 0 && fits(*next, table()) &&
                  !heads_numbered_matrix(*next, ahead, separator_))) {
      return false;
    }
    return !tables_headed_by(*next, ahead, separator_, true).empty();
  }

  int lacking_ends(const CsvRow& row) const {
    const auto lacks = [&](Meaning end) {
      const auto& columns = table().columns;
      return std::none_of(columns.begin(), columns.end(), [&](const Column& column) {
        return column.suggested.meaning == end && !row.cell(column.place.at).text.empty();
      });
    };
    if (table().heads_ends()) return int{lacks(Meaning::kFrom)} + int{lacks(Meaning::kTo)};
    return table().describes == TableKind::kByCommodity && lacks(Meaning::kCommodity) ? 2 : 0;
  }

  /// A total, a row of units, a footnote or the next table's title.
  bool is_remark(const CsvRow& row) const {
    const std::vector<Cell> cells = row.filled_cells();
    const bool numbers = row.numerals() > 0;
    if (table().describes == TableKind::kNodes &&
        (table().heads_position() || table().columns.size() == 1)) {
      return !numbers && after_gap_ && header_is_next();
    }
    const int lacking = lacking_ends(row);
    if (is_total(cells[0].text) && lacking > 0) return true;
    // As "Total cost, 950" or "Rate per km, 0.12, EUR", below a table.
    constexpr Senses kParameter = sense::kTotal | sense::kCost | sense::kCharge | sense::kPenalty |
                                  sense::kCapacity | sense::kBudget | sense::kUse;
    const bool pair =
        cells.size() == 2 || (cells.size() == 3 && row.numerals() == 1 && is_figure(cells[1].text));
    if ((after_gap_ || !caption_.empty()) && pair && table().heads_ends() &&
        (senses_in(cells[0].text) & kParameter) != 0)
      return true;
    if (cells.size() == 1 && cells[0].text.starts_with('#')) return true;
    if (numbers) return false;
    if (lacking == 2 && one_open()) return true;
    // A footnote is longer than a name.
    if (cells.size() == 1 && lacking > 0 && words_in(cells[0].text).size() > 5) return true;
    const std::size_t most = table().heads_ends() ? 2 : 1;
    return (cells.size() <= most || separator_ == ' ') &&
           (after_gap_ || !caption_.empty() || header_is_next());
  }

  void take_units(const CsvRow& row) {
    for (std::size_t t = open_; t < found_.tables.size(); ++t) {
      for (Column& column : found_.tables[t].columns) {
        const std::string unit(row.cell(column.place.at).text);
        column.unit = heading_of(std::string(column.title().text) + " (" + unit + ")").unit;
      }
    }
    passed_[header_].push_back(row.text);
    source_.note(notices_, row.text,
                 {"table.row_of_units", "took this row for the columns' units"});
  }

  /// Past the first few hundred, only those that may change the problem.
  void keep_remark(const CsvRow& row) {
    const std::size_t kept = found_.remarks.size();
    if (kept >= kMostRemarks && !outside_rule_in(row.text) && !may_change_problem(bare(row.text)))
      return;
    if (kept < kMostTellingRemarks) {
      found_.remarks.push_back({&source_, {row.text}, separator_, !row.comment});
    } else if (!std::exchange(dropped_remarks_, true)) {
      source_.note(notices_, row.text,
                   {"table.more_rows", "ignored further titles and notes, from here on"});
    }
  }

  void pass_over(const CsvRow& row) {
    if (header_ != nullptr) passed_[header_].push_back(row.text);
    keep_remark(row);
    caption_ = row.text;
  }

  /// As "EDGES 6" above a header.
  bool is_count(const CsvRow& row) const {
    return after_gap_ && states_count(row) && table().columns.size() > 2 && header_is_next();
  }

  static bool states_count(const CsvRow& row) {
    const std::vector<Cell> cells = row.filled_cells();
    return cells.size() == 2 && is_numeral(cells[1].text) &&
           lists(" nodes vertices edges links arcs demands commodities ", squeezed(cells[0].text));
  }

  void open_tables(const CsvRow& header, std::vector<Table> tables) {
    // Stacked matrices have one header, as existing and new links may, but each its own title.
    const bool titled = any_open() && !caption_.empty() &&
                        (table().describes == TableKind::kUnknown ||
                         (senses_in(caption_) & (sense::kExisting | sense::kNew)) != 0);
    if (any_open() && !after_gap_ && !titled && header.text == table().header) {
      return source_.note(notices_, header.text,
                          {"table.repeated_header", "ignored the repeated header"});
    }
    std::string_view above = any_open() ? "" : caption_;
    const CsvRow title = take_row(above, separator_);
    if (!title.text.empty() && has_full_header(tables[0]) && fits(title, tables[0]) &&
        !states_count(title)) {
      source_.refuse(title.text, {"table.above_header",
                                  "this row stands above its header; move the header up"});
    }
    // A title that serves as the header is outside its table's range.
    if (header_ != nullptr && !tables[0].places[0].header) passed_[header_].push_back(header.text);
    header_ = header.text.data();
    in_rule_table_ = false;
    open_ = found_.tables.size();
    for (Table& each : tables) {
      each.source = &source_;
      each.caption = caption_;
      each.describes = kind_by_headings(each);
      found_.tables.push_back(std::move(each));
    }
    caption_ = {};
    if (found_.tables.size() <= kMostTables) return;
    source_.refuse(header.text,
                   {"table.too_many", "the tables are past the limit of {0}", kMostTables});
  }

  void add_row(Table& to, const CsvRow& row) const {
    const auto empty = [&](const Column& column) { return row.cell(column.place.at).text.empty(); };
    if (!one_open() && std::all_of(to.columns.begin(), to.columns.end(), empty)) return;
    to.rows.push_back(row.text);
    const auto count = std::ssize(to.rows);
    check_cell_count(source_, row.text, to.rows.size() * to.columns.size());
    if (count <= kMaxCount || to.heads(Meaning::kCommodity) || to.heads(Meaning::kModuleCapacity))
      return;
    const auto rows_if = [&](TableKind kind) { return to.describes == kind ? count : 0; };
    source_.check_counts(row.text, rows_if(TableKind::kNodes), rows_if(TableKind::kArcs),
                         rows_if(TableKind::kDemands));
  }

  const Source& source_;
  Survey& found_;
  Passed& passed_;
  Notices& notices_;
  std::string_view rest_;
  char separator_;
  std::size_t open_;              // The tables from this one on take the rows.
  const char* header_ = nullptr;  // Where the latest starts.
  std::string_view caption_;      // The latest row, if it was a remark.
  bool after_gap_ = false;
  bool in_rule_table_ = false;
  bool dropped_remarks_ = false;
};

/// As the first sheet of our templates does. Its sentences are about the workbook, not the problem.
bool holds_instructions(const Source& source) {
  if (folded(source.sheet) != "instructions") return false;
  for (std::string_view rest = source.text; !rest.empty();) {
    if (take_row(rest, ',').numerals() > 0) return false;
  }
  return true;
}

/// Gives the columns their cells, and the table its place.
void gather_evidence(Table& table, const std::vector<std::string_view>& passed) {
  TablePlace& place = table.places[0];
  place.range->first_row = table.source->line_of(table.header) - (place.header ? 1 : 0);
  std::vector<std::vector<Cell>> cells(table.columns.size());
  for (std::vector<Cell>& column : cells) column.reserve(table.rows.size());
  for (std::string_view text : table.rows) {
    const CsvRow row = take_row(text, place.separator);
    for (std::size_t c = 0; c < cells.size(); ++c)
      cells[c].push_back(row.cell(table.columns[c].place.at));
  }
  for (std::size_t c = 0; c < cells.size(); ++c) {
    Column& column = table.columns[c];
    if (place.header) column.place.heading = name_in(column.title());
    static_cast<ColumnEvidence&>(column) = {table.source, column.title(), column.heading(),
                                            std::move(cells[c])};
  }
  std::erase_if(table.columns, [](const Column& column) {
    return column.title().text.empty() && column.contents().filled == 0;
  });
  table.skip(passed);
}

/// Whether one of the last record's figures is the sum of those above it.
bool ends_with_sum(const Table& table) {
  return table.rows.size() > 2 &&
         std::any_of(table.columns.begin(), table.columns.end(), [](const Column& column) {
           double sum = 0;
           double last = 0;
           for (const Cell& cell : column.cells()) {
             sum += last;
             last = parse_numeral(figure_in(cell.text).number).with_point.value_or(0);
           }
           return last > 0 && std::abs(sum - last) < 1e-6 * last;
         });
}

/// Among nodes, two signs tell a total: a word for it or no name, no position, and a sum.
bool is_total_of_nodes(const Table& table, std::size_t r, const Cell& first) {
  const auto places_it = [r](const Column& column) {
    const Meaning meaning = column.suggested.meaning;
    return (meaning == Meaning::kY || meaning == Meaning::kLatitude) &&
           !column.cell(r).text.empty();
  };
  const bool placed = std::any_of(table.columns.begin(), table.columns.end(), places_it);
  const bool is_last = r + 1 == table.rows.size();
  if (placed || !table.lists_nodes() || !(is_last || table.heads_position())) return false;
  const bool worded = is_total(first.text) || has_word(first.text, kTotalCells);
  const bool nameless = table.columns[0].cell(r).text.empty() && is_figure(first.text);
  // A few small amounts may add up by chance.
  const bool stands_out = table.heads_position() && table.rows.size() > 5;
  return is_total(first.text) ||
         (is_last && (worded || nameless || stands_out) && ends_with_sum(table));
}

/// A row of sums below a table of nodes or a matrix, unless a node is called "Total".
void pass_over_totals(Survey& survey, Table& table) {
  if (table.heads_ends() || table.lists_rules()) return;
  const auto is_end = [&](std::string_view name) {
    return std::any_of(survey.tables.begin(), survey.tables.end(), [&](const Table& other) {
      return other.heads_ends() &&
             std::any_of(other.columns.begin(), other.columns.end(), [&](const Column& column) {
               return std::binary_search(column.names().begin(), column.names().end(), name);
             });
    });
  };
  const char separator = table.places[0].separator;
  std::vector<std::string_view> totals;
  std::vector<std::size_t> kept;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    const auto filled = [r](const Column& column) { return !column.cell(r).text.empty(); };
    const auto first = std::find_if(table.columns.begin(), table.columns.end(), filled);
    kept.push_back(r);
    if (first == table.columns.end() || first->cell(r).quoted) continue;
    if ((table.heads_position() || !is_total(first->cell(r).text)) &&
        !is_total_of_nodes(table, r, first->cell(r)))
      continue;
    std::string_view text = table.rows[r];
    const CsvRow row = take_row(text, separator);
    const bool has_one_word = row.numerals() + 1 == std::ssize(row.filled_cells());
    if (row.numerals() == 0 || !(has_one_word || table.lists_nodes()) ||
        is_end(first->cell(r).text))
      continue;
    kept.pop_back();
    totals.push_back(row.text);
    survey.remarks.push_back({table.source, {row.text}, separator, true});
  }
  if (totals.empty()) return;
  table.keep_records(kept);
  table.skip(totals);
}

/// An open range ends only at a table in its own columns.
void close_range(const Survey& survey, Table& table) {
  Range& range = *table.places[0].range;
  const auto next =
      std::find_if(survey.tables.begin(), survey.tables.end(), [&](const Table& each) {
        return each.source == table.source && each.places[0].range->first_row > range.first_row;
      });
  if (next == survey.tables.end()) return;
  const Range& below = *next->places[0].range;
  if (below.first_column > range.first_column || below.last_column)
    range.last_row = below.first_row - 1;
}

}  // namespace

void find_tables(Survey& survey) {
  Passed passed;
  for (const Source& source : *survey.sources) {
    const std::size_t before = survey.tables.size();
    if (!holds_instructions(source)) Scanner(source, survey, passed).scan();
    if (survey.tables.size() == before) {
      Table& nothing = survey.settled.emplace_back();
      nothing.source = &source;
      nothing.places.emplace_back();
    }
    const SheetName name = sheet_name_of(*survey.sources, source);
    for (std::size_t t = before; t < survey.tables.size(); ++t)
      static_cast<SheetName&>(survey.tables[t].places[0]) = name;
  }
  for (Table& table : survey.tables) gather_evidence(table, passed[table.header.data()]);
  for (Table& table : survey.tables) pass_over_totals(survey, table);
  for (Table& table : survey.tables) close_range(survey, table);
}

}  // namespace capscale
