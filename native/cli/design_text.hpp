#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/solution.hpp"

namespace capscale {

/// What a design builds and leaves unserved, how it meets the rules, and its cost by kind: labels
/// with their texts.
std::vector<std::pair<std::string_view, std::string>> design_lines(const Instance& instance,
                                                                   const Solution& solution);

}  // namespace capscale
