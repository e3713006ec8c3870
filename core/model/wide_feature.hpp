#pragma once

#include "model/instance.hpp"
#include "model/message.hpp"

namespace capscale {

/// The first thing that the paper's problem lacks, as in "arc 3 has modules"; or an empty message.
Message first_wide_feature(const InstanceData& data);

/// Likewise, of the fields that only version 3 has.
Message first_rule(const InstanceData& data);

}  // namespace capscale
