// The words that people write in cells for yes and no, a direction or a status.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace capscale {

/// Empty, a dash or "n/a".
bool says_nothing(std::string_view cell);

/// A cell that says nothing says no.
std::optional<bool> flag_in(std::string_view cell);

enum class Way : std::uint8_t { kOne, kTwo, kShared, kEach };
std::optional<Way> way_in(std::string_view cell);

enum class Standing : std::uint8_t {
  kCandidate,
  kBuilt,
  kRequired,
  kForbidden,
  kInUse,  // "Open" or "active": built to some, and merely allowed to others.
};
std::optional<Standing> standing_in(std::string_view cell);

/// "Plant", "supplier" or "source", as the type of a node.
bool is_producer_role(std::string_view cell);

/// "10 Gbps" or "5k". Any other cell is all `number`.
struct Figure {
  std::string_view number;
  std::string_view unit;
};
Figure figure_in(std::string_view cell);
/// A number, with or without a unit, or a formula that should have given one.
bool is_figure(std::string_view cell);

/// A spreadsheet's "#N/A" or "#DIV/0!".
bool is_error_value(std::string_view cell);

/// What is left of a text that has the name as a word, in lower case.
std::optional<std::string> without_word(std::string_view title, std::string_view name);
/// Of a list such as "oil, gas".
std::vector<std::string_view> items_in(std::string_view cell);
bool means_all(std::string_view cell);

/// "(1,2)", "A -> B" or "A-B".
struct EndPair {
  std::string_view from;
  std::string_view to;
  bool dashed = false;
};
std::optional<EndPair> ends_in(std::string_view cell);

bool is_year(std::string_view cell);
/// "2030", "Q1", "March" or "summer".
bool names_period(std::string_view cell);

/// The first cell of a row of sums.
bool is_total(std::string_view cell);

}  // namespace capscale
