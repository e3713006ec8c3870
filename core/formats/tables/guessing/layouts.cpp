// The rules that find other layouts than a plain list.
#include <algorithm>
#include <set>

#include "formats/tables/guessing/matrices.hpp"
#include "formats/tables/guessing/survey.hpp"
#include "formats/tables/words/cell_words.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// A hyphen also makes an id such as "L-1", but no id's first part is another's second.
bool holds_pairs(const Column& column) {
  std::set<std::string_view> firsts;
  std::set<std::string_view> seconds;
  bool hyphens = false;
  for (const Cell& cell : column.cells()) {
    const std::optional<EndPair> pair = ends_in(cell.text);
    if (!pair) return false;
    firsts.insert(pair->from);
    seconds.insert(pair->to);
    hyphens = hyphens || pair->dashed;
  }
  const auto is_second = [&](std::string_view name) { return seconds.contains(name); };
  return !firsts.empty() && (!hyphens || column.heading().meaning != kArc ||
                             std::any_of(firsts.begin(), firsts.end(), is_second));
}

Column end_of(const Column& packed, int end) {
  std::vector<Cell> cells;
  bool dashed = false;  // "A-B" may be a link without a direction.
  for (const Cell& cell : packed.cells()) {
    const EndPair pair = ends_in(cell.text).value_or(EndPair{});
    dashed = cells.empty() ? pair.dashed : dashed;
    cells.push_back({end == 1 ? pair.from : pair.to});
  }
  const Heading heading =
      end == 1 ? Heading{kFrom, Rank::kPartly, dashed ? sense::kFirstEnd : sense::kFrom}
               : Heading{kTo, Rank::kPartly};
  Column column({packed.source(), packed.title(), heading, std::move(cells)}, packed.place);
  column.place.end = end;
  return column;
}

void split_ends(Survey& survey) {
  const bool arcs_given = survey.has(TableKind::kArcs);
  const auto is_packed = [&](const Column& column) {
    const std::string_view title = column.title().text;
    return ((column.heading().meaning == kArc && !arcs_given) ||
            lists(" od odpair pair ", squeezed(title)) || title == "(i,j)") &&
           holds_pairs(column);
  };
  for (Table& table : survey.tables) {
    if (table.heads_ends() || table.lists_rules()) continue;
    const auto packed = std::find_if(table.columns.begin(), table.columns.end(), is_packed);
    if (packed == table.columns.end()) continue;
    Column to = end_of(*packed, 2);
    *packed = end_of(*packed, 1);
    table.columns.insert(packed + 1, std::move(to));
    table.describes = kind_by_headings(table);
  }
}

void take_sizes_from_headings(Survey& survey) {
  for (Table& table : survey.tables) {
    if (!table.heads_ends() || table.heads(kModuleCapacity) || table.heads(kCapacity)) continue;
    std::vector<Column> sizes;
    for (Column& column : table.columns) {
      const std::string_view title = column.title().text;
      const std::size_t start = title.find_first_of("123456789");
      if (column.heading().meaning != kModuleCost || start == std::string_view::npos ||
          column.unit.per_count != 1)
        continue;
      const std::size_t after =
          std::min(title.find_first_not_of("0123456789.", start) + 1, title.size());
      const std::string_view size = title.substr(start, title.find_first_of(" _)", after) - start);
      const Figure figure = figure_in(size);
      const Heading heading{.meaning = kModuleCapacity,
                            .rank = Rank::kComposed,
                            .unit = unit_after_number(figure.unit, kModuleCapacity)};
      if (!heading.unit.flow) continue;
      sizes.push_back(figure_column(*column.source(), {size}, heading, figure.number));
      sizes.back().place.from = ColumnPlace::From::kValue;
      sizes.back().size = column.size = static_cast<int>(sizes.size());
    }
    table.columns.insert(table.columns.end(), sizes.begin(), sizes.end());
  }
}

}  // namespace

Rules layout_rules() {
  return {
      // A matrix of costs, capacities or distances lists arcs, and its margins list nodes.
      {"matrix-of-arcs", list_matrices},
      // A cell such as "A->B" under "Arc" or "OD pair" holds both ends.
      {"both-ends-in-a-cell", split_ends},
      // "10G wave cost" and "100G wave cost" are the costs of two sizes of module.
      {"size-in-a-heading", take_sizes_from_headings},
  };
}

}  // namespace capscale
