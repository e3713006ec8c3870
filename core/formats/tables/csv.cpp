// People's own tables, in one file or several, or in the sheets of a workbook.
#include <algorithm>
#include <utility>

#include "formats/format.hpp"
#include "formats/tables/arc_tables.hpp"
#include "formats/tables/csv_writer.hpp"
#include "formats/tables/demand_tables.hpp"
#include "formats/tables/header_rows.hpp"
#include "formats/tables/rule_tables.hpp"

namespace capscale {
namespace {

[[noreturn]] void ask_all(Survey& survey) {
  if (const std::optional<Remark>& note = survey.first_rule)
    ask(*note->source, note->text.text, std::move(survey.questions));
  const Question& first = survey.questions[0];
  const Table& table = survey.tables[first.table];
  if (first.column < 0) ask(*table.source, table.header, std::move(survey.questions));
  const Column& column = table.columns[first.column];
  ask(table.source_of(column), column.title.text, std::move(survey.questions));
}

[[noreturn]] void refuse_empty(const Table& table) {
  table.source->refuse(table.header,
                       {"table.empty", "{0} is empty: it has no rows", title_of(table.kind)});
}

void require(const Survey& survey, const Source& source, TableKind kind, bool given) {
  if (!given) {
    Source{source.name}.refuse({"table.missing",
                                "{0} is missing: add it below an empty row, or as another file or "
                                "sheet, with the header {1}",
                                title_of(kind), header_of(kind)});
  }
  for (const Table& table : survey.tables) {
    if (table.kind == kind && table.rows.empty()) refuse_empty(table);
  }
}

bool holds_demands(const Table& table) {
  return table.kind == TableKind::kDemands || table.reads(Meaning::kDemand) ||
         table.reads(Meaning::kSupply);
}

bool recognises(const Source& source) {
  return !source.sheet.empty() || separator_of(source.text).has_value();
}

InstanceData read(const std::vector<Source>& sources, const ReadOptions& options,
                  Notices& notices) {
  Survey survey = survey_tables(sources, options, notices);
  require(survey, sources[0], TableKind::kArcs, survey.has(TableKind::kArcs));
  if (!survey.questions.empty()) ask_all(survey);
  require(survey, sources[0], TableKind::kDemands,
          std::any_of(survey.tables.begin(), survey.tables.end(), holds_demands));
  for (const Table& table : survey.tables) {
    if (table.kind != TableKind::kUnknown) refuse_stray_cells(table, notices);
  }

  InstanceData data;
  FileNumbers numbers(survey);
  NodeRegister nodes(survey, numbers);
  ArcTables arcs(survey, numbers, nodes, data);
  if (data.arcs.empty()) refuse_empty(*survey.all(TableKind::kArcs)[0]);
  nodes.check_names();
  References commodities = read_commodities(survey, numbers, nodes, data);
  arcs.read_terms(commodities);
  read_rule_tables(survey, numbers, nodes, arcs.references(), data);
  nodes.finish(data);
  // Its rows may hold nothing but notes, or a matrix nothing but zeros.
  if (data.commodities.empty())
    refuse_empty(*std::find_if(survey.tables.begin(), survey.tables.end(), holds_demands));
  return data;
}

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  Writing out{csv_tables(instance)};
  if (instance.arc_count() == 0 || instance.commodity_count() == 0) {
    out.notices.push_back(
        {"write.empty_table", "a table has no rows, and must be filled before it can be read"});
  }
  return out;
}

}  // namespace

Format csv_format() {
  return {.name = "csv",
          .recognises = recognises,
          .read = read,
          .write = write,
          .spans_files = true,
          .holds_wide = true};
}

}  // namespace capscale
