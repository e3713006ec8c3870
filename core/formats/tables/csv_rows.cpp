#include "formats/tables/csv_rows.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

#include "formats/tables/formula_guard.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
/// As many as a spreadsheet has. The last takes the rest of its line.
constexpr std::size_t kMostColumns = 16384;

std::string_view past_padding(std::string_view rest, char separator) {
  if (!rest.empty() && rest[0] > ' ' && rest[0] < 0x7F) return rest;
  for (Character next = first_character(rest); is_blank(next.code); next = first_character(rest)) {
    if (separator == '\t' && next.code == '\t') break;
    rest.remove_prefix(next.size);
  }
  return rest;
}

bool ends_cell(std::string_view rest, char separator) {
  const char byte = rest[0];
  if (separator == kWideGap && (byte == '\t' || rest.starts_with("  "))) return true;
  return byte == separator || is_line_end(byte) || (separator == ' ' && byte == '\t');
}

/// Nothing unless the quotation marks enclose the whole cell.
std::optional<Cell> take_quoted(std::string_view& rest, char separator) {
  if (!rest.starts_with('"')) return std::nullopt;
  std::size_t close = rest.find('"', 1);
  while (close != kNone && rest.substr(close).starts_with("\"\""))
    close = rest.find('"', close + 2);
  if (close == kNone) return std::nullopt;
  std::string_view after = rest.substr(close + 1);
  if (separator != ' ' && separator != kWideGap) after = past_padding(after, separator);
  if (!after.empty() && !ends_cell(after, separator)) return std::nullopt;
  const Cell cell{rest.substr(1, close - 1), true};
  rest = after;
  return cell;
}

Cell take_cell(std::string_view& rest, char separator) {
  rest = past_padding(rest, separator);
  if (const std::optional<Cell> cell = take_quoted(rest, separator)) return *cell;
  std::size_t end = 0;
  const auto is_plain = [separator](unsigned char byte) {
    return byte > ' ' && byte != static_cast<unsigned char>(separator);
  };
  while (end < rest.size() && (is_plain(rest[end]) || !ends_cell(rest.substr(end), separator)))
    ++end;
  const Cell cell{trimmed(rest.substr(0, end))};
  rest.remove_prefix(end);
  return cell;
}

std::vector<Cell> take_cells(std::string_view& rest, char separator) {
  constexpr std::size_t kUsualColumns = 8;
  std::vector<Cell> cells;
  cells.reserve(kUsualColumns);
  cells.push_back(take_cell(rest, separator));
  while (!rest.empty() && !is_line_end(rest[0])) {
    rest.remove_prefix(1);
    cells.push_back(take_cell(rest, cells.size() < kMostColumns ? separator : '\n'));
  }
  return cells;
}

/// "１２" and "12.0" are node 12 after a Japanese keyboard or a data frame. A sheet's "1.101e0"
/// is node 1.101.
std::optional<std::string> as_node_number(std::string_view text) {
  if (text.empty() || is_letter(text[0])) return std::nullopt;
  std::string number = folded(text);
  if (text.ends_with(kNoThousands) && text.size() > 6 && text[text.size() - 6] == '.' &&
      is_numeral(text)) {
    return std::string(text.substr(0, text.size() - kNoThousands.size()));
  }
  if (number.ends_with(".0")) number.resize(number.size() - 2);
  if (number.empty() || !std::all_of(number.begin(), number.end(), is_digit)) return std::nullopt;
  return number;
}

}  // namespace

Cell CsvRow::cell(int column) const {
  return column >= 0 && column < std::ssize(cells) ? cells[column] : Cell{text.substr(text.size())};
}

std::vector<Cell> CsvRow::filled_cells() const {
  std::vector<Cell> filled;
  for (const Cell& each : cells) {
    if (!each.text.empty()) filled.push_back(each);
  }
  return filled;
}

int CsvRow::numerals() const {
  return static_cast<int>(std::count_if(cells.begin(), cells.end(), [](const Cell& each) {
    return !each.text.empty() && is_figure(each.text);
  }));
}

bool CsvRow::is_rule() const {
  if (cells.size() == 1 && text.starts_with("```")) return true;
  return std::all_of(cells.begin(), cells.end(), [](const Cell& each) {
    return each.text.empty() ||
           (!each.quoted && each.text.size() >= 3 && each.text.find_first_not_of("-=:") == kNone);
  });
}

CsvRow take_row(std::string_view& rest, char separator) {
  const std::string_view start = rest;
  if (past_padding(rest, separator).starts_with('#')) {
    const std::string_view line = take_line(rest);
    std::string_view remark = line.substr(line.find('#') + 1);
    return {line, take_cells(remark, separator), true};
  }
  CsvRow row;
  row.cells = take_cells(rest, separator);
  row.text = start.substr(0, start.size() - rest.size());
  take_line(rest);
  return row;
}

std::optional<CsvRow> take_filled_row(std::string_view& rest, char separator) {
  for (int lines = 0; lines < 8 && !rest.empty(); ++lines) {
    CsvRow row = take_row(rest, separator);
    if (!row.comment && !row.is_rule()) return row;
  }
  return std::nullopt;
}

std::string marked_for_excel(std::string text) {
  const auto beyond_ascii = [](unsigned char byte) { return byte >= 0x80; };
  if (std::any_of(text.begin(), text.end(), beyond_ascii)) text.insert(0, "\xEF\xBB\xBF");
  return text;
}

std::string name_as_cell(std::string_view name) {
  std::string cell;
  for (const char byte : with_formula_guard(name)) cell.append(byte == '"' ? 2 : 1, byte);
  const bool bare = name.find_first_of("\",;|#\t\r\n") == kNone && trimmed(name) == name &&
                    as_node_number(name).value_or(cell) == cell && !is_total(name);
  return bare ? cell : '"' + cell + '"';
}

std::string name_in(const Cell& cell) {
  std::string name(cell.quoted ? std::string_view() : cell.text);
  for (std::size_t i = 0; cell.quoted && i < cell.text.size(); ++i) {
    name += cell.text[i];
    if (cell.text[i] == '"') ++i;
  }
  if (name.find('\'') != kNone) name = without_formula_guard(name);
  if (auto number = cell.quoted ? std::nullopt : as_node_number(name)) name = std::move(*number);
  return name;
}

}  // namespace capscale
