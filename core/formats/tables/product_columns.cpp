// A column for each commodity, as "Cost chilled" and "Cost dry" are where rows name those products.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// What is left of a title that has the name as a word.
std::optional<std::string> without(std::string_view title, std::string_view name) {
  const std::string text = ' ' + folded(title) + ' ';
  const std::string word = folded(name);
  const auto apart = [&](std::size_t at) { return !is_letter(text[at]) && !is_digit(text[at]); };
  for (std::size_t at = 1; (at = text.find(word, at)) < text.size() - word.size(); ++at) {
    if (apart(at - 1) && apart(at + word.size()))
      return text.substr(0, at) + text.substr(at + word.size());
  }
  return std::nullopt;
}

/// Under a product's bare name stands what the table's title says.
Heading heading_without(const Table& table, const Column& column, std::string_view product) {
  const std::optional<std::string> rest = without(column.title.text, product);
  if (!rest || column.chosen() || column.stated || is_numeral(column.title.text)) return {};
  Heading heading = heading_of(trimmed(*rest));
  if (table.heads_ends()) return heading.meaning == kUnitCost ? heading : Heading{};
  const Senses sides = sense::kSupply | sense::kDemand;
  if ((heading.senses & ~(sides | sense::kAmount | sense::kCommodity | sense::kFiller)) != 0)
    return {};
  const Senses side = heading.has(sides) ? heading.senses & sides : table.label() & sides;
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

}  // namespace

void find_product_columns(Survey& survey) {
  std::vector<std::string> products;
  for (const Table& table : survey.tables) {
    const auto names =
        std::find_if(table.columns.begin(), table.columns.end(),
                     [](const Column& c) { return c.heading.meaning == kCommodity; });
    if (names == table.columns.end() || !products.empty() || table.kind == TableKind::kArcs)
      continue;
    for (const Cell& value : names->contents.values) products.push_back(name_in(value));
  }
  std::stable_sort(products.begin(), products.end(),
                   [](const auto& one, const auto& other) { return one.size() > other.size(); });
  for (Table& table : survey.tables) {
    if (products.size() > 1 && !table.heads(kCommodity)) mark_columns(table, products);
  }
}

}  // namespace capscale
