#include <algorithm>
#include <cmath>
#include <cstddef>

#include "formats/json/instance_json.hpp"
#include "formats/json/json_object.hpp"
#include "formats/node_names.hpp"
#include "formats/tables/mapping/mapping_check.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using Names = std::vector<std::string_view>;

constexpr int kMostTables = 10'000;
constexpr int kMostSizes = 1'000;
constexpr int kMostColumns = 2 * kMaxCount;
constexpr int kMostRows = kMaxFileBytes;

/// A corner of a range, from 0. Either part may be missing.
struct Corner {
  std::optional<int> column;
  std::optional<int> row;
};

std::optional<Corner> corner_in(std::string_view text) {
  Corner corner;
  for (const char byte : folded(trimmed(text))) {
    if (is_letter(byte) && !corner.row) {
      corner.column = (corner.column.value_or(-1) + 1) * 26 + (byte - 'a');
    } else if (is_digit(byte)) {
      corner.row = (corner.row.value_or(-1) + 1) * 10 + (byte - '1');
    } else if (byte != '$') {
      return std::nullopt;
    }
    if (corner.column >= kMostColumns || corner.row >= kMostRows) return std::nullopt;
  }
  if (corner.row == -1 || (!corner.row && !corner.column)) return std::nullopt;
  return corner;
}

std::optional<Range> range_in(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::optional<Corner> first = corner_in(text.substr(0, colon));
  const std::optional<Corner> last =
      colon == std::string_view::npos ? Corner{} : corner_in(text.substr(colon + 1));
  if (!first || !last || !first->row || !first->column) return std::nullopt;
  if ((last->row && last->row < first->row) || (last->column && last->column < first->column))
    return std::nullopt;
  return Range{*first->row, *first->column, last->row, last->column};
}

class MappingReader {
 public:
  explicit MappingReader(const Source& source) : tree_(source) {}

  Mapping read(Mapping* so_far) {
    JsonObject root(tree_, JsonTree::kRoot);
    check_format(root);
    check_keys(root, {"format", "version", "tables", "two_way", "sources", "utilisation", "open"});
    Mapping mapping{.sources = texts(root, "sources")};
    if (const auto way = root.given("two_way"))
      mapping.two_way = Direction(1 + choice(*way, {kDirectionNames[1], kDirectionNames[2]}));
    if (const auto share = root.given("utilisation")) mapping.utilisation = positive(*share, 1);
    const Value list = root.required("tables");
    const std::vector<Value> tables = tree_.list(list);
    if (tables.empty() || tables.size() > kMostTables) {
      tree_.refuse(list, {"mapping.tables", "a mapping has 1 to {0} tables", kMostTables});
    }
    for (const Value table : tables) mapping.tables.push_back(read_table(table, mapping));
    for (const Value question : items(root, "open")) mapping.open.emplace_back(text(question));
    if (so_far != nullptr) *so_far = mapping;
    for (const Value question : items(root, "open")) {
      tree_.refuse(question, {"mapping.open_question",
                              "this question is open. Settle it in the mapping, and remove it "
                              "from \"open\": {0}",
                              printable(text(question))});
    }
    if (const std::optional<MappingFault> fault = fault_in(mapping)) {
      JsonObject about(tree_, tables[fault->table]);
      if (fault->column >= 0) about = {tree_, items(about, "columns")[fault->column]};
      tree_.refuse(about.peek(fault->key).value_or(about.value()), fault->cause);
    }
    return mapping;
  }

 private:
  using Value = JsonTree::Value;
  using Kind = JsonTree::Kind;

  void check_format(JsonObject& root) const {
    const std::optional<Value> format = root.given("format");
    if (!format || tree_.kind(*format) != Kind::kString || text(*format) != kMappingFormat) {
      tree_.refuse(format.value_or(root.value()),
                   {"mapping.other_format",
                    "this is no mapping: expected \"format\": \"capscale-mapping\""});
    }
    const Value version = root.required("version");
    if (number(version) == kMappingVersion) return;
    tree_.refuse(version, {"mapping.newer",
                           "this release reads version {0} of mappings, not {1}; a newer one may "
                           "read it",
                           kMappingVersion, cited(tree_.spot(version))});
  }

  /// The place of a string among those that are allowed.
  std::size_t choice(Value value, const Names& allowed) const {
    const std::string written = text(value);
    const auto found = std::find(allowed.begin(), allowed.end(), written);
    if (found != allowed.end()) return found - allowed.begin();
    NodeNames names;
    for (const std::string_view name : allowed)
      names.add(tree_.source(), tree_.spot(value), {std::string(name)});
    if (const std::optional<int> near = names.nearest(written)) {
      tree_.refuse(value, {"mapping.unknown_near", "{0} is unknown here. Did you mean {1}?",
                           cited(written), cited(allowed[*near])});
    }
    tree_.refuse(value, {"mapping.unknown", "{0} is unknown here; expected one of {1}",
                         cited(written), listed({allowed.begin(), allowed.end()})});
  }

  void check_keys(const JsonObject& object, const Names& keys) const {
    for (const Value key : tree_.children(object.value())) choice(key, keys);
  }

  std::string text(Value value) const {
    tree_.expect(value, Kind::kString, "text in quotation marks");
    return tree_.string(value);
  }
  std::string text(JsonObject& object, std::string_view key) const {
    const std::optional<Value> value = object.given(key);
    return value ? text(*value) : "";
  }

  /// A cell may be written as a number.
  std::string cell(Value value) const {
    return tree_.kind(value) == Kind::kNumber ? std::string(tree_.spot(value)) : text(value);
  }

  /// A single item may stand for a list of one.
  std::vector<Value> items(JsonObject& object, std::string_view key) const {
    const std::optional<Value> value = object.given(key);
    if (!value) return {};
    return tree_.kind(*value) == Kind::kArray ? tree_.children(*value) : std::vector{*value};
  }

  std::vector<std::string> texts(JsonObject& object, std::string_view key) const {
    std::vector<std::string> all;
    for (const Value item : items(object, key)) all.push_back(cell(item));
    return all;
  }

  bool flag(JsonObject& object, std::string_view key, bool otherwise = false) const {
    const std::optional<Value> value = object.given(key);
    return value ? tree_.expect(*value, Kind::kBoolean, "true or false") == "true" : otherwise;
  }

  double number(Value value) const {
    const std::string_view written = tree_.expect(value, Kind::kNumber, "a number");
    const double found = parse_numeral(written).with_point.value_or(kInfinity);
    if (std::abs(found) > kMaxMagnitude)
      tree_.refuse(value, {"json.huge", "a number is past the limits"});
    return found;
  }

  double positive(Value value, double most) const {
    const double found = number(value);
    if (found >= kMinMagnitude && found <= most) return found;
    tree_.refuse(value, {"mapping.positive", "expected a number above 0 and up to {0}, found {1}",
                         most, cited(tree_.spot(value))});
  }

  int whole(Value value, int least, int most) const {
    const double found = number(value);
    if (found == std::trunc(found) && found >= least && found <= most) return int(found);
    tree_.refuse(value, {"mapping.whole", "expected a whole number from {0} to {1}, found {2}",
                         least, most, cited(tree_.spot(value))});
  }

  TableKind kind(Value value) const {
    Names names{kNothingDescribed};
    for (int k = 1; k <= int(TableKind::kFailures); ++k) {
      if (TableKind(k) != TableKind::kMatrix) names.push_back(name_of(TableKind(k)));
    }
    return kind_named(names[choice(value, names)]).value_or(TableKind::kUnknown);
  }

  char separator(Value value) const {
    const std::string written = text(value);
    const char only = written.size() == 1 ? written[0] : '"';
    if (only == '\t' || !(is_control(only) || is_letter(only) || is_digit(only) || only == '"'))
      return only;
    for (const auto& [name, named] : kSeparatorNames) {
      if (name == written) return named;
    }
    tree_.refuse(value, {"mapping.separator",
                         "expected a separator such as \";\", or \"tab\", \"spaces\" or "
                         "\"aligned\", found {0}",
                         cited(written)});
  }

  TablePlace read_place(JsonObject& object) const {
    TablePlace place{{text(object, "file"), text(object, "sheet")}};
    if (const auto range = object.given("range")) {
      place.range = range_in(text(*range));
      if (!place.range) {
        tree_.refuse(*range, {"mapping.range",
                              "expected a range from top left to bottom right, such as \"A1:F20\", "
                              "\"A1:F\" or \"A1\", found {0}",
                              cited(text(*range))});
      }
    }
    if (const auto layout = object.given("layout"))
      place.layout = Layout(choice(*layout, {kLayoutNames.begin(), kLayoutNames.end()}));
    place.header = flag(object, "header", true);
    if (const auto mark = object.given("separator")) place.separator = separator(*mark);
    for (const Value item : items(object, "skip")) {
      if (tree_.kind(item) == Kind::kNumber) {
        place.skip_rows.push_back(whole(item, 1, kMostRows) - 1);
      } else {
        place.skip.push_back(text(item));
      }
    }
    place.skip_zeros = flag(object, "skip_zeros");
    place.extends = text(object, "extends");
    return place;
  }

  MappedTable read_table(Value value, const Mapping& so_far) const {
    JsonObject object(tree_, value);
    check_keys(object, {"name", "describes", "file", "sheet", "range", "layout", "header",
                        "separator", "decimal_mark", "skip", "skip_zeros", "extends", "separate",
                        "lists_all", "built", "two_way", "covers", "columns", "reason"});
    MappedTable table{read_place(object),
                      {.name = text(object, "name"),
                       .separate = flag(object, "separate"),
                       .lists_all = flag(object, "lists_all"),
                       .built = flag(object, "built"),
                       .two_way = flag(object, "two_way"),
                       .covers = texts(object, "covers"),
                       .reason = text(object, "reason")}};
    if (table.name.empty()) table.name = "table " + std::to_string(so_far.tables.size() + 1);
    if (table.extends.empty() || object.given("describes")) {
      table.describes = kind(object.required("describes"));
    } else {
      for (const MappedTable& base : so_far.tables) {
        if (base.name == table.extends) table.describes = base.describes;
      }
    }
    if (const auto mark = object.given("decimal_mark"))
      table.decimal_mark = choice(*mark, {".", ","}) == 0 ? '.' : ',';
    const std::vector<Value> columns = items(object, "columns");
    if (columns.size() > kMostColumns) {
      tree_.refuse(columns[kMostColumns],
                   {"json.count", "{0} is past the limit of {1}", "columns", kMostColumns});
    }
    for (const Value column : columns) table.columns.push_back(read_column(column, table.layout));
    return table;
  }

  void read_at(Value at, Layout layout, ColumnPlace& place) const {
    const std::string written = cell(at);
    if (written == "header" || written == "cells") {
      place.from = written == "header" ? ColumnPlace::From::kHeader : ColumnPlace::From::kCells;
      return;
    }
    const Corner corner = corner_in(written).value_or(Corner{});
    if (layout == Layout::kTransposed && (!corner.row || corner.column)) {
      tree_.refuse(at, {"mapping.row",
                        "expected the number of a row of this transposed table, "
                        "found {0}",
                        cited(written)});
    }
    if (layout != Layout::kTransposed && (corner.row || !corner.column)) {
      tree_.refuse(at, {"mapping.letter",
                        "expected a column's letter such as \"C\", or \"header\" or \"cells\" in a "
                        "matrix, found {0}",
                        cited(written)});
    }
    place.at = corner.row ? *corner.row : corner.column.value_or(0);
  }

  ColumnPlace read_column_place(JsonObject& object, Layout layout) const {
    ColumnPlace place{.figure_in = {text(object, "file"), text(object, "sheet")}};
    if (const auto heading = object.given("heading")) place.heading = cell(*heading);
    const auto at = object.given("at");
    const auto value = object.given("value");
    const auto after = object.given("after");
    if ((at && value) || (after && (at || value)) || (!after && place.figure_in != SheetName{})) {
      tree_.refuse(object.value(), {"mapping.two_places",
                                    "a column has only one of \"at\", \"value\" and \"after\", and "
                                    "a \"file\" or \"sheet\" only with \"after\""});
    }
    if (at) read_at(*at, layout, place);
    if (value || after) {
      place.from = value ? ColumnPlace::From::kValue : ColumnPlace::From::kFigure;
      place.text = value ? cell(*value) : text(*after);
    }
    if (const auto end = object.given("end")) place.end = whole(*end, 1, 2);
    return place;
  }

  MappedColumn read_column(Value value, Layout layout) const {
    JsonObject object(tree_, value);
    check_keys(object, {"at",
                        "heading",
                        "value",
                        "after",
                        "file",
                        "sheet",
                        "end",
                        "meaning",
                        "unit",
                        "factor",
                        "empty",
                        "per_distance",
                        "for_whole_demand",
                        "times",
                        "product",
                        "lists_products",
                        "size",
                        "refers_to",
                        "numbered_from",
                        "replace",
                        "only",
                        "reason"});
    MappedColumn column{read_column_place(object, layout),
                        {.per_distance = flag(object, "per_distance"),
                         .for_whole_demand = flag(object, "for_whole_demand"),
                         .times = text(object, "times"),
                         .lists_products = flag(object, "lists_products"),
                         .refers_to = texts(object, "refers_to"),
                         .only = texts(object, "only"),
                         .reason = text(object, "reason")}};
    if (const auto meaning = object.given("meaning")) {
      const auto named = Meaning(1 + choice(*meaning, {meanings_.begin(), meanings_.end()}));
      if (named != Meaning::kIgnore) column.meaning = as_end(named);
    }
    if (const auto unit = object.given("unit"); unit && column.meaning != Meaning::kNone)
      column.unit = read_unit(*unit, column.meaning);
    if (const auto factor = object.given("factor"))
      column.factor = positive(*factor, kMaxMagnitude);
    if (const auto empty = object.given("empty"))
      column.empty = tree_.spot(*empty) == "\"inf\"" ? kInfinity : number(*empty);
    if (const auto product = object.given("product")) column.product = cell(*product);
    if (const auto size = object.given("size")) column.size = whole(*size, 1, kMostSizes);
    if (const auto first = object.given("numbered_from"))
      column.numbered_from = whole(*first, 0, kMostRows);
    if (const auto cells = object.given("replace")) {
      for (const Value key : tree_.children(JsonObject(tree_, *cells).value()))
        column.replace.emplace_back(text(key), cell(key + 1));
    }
    return column;
  }

  Unit read_unit(Value value, Meaning meaning) const {
    if (const std::optional<Unit> unit = unit_in(text(value), meaning)) return *unit;
    tree_.refuse(value,
                 {"mapping.unit",
                  "{0} is no unit that we know for {1}. Write one such as \"thousand EUR per "
                  "t per km\", \"t per year\" or \"km\", or give a \"factor\" instead",
                  cited(text(value)), cited(name_of(meaning))});
  }

  JsonTree tree_;
  std::vector<std::string> meanings_ = meaning_names();
};

}  // namespace

Mapping mapping_in(const Source& json, Mapping* so_far) {
  Notices of_encoding;
  const Source source = decoded({json.name, json.text}, {}, of_encoding);
  return MappingReader(source).read(so_far);
}

}  // namespace capscale
