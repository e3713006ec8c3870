// GLPK aborts the process on a bad argument or when memory runs out. This turns that into an error.
#pragma once

#include <cstdint>
#include <functional>

#include "model/errors.hpp"

namespace capscale {

/// GLPK could not cope with the numbers. Another way to the same answer may.
class Breakdown : public SolverError {
 public:
  using SolverError::SolverError;
};

/// Runs `calls` with GLPK silenced. If GLPK fails, every GLPK object of this thread is freed and
/// Breakdown is thrown, or SolverError if memory ran out. The failure jumps over `calls`, so they
/// must not throw, nor own anything with a destructor while inside GLPK, nor start another guard.
void guard_glpk(const std::function<void()>& calls);

/// Names the environment of GLPK on this thread. An object that was made under another name has
/// been freed, or belongs to another thread.
std::uint64_t glpk_environment();

/// For tests: on this thread, each guard asks `should_fail` first, and on a yes GLPK fails as if
/// one of its own checks had. An empty function ends this.
void inject_glpk_failures(std::function<bool()> should_fail);

}  // namespace capscale
