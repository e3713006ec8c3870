#pragma once

#include "methods/iteration.hpp"
#include "network/lowering.hpp"

namespace capscale {

/// Puts a method's iteration in the user's terms, and leaves out what concerns inner links alone.
Iteration lifted(const Lowering& lowering, NetworkIteration inner);

}  // namespace capscale
