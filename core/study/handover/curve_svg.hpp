// A sweep as a curve: the cost of each plan that was found, and the lower bound beneath it.
#pragma once

#include <vector>

#include "study/handover/compared_study.hpp"
#include "study/handover/markup.hpp"

namespace capscale {

/// With its legend. Adds nothing if no variant of the sweep has a design.
void add_curve(Markup& out, const ComparedStudy& study, const std::vector<int>& sweep);

}  // namespace capscale
