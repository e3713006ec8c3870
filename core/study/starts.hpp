// Designs of other variants, fitted to one variant as starts for its search.
#pragma once

#include <vector>

#include "model/solution.hpp"

namespace capscale {

/// The most promising come first. Each keeps the rules on what is built, but may not carry the
/// demand. `designs` are of the same network, with the latest last.
std::vector<Solution> fitted_starts(const Instance& instance, const std::vector<Solution>& designs);

}  // namespace capscale
