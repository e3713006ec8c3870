// Finds the tables in files and sheets, among titles, notes, totals and empty rows.
#pragma once

#include "formats/tables/guessing/survey.hpp"

namespace capscale {

/// Gives the survey its tables, each as a list with its evidence, and its remarks.
void find_tables(Survey& survey);

}  // namespace capscale
