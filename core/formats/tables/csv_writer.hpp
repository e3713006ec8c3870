#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace capscale {

/// Between a site's capacity and its cost. A spreadsheet would take "10:30" for a time.
constexpr std::string_view kSizeAndCost = " for ";
/// Under "arc", for a limit that covers nothing. One that lists nothing covers everything.
constexpr std::string_view kNoArc = "none";

/// The whole instance, with only the tables and columns that it needs.
std::string csv_tables(const Instance& instance);

}  // namespace capscale
