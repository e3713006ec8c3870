// A column for each commodity, as "Cost chilled" and "Cost dry" are where rows name those products.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Names by their folded form, so that a heading is searched for all of them at once.
class ProductIndex {
 public:
  explicit ProductIndex(const std::vector<std::string>& names) {
    for (const std::string& name : names) names_.emplace(folded(name), name);
  }

  bool contains(std::string_view name) const { return names_.contains(folded(name)); }

  /// Those that occur in the title. Longest first, as "Chilled" is a part of "Chilled meat".
  std::vector<std::string> within(std::string_view title) const {
    constexpr std::size_t kLongestTitle = 300;
    const std::string text = title.size() > kLongestTitle ? "" : folded(title);
    std::vector<std::string> found;
    for (std::size_t start = 0; start < text.size(); ++start) {
      for (std::size_t size = 1; start + size <= text.size(); ++size) {
        const std::string_view part = std::string_view(text).substr(start, size);
        const auto next = names_.lower_bound(part);
        if (next == names_.end() || !next->first.starts_with(part)) break;
        if (next->first == part) found.push_back(next->second);
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& one, const auto& other) { return one.size() > other.size(); });
    return found;
  }

 private:
  std::map<std::string, std::string, std::less<>> names_;
};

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

void mark_columns(Table& table, const ProductIndex& products) {
  std::vector<Column> marked = table.columns;
  std::set<std::pair<Meaning, std::string>> seen;
  for (Column& column : marked) {
    for (const std::string& product : products.within(column.title.text)) {
      Heading heading = heading_without(table, column, product);
      if (heading.meaning == kNone) continue;
      if (!seen.emplace(heading.meaning, folded(product)).second) return;
      // The rest of the heading is in lower case, where bytes and bits look alike.
      const Measure& flow = column.heading.unit.flow;
      if (flow.dimension == Dimension::kDataRate || flow.dimension == Dimension::kData)
        heading.unit.flow = flow;
      column.heading = heading;
      column.commodity = product;
      break;
    }
  }
  if (seen.size() > 1) table.columns = std::move(marked);
}

/// As "Products not allowed" does.
void mark_lists(Table& table, const ProductIndex& products) {
  const auto is_list = [&](const Cell& cell) {
    const std::vector<std::string_view> names = items_in(cell.text);
    return std::all_of(names.begin(), names.end(), [&](std::string_view name) {
      return means_all(name) || products.contains(name);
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
      std::set<std::string_view> seen;
      for (const std::string_view row : table.rows) {
        const Cell cell = table.split(row).cell(column.place);
        if (!says_nothing(cell.text) && seen.insert(cell.text).second)
          products.push_back(name_in(cell));
      }
      return products;
    }
  }
  return products;
}

/// The headings of amounts by node that come again in the headings of the arcs' costs.
std::vector<std::string> products_in_headings(Survey& survey) {
  std::vector<std::string> products;
  const std::vector<Table*> arcs = survey.all(TableKind::kArcs);
  if (arcs.empty()) return products;
  for (const Table& table : survey.tables) {
    if (table.heads_ends()) continue;
    for (const Column& column : table.columns) {
      const std::string name = name_in(column.title);
      if (names_period(name)) return {};
      // "SKU 7" and "Product A" are names too.
      constexpr Senses kOfNames = sense::kCommodity | sense::kFirstEnd | sense::kSecondEnd;
      const Heading& heading = column.heading;
      const bool is_name = heading.meaning == kNone && (heading.senses & ~kOfNames) == 0;
      if (!name.empty() && is_name && !heading.unit.flow) products.push_back(name);
    }
    const ProductIndex index(products);
    std::set<std::string> priced;
    for (const Column& cost : arcs[0]->columns) {
      for (const std::string& name : index.within(cost.title.text)) {
        if (heading_without(*arcs[0], cost, name).meaning != kNone) priced.insert(name);
      }
    }
    std::erase_if(products, [&](const std::string& name) { return !priced.contains(name); });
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
  const ProductIndex index(products);
  for (Table& table : survey.tables) {
    if (table.heads(kCommodity)) continue;
    mark_columns(table, index);
    if (table.kind == TableKind::kArcs) mark_lists(table, index);
  }
}

}  // namespace capscale
