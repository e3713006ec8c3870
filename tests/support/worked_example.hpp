// An instance small enough to follow by hand: ten units from A to B, over three parallel arcs.
//
//   arc   unit cost   capacity   fixed cost
//    1        1           8          16
//    2        2          20          40
//    3        9          10           5
//
// The designs that fit cost: {2} 60, {3} 95, {1, 2} 68, {1, 3} 47, {2, 3} 65, {1, 2, 3} 73.
#pragma once

#include "model/instance.hpp"

namespace capscale::testing {

inline Instance worked_example() {
  return Instance({.nodes = {{"A"}, {"B"}},
                   .arcs = {{0, 1, 1, 8, 16}, {0, 1, 2, 20, 40}, {0, 1, 9, 10, 5}},
                   .commodities = {{0, 1, 10}}});
}

}  // namespace capscale::testing
