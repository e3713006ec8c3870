#include "tables.hpp"

#include <algorithm>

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

val js_column(const PreviewColumn& column) {
  val object = val::object();
  object.set("heading", js_text(column.heading));
  object.set("key", js_text(column.key));
  object.set("meaning", text_or_null(column.meaning));
  object.set("factor", column.factor);
  object.set("how", js_text(column.how));
  return object;
}

val js_table(const PreviewTable& table) {
  val object = val::object();
  object.set("file", js_text(table.file));
  object.set("sheet", text_or_null(table.sheet));
  object.set("line", table.line);
  object.set("kind", js_text(table.kind));
  object.set("columns", js_list(table.columns, js_column));
  object.set("rows", js_list(table.first_rows, js_texts<std::string>));
  object.set("rowCount", table.row_count);
  object.set("missing", js_texts(table.missing));
  return object;
}

val js_answer(const Answer& answer) {
  const ReadOptions& given = answer.options;
  val options = val::object();
  if (!given.columns.empty()) {
    // A heading may be "__proto__", which only this way becomes a key.
    const val entries = js_list(given.columns, [](const auto& column) {
      return js_texts(std::vector{column.first, column.second});
    });
    options.set("columns", val::global("Object").call<val>("fromEntries", entries));
  }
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

val js_totals(const Instance& instance) {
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
  object.set("tables", js_list(preview.tables, js_table));
  object.set("questions", js_list(preview.questions, js_question));
  set_notices(object, preview.notices);
  object.set("error", preview.error ? js_fault(*preview.error) : val::null());
  object.set("totals", preview.instance ? js_totals(*preview.instance) : val::null());
  object.set("flags", js_texts(flags_of(options)));
  object.set("flagsText", js_text(flags_text(options)));
  return object;
}

val js_plan(const std::vector<PlanTable>& tables) {
  return js_list(tables, [](const PlanTable& table) {
    val object = val::object();
    object.set("name", js_text(table.name));
    object.set("columns", js_texts(table.columns));
    object.set("rows", js_list(table.rows, [](const auto& row) { return js_list(row, js_cell); }));
    object.set("csv", js_text(csv_of(table)));
    return object;
  });
}

}  // namespace capscale
