// A design as input: a result in JSON, or a plan's tables that a person may have edited.
#pragma once

#include "changes/changes.hpp"
#include "model/solution.hpp"

namespace capscale {

/// What it builds exists in the instance, but may break the instance's rules. Any flows are those
/// that a result claims, unverified. A plan's tables override a result that comes with them.
/// Throws InputError, naming the place.
/// The result of a run with an installed design gets a notice, unless an upgrade is expected.
Solution read_design(const Instance& instance, const DesignFiles& files, const Decoder& decoder,
                     Notices& notices, bool expects_upgrade = false);

}  // namespace capscale
