// GLPK aborts the process on a bad argument or when memory runs out. This turns that into an error.
#pragma once

#include <functional>

namespace capscale {

/// Runs `calls` with GLPK silenced. If GLPK fails, every GLPK object of this thread is freed and
/// SolverError is thrown. The failure jumps over `calls`, so they must not throw, nor own anything
/// with a destructor while inside GLPK, nor start another guard.
void guard_glpk(const std::function<void()>& calls);

}  // namespace capscale
