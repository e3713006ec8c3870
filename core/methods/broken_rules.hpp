// Finds the rule that makes an instance infeasible, and says what change would make it feasible.
#pragma once

#include <optional>

#include "model/infeasibility.hpp"
#include "model/stop.hpp"
#include "network/lowering.hpp"

namespace capscale {

/// A limit, a single path or a single source that no design can meet, whatever else holds. It is
/// found by arithmetic alone.
std::optional<Infeasibility> plainly_broken_rule(const Instance& instance);

/// `reason` shows that the failure is not survived even with everything built, which leaves these
/// `capacities`.
Infeasibility unsurvivable(const Lowering& lowering, int failure,
                           const std::vector<double>& capacities, const Infeasibility& reason,
                           const StopCheck& should_stop);

/// For an instance of which a tree has ruled out every design. It solves the instance again with a
/// rule left out, for as long as `should_stop` allows.
Infeasibility why_ruled_out(const Instance& instance, const StopCheck& should_stop);

}  // namespace capscale
