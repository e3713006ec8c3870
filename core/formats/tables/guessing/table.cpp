#include "formats/tables/guessing/table.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <unordered_set>
#include <utility>

#include "formats/tables/words/cell_words.hpp"

#include "formats/tables/mapping/lists.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

void take_in(Contents& contents, const Cell& cell) {
  constexpr std::size_t kMostValues = 16;
  if (says_nothing(cell.text)) return;
  ++contents.filled;
  if (cell.text == "inf") ++contents.infinite;
  const auto [number, unit] = figure_in(cell.text);
  if (contents.unit.empty()) contents.unit = unit;
  const Numeral numeral = parse_numeral(number);
  if (const auto value = numeral.with_point ? numeral.with_point : numeral.with_comma) {
    ++contents.numerals;
    if (*value != 0) ++contents.nonzero;
    if (*value < 0) ++contents.negative;
    if (contents.currency_sign.empty()) contents.currency_sign = currency_sign_in(number);
  } else if (is_uncalculated(number)) {
    // So that the column is not passed over as text, and reading it names the formula.
    ++contents.numerals;
    ++contents.nonzero;
  }
  std::vector<Cell>& values = contents.values;
  const auto same = [&](const Cell& value) { return value.text == cell.text; };
  if (values.size() < kMostValues && std::none_of(values.begin(), values.end(), same)) {
    values.push_back(cell);
  }
}

void replace_cells(Column& column, std::vector<Cell> cells) {
  static_cast<ColumnEvidence&>(column) = {column.source(), column.title(), column.heading(),
                                          std::move(cells)};
}

int count_of(const Table& table, std::initializer_list<Meaning> meanings) {
  return static_cast<int>(std::count_if(meanings.begin(), meanings.end(),
                                        [&](Meaning meaning) { return table.heads(meaning); }));
}

TableKind kind_with_ends(const Table& table) {
  const int sizes = count_of(table, {kUnitCost, kCapacity, kFixedCost, kModuleCapacity, kModuleCost,
                                     kExistingCapacity, kLimit});
  const bool bandwidth = std::any_of(table.columns.begin(), table.columns.end(), is_bandwidth);
  // A bare unit, such as "Mbps per radio", heads a demand only where nothing else is headed.
  const bool demand =
      std::any_of(table.columns.begin(), table.columns.end(), [sizes](const Column& column) {
        return column.suggested.meaning == kDemand &&
               (sizes == 0 || column.chosen() || column.says(sense::kDemand | sense::kAmount));
      });
  if (sizes < 2 && (demand || bandwidth)) return TableKind::kDemands;
  return sizes > 0 ? TableKind::kArcs : TableKind::kUnknown;
}

}  // namespace

ColumnEvidence::ColumnEvidence(const Source* source, Cell title, const Heading& heading,
                               std::vector<Cell> cells, std::shared_ptr<const std::string> text)
    : source_(source),
      title_(title),
      heading_(heading),
      cells_(std::move(cells)),
      text_(std::move(text)) {
  for (const Cell& cell : cells_) take_in(contents_, cell);
}

const std::vector<std::string>& ColumnEvidence::names() const {
  if (names_) return *names_;
  std::vector<std::string>& names = names_.emplace();
  std::unordered_set<std::string_view> seen;
  for (const Cell& cell : cells_) {
    if (!cell.text.empty() && seen.insert(cell.text).second)
      names.push_back(composed(name_in(cell)));
  }
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

Column::Column(ColumnEvidence evidence, ColumnPlace where)
    : ColumnEvidence(std::move(evidence)),
      place(std::move(where)),
      suggested{heading().meaning, heading().rank} {
  unit = heading().unit;
}

Column constant_column(Meaning meaning, std::string text, std::string_view label) {
  const auto kept = std::make_shared<const std::string>(text);
  Column column(
      {nullptr, {label}, {meaning, Rank::kComposed}, {Cell{*kept}}, kept},
      {.from = ColumnPlace::From::kValue, .heading = std::string(label), .text = std::move(text)});
  column.meaning = meaning;
  return column;
}

Column figure_column(const Source& source, Cell title, const Heading& heading,
                     std::string_view figure) {
  return {
      {&source, title, heading, {Cell{figure}}},
      {.from = ColumnPlace::From::kFigure, .heading = name_in(title), .text = std::string(figure)}};
}

const Column* Table::column(Meaning meaning) const {
  for (const Column& each : columns) {
    if (each.meaning == meaning) return &each;
  }
  return nullptr;
}

Column* Table::column(Meaning meaning) {
  const Column* found = std::as_const(*this).column(meaning);
  return found == nullptr ? nullptr : &columns[found - columns.data()];
}

bool Table::heads(Meaning meaning) const {
  return std::any_of(columns.begin(), columns.end(),
                     [&](const Column& each) { return each.suggested.meaning == meaning; });
}

bool Table::heads_position() const {
  return (heads(kX) || heads(kLongitude)) && (heads(kY) || heads(kLatitude));
}

void Table::skip(const std::vector<std::string_view>& passed) {
  constexpr std::size_t kMostCompared = 200;  // Each comparison reads every name.
  TablePlace& place = places[0];
  std::set<std::string> listed(place.skip.begin(), place.skip.end());
  for (std::string_view text : passed) {
    CsvRow row = take_row(text, place.separator);
    const int width = static_cast<int>(row.cells.size());
    row.cells.resize(std::min(width, place.range->last_column.value_or(width) + 1));
    row.cells.erase(row.cells.begin(),
                    row.cells.begin() +
                        std::min<std::ptrdiff_t>(std::ssize(row.cells), place.range->first_column));
    const std::vector<Cell> cells = row.filled_cells();
    if (cells.empty()) continue;
    const std::string first = composed(name_in(cells[0]));
    // A record may start with the same word.
    const auto has_it = [&](const Column& column) {
      return column.contents().numerals < column.contents().filled &&
             std::any_of(column.names().begin(), column.names().end(),
                         [&](const std::string& each) {
                           return each.size() == first.size() && folded(each) == folded(first);
                         });
    };
    if (is_numeral(cells[0].text) ||
        (listed.size() < kMostCompared && std::any_of(columns.begin(), columns.end(), has_it))) {
      place.skip_rows.push_back(source->line_of(row.text) - 1);
    } else if (listed.insert(first).second) {
      place.skip.push_back(first);
    }
  }
}

void Table::keep_records(const std::vector<std::size_t>& records) {
  const auto picked = [&](const auto& all) {
    std::decay_t<decltype(all)> some;
    for (const std::size_t r : records) some.push_back(all[r]);
    return some;
  };
  for (Column& each : columns) {
    if (!each.is_constant()) replace_cells(each, picked(each.cells()));
  }
  rows = picked(rows);
}

void Table::extend_with(Table other, std::initializer_list<Meaning> keys) {
  std::map<const Column*, Column*> partners;
  std::vector<std::string> left(rows.size());
  std::vector<std::string> right(other.rows.size());
  for (const Meaning key : keys) {
    const Column* own = column_for(*this, key);
    Column* theirs = column_for(other, key);
    if (own == nullptr || theirs == nullptr) continue;
    partners[own] = theirs;
    theirs->meaning = key;
    for (std::size_t r = 0; r < left.size(); ++r) add_to_key(own->cell(r), left[r]);
    for (std::size_t r = 0; r < right.size(); ++r) add_to_key(theirs->cell(r), right[r]);
  }
  const std::vector<std::pair<int, int>> pairs = joined_records(left, right);
  // A record without a partner has the other's keys, and nothing else.
  const auto join = [&](Column& each, bool is_own, const Column* key) {
    std::vector<Cell> cells;
    for (const auto& [l, r] : pairs) {
      const int record = is_own ? l : r;
      cells.push_back(record >= 0      ? each.cell(record)
                      : key != nullptr ? key->cell(r)
                                       : Cell{header.substr(0, 0)});
    }
    if (!each.is_constant()) replace_cells(each, std::move(cells));
  };
  std::set<const Column*> their_keys;
  for (Column& each : columns) {
    const Column* key = partners.contains(&each) ? partners[&each] : nullptr;
    their_keys.insert(key);
    join(each, true, key);
  }
  const int first_part = static_cast<int>(places.size());
  for (Column& each : other.columns) {
    each.part += first_part;
    if (!their_keys.contains(&each)) join(each, false, nullptr);
    (their_keys.contains(&each) ? joining_keys : columns).push_back(std::move(each));
  }
  for (Column& each : other.joining_keys)
    joining_keys.emplace_back(std::move(each)).part += first_part;
  places.insert(places.end(), other.places.begin(), other.places.end());
  std::vector<std::string_view> joined;
  for (const auto& [l, r] : pairs) joined.push_back(l < 0 ? header : rows[l]);
  rows = std::move(joined);
}

Senses Table::label() const {
  const Senses senses = senses_in(caption) | senses_in(source->sheet);
  if (senses != 0 || !source->sheet.empty()) return senses;
  return senses_in(std::string_view(source->name).substr(source->name.find_last_of("/\\") + 1));
}

const Column* likeliest(const Table& table, Meaning meaning) {
  const Column* best = nullptr;
  for (const Column& column : table.columns) {
    if (column.suggested.meaning != meaning) continue;
    if (best == nullptr || column.suggested.rank > best->suggested.rank) best = &column;
  }
  return best;
}

Column* column_for(Table& table, Meaning meaning) {
  const Column* found = table.reads(meaning) ? table.column(meaning) : likeliest(table, meaning);
  return found == nullptr ? nullptr : &table.columns[found - table.columns.data()];
}

bool is_bandwidth(const Column& column) {
  return column.suggested.meaning == kCapacity && !column.chosen() &&
         column.says(sense::kBandwidth) && !column.says(sense::kCapacity | sense::kMax);
}

bool is_inferred(const Column& column) {
  const Meaning suggested = column.suggested.meaning;
  const bool by_values = column.meaning == kStatus || column.meaning == kDirection ||
                         (column.meaning == kUnitCost && suggested == kModuleCost);
  if (column.is_constant() || column.is_partial()) return true;
  if (column.meaning == kCapacity && suggested == kLimit) return true;
  return column.meaning != kRole &&
         (column.suggested.rank == Rank::kPartly || (by_values && column.meaning != suggested));
}

std::size_t distinct_rows(const Table& table, std::initializer_list<const Column*> columns) {
  std::unordered_set<std::string> seen;
  std::size_t empty = 0;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    std::string key;
    for (const Column* column : columns) {
      if (column != nullptr) key.append(column->cell(r).text).append("\n");
    }
    if (key.find_first_not_of('\n') == std::string::npos) {
      ++empty;
    } else {
      seen.insert(std::move(key));
    }
  }
  return seen.size() + empty;
}

bool rows_differ(const Table& table, std::initializer_list<const Column*> columns) {
  return distinct_rows(table, columns) == table.rows.size();
}

TableKind kind_by_headings(const Table& table) {
  if (table.heads_ends()) return kind_with_ends(table);
  const bool has_node = count_of(table, {kNode, kFrom, kTo}) > 0;
  const bool has_arc = table.heads(kArc) || (table.heads(kId) && !has_node);
  const int sizes = count_of(table, {kUnitCost, kCapacity, kFixedCost});
  const int of_modules = count_of(table, {kModuleCapacity, kModuleCost});
  const bool amounts = count_of(table, {kSupply, kDemand}) > 0;
  if (has_arc && table.heads(kCommodity) && !amounts && (sizes > 0 || table.heads(kLimit))) {
    return TableKind::kByCommodity;
  }
  if (!has_node && !table.heads_position() &&
      (of_modules > 0 || (sizes > 0 && count_of(table, {kModule, kArc}) > 0))) {
    return TableKind::kModules;
  }
  const int keys = count_of(table, {kNode, kName, kId, kFrom, kTo});
  if (keys == 0) return TableKind::kUnknown;
  if (amounts && table.heads(kCommodity)) return TableKind::kSupplies;
  const bool bare = table.columns.size() == 1;
  const bool rules =
      table.heads(kNode) &&
      std::any_of(table.columns.begin(), table.columns.end(), [](const Column& column) {
        return lists(" modules status ", column.title().text);
      });
  const bool nodes = rules || amounts || sizes > 0 || table.heads_position() || keys > 1 || bare ||
                     table.heads(kSingleSource);
  return nodes ? TableKind::kNodes : TableKind::kUnknown;
}

bool has_full_header(const Table& table) {
  switch (kind_by_headings(table)) {
    case TableKind::kArcs:
      return count_of(table, {kUnitCost, kCapacity, kFixedCost}) == 3;
    case TableKind::kDemands:
      return true;
    case TableKind::kNodes:
      return table.heads_position();
    case TableKind::kByCommodity:
      return count_of(table, {kArc, kUnitCost, kLimit}) == 3;
    default:
      return false;
  }
}

}  // namespace capscale
