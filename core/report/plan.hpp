// A solution as the tables that a planner wants, under the user's own names and ids.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/solution.hpp"

namespace capscale {

/// An empty cell is a text.
using PlanCell = std::variant<std::string, double>;

struct PlanTable {
  std::string_view name;
  std::vector<std::string_view> columns;
  std::vector<std::vector<PlanCell>> rows{};
};

/// "design", "flows", "routes", "demands", "sites", "costs", "sinks", "limits", "failures",
/// "customers" and "plants". A column that the instance has no use for is left out, and so are
/// "sites" and the last five.
/// `solution` must be verified.
std::vector<PlanTable> plan_of(const Instance& instance, const Solution& solution);

/// No cell of it runs as a formula in a spreadsheet.
std::string csv_of(const PlanTable& table);

}  // namespace capscale
