#include <algorithm>

#include "formats/json/instance_json.hpp"
#include "formats/json/json_tree.hpp"
#include "formats/tables/mapping/mapping_check.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/text/numeral.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using From = ColumnPlace::From;
using Texts = std::vector<std::string>;

std::string with_between(const Texts& items, std::string_view between) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : between).append(item);
  return text;
}

Texts each_quoted(Texts texts) {
  for (std::string& text : texts) text = json_quoted(text);
  return texts;
}

/// The members of an object. Each is left out where it is empty or false.
class Members {
 public:
  void json(const std::string& key, const std::string& value) {
    all_.push_back(json_quoted(key) + ": " + value);
  }
  void text(const char* key, std::string_view value) {
    if (!value.empty()) json(key, json_quoted(std::string(value)));
  }
  void flag(const char* key, bool value) {
    if (value) json(key, "true");
  }
  void number(const char* key, std::optional<double> value) {
    if (value) json(key, *value == kInfinity ? "\"inf\"" : exact_text(*value));
  }
  void list(const char* key, const Texts& items) {
    if (!items.empty()) json(key, '[' + with_between(items, ", ") + ']');
  }
  /// With a line for each item.
  void block(const char* key, const Texts& items, const std::string& indent) {
    const std::string inner = '\n' + indent + "  ";
    json(key, items.empty() ? "[]"
                            : '[' + inner + with_between(items, ',' + inner) + '\n' + indent + ']');
  }
  std::string joined(std::string_view between = ", ") const { return with_between(all_, between); }

 private:
  Texts all_;
};

void write_place(Members& out, const ColumnPlace& column, Layout layout) {
  if (column.from == From::kHeader) out.text("at", "header");
  if (column.from == From::kCells) out.text("at", "cells");
  if (column.from == From::kColumn && column.at >= 0) {
    out.json("at", layout == Layout::kTransposed ? std::to_string(column.at + 1)
                                                 : json_quoted(column_letters(column.at)));
  }
  out.text("heading", column.heading);
  if (column.from == From::kValue) {
    const std::optional<double> number = parse_numeral(column.text).with_point;
    const bool plain = number && exact_text(*number) == column.text;
    out.json("value", plain ? column.text : json_quoted(column.text));
  }
  if (column.from == From::kFigure) {
    out.json("after", json_quoted(column.text));
    out.text("file", column.figure_in.file);
    out.text("sheet", column.figure_in.sheet);
  }
  if (column.end != 0) out.number("end", column.end);
}

/// The guesser leaves a heading's unit, and more, on columns where they have no effect.
void write_meaning(Members& out, const ColumnMeaning& column, TableKind kind) {
  const Meaning meaning = column.meaning;
  out.text("meaning", name_in(kind, meaning));
  out.text("product", column.product);
  if (column.size > 0) out.number("size", column.size);
  if (takes_factor(meaning)) {
    out.text("unit", unit_text(column.unit, meaning));
    out.number("factor", column.factor);
  }
  out.flag("per_distance", column.per_distance && is_cost(meaning));
  out.flag("for_whole_demand", column.for_whole_demand);
  out.text("times", column.times);
  out.number("empty", column.empty);
  out.flag("lists_products", column.lists_products);
  if (column.refers_to.size() == 1) out.text("refers_to", column.refers_to[0]);
  if (column.refers_to.size() > 1) out.list("refers_to", each_quoted(column.refers_to));
  out.number("numbered_from", column.numbered_from);
}

std::string column_json(const MappedColumn& column, const MappedTable& table) {
  Members out;
  write_place(out, column, table.layout);
  if (column.meaning != Meaning::kNone) write_meaning(out, column, table.describes);
  Members cells;
  for (const auto& [cell, read_as] : column.replace) cells.json(cell, json_quoted(read_as));
  if (!column.replace.empty()) out.json("replace", '{' + cells.joined() + '}');
  out.list("only", each_quoted(column.only));
  out.text("reason", column.reason.text());
  return '{' + out.joined() + '}';
}

std::string separator_text(char separator) {
  for (const auto& [name, named] : kSeparatorNames) {
    if (named == separator) return std::string(name);
  }
  return separator == ',' ? "" : std::string(1, separator);
}

std::string table_json(const MappedTable& table) {
  Members out;
  out.text("name", table.name);
  out.text("describes",
           table.describes == TableKind::kUnknown ? kNothingDescribed : name_of(table.describes));
  out.text("reason", table.reason.text());
  out.text("extends", table.extends);
  out.text("file", table.file);
  out.text("sheet", table.sheet);
  if (table.range) out.text("range", range_text(*table.range));
  if (table.layout != Layout::kList) out.text("layout", kLayoutNames[std::size_t(table.layout)]);
  if (!table.header) out.json("header", "false");
  out.text("separator", separator_text(table.separator));
  if (table.decimal_mark != 0) out.text("decimal_mark", {&table.decimal_mark, 1});
  Texts skipped = each_quoted(table.skip);
  for (const int row : table.skip_rows) skipped.push_back(std::to_string(row + 1));
  out.list("skip", skipped);
  out.flag("skip_zeros", table.skip_zeros);
  out.flag("separate", table.separate);
  out.flag("lists_all", table.lists_all);
  out.flag("built", table.built);
  out.flag("two_way", table.two_way);
  out.list("covers", each_quoted(table.covers));
  Texts columns;
  for (const MappedColumn& column : table.columns) columns.push_back(column_json(column, table));
  out.block("columns", columns, "      ");
  return "{\n      " + out.joined(",\n      ") + "\n    }";
}

}  // namespace

std::string mapping_text(const Mapping& mapping) {
  Members out;
  out.text("format", kMappingFormat);
  out.number("version", kMappingVersion);
  if (!mapping.open.empty()) out.block("open", each_quoted(texts(mapping.open)), "  ");
  if (mapping.two_way) out.text("two_way", kDirectionNames[std::size_t(*mapping.two_way)]);
  out.list("sources", each_quoted(mapping.sources));
  out.number("utilisation", mapping.utilisation);
  Texts tables;
  for (const MappedTable& table : mapping.tables) tables.push_back(table_json(table));
  out.block("tables", tables, "  ");
  return "{\n  " + out.joined(",\n  ") + "\n}\n";
}

std::string range_text(const Range& range) {
  std::string end = range.last_column ? column_letters(*range.last_column) : "";
  if (range.last_row) end += std::to_string(*range.last_row + 1);
  return column_letters(range.first_column) + std::to_string(range.first_row + 1) +
         (end.empty() ? "" : ":") + end;
}

std::string column_letters(int column) {
  constexpr int kLetters = 26;
  return column < 0 ? "" : column_letters(column / kLetters - 1) + char('A' + column % kLetters);
}

}  // namespace capscale
