// Columns that hold two things: both ends of an arc, or a module's cost under its size.
#include <algorithm>
#include <cstddef>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/survey.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// A hyphen also makes an id such as "L-1", but no id's first part is another's second.
bool holds_pairs(const Table& table, const Column& column) {
  std::set<std::string_view> firsts;
  std::set<std::string_view> seconds;
  bool hyphens = false;
  for (const std::string_view row : table.rows) {
    const std::optional<EndPair> pair = ends_in(table.split(row).cell(column.place).text);
    if (!pair) return false;
    firsts.insert(pair->from);
    seconds.insert(pair->to);
    hyphens = hyphens || pair->dashed;
  }
  const auto is_second = [&](std::string_view name) { return seconds.contains(name); };
  return !firsts.empty() && (!hyphens || column.heading.meaning != kArc ||
                             std::any_of(firsts.begin(), firsts.end(), is_second));
}

void unpack_ends(Table& table, bool arcs_given) {
  const auto packed =
      std::find_if(table.columns.begin(), table.columns.end(), [&](const Column& column) {
        const bool headed = (column.heading.meaning == kArc && !arcs_given) ||
                            lists(" od odpair pair ", squeezed(column.title.text)) ||
                            column.title.text == "(i,j)";
        return headed && holds_pairs(table, column);
      });
  if (packed == table.columns.end()) return;
  // "A-B" may be a link without a direction.
  const bool dashed = ends_in(table.split(table.rows[0]).cell(packed->place).text)->dashed;
  table.pair_place = packed->place;
  packed->heading = {kFrom, Rank::kPartly, dashed ? sense::kFirstEnd : sense::kFrom};
  for (auto later = packed + 1; later != table.columns.end(); ++later) ++later->place;
  table.columns.insert(packed + 1, {packed->title, packed->place + 1, {kTo, Rank::kPartly}});
  if (table.width > 0) ++table.width;
  table.kind = kind_by_headings(table);
}

/// As "10G wave cost" and "100G wave cost" do.
void unpack_modules(Table& table) {
  if (table.heads(kModuleCapacity) || table.heads(kCapacity)) return;
  std::vector<Column> sizes;
  for (Column& column : table.columns) {
    const std::string_view title = column.title.text;
    const std::size_t start = title.find_first_of("123456789");
    if (column.heading.meaning != kModuleCost || start == std::string_view::npos ||
        column.heading.unit.per_count != 1)
      continue;
    const std::size_t after =
        std::min(title.find_first_not_of("0123456789.", start) + 1, title.size());
    const std::string_view size = title.substr(start, title.find_first_of(" _)", after) - start);
    const Figure figure = figure_in(size);
    const Unit unit = unit_after_number(figure.unit, kModuleCapacity);
    if (!unit.flow) continue;
    column.module = static_cast<int>(sizes.size()) + 1;
    sizes.push_back({.title = {size},
                     .place = -1,
                     .heading = {.meaning = kModuleCapacity, .rank = Rank::kComposed, .unit = unit},
                     .stated = Stated{table.source, {figure.number}},
                     .module = column.module});
  }
  table.columns.insert(table.columns.end(), sizes.begin(), sizes.end());
}

}  // namespace

void unpack_columns(Survey& survey) {
  const bool arcs_given = survey.has(TableKind::kArcs);
  for (Table& table : survey.tables) {
    if (!table.heads_ends()) unpack_ends(table, arcs_given);
    if (table.heads_ends()) unpack_modules(table);
  }
}

}  // namespace capscale
