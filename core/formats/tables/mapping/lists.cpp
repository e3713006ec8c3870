#include "formats/tables/mapping/lists.hpp"

#include <algorithm>
#include <climits>
#include <map>
#include <set>
#include <utility>

#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/tables/mapping/sheets.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

using From = ColumnPlace::From;

bool is_among(const Cell& cell, const std::vector<std::string>& texts) {
  return std::any_of(texts.begin(), texts.end(),
                     [&](const std::string& text) { return is_headed(cell, text); });
}

/// The first cell that holds something, from one place to another.
std::optional<Cell> first_filled_in(const CsvRow& row, int first, int last) {
  for (int c = first; c <= last && c < std::ssize(row.cells); ++c) {
    if (!row.cells[c].text.empty()) return row.cells[c];
  }
  return std::nullopt;
}

/// Reads one table. Of a transposed one, the sheet's columns are taken for its rows.
class ListBuilder {
 public:
  ListBuilder(const Sheets& sheets, const Mapping& mapping, int t, const Source& any_source)
      : sheets_(sheets), table_(mapping.tables[t]), window_(sheets.window(t)) {
    list_.table = t;
    list_.source = window_.source != nullptr ? window_.source : &any_source;
    list_.header = std::string_view(list_.source->text).substr(0, 0);
  }

  List build() {
    if (!table_.range) {
      add_fields();
      if (!table_.columns.empty()) add_record({list_.header}, -1);
    } else if (window_.begin == window_.end) {
      if (table_.describes != TableKind::kUnknown) {
        list_.source->refuse({"mapping.empty_range", "the range {0} of the table {1} is empty",
                              range_text(*table_.range), cited(table_.name)});
      }
      add_fields();
    } else {
      list_.header = window_.begin->text;
      table_.layout == Layout::kTransposed ? read_columns() : read_rows();
    }
    return std::move(list_);
  }

 private:
  void read_rows() {
    first_ = table_.range->first_column;
    last_ = table_.range->last_column.value_or(INT_MAX);
    if (table_.header) header_ = window_.split(*window_.begin);
    add_fields();
    for (const SheetRow* row = window_.begin + int{table_.header}; row != window_.end; ++row) {
      const std::vector<int>& skipped = table_.skip_rows;
      if (std::count(skipped.begin(), skipped.end(), row->line - window_.shift) > 0) continue;
      if (!table_.header || row->text != list_.header) take(window_.split(*row));
    }
  }

  /// A cell's place in a turned row is the number of its line.
  void read_columns() {
    std::vector<CsvRow> rows;
    std::size_t width = 0;
    for (const SheetRow* row = window_.begin; row != window_.end; ++row) {
      CsvRow split = window_.split(*row);
      if (split.comment && row != window_.begin) continue;
      width = std::max(width, split.cells.size());
      rows.resize(row->line - window_.begin->line, {list_.header.substr(0, 0)});
      rows.push_back(std::move(split));
      check_cell_count(*list_.source, row->text, rows.size() * width);
    }
    const auto turned = [&](int c) {
      CsvRow column{list_.header};
      for (const CsvRow& row : rows) column.cells.push_back(row.cell(c));
      return column;
    };
    offset_ = window_.begin->line - window_.shift;
    int c = table_.range->first_column;
    if (table_.header) header_ = turned(c++);
    add_fields();
    const int last = table_.range->last_column.value_or(INT_MAX);
    for (; c <= last && std::cmp_less(c, width); ++c) take(turned(c));
  }

  /// The stated place, unless the heading is elsewhere. −1 for a column that is not there.
  int place_of(const MappedColumn& column) const {
    const int stated = column.at < 0 ? -1 : column.at - offset_;
    if (column.heading.empty() || !table_.header) return stated;
    if (header_.cell(stated).text == column.heading) return stated;
    const std::vector<int> found = places_headed(header_, column.heading, first_, last_);
    if (std::count(found.begin(), found.end(), stated) > 0) return stated;
    if (found.size() == 1) return found[0];
    const bool matters = column.meaning != Meaning::kNone || !column.only.empty();
    if (!matters || table_.describes == TableKind::kUnknown) return -1;
    if (!found.empty()) {
      list_.source->refuse(
          header_.cells[found[1]].text,
          {"mapping.heading_twice",
           "the table {0} has the heading {1} more than once; say with \"at\" which is meant",
           cited(table_.name), cited(column.heading)});
    }
    list_.source->refuse(list_.header, {"mapping.no_heading", "the table {0} has no heading {1}",
                                        cited(table_.name), cited(column.heading)});
  }

  void add_fields() {
    for (const MappedColumn& column : table_.columns) {
      Field& field = list_.fields.emplace_back();
      field = {list_.table, static_cast<int>(places_.size()), list_.source,
               Cell{list_.header.substr(0, 0)}};
      places_.push_back(column.from == From::kColumn ? place_of(column) : -1);
      if (table_.header && places_.back() >= 0) field.title = header_.cell(places_.back());
      if (column.from == From::kValue) {
        field.source = nullptr;
        field.constant = Cell{column.text};
      } else if (column.from == From::kFigure) {
        take_figure(column, field);
      }
    }
    const int width = table_.layout == Layout::kMatrix ? static_cast<int>(header_.cells.size()) : 0;
    for (int c = first_; c <= last_ && c < width; ++c) {
      const Cell& title = header_.cells[c];
      if (!title.text.empty() && std::count(places_.begin(), places_.end(), c) == 0 &&
          !is_among(title, table_.skip)) {
        refuse_if_total(title);
        matrix_places_.push_back(c);
      }
    }
  }

  /// Totals that a matrix of arcs has gained would be read as one more place, with its arcs.
  void refuse_if_total(const Cell& name) const {
    if (table_.describes != TableKind::kArcs || name.quoted || !is_total(name.text)) return;
    for (const MappedColumn& column : table_.columns) {
      for (const auto& [written, meant] : column.replace) {
        if (is_headed(name, written)) return;
      }
    }
    list_.source->refuse(name.text,
                         {"mapping.total",
                          "{0} looks like a total. List it under \"skip\" of the table {1} or, if "
                          "it is a place, give its column \"replace\" with {0} for {0}",
                          cited(name.text), cited(table_.name)});
  }

  void take_figure(const MappedColumn& column, Field& field) const {
    const bool elsewhere = column.figure_in != SheetName{};
    field.source = &sheets_.source(elsewhere ? column.figure_in : table_);
    const std::optional<std::string_view> figure = figure_after(*field.source, column.text);
    if (!figure) {
      field.source->refuse({"mapping.no_figure",
                            "the mapping expects a number after {0}, but no row has one",
                            cited(column.text)});
    }
    field.title = {figure->substr(0, 0)};
    field.constant = Cell{*figure};
  }

  void take(const CsvRow& row) {
    if (row.comment) {
      const std::string_view line = row.text.substr(row.text.find('#'));
      return list_.skipped.push_back({line.substr(0, line.find(table_.separator))});
    }
    const std::optional<Cell> first = first_filled_in(row, first_, last_);
    if (!first || row.is_rule()) return;
    if (is_among(*first, table_.skip)) {
      if (row.numerals() == 0 && table_.layout == Layout::kList) list_.skipped.push_back(*first);
      return;
    }
    if (table_.layout != Layout::kMatrix) return add_record(row, -1);
    const std::size_t before = list_.size();
    for (const int place : matrix_places_) {
      if (holds_record(row.cell(place))) add_record(row, place);
    }
    if (list_.size() > before) refuse_if_total(*first);
  }

  bool holds_record(const Cell& cell) const {
    for (const MappedColumn& column : table_.columns) {
      if (column.from != From::kCells) continue;
      if (column.empty) return true;
      for (const auto& [written, meant] : column.replace) {
        if (cell.text == written) return !meant.empty();
      }
    }
    return !says_nothing(cell.text);
  }

  Cell cell_of(std::size_t c, const CsvRow& row, int matrix_place) const {
    const MappedColumn& column = table_.columns[c];
    if (const std::optional<Cell>& constant = list_.fields[c].constant) return *constant;
    const Cell cell = column.from == From::kHeader  ? header_.cell(matrix_place)
                      : column.from == From::kCells ? row.cell(matrix_place)
                                                    : row.cell(places_[c]);
    if (column.end == 0 || cell.text.empty()) return cell;
    if (const std::optional<EndPair> pair = ends_in(cell.text))
      return {column.end == 1 ? pair->from : pair->to};
    list_.source->refuse(cell.text, {"mapping.no_pair", "expected two ends, as in A->B, found {0}",
                                     cited(cell.text)});
  }

  void add_record(const CsvRow& row, int matrix_place) {
    const std::size_t before = list_.cells.size();
    for (std::size_t c = 0; c < places_.size(); ++c) {
      list_.cells.push_back(cell_of(c, row, matrix_place));
      const std::vector<std::string>& only = table_.columns[c].only;
      if (!only.empty() && !is_among(list_.cells.back(), only)) return list_.cells.resize(before);
    }
    list_.rows.push_back(row.text);
    check_cell_count(*list_.source, row.text, list_.cells.size());
  }

  const Sheets& sheets_;
  const MappedTable& table_;
  const Window& window_;
  List list_;
  CsvRow header_;
  int first_ = 0;  // The places that a record may take up.
  int last_ = INT_MAX;
  int offset_ = 0;  // Of the places in the mapping from those in a row.
  std::vector<int> places_;
  std::vector<int> matrix_places_;
};

const MappedColumn& column_of(const Mapping& mapping, const Field& field) {
  return mapping.tables[field.table].columns[field.column];
}

/// Gives `list` the fields of `more`, but for the keys that they share.
void extend(List& list, const List& more, const Mapping& mapping) {
  using enum Meaning;
  std::map<std::size_t, std::size_t> keys;  // From a field of `list` to that of `more`.
  std::vector<std::size_t> added;
  for (std::size_t f = 0; f < more.fields.size(); ++f) {
    const Meaning meaning = column_of(mapping, more.fields[f]).meaning;
    const auto own = std::find_if(list.fields.begin(), list.fields.end(), [&](const Field& field) {
      return column_of(mapping, field).meaning == meaning;
    });
    const bool is_key = meaning == kFrom || meaning == kTo || meaning == kNode || meaning == kArc ||
                        meaning == kCommodity || meaning == kModule;
    if (is_key && own != list.fields.end()) {
      keys[own - list.fields.begin()] = f;
    } else {
      added.push_back(f);
    }
  }
  if (keys.empty()) {
    more.source->refuse(
        more.header,
        {"mapping.no_common_key",
         "the table {0} has no ends, node, arc or commodity in common with {1}",
         cited(mapping.tables[more.table].name), cited(mapping.tables[list.table].name)});
  }
  std::vector<std::string> left(list.size());
  std::vector<std::string> right(more.size());
  for (const auto& [own, other] : keys) {
    for (std::size_t r = 0; r < left.size(); ++r) add_to_key(list.record(r)[own], left[r]);
    for (std::size_t r = 0; r < right.size(); ++r) add_to_key(more.record(r)[other], right[r]);
  }
  const auto nothing = [](const Field& field) {
    return field.constant.value_or(Cell{field.title.text.substr(0, 0)});
  };
  std::vector<std::string_view> rows;
  std::vector<Cell> cells;
  for (const auto& [l, r] : joined_records(left, right)) {
    rows.push_back(l < 0 ? list.header : list.rows[l]);
    for (std::size_t f = 0; f < list.fields.size(); ++f) {
      cells.push_back(l >= 0             ? list.record(l)[f]
                      : keys.contains(f) ? more.record(r)[keys[f]]
                                         : nothing(list.fields[f]));
    }
    for (const std::size_t f : added)
      cells.push_back(r >= 0 ? more.record(r)[f] : nothing(more.fields[f]));
    check_cell_count(*more.source, more.header, cells.size());
  }
  for (const std::size_t f : added) list.fields.push_back(more.fields[f]);
  list.rows = std::move(rows);
  list.cells = std::move(cells);
}

void drop_zeros(List& list, const Mapping& mapping) {
  std::size_t kept = 0;
  for (std::size_t r = 0; r < list.size(); ++r) {
    const std::span<const Cell> record = list.record(r);
    bool zero = true;
    std::set<std::string_view> ends;
    for (std::size_t f = 0; f < record.size(); ++f) {
      const MappedColumn& column = column_of(mapping, list.fields[f]);
      if (column.from == From::kCells) zero = zero && is_zero_or_empty(record[f]);
      if (column.meaning == Meaning::kFrom || column.meaning == Meaning::kTo)
        ends.insert(record[f].text);
    }
    // The diagonal is a lane if two separate places share the name, and else the reader drops it.
    if (zero && ends.size() != 1) continue;
    for (std::size_t f = 0; f < record.size(); ++f)
      list.cells[kept * record.size() + f] = record[f];
    list.rows[kept++] = list.rows[r];
  }
  list.rows.resize(kept);
  list.cells.resize(kept * list.fields.size());
}

}  // namespace

void check_cell_count(const Source& source, std::string_view spot, std::size_t count) {
  constexpr std::size_t kMostCells = 20'000'000;
  if (count <= kMostCells) return;
  source.refuse(spot,
                {"table.too_many_cells", "the table is past the limit of {0} cells", kMostCells});
}

bool is_zero_or_empty(const Cell& cell) {
  return cell.text.empty() || parse_numeral(cell.text).with_point == 0.0;
}

void add_to_key(const Cell& cell, std::string& key) { key.append(composed(name_in(cell))) += '\n'; }

std::vector<std::pair<int, int>> joined_records(const std::vector<std::string>& left,
                                                const std::vector<std::string>& right) {
  struct Partners {
    std::vector<int> right;
    std::size_t left = 0;
    std::size_t seen = 0;
  };
  std::map<std::string_view, Partners> by_key;
  for (const std::string& key : left) ++by_key[key].left;
  for (int r = 0; r < std::ssize(right); ++r) by_key[right[r]].right.push_back(r);
  std::vector<std::pair<int, int>> pairs;
  std::vector<bool> paired(right.size());
  for (int l = 0; l < std::ssize(left); ++l) {
    Partners& partners = by_key[left[l]];
    const std::size_t count = partners.right.size();
    const std::size_t first = count == 1 ? 0 : partners.seen++;
    if (first >= count) pairs.emplace_back(l, -1);
    for (std::size_t i = first; i < (partners.left == 1 ? count : std::min(first + 1, count));
         ++i) {
      pairs.emplace_back(l, partners.right[i]);
      paired[partners.right[i]] = true;
    }
  }
  for (int r = 0; r < std::ssize(right); ++r) {
    if (!paired[r]) pairs.emplace_back(-1, r);
  }
  return pairs;
}

std::vector<List> lists_in(const std::vector<Source>& sources, const Mapping& mapping) {
  const Sheets sheets(sources, mapping);
  std::vector<List> lists;
  std::map<std::string_view, std::size_t> by_name;
  for (int t = 0; t < std::ssize(mapping.tables); ++t) {
    const MappedTable& table = mapping.tables[t];
    List list = ListBuilder(sheets, mapping, t, sources[0]).build();
    const auto extended = table.extends.empty() ? by_name.end() : by_name.find(table.extends);
    by_name.emplace(table.name, extended == by_name.end() ? lists.size() : extended->second);
    if (extended == by_name.end()) {
      lists.push_back(std::move(list));
    } else if (mapping.tables[lists[extended->second].table].describes != TableKind::kUnknown) {
      extend(lists[extended->second], list, mapping);
    }
  }
  for (List& list : lists) {
    const MappedTable& table = mapping.tables[list.table];
    if (table.skip_zeros && table.layout == Layout::kMatrix) drop_zeros(list, mapping);
  }
  return lists;
}

}  // namespace capscale
