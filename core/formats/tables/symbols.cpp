#include "formats/tables/symbols.hpp"

#include <string>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// The letter of "c_ij", "O(k)" or a small "f", and else 0.
char symbol_of(const Column& column) {
  const std::string_view title = column.title.text;
  if (title.size() == 1) return title[0] >= 'a' && title[0] <= 'z' ? title[0] : '\0';
  constexpr std::size_t kLongest = 10;
  if (title.empty() || title.size() > kLongest || !is_letter(title[0])) return 0;
  std::string index(title.substr(1));
  std::erase_if(index, [](char byte) {
    return std::string_view("_^(){}[], ").find(byte) != std::string::npos;
  });
  const bool marked = index.size() + 1 < title.size();
  return index == "ij" || index == "k" || (marked && lists(" a e ", index)) ? folded(title)[0]
                                                                            : '\0';
}

/// The first with one of these letters, after `past` if that is given.
Column* find(Table& table, std::string_view letters, const Column* past = nullptr) {
  for (Column& column : table.columns) {
    if (past != nullptr && &column <= past) continue;
    if (letters.find(symbol_of(column)) != std::string_view::npos) return &column;
  }
  return nullptr;
}

/// Books differ in their letters, so the rank is one that brings a notice.
void take(Column& column, Meaning meaning) {
  column.heading = {meaning, Rank::kPartly, meaning == kDemand ? sense::kDemand : 0};
}

void read_demand_symbols(Table& table) {
  Column* origin = find(table, "os");
  Column* destination = origin == nullptr ? nullptr : find(table, "td", origin);
  Column* amount = find(table, "dqwr", destination);
  if (destination != nullptr && (amount != nullptr || origin->title.text.size() > 1)) {
    origin->heading = {kFrom, Rank::kLetter};
    destination->heading = {kTo, Rank::kLetter};
  } else if (amount == nullptr || amount->title.text.size() == 1 || !table.heads_ends()) {
    return;
  }
  if (amount != nullptr) take(*amount, kDemand);
}

}  // namespace

void read_symbols(Table& table) {
  // "A" is the first end, unless it follows the Italian or Spanish for "from".
  for (std::size_t c = 1; c < table.columns.size(); ++c) {
    if (lists(" da de desde ", folded(table.columns[c - 1].title.text)) &&
        lists(" a para ", folded(table.columns[c].title.text)))
      table.columns[c].heading = {kTo, Rank::kSynonym};
  }
  // These letters are nodes at the head of a matrix, or u and v the ends.
  if (find(table, "abev") != nullptr) return;
  Column* cost = find(table, "c");
  Column* fixed = find(table, "f");
  Column* capacity = find(table, "u");
  if (cost != nullptr && fixed != nullptr && capacity != nullptr) {
    take(*cost, kUnitCost);
    take(*fixed, kFixedCost);
    take(*capacity, kCapacity);
  } else if (cost == nullptr && fixed == nullptr) {
    read_demand_symbols(table);
  }
}

}  // namespace capscale
