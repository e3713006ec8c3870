#include "formats/preview.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/format.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr std::size_t kRowsShown = 8;

std::string_view how_of(const Table& table, const Column& column) {
  if (column.asked) return "asked";
  if (column.chosen()) return "option";
  if (column.meaning == Meaning::kNone) return "ignored";
  const bool guessed = is_inferred(column) || column.factor != 1 || column.by_distance ||
                       table.kind == TableKind::kMatrix;
  return guessed ? "inferred" : "heading";
}

PreviewTable preview_of(const Table& table) {
  const Source& source = *table.source;
  PreviewTable shown{source.name, source.sheet, source.line_of(table.header), name_of(table.kind)};
  for (const Column& column : table.columns) {
    // In a table of no known kind, a column keeps what it may mean, so that choices add up.
    const bool open = table.kind == TableKind::kUnknown || column.chosen();
    const Meaning meaning =
        open && column.meaning == Meaning::kNone ? column.heading.meaning : column.meaning;
    shown.columns.push_back({printable(name_in(column.title)), column.key,
                             name_in(table.kind, meaning), column.factor, how_of(table, column)});
  }
  for (std::size_t r = 0; r < std::min(table.rows.size(), kRowsShown); ++r) {
    const CsvRow row = table.split(table.rows[r]);
    std::vector<std::string>& cells = shown.first_rows.emplace_back();
    for (const Column& column : table.columns)
      cells.push_back(
          printable(name_in(column.stated ? column.stated->figure : row.cell(column.place))));
  }
  shown.row_count = static_cast<int>(table.rows.size());
  for (const Meaning meaning : table.missing) shown.missing.push_back(name_in(table.kind, meaning));
  return shown;
}

std::vector<PreviewTable> tables_in(const OpenFiles& opened, const ReadOptions& options) {
  Notices repeated;  // Reading gives them again.
  std::vector<PreviewTable> tables;
  if (opened.format.name != "csv") return tables;
  for (const Table& table : survey_tables(opened.sources, options, repeated).tables) {
    tables.push_back(preview_of(table));
  }
  return tables;
}

}  // namespace

bool Preview::needs_review() const {
  const auto doubtful = [this](const PreviewTable& table) {
    return (error && table.kind == "unknown") ||
           std::any_of(table.columns.begin(), table.columns.end(),
                       [this](const PreviewColumn& column) {
                         return column.how == "inferred" || (error && column.how == "option");
                       });
  };
  return !questions.empty() || std::any_of(tables.begin(), tables.end(), doubtful);
}

Preview preview_files(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options) {
  Preview preview;
  try {
    const OpenFiles opened = open_files(files, decoder, preview.notices);
    preview.format = opened.name;
    preview.tables = tables_in(opened, options);
    preview.instance = read_open_files(opened, options, preview.notices);
  } catch (const QuestionError& error) {
    preview.questions = error.questions();
    preview.error = error;
  } catch (const InputError& error) {
    preview.error = error;
  }
  return preview;
}

}  // namespace capscale
