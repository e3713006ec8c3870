#pragma once

#include "cli/exit_status.hpp"
#include "cli/request.hpp"

namespace capscale {

/// Throws what `report_exception` knows.
ExitStatus carry_out(const Request& request);

}  // namespace capscale
