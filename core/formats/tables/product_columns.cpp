// A column for each commodity, as "Cost chilled" and "Cost dry" are where rows name those products.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Under a product's bare name stands what the table's title says.
Heading heading_without(const Table& table, const Column& column, std::string_view product) {
  const std::optional<std::string> rest = without_word(column.title.text, product);
  if (!rest || column.chosen() || column.stated || is_numeral(column.title.text)) return {};
  Heading heading = heading_of(trimmed(*rest));
  if (table.heads_ends()) return heading.meaning == kUnitCost ? heading : Heading{};
  const Senses sides = sense::kSupply | sense::kDemand;
  if ((heading.senses & ~(sides | sense::kAmount | sense::kCommodity | sense::kFiller)) != 0)
    return {};
  Senses side = heading.senses & sides;
  // "Net supply (negative = demand)" is a supply.
  if (side == 0) side = heading_of(table.caption).senses & sides;
  if (side == 0) side = table.label() & sides;
  if (side == 0 || side == sides) return {};
  const std::string title = side == sense::kSupply ? "supply " : "demand ";
  heading = heading_of(title + *rest);
  if (!heading.unit.flow) heading.unit = heading_of(title + std::string(table.caption)).unit;
  return heading;
}

void mark_columns(Table& table, const std::vector<std::string>& products) {
  std::vector<Column> marked = table.columns;
  std::set<std::pair<Meaning, std::string>> seen;
  for (Column& column : marked) {
    // Longest first, as "Chilled" is a part of "Chilled meat".
    for (const std::string& product : products) {
      const Heading heading = heading_without(table, column, product);
      if (heading.meaning == kNone) continue;
      if (!seen.emplace(heading.meaning, folded(product)).second) return;
      column.heading = heading;
      column.commodity = product;
      break;
    }
  }
  if (seen.size() > 1) table.columns = std::move(marked);
}

/// As "Products not allowed" does.
void mark_lists(Table& table, const std::vector<std::string>& products) {
  const auto is_list = [&](const Cell& cell) {
    const std::vector<std::string_view> names = items_in(cell.text);
    return std::all_of(names.begin(), names.end(), [&](std::string_view name) {
      const auto same = [&](const std::string& product) { return folded(product) == folded(name); };
      return means_all(name) || std::any_of(products.begin(), products.end(), same);
    });
  };
  for (Column& column : table.columns) {
    const Meaning meaning = column.heading.meaning;
    const std::vector<Cell>& values = column.contents.values;
    column.lists_commodities =
        (meaning == kAllowed || meaning == kForbidden) && !values.empty() &&
        (column.heading.has(sense::kCommodity) || !flag_in(values[0].text)) &&
        std::all_of(values.begin(), values.end(), is_list);
  }
}

std::vector<std::string> products_in_rows(const Survey& survey) {
  std::vector<std::string> products;
  for (const Table& table : survey.tables) {
    for (const Column& column : table.columns) {
      if (column.heading.meaning != kCommodity || table.kind == TableKind::kArcs) continue;
      for (const Cell& value : column.contents.values) products.push_back(name_in(value));
      return products;
    }
  }
  return products;
}

/// The headings of amounts by node that come again in the headings of the arcs' costs.
std::vector<std::string> products_in_headings(Survey& survey) {
  constexpr std::size_t kMostColumns = 30;
  std::vector<std::string> products;
  const std::vector<Table*> arcs = survey.all(TableKind::kArcs);
  if (arcs.empty() || arcs[0]->columns.size() > kMostColumns) return products;
  for (const Table& table : survey.tables) {
    if (table.heads_ends() || table.columns.size() > kMostColumns) continue;
    for (const Column& column : table.columns) {
      const std::string name = name_in(column.title);
      if (names_period(name)) return {};
      const auto prices = [&](const Column& cost) {
        return heading_without(*arcs[0], cost, name).meaning != kNone;
      };
      if (!name.empty() && column.heading.senses == 0 && !column.heading.unit.flow &&
          std::any_of(arcs[0]->columns.begin(), arcs[0]->columns.end(), prices))
        products.push_back(name);
    }
    if (!products.empty()) break;
  }
  return products;
}

}  // namespace

void find_product_columns(Survey& survey) {
  std::vector<std::string>& products = survey.products;
  products = products_in_rows(survey);
  if (products.empty()) products = products_in_headings(survey);
  if (products.size() < 2) return;
  std::stable_sort(products.begin(), products.end(),
                   [](const auto& one, const auto& other) { return one.size() > other.size(); });
  for (Table& table : survey.tables) {
    if (table.heads(kCommodity)) continue;
    mark_columns(table, products);
    if (table.kind == TableKind::kArcs) mark_lists(table, products);
  }
}

}  // namespace capscale
