// What --help says after the flags.
#pragma once

#include <string>

#include "cli/request.hpp"

namespace capscale {

std::string general_help();
std::string help_for(Command command);

}  // namespace capscale
