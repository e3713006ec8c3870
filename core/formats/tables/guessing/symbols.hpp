// What the headings of a header say. Some mean something only in each other's company, as a
// textbook's c, f and u do.
#pragma once

#include <vector>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/words/heading.hpp"

namespace capscale {

struct Headed {
  Cell title;
  Heading heading;
};

std::vector<Headed> headings_in(const CsvRow& header);

}  // namespace capscale
