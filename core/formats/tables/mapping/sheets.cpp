#include "formats/tables/mapping/sheets.hpp"

#include <algorithm>
#include <climits>
#include <set>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

std::string without_folders(const std::string& path) {
  return path.substr(path.find_last_of("/\\") + 1);
}

/// The sheets of a workbook follow one another.
std::vector<std::vector<const Source*>> files_among(const std::vector<Source>& sources) {
  std::vector<std::vector<const Source*>> files;
  for (const Source& source : sources) {
    const bool goes_on = !source.sheet.empty() && !files.empty() &&
                         files.back()[0]->name == source.name && !files.back()[0]->sheet.empty() &&
                         files.back()[0]->sheet != source.sheet;
    (goes_on ? files.back() : files.emplace_back()).push_back(&source);
  }
  return files;
}

const Source* sheet_in(const std::vector<const Source*>& file, const std::string& sheet) {
  if (sheet.empty()) return file.size() == 1 ? file[0] : nullptr;
  for (const Source* source : file) {
    if (is_headed({source->sheet, true}, sheet) || source->sheet == sheet) return source;
  }
  return nullptr;
}

bool is_left_out(const MappedTable& table) { return table.describes == TableKind::kUnknown; }

/// The headings by which a table's first row is known.
std::vector<std::string_view> anchors_of(const MappedTable& table) {
  std::vector<std::string_view> anchors;
  if (!table.range || !table.header) return anchors;
  for (const MappedColumn& column : table.columns) {
    const bool matters = is_left_out(table) || column.meaning != Meaning::kNone;
    const bool on_top = table.layout != Layout::kTransposed || column.at == table.range->first_row;
    if (column.from == ColumnPlace::From::kColumn && !column.heading.empty() && matters && on_top)
      anchors.push_back(column.heading);
  }
  return anchors;
}

bool heads(const CsvRow& row, const std::vector<std::string_view>& anchors) {
  return std::all_of(anchors.begin(), anchors.end(), [&](std::string_view anchor) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [&](const Cell& cell) { return is_headed(cell, anchor); });
  });
}

CsvRow split_row(std::string_view text, char separator) { return take_row(text, separator); }

const SheetRow* first_from(const std::vector<SheetRow>& rows, int line) {
  const auto is_above = [line](const SheetRow& row) { return row.line < line; };
  return rows.data() + (std::partition_point(rows.begin(), rows.end(), is_above) - rows.begin());
}

bool share_columns(const Range& one, const Range& other) {
  return one.first_column <= other.last_column.value_or(INT_MAX) &&
         other.first_column <= one.last_column.value_or(INT_MAX);
}

std::string plain_heading(std::string_view text) {
  std::string plain = folded(composed(printable(text)));
  std::erase(plain, ' ');
  return plain;
}

}  // namespace

SheetName sheet_name_of(const std::vector<Source>& sources, const Source& source) {
  const auto files = files_among(sources);
  std::string name = without_folders(source.name);
  const auto is_namesake = [&](const auto& file) { return without_folders(file[0]->name) == name; };
  const auto holds_it = [&](const auto& file) {
    return std::count(file.begin(), file.end(), &source) > 0;
  };
  if (files.size() > 1 &&
      (name.empty() || std::count_if(files.begin(), files.end(), is_namesake) > 1)) {
    name = '#' +
           std::to_string(std::find_if(files.begin(), files.end(), holds_it) - files.begin() + 1);
  }
  return {name, source.sheet};
}

std::optional<std::string_view> figure_after(const Source& source, std::string_view words) {
  const std::size_t at = source.text.find(words);
  if (words.empty() || at == std::string::npos) return std::nullopt;
  std::string_view rest = std::string_view(source.text).substr(at + words.size());
  const std::string_view line = take_line(rest);
  const std::size_t start = line.find_first_of("0123456789");
  if (start == std::string_view::npos) return std::nullopt;
  const auto digit_at = [&](std::size_t i) { return i < line.size() && is_digit(line[i]); };
  const auto joins = [&](std::size_t i) {
    return digit_at(i + 1) && std::string_view(".,'e").find(line[i]) != std::string_view::npos;
  };
  std::size_t end = start;
  while (digit_at(end) || joins(end)) ++end;
  return line.substr(start, end - start);
}

bool is_headed(const Cell& cell, std::string_view heading) {
  return cell.text == heading || plain_heading(name_in(cell)) == plain_heading(heading);
}

std::vector<int> places_headed(const CsvRow& header, std::string_view heading, int first,
                               int last) {
  std::vector<int> found;
  for (const bool exactly : {true, false}) {
    for (int c = first; c <= last && c < std::ssize(header.cells); ++c) {
      const Cell& cell = header.cells[c];
      if (exactly ? cell.text == heading : is_headed(cell, heading)) found.push_back(c);
    }
    if (!found.empty()) break;
  }
  return found;
}

CsvRow Window::split(const SheetRow& row) const { return split_row(row.text, separator); }

Sheets::Sheets(const std::vector<Source>& sources, const Mapping& mapping)
    : mapping_(mapping), files_(files_among(sources)), windows_(mapping.tables.size()) {
  match_files();
  open_windows();
}

/// Next month's files may have other names. Then their headings tell them apart, or their order.
void Sheets::match_files() {
  std::vector<std::string> wanted;
  std::set<const File*> taken;
  for (const bool anchored : {true, false}) {
    for (const MappedTable& table : mapping_.tables) {
      if (anchors_of(table).empty() != anchored) wanted.push_back(table.file);
      for (const MappedColumn& column : table.columns) {
        if (!anchored) wanted.push_back(column.figure_in.file);
      }
    }
  }
  std::erase(wanted, "");
  for (const std::string& name : wanted) {
    for (const File& file : files_) {
      const std::string& path = file[0]->name;
      if (name == path || name == '#' + std::to_string(&file - files_.data() + 1) ||
          (without_folders(name) == without_folders(path) && !by_name_.contains(name)))
        by_name_[name] = &file;
    }
  }
  for (const auto& [name, file] : by_name_) taken.insert(file);
  for (const std::string& name : wanted) {
    for (const File& file : files_) {
      if (by_name_.contains(name) || taken.contains(&file) || !fits(name, file)) continue;
      taken.insert(by_name_[name] = &file);
      renamed_[name] = file[0]->name;
    }
  }
}

bool Sheets::fits(const std::string& name, const File& file) {
  return std::all_of(mapping_.tables.begin(), mapping_.tables.end(), [&](const MappedTable& table) {
    if (table.file != name || is_left_out(table)) return true;
    const Source* source = sheet_in(file, table.sheet);
    return source != nullptr && (anchors_of(table).empty() || !header_rows(table, *source).empty());
  });
}

const Source* Sheets::find(const SheetName& name) const {
  if (const auto named = by_name_.find(name.file); named != by_name_.end())
    return sheet_in(*named->second, name.sheet);
  if (!name.file.empty() || (name.sheet.empty() && files_.size() > 1)) return nullptr;
  for (const File& file : files_) {
    if (const Source* source = sheet_in(file, name.sheet)) return source;
  }
  return nullptr;
}

const Source& Sheets::source(const SheetName& name) const {
  if (const Source* found = find(name)) return *found;
  const auto described = [](const std::string& file, const std::string& sheet) {
    return cited(file + (file.empty() || sheet.empty() ? "" : ", ") + sheet);
  };
  constexpr std::size_t kMostListed = 20;
  std::vector<Message> given;
  for (const File& file : files_) {
    for (const Source* each : file) {
      if (given.size() < kMostListed)
        given.emplace_back(described(without_folders(each->name), each->sheet));
    }
  }
  if (name == SheetName{}) {
    throw InputError({"mapping.which_sheet",
                      "each table of the mapping must name its file and sheet, among {0}",
                      listed(given)});
  }
  throw InputError({"mapping.no_sheet",
                    "the mapping needs the file or sheet {0}, which is not among {1}",
                    described(name.file, name.sheet), listed(given)});
}

const std::vector<SheetRow>& Sheets::rows_of(const Source& source, char separator) {
  const auto [known, is_new] = rows_.try_emplace({&source, separator});
  int line = 0;
  for (std::string_view rest = source.text; is_new && !rest.empty(); ++line) {
    const std::string_view from_here = rest;
    std::string_view text = take_line(rest);
    // Only a cell in quotation marks spans lines.
    if (text.find('"') != std::string_view::npos) text = take_row(rest = from_here, separator).text;
    if (!text.empty()) known->second.push_back({text, line});
    for (take_line(text); !text.empty(); take_line(text)) ++line;
  }
  return known->second;
}

std::vector<const SheetRow*> Sheets::header_rows(const MappedTable& table, const Source& source) {
  const std::vector<std::string_view> anchors = anchors_of(table);
  std::vector<const SheetRow*> found;
  for (const SheetRow& row : rows_of(source, table.separator)) {
    if (heads(split_row(row.text, table.separator), anchors)) found.push_back(&row);
  }
  return found;
}

/// A table has moved if its headings have. Tables with the same headings keep their order.
std::optional<int> Sheets::shift_of(const MappedTable& table, const Source& source) {
  const std::vector<std::string_view> anchors = anchors_of(table);
  if (anchors.empty()) return std::nullopt;
  const int stated = table.range->first_row;
  const std::vector<SheetRow>& rows = rows_of(source, table.separator);
  const SheetRow* first = first_from(rows, stated);
  const bool has_rows = first != rows.data() + rows.size();
  if (has_rows && first->line == stated && heads(split_row(first->text, table.separator), anchors))
    return 0;
  std::set<int> alike;
  for (const MappedTable& other : mapping_.tables) {
    if (find(other) == &source && anchors_of(other) == anchors)
      alike.insert(other.range->first_row);
  }
  const std::vector<const SheetRow*> found = header_rows(table, source);
  if (found.size() == alike.size())
    return found[std::distance(alike.begin(), alike.find(stated))]->line - stated;
  if (is_left_out(table)) return INT_MAX;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (!has_rows || separator == table.separator ||
        !heads(split_row(first->text, separator), anchors))
      continue;
    source.refuse(
        first->text,
        {"mapping.other_separator",
         "the table {0} has another separator than the mapping says. Give it \"separator\": {1}",
         cited(table.name), cited(separator == '\t' ? "tab" : std::string(1, separator))});
  }
  std::vector<Message> headings;
  for (const std::string_view anchor : anchors) {
    const bool is_there = has_rows && heads(split_row(first->text, table.separator), {anchor});
    if (!is_there || first->line != stated) headings.emplace_back(cited(anchor));
  }
  source.refuse(has_rows ? first->text : source.end(),
                {"mapping.no_header",
                 "the mapping expects the table {0} here, but this row lacks the headings {1}",
                 cited(table.name), listed(headings)});
}

void Sheets::open_windows() {
  const std::vector<MappedTable>& tables = mapping_.tables;
  // A matrix without headings moves with its margins.
  std::map<std::pair<const Source*, int>, int> shifts;
  for (std::size_t t = 0; t < tables.size(); ++t) {
    const MappedTable& table = tables[t];
    Window& window = windows_[t];
    window.separator = table.separator;
    window.source = table.range && !is_left_out(table) ? &source(table) : find(table);
    if (!table.range || window.source == nullptr) continue;
    const std::optional<int> shift = shift_of(table, *window.source);
    if (shift == INT_MAX) window.source = nullptr;
    if (shift && window.source != nullptr) shifts[{window.source, table.range->first_row}] = *shift;
  }
  const auto is_placed = [&](std::size_t t) {
    return tables[t].range && windows_[t].source != nullptr;
  };
  for (std::size_t t = 0; t < tables.size(); ++t) {
    if (is_placed(t)) windows_[t].shift = shifts[{windows_[t].source, tables[t].range->first_row}];
  }
  for (std::size_t t = 0; t < tables.size(); ++t) {
    if (!is_placed(t)) continue;
    Window& window = windows_[t];
    const Range& range = *tables[t].range;
    const int first = range.first_row + window.shift;
    int past = range.last_row ? *range.last_row + window.shift + 1 : INT_MAX;
    for (std::size_t other = 0; other < tables.size() && !range.last_row; ++other) {
      if (!is_placed(other) || windows_[other].source != window.source) continue;
      const int start = tables[other].range->first_row + windows_[other].shift;
      if (start > first && share_columns(range, *tables[other].range)) past = std::min(past, start);
    }
    const std::vector<SheetRow>& rows = rows_of(*window.source, window.separator);
    window.begin = first_from(rows, first);
    window.end = first_from(rows, past);
    if (range.last_row && window.end != rows.data() + rows.size() && window.end->line == past)
      window.below = window.end;
  }
}

}  // namespace capscale
