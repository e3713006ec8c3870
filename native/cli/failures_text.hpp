#pragma once

#include <string>

#include "evaluation/failure_effects.hpp"

namespace capscale {

/// A table for people, with the worst failure first, and a line that sums it up.
std::string failures_text(const Instance& instance, const FailureReport& report);

}  // namespace capscale
