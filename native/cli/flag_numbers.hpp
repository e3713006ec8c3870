// Numbers on the command line: decimal, whole to the last character, and alike in every locale.
#pragma once

#include <cstdint>
#include <string>

namespace capscale {

/// Finite. Throws InputError, naming the flag.
double real_number(const std::string& flag, const std::string& text);

/// From 0 to `most`. Throws InputError, naming the flag.
std::uint32_t whole_number(const std::string& flag, const std::string& text, std::uint32_t most);

}  // namespace capscale
