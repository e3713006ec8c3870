// Finds the files, sheets, rows and figures that a mapping names.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// What a mapping calls a source: its file without folders, or "#2" where that tells none apart.
SheetName sheet_name_of(const std::vector<Source>& sources, const Source& source);

/// The number that follows these words in one row.
std::optional<std::string_view> figure_after(const Source& source, std::string_view words);

/// Whether a cell is this heading, apart from case and blanks.
bool is_headed(const Cell& cell, std::string_view heading);

/// Where a header has this heading, from one place to another. If some cells are exactly it, only
/// those count: "d" and "D" may be two columns.
std::vector<int> places_headed(const CsvRow& header, std::string_view heading, int first, int last);

struct SheetRow {
  std::string_view text;
  int line = 0;  // From 0.
};

/// The rows and columns that a table takes up today.
struct Window {
  const Source* source = nullptr;  // Null for a table that is left out, and is not there.
  char separator = ',';
  const SheetRow* begin = nullptr;
  const SheetRow* end = nullptr;
  /// The row after a range's last, if it states one and the sheet goes on.
  const SheetRow* below = nullptr;
  int shift = 0;  // How many lines lower it stands than the mapping says.

  CsvRow split(const SheetRow& row) const;
};

/// Refuses a file, a sheet or a header that is not there.
class Sheets {
 public:
  Sheets(const std::vector<Source>& sources, const Mapping& mapping);

  const Window& window(int table) const { return windows_[table]; }
  const Source& source(const SheetName& name) const;
  /// The mapping's files that were found under another name, each with that name.
  const std::map<std::string, std::string>& renamed() const { return renamed_; }

 private:
  using File = std::vector<const Source*>;

  void match_files();
  bool fits(const std::string& name, const File& file);
  const Source* find(const SheetName& name) const;
  const std::vector<SheetRow>& rows_of(const Source& source, char separator);
  std::vector<const SheetRow*> header_rows(const MappedTable& table, const Source& source);
  std::optional<int> shift_of(const MappedTable& table, const Source& source);
  void open_windows();

  const Mapping& mapping_;
  std::vector<File> files_;
  std::map<std::string, const File*> by_name_;
  std::map<std::string, std::string> renamed_;
  std::map<std::pair<const Source*, char>, std::vector<SheetRow>> rows_;
  std::vector<Window> windows_;
};

}  // namespace capscale
