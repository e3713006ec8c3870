#pragma once

namespace capscale {

/// Has a closed pipe or a file size limit fail the write, instead of ending the process.
void survive_failed_writes();

/// From now on, Ctrl-C or SIGTERM only asks to stop. Another, a second later, ends the process.
void catch_interrupts();
bool was_interrupted();

}  // namespace capscale
