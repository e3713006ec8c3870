// Every way the program can end. Scripts rely on these numbers.
#pragma once

#include "methods/run.hpp"

namespace capscale {

enum class ExitStatus {
  kSuccess = 0,
  kFault = 1,  // Ours, the disk's, or that of a result given to `verify`.
  kBadInput = 2,
  kInfeasible = 3,
  kNothingFound = 4,
  kOutputClosed = 141,  // What a shell shows for any program whose reader has left.
};

ExitStatus exit_status_of(const Result& result);

/// Tells the user about the exception being handled.
ExitStatus report_exception();

}  // namespace capscale
