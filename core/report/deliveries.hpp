// Who supplies each customer, and through which site.
#pragma once

#include <optional>
#include <vector>

#include "model/solution.hpp"

namespace capscale {

/// What one route brings to a sink. A sink that is a source too may supply itself, over no arcs.
struct Delivery {
  int commodity = 0;
  int source = 0;
  int depot = 0;  // The last site on the route, or its source if it passes none.
  int customer = 0;
  double amount = 0;
  double cost = 0;  // Of the whole route.
  /// These two are from the depot on.
  double delivery_cost = 0;
  std::optional<double> distance = 0;
};

std::vector<Delivery> deliveries_of(const Instance& instance, const Solution& solution);

/// In km: as the instance states it, or else along the great circle, to the nearest metre.
std::optional<double> length_of(const Instance& instance, int arc);

}  // namespace capscale
