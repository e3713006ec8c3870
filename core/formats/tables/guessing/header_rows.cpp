#include "formats/tables/guessing/header_rows.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <utility>

#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/guessing/symbols.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

int first_filled(const CsvRow& row) {
  const auto filled = [](const Cell& cell) { return !cell.text.empty(); };
  return static_cast<int>(std::find_if(row.cells.begin(), row.cells.end(), filled) -
                          row.cells.begin());
}

int filled_count(const CsvRow& row) { return static_cast<int>(row.filled_cells().size()); }

bool all_differ(const CsvRow& row) {
  std::set<std::string_view> seen;
  return std::all_of(row.cells.begin(), row.cells.end(), [&](const Cell& cell) {
    return cell.text.empty() || seen.insert(cell.text).second;
  });
}

bool is_row_of_counts(const CsvRow& row) {
  return !row.comment && filled_count(row) == 3 && row.numerals() == 3;
}

Table table_in(const CsvRow& row, char separator, int first_column) {
  Table table;
  table.header = row.text;
  TablePlace& place = table.places.emplace_back();
  place.range = {.first_column = first_column};
  place.separator = separator;
  return table;
}

Table whole_table(const CsvRow& row, char separator) {
  Table table = table_in(row, separator, 0);
  for (const auto& [title, heading] : headings_in(row)) {
    table.columns.emplace_back(ColumnEvidence(nullptr, title, heading),
                               ColumnPlace{.at = static_cast<int>(table.columns.size())});
  }
  return table;
}

/// The runs of headings between empty cells. A lone heading stays with its neighbour.
std::vector<Table> blocks_of(const Table& whole) {
  std::vector<Table> blocks;
  const auto headed = [&](std::size_t c) {
    return c < whole.columns.size() && !whole.columns[c].title().text.empty();
  };
  for (std::size_t c = 0; c < whole.columns.size(); ++c) {
    if (!headed(c)) continue;
    if (blocks.empty() || (!headed(c - 1) && headed(c + 1))) {
      const int start = static_cast<int>(c);
      if (!blocks.empty()) blocks.back().places[0].range->last_column = start - 1;
      blocks.push_back(table_in({whole.header}, whole.places[0].separator, start));
    }
    blocks.back().columns.push_back(whole.columns[c]);
  }
  return blocks;
}

bool stands_alone(const Table& block) {
  const auto numeric = [](const Column& column) { return is_numeric(column.suggested.meaning); };
  return kind_by_headings(block) != TableKind::kUnknown &&
         std::any_of(block.columns.begin(), block.columns.end(), numeric);
}

bool starts_with_names(const Table& block, const CsvRow& next) {
  const std::string_view first = next.cell(block.columns[0].place.at).text;
  return block.columns.size() >= 3 && !first.empty() && !is_numeral(first);
}

/// Whether `next` is data in the shape of `row`. The counts that open a dow file are not.
bool has_shape_of(const CsvRow& row, const CsvRow& next, std::string_view rest, char separator) {
  const int headings = filled_count(row);
  const int cells = filled_count(next);
  if (cells < 2 || cells > headings + 1 || (separator == ' ' && cells != headings)) return false;
  if (!is_row_of_counts(next)) return next.numerals() > 0;
  const std::optional<CsvRow> third = take_filled_row(rest, separator);
  return !third || third->numerals() == 0 || filled_count(*third) <= std::min(headings + 1, 4);
}

/// As "id,name" does, which has no numbers below it.
bool names_nodes(const Table& table) {
  const auto is_key = [](const Column& column) {
    const Meaning meaning = column.suggested.meaning;
    return (meaning == kNode || meaning == kId || meaning == kName) &&
           column.suggested.rank > Rank::kPartly;
  };
  return std::count_if(table.columns.begin(), table.columns.end(), is_key) >= 2;
}

/// Such a table need have no numbers below its header.
bool heads_rules_of_nodes(const CsvRow& row) {
  return !row.comment && row.cell(0).text == name_of(kNode) &&
         std::any_of(row.cells.begin(), row.cells.end(), [](const Cell& cell) {
           return lists(" single_source modules status ", cell.text);
         });
}

/// A title such as "From_To_Cost:" names the columns of the rows below it, which have no header.
std::optional<Table> headed_by_title(const CsvRow& row, std::string_view rest, char separator) {
  if (row.comment || row.cell(0).text.find('_') == std::string_view::npos || filled_count(row) != 1)
    return std::nullopt;
  std::string_view title = row.cells[0].text;
  if (title.ends_with(':')) title.remove_suffix(1);
  const CsvRow parts = take_row(title, '_');
  const std::optional<CsvRow> next = take_filled_row(rest, separator);
  if (!next || next->numerals() == 0 || parts.cells.size() < 3 ||
      parts.cells.size() != next->cells.size())
    return std::nullopt;
  Table table = whole_table(parts, separator);
  table.header = row.text;
  table.places[0].header = false;
  return table.heads_ends() ? std::optional(std::move(table)) : std::nullopt;
}

/// As "0,1,2" and "1,2,3" do.
bool counts_up(const CsvRow& row, int first) {
  const int start = row.cell(first).text == "0" ? 0 : 1;
  for (int i = 0; i < row.numerals(); ++i) {
    if (row.cell(first + i).text != std::to_string(start + i)) return false;
  }
  return true;
}

/// A data frame with one column has no heading above its names.
bool heads_series(const CsvRow& row, std::string_view rest, char separator) {
  if (row.comment || row.cells.size() != 2 || !row.cells[0].text.empty() || row.numerals() > 0 ||
      row.cells[1].text.empty())
    return false;
  const std::optional<CsvRow> next = take_filled_row(rest, separator);
  return next && next->cells.size() == 2 && filled_count(*next) == 2 &&
         is_figure(next->cells[1].text);
}

/// In a file of another format, a comment may name the columns too.
bool heads_rows_like_it(const CsvRow& comment, std::string_view rest, char separator) {
  const std::optional<CsvRow> row = take_filled_row(rest, separator);
  const int unheaded = comment.cells[0].text.empty() ? 1 : 0;  // "#" may head the rows' numbers.
  return separator != ' ' && row && row->cells.size() == comment.cells.size() &&
         filled_count(*row) <= filled_count(comment) + unheaded &&
         (unheaded == 1 || filled_count(*row) == filled_count(comment));
}

}  // namespace

TableKind kind_of_rule_table(const CsvRow& row) {
  // Every row of a file comes here, and most have a figure.
  const auto is_number = [](const Cell& cell) {
    return !cell.text.empty() && is_digit(cell.text[0]);
  };
  if (std::any_of(row.cells.begin(), row.cells.end(), is_number)) return TableKind::kUnknown;
  std::set<std::string, std::less<>> headings;
  for (const Cell& cell : row.cells) {
    if (cell.text.empty()) continue;
    const std::string heading = squeezed(cell.text);
    if (row.comment || !headings.insert(heading).second ||
        !lists(" limit failure name arc node minopen maxopen maxcost note notes ", heading))
      return TableKind::kUnknown;
  }
  const auto has = [&](const char* heading) { return headings.contains(heading); };
  const bool bounds = has("minopen") || has("maxopen") || has("maxcost");
  if (!has("failure")) return bounds && has("limit") ? TableKind::kLimits : TableKind::kUnknown;
  return !bounds && !has("limit") && (has("arc") || has("node")) ? TableKind::kFailures
                                                                 : TableKind::kUnknown;
}

bool heads_numbered_matrix(const CsvRow& row, std::string_view rest, char separator) {
  const std::optional<CsvRow> next = take_filled_row(rest, separator);
  if (!next || next->numerals() == 0) return false;
  const int corner = first_filled(*next);
  const std::string_view label = row.cell(corner).text;
  const std::string_view first = row.cell(corner + 1).text;
  if (first_filled(row) < corner || !is_numeral(first) || row.numerals() < 2 ||
      row.numerals() + 2 < filled_count(row) || !all_differ(row)) {
    return false;
  }
  if (label.empty()) return filled_count(*next) <= filled_count(row) + 1;
  // A row of arcs or demands may start with a name too, but has one more, or says nothing of ends.
  constexpr Senses kCorner = sense::kFrom | sense::kTo | sense::kDemand | sense::kModule;
  const bool is_corner =
      (senses_in(label) & kCorner) != 0 || lists(" od node zone taz ", squeezed(label));
  const bool of_nodes = (senses_in(label) & (sense::kNode | sense::kCost)) != 0 &&
                        label.find_first_of("0123456789") == std::string_view::npos;
  return ((is_corner && is_numeral(next->cell(corner).text)) ||
          (of_nodes && counts_up(row, corner + 1))) &&
         !is_numeral(label) && row.cells.size() == next->cells.size();
}

std::vector<Table> tables_headed_by(const CsvRow& row, std::string_view rest, char separator,
                                    bool may_start) {
  if (row.cells.size() == 1 && folded(row.cells[0].text) == "node" && !row.comment) {
    return {whole_table(row, separator)};
  }
  if (kind_of_rule_table(row) != TableKind::kUnknown || heads_rules_of_nodes(row))
    return {whole_table(row, separator)};
  if (std::optional<Table> table = headed_by_title(row, rest, separator))
    return {std::move(*table)};
  if (may_start && !row.comment && heads_numbered_matrix(row, rest, separator)) {
    return {whole_table(row, separator)};
  }
  if (may_start && heads_series(row, rest, separator)) return {whole_table(row, separator)};
  // A row of data has numbers, whatever its nodes are called.
  const int numbers = row.numerals();
  const int words = filled_count(row) - numbers;
  if (words < (numbers > 0 && !may_start ? 3 : 2)) return {};

  Table whole = whole_table(row, separator);
  std::vector<Table> blocks = blocks_of(whole);
  const auto is_heading = [](const Cell& cell) {
    return !is_numeral(cell.text) || is_year(cell.text);
  };
  const auto is_plain = [](const Column& column) { return column.suggested.rank >= Rank::kLetter; };
  // Beside numbers, names such as "A" and "Sink" are those of nodes.
  const bool textual = std::all_of(row.cells.begin(), row.cells.end(), is_heading);
  if (!textual && std::count_if(whole.columns.begin(), whole.columns.end(), is_plain) < 3)
    return {};
  const bool full =
      has_full_header(whole) || std::any_of(blocks.begin(), blocks.end(), has_full_header);
  if (full && std::count_if(blocks.begin(), blocks.end(), stands_alone) > 1) return blocks;
  if (full && words >= 3) return {std::move(whole)};
  if (row.comment || !all_differ(row)) return {};

  std::optional<CsvRow> next = take_filled_row(rest, separator);
  if (next && is_row_of_units(*next)) next = take_filled_row(rest, separator);
  if (!next) return {};
  const bool known = whole.heads_ends() && textual && (may_start || (numbers == 0 && words >= 3));
  if (!known && (!may_start || numbers > 0)) return {};
  bool shaped = has_shape_of(row, *next, rest, separator) ||
                (known && separator != ' ' && next->numerals() > 0 && !is_row_of_counts(*next));
  // The first of some sites may have no costs or limits, and the first row of a matrix no cells.
  const auto heads_next = [&](const Column& column) {
    return filled_count(*next) == 1 && !column.title().text.empty() &&
           column.title().text == next->cell(0).text;
  };
  const bool may_be_sparse =
      stands_alone(whole) || std::any_of(whole.columns.begin(), whole.columns.end(), heads_next);
  for (int rows = 0; rows < 8 && !shaped && separator != ' ' && words >= 3 && may_be_sparse &&
                     next->numerals() == 0 && filled_count(*next) < words;
       ++rows) {
    const std::optional<CsvRow> later = take_filled_row(rest, separator);
    if (!later || (later->numerals() == 0 && filled_count(*later) >= words)) break;
    shaped = has_shape_of(row, *later, rest, separator);
  }
  const bool names_arcs =
      known && may_start && separator != ' ' && (whole.heads(kArc) || whole.heads(kId));
  if (!shaped && !((names_nodes(whole) || names_arcs) && filled_count(*next) == words)) return {};
  const auto apart = [&](const Table& block) {
    return stands_alone(block) || starts_with_names(block, *next);
  };
  if (std::count_if(blocks.begin(), blocks.end(), apart) > 1) return blocks;
  return {std::move(whole)};
}

bool fits(const CsvRow& row, const Table& table) {
  int numbers = 0;
  for (const Column& column : table.columns) {
    const Meaning meaning = column.suggested.meaning;
    const std::string_view cell = row.cell(column.place.at).text;
    if (column.suggested.rank < Rank::kLetter) continue;
    if ((meaning == kFrom || meaning == kTo || meaning == kNode) && cell.empty()) return false;
    if (meaning != kUnitCost && meaning != kFixedCost && meaning != kDemand && meaning != kX &&
        meaning != kLongitude) {
      continue;
    }
    if (!is_figure(cell)) return false;
    ++numbers;
  }
  return numbers > 0 || 2 * row.numerals() > filled_count(row);
}

bool is_row_of_units(const CsvRow& row) {
  const std::vector<Cell> cells = row.filled_cells();
  if (!says_nothing(row.cell(0).text) || !says_nothing(row.cell(1).text)) return false;
  const auto is_unit = [](const Cell& cell) {
    const std::vector<Word> words = words_in(cell.text);
    return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.measure; });
  };
  const auto is_value = [](const Cell& cell) {
    return is_figure(cell.text) && cell.text.find_first_of("123456789") != std::string_view::npos;
  };
  return std::none_of(cells.begin(), cells.end(), is_value) &&
         std::any_of(cells.begin(), cells.end(), is_unit);
}

namespace {

constexpr int kMostTitleLines = 500;

/// Whether a header has blanks within its headings, and wider gaps between them.
bool is_aligned(std::string_view text) {
  const auto has_blank = [](const Cell& cell) {
    return cell.text.find(' ') != std::string_view::npos;
  };
  for (int lines = 0; lines < kMostTitleLines && !text.empty();) {
    const CsvRow row = take_row(text, kWideGap);
    if (!row.comment && !row.is_rule()) ++lines;
    if (row.comment || filled_count(row) < 3 || row.numerals() > 0 ||
        std::none_of(row.cells.begin(), row.cells.end(), has_blank))
      continue;
    std::string_view rest = text;
    const std::optional<CsvRow> next = take_filled_row(rest, kWideGap);
    const Table table = whole_table(row, kWideGap);
    if (next && filled_count(*next) == filled_count(row) && next->numerals() > 0 &&
        !is_row_of_counts(*next) && table.columns[0].suggested.rank > Rank::kPartly &&
        (table.heads_ends() || (table.heads(kArc) && stands_alone(table))))
      return true;
  }
  return false;
}

std::optional<char> plain_separator_of(std::string_view text) {
  constexpr std::size_t kLookAhead = 1U << 14U;
  std::optional<char> likely;
  std::size_t widest = 0;
  for (int titles = 0; titles < kMostTitleLines && !text.empty();) {
    const std::string_view from_here = text;
    const std::string_view line = take_line(text);
    if (trimmed(line).empty()) continue;
    // There may be any number of comments. Only one with a row soon below it can be a header.
    if (!trimmed(line).starts_with('#')) {
      ++titles;
    } else if (std::string_view below = text; !take_filled_row(below, ',')) {
      continue;
    }
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      // A heading may wrap within its cell.
      std::string_view rest = from_here.substr(0, line.size() + kLookAhead);
      const CsvRow row = take_row(rest, separator);
      const std::vector<Table> tables = tables_headed_by(row, rest, separator, true);
      if (tables.empty() && is_row_of_counts(row)) return likely;
      if (tables.empty() || (row.comment && !heads_rows_like_it(row, rest, separator))) continue;
      if (std::any_of(tables.begin(), tables.end(), has_full_header) &&
          (separator != ' ' || !likely || likely == ' ' || widest < 3)) {
        return separator;
      }
      // Any sentence has spaces.
      const std::size_t width = separator == ' ' ? 1 : row.cells.size();
      if (width > widest) likely = separator;
      widest = std::max(widest, width);
    }
  }
  return likely;
}

}  // namespace

std::optional<char> separator_of(std::string_view text) {
  const std::optional<char> plain = plain_separator_of(text);
  return plain == ' ' && is_aligned(text) ? kWideGap : plain;
}

}  // namespace capscale
