#include "formats/tables/scanner.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/header_rows.hpp"
#include "formats/tables/rule_tables.hpp"
#include "formats/tables/sentences.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostTables = 100;
constexpr std::size_t kMostRemarks = 200;
constexpr std::size_t kMostTellingRemarks = 2000;
/// Leaves room among the notices for those on columns, which matter more.
constexpr int kMostRowsNoted = 15;

class Scanner {
 public:
  Scanner(const Source& source, Findings& found, Notices& notices, int& rows_noted)
      : source_(source),
        found_(found),
        notices_(notices),
        rows_noted_(rows_noted),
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
    if (any_open()) return;
    if (!has_rule_table_) return source_.note(notices_, no_table_here());
    note_titles();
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
          !(any_open() && kind_by_headings(tables[0]) == table().kind)) {
        return open_tables(row, std::move(tables));
      }
    }
    keep_remark(row);
    if (!any_open() || table().kind == TableKind::kUnknown || !fits(row, table())) return;
    const std::string_view line = row.text.substr(row.text.find('#'));
    const Cell first{line.substr(0, line.find(separator_))};
    if (is_error_value(first.text)) source_.refuse(first.text, error_value(first));
    source_.note(notices_, row.text, {"table.commented_row", "ignored a row that starts with #"});
    found_.skipped.push_back({&source_, first});
  }

  /// Takes the header or a row of a table of limits or failures. Such a table ends where a gap has
  /// a title or a header below it.
  bool take_rule(const CsvRow& row) {
    if (heads_rule_table(row)) {
      note_titles();
      found_.rule_tables.push_back(tables_headed_by(row, rest_, separator_, true).front());
      found_.rule_tables.back().source = &source_;
      refuse_past_limit(row);
      open_ = found_.tables.size();
      caption_ = {};
      in_rule_table_ = has_rule_table_ = true;
      return true;
    }
    if (!in_rule_table_) return false;
    const std::vector<Table> headed = tables_headed_by(row, rest_, separator_, after_gap_);
    in_rule_table_ = after_gap_ ? headed.empty() && row.filled_cells().size() > 1
                                : headed.empty() || !has_full_header(headed[0]);
    if (in_rule_table_) found_.rule_tables.back().rows.push_back(row.text);
    return in_rule_table_;
  }

  void note_titles() {
    for (const std::string_view title : std::exchange(titles_, {})) note_ignored(title);
  }

  void refuse_past_limit(const CsvRow& header) const {
    if (found_.tables.size() + found_.rule_tables.size() <= kMostTables) return;
    source_.refuse(header.text,
                   {"table.too_many", "the tables are past the limit of {0}", kMostTables});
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
      titles_.push_back(row.text);
      keep_remark(row);
      caption_ = row.text;
    } else if (!plainly_data && table().rows.empty() && is_row_of_units(row)) {
      take_units(row);
    } else if (!plainly_data && is_remark(row)) {
      note_ignored(row.text);
      keep_remark(row);
      found_.skipped.push_back({&source_, row.filled_cells()[0]});
      caption_ = row.text;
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
                       [](const Column& column) { return column.heading.rank > Rank::kNone; });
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
        return column.heading.meaning == end && !row.cell(column.place).text.empty();
      });
    };
    if (table().heads_ends()) return int{lacks(Meaning::kFrom)} + int{lacks(Meaning::kTo)};
    return table().kind == TableKind::kByCommodity && lacks(Meaning::kCommodity) ? 2 : 0;
  }

  /// A total, a row of units, a footnote or the next table's title.
  bool is_remark(const CsvRow& row) const {
    const std::vector<Cell> cells = row.filled_cells();
    const bool numbers = row.numerals() > 0;
    if (table().kind == TableKind::kNodes && (table().heads_position() || table().width == 1)) {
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
        const std::string unit(row.cell(column.place).text);
        column.heading.unit = heading_of(std::string(column.title.text) + " (" + unit + ")").unit;
      }
    }
    source_.note(notices_, row.text,
                 {"table.row_of_units", "took this row for the columns' units"});
  }

  /// Past the first few hundred, only those that may change the problem.
  void keep_remark(const CsvRow& row) {
    const std::size_t kept = found_.remarks.size();
    if (kept >= kMostRemarks && !outside_rule_in(row.text) && !may_change_problem(bare(row.text)))
      return;
    if (kept < kMostTellingRemarks) {
      found_.remarks.push_back({&source_, {row.text}, separator_});
    } else if (!std::exchange(dropped_remarks_, true)) {
      source_.note(notices_, row.text, more_rows());
    }
  }

  void note_ignored(std::string_view row) {
    if (row.starts_with("sep=")) return;  // Excel's hint of the separator.
    if (++rows_noted_ > kMostRowsNoted + 1) return;
    if (rows_noted_ > kMostRowsNoted) {
      return source_.note(notices_, row, more_rows());
    }
    std::string_view rest = row;
    const Cell first = take_row(rest, separator_).filled_cells()[0];
    source_.note(notices_, first.text, ignored_row(first));
  }

  void open_tables(const CsvRow& header, std::vector<Table> tables) {
    // Stacked matrices have one header, as existing and new links may, but each its own title.
    const bool titled = any_open() && !caption_.empty() &&
                        (table().kind == TableKind::kUnknown ||
                         (senses_in(caption_) & (sense::kExisting | sense::kNew)) != 0);
    if (any_open() && !after_gap_ && !titled && header.text == table().header) {
      return source_.note(notices_, header.text,
                          {"table.repeated_header", "ignored the repeated header"});
    }
    if (!titles_.empty() && has_full_header(tables[0]) &&
        fits(tables[0].split(titles_.back()), tables[0])) {
      source_.refuse(titles_.back(), {"table.above_header",
                                      "this row stands above its header; move the header up"});
    }
    note_titles();
    in_rule_table_ = false;
    open_ = found_.tables.size();
    for (Table& each : tables) {
      each.source = &source_;
      each.caption = caption_;
      each.kind = kind_by_headings(each);
      found_.tables.push_back(std::move(each));
    }
    caption_ = {};
    refuse_past_limit(header);
  }

  void add_row(Table& to, const CsvRow& row) const {
    const auto empty = [&](const Column& column) { return row.cell(column.place).text.empty(); };
    if (!one_open() && std::all_of(to.columns.begin(), to.columns.end(), empty)) return;
    to.rows.push_back(row.text);
    const auto count = std::ssize(to.rows);
    if (count != kMaxCount + 1 || to.heads(Meaning::kCommodity) ||
        to.heads(Meaning::kModuleCapacity)) {
      return;
    }
    const auto rows_if = [&](TableKind kind) { return to.kind == kind ? count : 0; };
    source_.check_counts(row.text, rows_if(TableKind::kNodes), rows_if(TableKind::kArcs),
                         rows_if(TableKind::kDemands));
  }

  const Source& source_;
  Findings& found_;
  Notices& notices_;
  int& rows_noted_;
  std::string_view rest_;
  char separator_;
  std::size_t open_;                      // The tables from this one on take the rows.
  std::vector<std::string_view> titles_;  // The rows above the first header.
  std::string_view caption_;              // The latest row, if it was a remark.
  bool after_gap_ = false;
  bool in_rule_table_ = false;
  bool has_rule_table_ = false;
  bool dropped_remarks_ = false;
};

}  // namespace

Message ignored_row(const Cell& first) {
  return {"table.ignored_row", "ignored the row {0}", cited(first.text)};
}

Message error_value(const Cell& cell) {
  return {"table.error_value", "{0} is a spreadsheet's error value; mend the formula that gave it",
          cited(cell.text)};
}

Message more_rows() {
  return {"table.more_rows", "ignored further titles and notes, from here on"};
}

Message no_table_here() { return {"table.no_table_here", "ignored all of it, as it has no table"}; }

Findings find_tables(const std::vector<Source>& sources, Notices& notices) {
  Findings found;
  int rows_noted = 0;
  for (const Source& source : sources) Scanner(source, found, notices, rows_noted).scan();
  return found;
}

}  // namespace capscale
