#include "formats/tables/guessing/symbols.hpp"

#include <algorithm>
#include <string>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// The letter of "c_ij", "O(k)" or a small "f", and else 0.
char symbol_of(const Headed& column) {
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
Headed* find(std::vector<Headed>& header, std::string_view letters, const Headed* past = nullptr) {
  for (Headed& column : header) {
    if (past != nullptr && &column <= past) continue;
    if (letters.find(symbol_of(column)) != std::string_view::npos) return &column;
  }
  return nullptr;
}

/// Books differ in their letters, so the rank is one that brings a notice.
void take(Headed& column, Meaning meaning) {
  column.heading = {meaning, Rank::kPartly, meaning == kDemand ? sense::kDemand : 0};
}

void read_demand_symbols(std::vector<Headed>& header) {
  const auto has = [&](Meaning end) {
    return std::any_of(header.begin(), header.end(),
                       [end](const Headed& each) { return each.heading.meaning == end; });
  };
  // Beside "O" and "D", a small "d" is no destination.
  const auto has_title = [&](std::string_view title) {
    return std::any_of(header.begin(), header.end(),
                       [&](const Headed& each) { return each.title.text == title; });
  };
  if (has_title("O") && has_title("D") && has_title("d")) return take(*find(header, "d"), kDemand);
  Headed* origin = find(header, "os");
  Headed* destination = origin == nullptr ? nullptr : find(header, "td", origin);
  Headed* amount = find(header, "dqwr", destination);
  if (destination != nullptr && (amount != nullptr || origin->title.text.size() > 1)) {
    origin->heading = {kFrom, Rank::kLetter};
    destination->heading = {kTo, Rank::kLetter};
  } else if (amount == nullptr || amount->title.text.size() == 1 || !has(Meaning::kFrom) ||
             !has(Meaning::kTo)) {
    return;
  }
  if (amount != nullptr) take(*amount, kDemand);
}

void read_symbols(std::vector<Headed>& header) {
  // "A" is the first end, unless it follows the Italian or Spanish for "from".
  for (std::size_t c = 1; c < header.size(); ++c) {
    if (lists(" da de desde ", folded(header[c - 1].title.text)) &&
        lists(" a para ", folded(header[c].title.text)))
      header[c].heading = {kTo, Rank::kSynonym};
  }
  // These letters are nodes at the head of a matrix, or u and v the ends.
  if (find(header, "abev") != nullptr) return;
  Headed* cost = find(header, "c");
  Headed* fixed = find(header, "f");
  Headed* capacity = find(header, "u");
  if (cost != nullptr && fixed != nullptr && capacity != nullptr) {
    take(*cost, kUnitCost);
    take(*fixed, kFixedCost);
    take(*capacity, kCapacity);
  } else if (cost == nullptr && fixed == nullptr) {
    read_demand_symbols(header);
  }
}

}  // namespace

std::vector<Headed> headings_in(const CsvRow& header) {
  std::vector<Headed> headings;
  for (const Cell& cell : header.cells) headings.push_back({cell, heading_of(cell.text)});
  while (!headings.empty() && headings.back().title.text.empty()) headings.pop_back();
  read_symbols(headings);
  return headings;
}

}  // namespace capscale
