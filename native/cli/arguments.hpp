#pragma once

#include "cli/request.hpp"

namespace capscale {

/// Throws InputError for bad usage, before any file is read.
Request parse_arguments(int count, const char* const* arguments);

}  // namespace capscale
