// Which products there are, and the columns that are each for one, as "Cost chilled" is.
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "formats/tables/guessing/kinds.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

constexpr Senses kSides = sense::kSupply | sense::kDemand;
/// "SKU 7" and "Product A" are names too.
constexpr Senses kOfProductNames = sense::kCommodity | sense::kFirstEnd | sense::kSecondEnd;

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

/// sense::kSupply or sense::kDemand, by a heading's senses or else by the table's title; or 0.
Senses side_of(const Table& table, Senses heading) {
  Senses side = heading & kSides;
  // "Net supply (negative = demand)" is a supply.
  if (side == 0) side = heading_of(table.caption).senses & kSides;
  if (side == 0) side = table.label() & kSides;
  return side == kSides ? 0 : side;
}

/// Under a product's bare name stands what the table's title says.
Heading heading_without(const Table& table, const Column& column, std::string_view product) {
  const std::string_view title = column.title().text;
  const std::optional<std::string> rest = without_word(title, product);
  if (!rest || column.chosen() || column.is_constant() || is_numeral(title)) return {};
  Heading heading = heading_of(trimmed(*rest));
  if (table.heads_ends()) return heading.meaning == kUnitCost ? heading : Heading{};
  const Senses side = side_of(table, heading.senses);
  if (side == 0 ||
      (heading.senses & ~(kSides | sense::kAmount | sense::kCommodity | sense::kFiller)) != 0)
    return {};
  const std::string noun = side == sense::kSupply ? "supply " : "demand ";
  heading = heading_of(noun + *rest);
  if (!heading.unit.flow) heading.unit = heading_of(noun + std::string(table.caption)).unit;
  return heading;
}

void take_capacities_for_supplies(Survey& survey) {
  for (Table& table : survey.tables) {
    if (!table.heads(kCommodity) || table.heads_ends() || table.heads(kSupply)) continue;
    const auto plant = std::find_if(table.columns.begin(), table.columns.end(),
                                    [](const Column& each) { return each.says(sense::kProducer); });
    for (Column& column : table.columns) {
      if (column.suggested.meaning != kCapacity || column.chosen() ||
          !column.contents().are_numbers() || plant == table.columns.end() ||
          rows_differ(table, {&*plant}))
        continue;
      column.suggested = {kSupply, Rank::kPartly};
      break;
    }
  }
}

void find_products_in_rows(Survey& survey) {
  for (const Table& table : survey.tables) {
    for (const Column& column : table.columns) {
      if (column.suggested.meaning != kCommodity || kind_by_headings(table) == TableKind::kArcs)
        continue;
      std::set<std::string_view> seen;
      for (const Cell& cell : column.cells()) {
        if (!says_nothing(cell.text) && seen.insert(cell.text).second)
          survey.products.push_back(name_in(cell));
      }
      return;
    }
  }
}

void find_products_in_costs(Survey& survey) {
  for (const Table& table : survey.tables) {
    if (!survey.products.empty()) return;
    if (table.heads_ends()) continue;
    std::vector<std::string> names;
    for (const Column& column : table.columns) {
      const std::string name = name_in(column.title());
      if (names_period(name)) return;
      if (!name.empty() && column.suggested.meaning == kNone && !column.says(~kOfProductNames) &&
          !column.unit.flow)
        names.push_back(name);
    }
    const ProductIndex index(names);
    std::set<std::string> priced;
    for (const Table& arcs : survey.tables) {
      if (!arcs.heads_ends()) continue;
      for (const Column& cost : arcs.columns) {
        for (const std::string& name : index.within(cost.title().text)) {
          if (heading_without(arcs, cost, name).meaning != kNone) priced.insert(name);
        }
      }
    }
    std::erase_if(names, [&](const std::string& name) { return !priced.contains(name); });
    survey.products = std::move(names);
  }
}

void find_products_on_both_sides(Survey& survey) {
  constexpr Senses kAlsoOfThings = sense::kLink | sense::kModule | sense::kNew | sense::kType;
  if (!survey.products.empty()) return;
  std::vector<std::string> names;
  std::map<std::string, Senses> sides;
  for (const Table& table : survey.tables) {
    for (const Column& column : table.columns) {
      const Senses side = table.heads_ends() ? 0 : side_of(table, column.heading().senses);
      const std::string name = side == 0 ? "" : product_in_heading(column);
      if (name.empty() || !column.contents().are_numbers()) continue;
      // Periods are no products, and neither are a low and a high forecast.
      if (names_period(name) || has_word(name, kForecastWords)) return;
      if (is_numeral(name) || (senses_in(name) & ~(kOfProductNames | kAlsoOfThings)) != 0) continue;
      if (!sides.contains(folded(name))) names.push_back(name);
      sides[folded(name)] |= side;
    }
  }
  std::erase_if(names, [&](const std::string& name) { return sides[folded(name)] != kSides; });
  survey.products = std::move(names);
}

void mark_product_columns(Table& table, const ProductIndex& products) {
  std::vector<std::tuple<Column*, std::string, Heading>> found;
  std::set<std::pair<Meaning, std::string>> seen;
  for (Column& column : table.columns) {
    for (const std::string& product : products.within(column.title().text)) {
      const Heading heading = heading_without(table, column, product);
      if (heading.meaning == kNone) continue;
      if (!seen.emplace(heading.meaning, folded(product)).second) return;
      found.emplace_back(&column, product, heading);
      break;
    }
  }
  if (found.size() < 2) return;
  for (auto& [column, product, heading] : found) {
    // The rest of the heading is in lower case, where bytes and bits look alike.
    const Measure flow = column->unit.flow;
    if (flow.dimension == Dimension::kDataRate || flow.dimension == Dimension::kData)
      heading.unit.flow = flow;
    column->suggested = {heading.meaning, heading.rank};
    column->unit = heading.unit;
    column->product = product;
    column->reason = {"meaning.of_product", "its heading names a product"};
  }
}

void find_product_columns(Survey& survey) {
  if (survey.products.size() < 2) return;
  const ProductIndex products(survey.products);
  for (Table& table : survey.tables) {
    if (!table.heads(kCommodity)) mark_product_columns(table, products);
  }
}

void find_product_lists(Survey& survey) {
  if (survey.products.size() < 2) return;
  const ProductIndex products(survey.products);
  const auto is_list = [&](std::string_view cell) {
    const std::vector<std::string_view> names = items_in(cell);
    return std::all_of(names.begin(), names.end(), [&](std::string_view name) {
      return means_all(name) || products.contains(name);
    });
  };
  for (Table& table : survey.tables) {
    if (!table.heads_ends() || table.heads(kCommodity)) continue;
    for (Column& column : table.columns) {
      const Meaning meaning = column.suggested.meaning;
      const std::vector<Cell>& values = column.contents().values;
      column.lists_products = (meaning == kAllowed || meaning == kForbidden) && !values.empty() &&
                              (column.says(sense::kCommodity) || !flag_in(values[0].text)) &&
                              holds_only(column, is_list);
    }
  }
}

}  // namespace

std::string product_in_heading(const Column& column) {
  constexpr Senses kOfAmounts =
      kSides | sense::kAmount | sense::kFiller | sense::kPer | sense::kUnit;
  const auto names_it = [](const Word& word) {
    return (word.senses & kOfAmounts) == 0 && !word.measure;
  };
  const std::string_view title = column.title().text;
  std::size_t first = title.size();
  std::size_t last = 0;
  for (std::size_t at = 0, end = 0; at < title.size(); at = end + 1) {
    end = std::min(title.find_first_of(" _-:,/()[]", at), title.size());
    const std::vector<Word> words = words_in(title.substr(at, end - at));
    if (std::none_of(words.begin(), words.end(), names_it)) continue;
    first = std::min(first, at);
    last = end;
  }
  return last == 0 ? "" : std::string(title.substr(first, last - first));
}

Rules product_rules() {
  return {
      // The most that a plant has of each product is its supply.
      {"capacity-by-product", take_capacities_for_supplies},
      // A column of commodities outside the arcs names the products.
      {"products-in-rows", find_products_in_rows},
      // So do headings by node that come again in the headings of the arcs' costs.
      {"products-in-costs", find_products_in_costs},
      // So do names that head both a supply and a demand.
      {"products-on-both-sides", find_products_on_both_sides},
      // Columns whose headings differ by a product's name are each for that product.
      {"column-for-each-product", find_product_columns},
      // Under a heading such as "Products not allowed", cells list products.
      {"lists-of-products", find_product_lists},
  };
}

}  // namespace capscale
