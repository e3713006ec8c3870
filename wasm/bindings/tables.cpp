#include "tables.hpp"

#include <algorithm>
#include "formats/summary.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/mapping/mapping_json.hpp"

namespace capscale {
namespace {

val text_or_null(std::string_view text) { return text.empty() ? val::null() : js_text(text); }
val index_or_null(int index) { return index < 0 ? val::null() : val(index); }

template <class Item, class Convert>
val js_list(const std::vector<Item>& items, Convert convert) {
  val list = val::array();
  for (const Item& item : items) list.call<void>("push", convert(item));
  return list;
}

val limit_or_null(double limit) { return limit == kInfinity ? val::null() : val(limit); }

void set_reason(val& object, const Message& reason) {
  object.set("reason", text_or_null(reason.text()));
  object.set("codedReason", reason.text().empty() ? val::null() : js_coded(reason));
}

val js_column(const PreviewColumn& column, const Mapping& mapping) {
  const bool is_mapped = column.mapped_table >= 0 && column.mapped_column >= 0;
  const MappedColumn mapped =
      is_mapped ? mapping.tables.at(column.mapped_table).columns.at(column.mapped_column)
                : MappedColumn{};
  val object = val::object();
  object.set("heading", js_text(column.heading));
  object.set("key", js_text(column.key));
  object.set("meaning", text_or_null(column.meaning));
  object.set("factor", column.factor);
  object.set("how", js_text(column.how));
  object.set("mappedTable", index_or_null(column.mapped_table));
  object.set("mappedColumn", index_or_null(column.mapped_column));
  object.set("unit", text_or_null(unit_text(mapped.unit, mapped.meaning)));
  set_reason(object, mapped.reason);
  return object;
}

val js_table(const PreviewTable& table, const Mapping& mapping) {
  const MappedTable& mapped = mapping.tables.at(table.mapped_table);
  val object = val::object();
  object.set("file", js_text(table.file));
  object.set("sheet", text_or_null(table.sheet));
  object.set("line", table.line);
  object.set("kind", js_text(table.kind));
  object.set("mappedTable", table.mapped_table);
  object.set("name", js_text(mapped.name));
  object.set("range", mapped.range ? js_text(range_text(*mapped.range)) : val::null());
  object.set("layout", js_text(kLayoutNames[static_cast<std::size_t>(mapped.layout)]));
  set_reason(object, mapped.reason);
  object.set("columns", js_list(table.columns, [&](const PreviewColumn& column) {
               return js_column(column, mapping);
             }));
  object.set("rows", js_list(table.first_rows, js_texts<std::string>));
  object.set("rowCount", table.row_count);
  object.set("missing", js_texts(table.missing));
  return object;
}

val js_separator(char separator) {
  for (const auto& [name, character] : kSeparatorNames) {
    if (character == separator) return js_text(name);
  }
  return js_text({&separator, 1});
}

val js_sheet(const PreviewSheet& sheet) {
  val object = val::object();
  object.set("file", js_text(sheet.file));
  object.set("sheet", text_or_null(sheet.sheet));
  object.set("separator", js_separator(sheet.separator));
  object.set("rows", js_list(sheet.first_rows, [](const PreviewSheet::Row& row) {
               val each = val::object();
               each.set("row", row.number);
               each.set("cells", js_texts(row.cells));
               return each;
             }));
  object.set("rowCount", sheet.row_count);
  object.set("columnCount", sheet.column_count);
  return object;
}

/// A heading may be "__proto__", which only this way becomes a key.
val js_record(const std::vector<std::pair<std::string, std::string>>& pairs) {
  const val entries = js_list(pairs, [](const auto& pair) {
    return js_texts(std::vector{pair.first, pair.second});
  });
  return val::global("Object").call<val>("fromEntries", entries);
}

val js_answer(const Answer& answer) {
  const ReadOptions& given = answer.options;
  val options = val::object();
  if (!given.columns.empty()) options.set("columns", js_record(given.columns));
  if (!given.answers.empty()) options.set("answers", js_record(given.answers));
  if (given.two_way)
    options.set("twoWay", val(given.two_way == Direction::kShared ? "shared" : "each-way"));
  if (given.fixed_cost_factor) options.set("fixedCostFactor", *given.fixed_cost_factor);
  if (given.sndlib_model) options.set("sndlibModel", js_text(*given.sndlib_model));
  val object = val::object();
  object.set("label", js_text(answer.label));
  object.set("options", options);
  return object;
}

val js_question(const Question& question) {
  val object = val::object();
  object.set("kind", js_text(question.kind));
  object.set("message", js_text(question.message.text()));
  object.set("coded", js_coded(question.message));
  object.set("table", index_or_null(question.table));
  object.set("column", index_or_null(question.column));
  object.set("answers", js_list(question.answers, js_answer));
  val number = val::object();
  number.set("option", js_text(question.number_option));
  number.set("suggested", question.suggested);
  object.set("number", question.number_option.empty() ? val::null() : number);
  return object;
}

val js_balance(const SupplyBalance& balance) {
  val object = val::object();
  object.set("commodity", balance.commodity + 1);
  object.set("name", js_text(balance.name));
  object.set("supply", limit_or_null(balance.supply));
  object.set("demand", balance.demand);
  return object;
}

val js_sentence(const Message& sentence) {
  val object = val::object();
  object.set("text", js_text(sentence.text()));
  object.set("coded", js_coded(sentence));
  return object;
}

val js_summary(const InstanceSummary& summary) {
  val object = js_sentence(summary.sentence);
  object.set("warning", summary.warning ? js_sentence(*summary.warning) : val::null());
  return object;
}

val js_totals(const Instance& instance, const InstanceSummary& summary) {
  int two_way = 0;
  double fixed_cost = 0;
  for (const Arc& arc : instance.data().arcs) {
    two_way += arc.direction == Direction::kOneWay ? 0 : 1;
    fixed_cost += arc.fixed_cost;
  }
  for (const Node& node : instance.data().nodes) fixed_cost += node.fixed_cost.value_or(0);
  val totals = val::object();
  totals.set("nodes", instance.node_count());
  totals.set("arcs", instance.arc_count());
  totals.set("twoWayArcs", two_way);
  totals.set("commodities", instance.commodity_count());
  totals.set("demand", instance.total_demand());
  totals.set("fixedCost", fixed_cost);
  totals.set("sources", summary.sources);
  totals.set("sites", summary.sites);
  totals.set("sinks", summary.sinks);
  totals.set("limits", instance.data().design_limits.size());
  totals.set("failures", instance.data().failures.size());
  totals.set("supply", limit_or_null(summary.overall.supply));
  totals.set("balances", js_list(summary.balances, js_balance));
  return totals;
}

/// A plain object, which a worker can post whole.
val js_fault(const InputError& error) {
  val object = val::object();
  object.set("message", js_text(error.what()));
  describe_fault(object, error);
  return object;
}

val js_cell(const PlanCell& cell) {
  const double* number = std::get_if<double>(&cell);
  return number != nullptr ? val(*number) : text_or_null(std::get<std::string>(cell));
}

}  // namespace

val js_preview(const Preview& preview, const ReadOptions& options) {
  val object = val::object();
  object.set("format", text_or_null(preview.format));
  object.set("needsReview", preview.needs_review());
  object.set("tables", js_list(preview.tables, [&](const PreviewTable& table) {
               return js_table(table, *preview.mapping);
             }));
  const val json = preview.mapping ? js_text(mapping_text(*preview.mapping)) : val::null();
  object.set("mapping", val::global("JSON").call<val>("parse", json));
  object.set("mappingText", json);
  object.set("sheets", js_list(preview.sheets, js_sheet));
  object.set("questions", js_list(preview.questions, js_question));
  set_notices(object, preview.notices);
  object.set("error", preview.error ? js_fault(*preview.error) : val::null());
  const InstanceSummary summary =
      preview.instance ? summary_of(*preview.instance) : InstanceSummary{};
  object.set("totals", preview.instance ? js_totals(*preview.instance, summary) : val::null());
  object.set("summary", preview.instance ? js_summary(summary) : val::null());
  object.set("flags", js_texts(flags_of(options)));
  object.set("flagsText", js_text(flags_text(options)));
  return object;
}

val js_rows(const std::vector<std::vector<PlanCell>>& rows) {
  return js_list(rows, [](const auto& row) { return js_list(row, js_cell); });
}

val js_plan(const std::vector<PlanTable>& tables) {
  return js_list(tables, [](const PlanTable& table) {
    val object = val::object();
    object.set("name", js_text(table.name));
    object.set("columns", js_texts(table.columns));
    object.set("rows", js_rows(table.rows));
    object.set("csv", js_text(csv_of(table)));
    return object;
  });
}

}  // namespace capscale
