#include "formats/tables/csv_tables.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

bool is_number(const Cell& cell) { return is_numeral(cell.text); }

/// Empty, or a line drawn with dashes or a Markdown fence.
bool is_rule(const CsvRow& row) {
  if (row.cells.size() == 1 && row.text.starts_with("```")) return true;
  const std::vector<Cell> cells = row.filled_cells();
  return std::all_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return !cell.quoted && cell.text.size() >= 3 &&
           cell.text.find_first_not_of("-=:") == std::string_view::npos;
  });
}

bool is_total(const Cell& cell) {
  constexpr std::array<std::string_view, 7> kWords{"total", "totals", "grand total", "sum",
                                                   "summe", "gesamt", "合計"};
  std::string word = folded(cell.text);
  if (word.ends_with(':')) word.pop_back();
  return std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

/// Whether the row has the names and numbers of a table's rows.
bool fits(const CsvRow& row, const Layout& layout) {
  const int names = name_fields(layout.kind);
  for (int f = 0; f < names; ++f) {
    if (row.cell(layout.columns[f]).text.empty()) return false;
  }
  return is_number(row.cell(layout.columns[names])) && is_number(row.cell(layout.columns.back()));
}

class Scanner {
 public:
  Scanner(const Source& source, CsvTables& tables, Notices& notices)
      : source_(source),
        tables_(tables),
        notices_(notices),
        rest_(source.text),
        separator_(separator_of(source.text).value_or(',')) {}

  void scan() {
    while (!rest_.empty()) {
      const CsvRow row = take_row(rest_, separator_);
      if (row.comment) {
        take_comment(row);
      } else if (is_rule(row)) {
        after_gap_ = true;
      } else {
        take(row);
        after_gap_ = false;
      }
    }
    if (open_.empty() && fault_) source_.refuse(fault_->fault_spot, fault_->fault);
  }

 private:
  /// Also a comment can be the header, as NumPy writes it.
  void take_comment(const CsvRow& row) {
    if (open_.empty()) {
      const std::vector<Layout> layouts = layouts_in(row);
      if (layouts.empty() || !layouts[0].fault.empty()) return;
      const std::optional<CsvRow> next = next_row();
      if (next && fits(*next, layouts[0])) open_tables(row, layouts);
    } else if (fits(row, open_[0]->layout)) {
      source_.note(notices_, row.text, "ignored a row that starts with #");
      std::string_view line = row.text.substr(row.text.find('#'));
      tables_.skipped.push_back({&source_, {line.substr(0, line.find(separator_))}});
    }
  }

  void take(const CsvRow& row) {
    const bool plainly_data = open_.size() == 1 && fits(row, open_[0]->layout);
    const std::vector<Layout> layouts = plainly_data ? std::vector<Layout>{} : layouts_in(row);
    if (!layouts.empty()) {
      // A title such as "From, to and cost" may stand right above the real header.
      if (layouts[0].fault.empty() || !header_is_next()) return open_tables(row, layouts);
      fault_ = layouts[0];
    }
    if (open_.empty()) {
      title_ = row;
      note_ignored(row);
    } else if (!plainly_data && is_remark(row)) {
      note_ignored(row);
      tables_.skipped.push_back({&source_, row.filled_cells()[0]});
    } else {
      refuse_surplus_cells(row);
      for (CsvTable* table : open_) add_row(*table, row);
    }
  }

  /// Looks a few lines ahead only, to keep the work linear.
  std::optional<CsvRow> next_row() const {
    std::string_view ahead = rest_;
    for (int lines = 0; lines < 8 && !ahead.empty(); ++lines) {
      CsvRow row = take_row(ahead, separator_);
      if (!row.comment && !is_rule(row)) return row;
    }
    return std::nullopt;
  }

  bool header_is_next() const {
    const std::optional<CsvRow> next = next_row();
    return next && !layouts_in(*next).empty();
  }

  /// A total, a row of units, a footnote or the next table's title.
  bool is_remark(const CsvRow& row) const {
    const Layout& layout = open_[0]->layout;
    const std::vector<Cell> cells = row.filled_cells();
    const bool numbers = std::any_of(cells.begin(), cells.end(), is_number);
    if (layout.kind == TableKind::kNodes) return !numbers && after_gap_ && header_is_next();
    const auto lacks = [&](int field) { return row.cell(layout.columns[field]).text.empty(); };
    if (is_total(cells[0]) && (lacks(0) || lacks(1))) return true;
    if (cells.size() == 1 && cells[0].text.starts_with('#')) return true;
    if (numbers) return false;
    return (lacks(0) && lacks(1) && open_.size() == 1) ||
           ((cells.size() <= 2 || separator_ == ' ') && (after_gap_ || header_is_next()));
  }

  void note_ignored(const CsvRow& row) const {
    if (row.text.starts_with("sep=")) return;  // Excel's hint of the separator.
    source_.note(notices_, row.text, "ignored the row " + cited(row.filled_cells()[0].text));
  }

  void open_tables(const CsvRow& header, const std::vector<Layout>& layouts) {
    if (!open_.empty() && !after_gap_ && header.text == open_[0]->header) {
      source_.note(notices_, header.text, "ignored the repeated header");
      return;
    }
    open_.clear();
    std::vector<bool> used(header.cells.size());
    for (const Layout& layout : layouts) {
      if (!layout.fault.empty()) source_.refuse(layout.fault_spot, layout.fault);
      if (title_ && fits(*title_, layout)) {
        source_.refuse(title_->text, "this row stands above its header; move the header up");
      }
      std::optional<CsvTable>& table = tables_.by_kind[static_cast<std::size_t>(layout.kind)];
      if (table) {
        source_.refuse(header.text,
                       title_of(layout.kind) + " appears a second time; an instance has only one");
      }
      open_.push_back(&table.emplace(CsvTable{&source_, separator_, layout, header.text}));
      for (const int column : layout.columns) {
        if (column >= 0) used[column] = true;
      }
    }
    title_.reset();
    header_width_ = header.cells.size();
    for (std::size_t c = 0; c < header_width_; ++c) {
      const std::string_view heading = header.cells[c].text;
      if (heading.empty()) continue;
      headed_width_ = c + 1;
      if (!used[c]) source_.note(notices_, heading, "ignored the column " + cited(heading));
    }
  }

  /// A decimal comma or a comma in a name, left unquoted, pushes the other cells to the right.
  void refuse_surplus_cells(const CsvRow& row) const {
    for (std::size_t c = headed_width_; c < row.cells.size(); ++c) {
      const Cell& cell = row.cells[c];
      if (cell.text.starts_with('#')) return;
      if (cell.text.empty()) continue;
      if (is_number(cell) || (c >= header_width_ && (separator_ == ',' || separator_ == ' '))) {
        source_.refuse(cell.text, "the cell " + cited(cell.text) +
                                      " has no heading: the row is longer than the header. Put "
                                      "quotation marks around a cell that holds the separator");
      }
      source_.note(notices_, cell.text, "ignored " + cited(cell.text) + ", which has no heading");
    }
  }

  void add_row(CsvTable& table, const CsvRow& row) const {
    const std::vector<int>& columns = table.layout.columns;
    const auto empty = [&](int column) { return row.cell(column).text.empty(); };
    if (std::all_of(columns.begin(), columns.end(), empty)) return;
    table.rows.push_back(row.text);
    const auto rows_if = [&](TableKind kind) {
      return table.layout.kind == kind ? std::ssize(table.rows) : 0;
    };
    source_.check_counts(row.text, rows_if(TableKind::kNodes), rows_if(TableKind::kArcs),
                         rows_if(TableKind::kDemands));
  }

  const Source& source_;
  CsvTables& tables_;
  Notices& notices_;
  std::string_view rest_;
  char separator_;
  std::vector<CsvTable*> open_;
  std::optional<CsvRow> title_;   // The latest row above the first header.
  std::optional<Layout> fault_;   // The latest near miss at a header.
  std::size_t header_width_ = 0;  // In cells.
  std::size_t headed_width_ = 0;  // Up to the last heading.
  bool after_gap_ = false;
};

}  // namespace

std::vector<Cell> CsvTable::fields(std::string_view row) const {
  const CsvRow split = take_row(row, separator);
  std::vector<Cell> cells;
  cells.reserve(layout.columns.size());
  for (const int column : layout.columns) cells.push_back(split.cell(column));
  return cells;
}

CsvTables find_tables(const std::vector<Source>& sources, Notices& notices) {
  CsvTables tables;
  for (const Source& source : sources) Scanner(source, tables, notices).scan();
  return tables;
}

}  // namespace capscale
