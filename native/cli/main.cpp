#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/signals.hpp"

int main(int count, char** arguments) {
  capscale::survive_failed_writes();
  try {
    return static_cast<int>(capscale::carry_out(capscale::parse_arguments(count, arguments)));
  } catch (...) {
    return static_cast<int>(capscale::report_exception());
  }
}
