// Turns a proof of infeasibility into what a user can act on: which sinks go short, and why.
#pragma once

#include <vector>

#include "model/stop.hpp"
#include "network/lowering.hpp"

namespace capscale {

/// `reason` in the user's terms, with the sinks that go short within these `capacities`, by link.
/// They are left out if finding them fails or is stopped, which takes nothing from the proof.
Infeasibility with_short_sinks(const Lowering& lowering, const std::vector<double>& capacities,
                               Infeasibility reason, const StopCheck& should_stop);

/// The same where everything is built, with the plainest reason that can be found.
Infeasibility why_infeasible(const Lowering& lowering, Infeasibility reason,
                             const StopCheck& should_stop);

}  // namespace capscale
