// The decisions in a plan's tables: the columns "build" and "open", and the modules. All other
// columns only follow from those, and are not read.
#pragma once

#include <vector>

#include "formats/text/source.hpp"
#include "model/solution.hpp"

namespace capscale {

/// Tables are known by their headings. What has no row is not built. Throws InputError.
Solution design_in_plan(const Instance& instance, const std::vector<Source>& tables,
                        Notices& notices);

}  // namespace capscale
