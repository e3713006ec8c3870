#include "cli/exit_status.hpp"

#include <new>
#include <string>

#include "cli/console.hpp"
#include "model/errors.hpp"

namespace capscale {

ExitStatus exit_status_of(const Result& result) {
  if (result.status == Status::kInfeasible) return ExitStatus::kInfeasible;
  const bool found =
      result.goal == Goal::kBound ? result.lower_bound.has_value() : result.best.has_value();
  return found ? ExitStatus::kSuccess : ExitStatus::kNothingFound;
}

ExitStatus report_exception() {
  try {
    throw;
  } catch (const InputError& error) {
    print_error(error.what());
    return ExitStatus::kBadInput;
  } catch (const OutputError& error) {
    if (error.code() == std::errc::broken_pipe) return ExitStatus::kOutputClosed;
    print_error(error.what());
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(std::string("internal fault: ") + error.what());
  }
  return ExitStatus::kFault;
}

}  // namespace capscale
