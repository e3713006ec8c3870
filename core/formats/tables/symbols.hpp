// Headings that mean something only in each other's company, as a textbook's c, f and u do.
#pragma once

#include "formats/tables/table.hpp"

namespace capscale {

void read_symbols(Table& table);

}  // namespace capscale
