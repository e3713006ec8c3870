// A plan's tables as the workbook has them: nothing twice, and no cost under another's name.
#pragma once

#include <vector>

#include "study/handover/compared_study.hpp"

namespace capscale {

/// Of a variant with a design. Words in cells are in the study's language.
std::vector<PlanTable> sheet_tables_of(const ComparedStudy& study, int v);

}  // namespace capscale
