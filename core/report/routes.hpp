// Flows on arcs, taken apart into routes that people can follow.
#pragma once

#include <vector>

#include "model/solution.hpp"

namespace capscale {

struct Route {
  int commodity = 0;
  std::vector<int> nodes;  // From a source to a sink.
  std::vector<int> arcs;
  double amount = 0;
};

/// By commodity. Flow that only runs in a circle is in no route.
std::vector<Route> routes_of(const Instance& instance, const std::vector<Flow>& flows);

/// What a failure does to the demand.
struct Disruption {
  double rerouted = 0;  // Delivered over another route than in the normal state.
  double unserved = 0;  // With what the normal state leaves unserved too.
};

/// By failure. `solution` must be verified.
std::vector<Disruption> disruptions_of(const Instance& instance, const Solution& solution);

}  // namespace capscale
