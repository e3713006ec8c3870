#include "formats/preview.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "formats/format.hpp"
#include "formats/grids.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/mapping/lists.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr std::size_t kRecordsShown = 8;

/// One table by itself. Where even that fails, it has its columns and no records.
List list_alone(const std::vector<Source>& sources, const Mapping& mapping, int t) {
  const MappedTable& table = mapping.tables[t];
  List list;
  try {
    list = lists_in(sources, Mapping{{table}}).at(0);
  } catch (const InputError&) {
    for (int c = 0; c < std::ssize(table.columns); ++c) list.fields.push_back({.column = c});
  }
  list.table = t;
  for (Field& field : list.fields) field.table = t;
  return list;
}

/// A table that the files do not have hides no other.
std::vector<List> lists_to_show(const std::vector<Source>& sources, const Mapping& mapping) {
  try {
    return lists_in(sources, mapping);
  } catch (const InputError&) {
    std::vector<List> lists;
    for (int t = 0; t < std::ssize(mapping.tables); ++t) {
      if (mapping.tables[t].extends.empty()) lists.push_back(list_alone(sources, mapping, t));
    }
    return lists;
  }
}

std::vector<PreviewTable> mapped_tables(const std::vector<Source>& sources,
                                        const Mapping& mapping) {
  const auto keys = column_keys(mapping);
  const auto factors = conversion_of(mapping).factors;
  std::vector<PreviewTable> tables;
  for (const List& list : lists_to_show(sources, mapping)) {
    const MappedTable& table = mapping.tables[list.table];
    PreviewTable shown{table.file, table.sheet, table.range ? table.range->first_row + 1 : 0,
                       name_of(table.describes)};
    if (list.source != nullptr && table.range) {
      shown.file = list.source->name;
      shown.sheet = list.source->sheet;
    }
    shown.mapped_table = list.table;
    shown.row_count = static_cast<int>(list.size());
    shown.first_rows.resize(std::min(list.size(), kRecordsShown));
    for (std::size_t f = 0; f < list.fields.size(); ++f) {
      const int t = list.fields[f].table;
      const int c = list.fields[f].column;
      const MappedColumn& column = mapping.tables[t].columns[c];
      shown.columns.push_back(
          {printable(column.heading.empty() ? name_in(list.fields[f].title) : column.heading),
           keys[t][c], name_in(table.describes, column.meaning), factors[t][c],
           column.meaning == Meaning::kNone ? "ignored" : "mapping", t, c});
      // A value's cell is a view into its mapping, which `list_alone` has let go.
      const bool is_value = column.from == ColumnPlace::From::kValue;
      for (std::size_t r = 0; r < shown.first_rows.size(); ++r)
        shown.first_rows[r].push_back(
            printable(is_value ? column.text : name_in(list.record(r)[f])));
    }
    tables.push_back(std::move(shown));
  }
  return tables;
}

/// The reader names the mapping's table and column, and a question the preview's.
void point_at_preview(Question& question, std::vector<PreviewTable>& tables) {
  const int table = std::exchange(question.table, -1);
  const int column = std::exchange(question.column, -1);
  for (int t = 0; t < std::ssize(tables) && table >= 0; ++t) {
    if (tables[t].mapped_table == table) question.table = t;
    for (int c = 0; c < std::ssize(tables[t].columns); ++c) {
      PreviewColumn& shown = tables[t].columns[c];
      if (shown.mapped_table != table) continue;
      question.table = t;
      if (column < 0 || shown.mapped_column != column) continue;
      question.column = c;
      shown.how = "asked";
      return;
    }
  }
}

void show_tables(const OpenFiles& opened, Proposal proposal, Preview& preview) {
  if (opened.options.mapping) {
    preview.tables = mapped_tables(opened.sources, proposal.mapping);
  } else {
    preview.tables = std::move(proposal.tables);
    for (int t = 0; t < std::ssize(preview.tables); ++t) preview.tables[t].mapped_table = t;
  }
  if (proposal.questions.empty()) {
    for (Question& question : preview.questions) point_at_preview(question, preview.tables);
  }
  preview.mapping = std::move(proposal.mapping);
}

/// Whether files that were refused may hold tables all the same, with no option to blame.
bool may_hold_tables(const OpenFiles& opened) {
  const auto& [sources, format, name, options] = opened;
  return (format.name.empty() || format.name == "csv" || format.is_bare()) && !options.mapping &&
         options.columns.empty() && options.answers.empty();
}

}  // namespace

bool Preview::needs_review() const {
  const auto doubtful = [this](const PreviewTable& table) {
    return (error && table.kind == "unknown") ||
           std::any_of(table.columns.begin(), table.columns.end(),
                       [this](const PreviewColumn& column) {
                         return column.how == "inferred" ||
                                (error && (column.how == "option" || column.how == "mapping"));
                       });
  };
  return !questions.empty() || std::any_of(tables.begin(), tables.end(), doubtful);
}

Preview preview_files(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options) {
  Preview preview;
  std::optional<OpenFiles> opened;
  std::optional<Proposal> proposal;
  try {
    opened = open_files(files, decoder, options, preview.notices);
    preview.format = opened->name;
    preview.instance = read_open_files(*opened, preview.notices, &proposal);
  } catch (const QuestionError& error) {
    preview.questions = error.questions();
    preview.error = error;
  } catch (const InputError& error) {
    preview.error = error;
  }
  if (!opened) return preview;
  if (proposal) show_tables(*opened, std::move(*proposal), preview);
  const bool found = preview.mapping && !preview.mapping->tables.empty();
  if (preview.error && !found && may_hold_tables(*opened))
    preview.mapping = blank_mapping(opened->sources);
  if (preview.mapping || opened->format.name == "csv")
    preview.sheets = sheets_shown(opened->sources, preview.mapping.value_or(Mapping{}));
  return preview;
}

}  // namespace capscale
