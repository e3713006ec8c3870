// Tells a table by its header.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/csv_rows.hpp"

namespace capscale {

enum class TableKind : std::uint8_t { kArcs, kDemands, kNodes, kByCommodity };
constexpr std::size_t kTableKinds = 4;

struct Layout {
  TableKind kind = TableKind::kArcs;
  /// The column of each field, in the order of `header_of`; −1 where there is none.
  std::vector<int> columns;
  /// Why the header cannot be used, and where; empty if it can.
  std::string fault;
  std::string_view fault_spot;
};

/// The tables that a row heads: none, one, or several side by side with empty columns between.
std::vector<Layout> layouts_in(const CsvRow& row);

/// The separator under which one of the first lines is a header.
std::optional<char> separator_of(std::string_view text);

/// As in "the demands table".
std::string title_of(TableKind kind);
/// As in "origin,destination,demand".
std::string header_of(TableKind kind);
/// So many of the first fields are nodes; the rest are numbers.
int name_fields(TableKind kind);

}  // namespace capscale
