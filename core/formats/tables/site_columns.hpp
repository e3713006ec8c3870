// The columns of a nodes table that state rules: status, modules, max_modules and single_source.
#pragma once

#include <string>

#include "formats/tables/records.hpp"

namespace capscale {

/// Whether a column of a nodes table is one of sizes, as in "10 for 30; 40 for 70".
bool lists_site_modules(const Column& column);
/// Whether it says in our own words which sites are required or forbidden.
bool states_site_status(const Table& table, const Column& column);

/// Call it once the node has its fixed cost and capacity.
void read_site_columns(const Records& row, Node& node);

std::string site_modules_cell(const std::vector<Module>& modules);

}  // namespace capscale
