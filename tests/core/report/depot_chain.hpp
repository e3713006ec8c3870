// A mill sends tea and rice to two shops, through two of three depots.
#pragma once

#include "model/solution.hpp"

namespace capscale {

inline InstanceData depot_chain() {
  const auto lane = [](int from, int to, double rate) { return Arc{from, to, rate, kInfinity}; };
  InstanceData data{{{"Mill"},
                     {.name = "North", .fixed_cost = 50, .capacity = 6},
                     {.name = "South", .fixed_cost = 40, .capacity = 10},
                     {.name = "West", .fixed_cost = 70},
                     {"Elm"},
                     {"Oak"}},
                    {lane(0, 1, 1), lane(0, 2, 2), lane(1, 4, 1), lane(2, 4, 3), lane(1, 5, 5),
                     lane(2, 5, 1), lane(0, 3, 1)},
                    {{.sources = {{0, 16}}, .sinks = {{4, 8}, {5, 4}}},
                     {.sources = {{0, kInfinity}}, .sinks = {{5, 3}}}}};
  data.ids.commodities = {"Tea", "Rice"};
  data.distances = {100, 200, 10, 30, 50, 20, 100};
  data.open_today = {2, 3};
  return data;
}

/// North is full, so South sends Elm the rest. The depots cost 90, and the flows 43.
inline Solution depot_chain_design() {
  return {.design = {1, 1, 1, 1, 1, 1, 0},
          .flows = {{0, 0, 6}, {0, 1, 6}, {0, 2, 6}, {0, 3, 2}, {0, 5, 4}, {1, 1, 3}, {1, 5, 3}},
          .cost = 133,
          .open_nodes = {1, 2}};
}

}  // namespace capscale
