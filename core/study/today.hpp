// The design of a network as it is now.
#pragma once

#include "changes/variant.hpp"

namespace capscale {

/// The sites that are open today, what is required, and the arcs that cost nothing to build. Its
/// notices say what that comes to. Throws InputError where the files do not say what is there.
Solution todays_design(const Variant& variant, Notices& notices);

/// Gives an open part that has no capacity its only possible size. Throws InputError if it could
/// have several.
void settle_size(const Instance& instance, Part part, Solution& design);

}  // namespace capscale
