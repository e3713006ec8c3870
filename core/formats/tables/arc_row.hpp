// One row of a table of arcs.
#pragma once

#include "formats/tables/records.hpp"
#include "model/instance.hpp"

namespace capscale {

/// All but the arc's ends. `two_way` is for a link that is two-way without saying how.
Arc arc_in(const Records& row, double distance, std::optional<Direction> two_way);

Module module_in(const Records& row, double distance);

/// Of an arc or a site.
std::optional<int> most_modules(const Records& row);

}  // namespace capscale
