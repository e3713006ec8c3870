// An SNDlib model: the eight choices that make a problem of a network, as in "U-U-M-N-C-A-N-N".
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "model/instance.hpp"

namespace capscale {

struct SndlibModel {
  enum class Capacities : std::uint8_t { kAnyModules, kSmallestModule, kOneModule };

  std::string name;
  bool directed_demands = false;
  Direction links = Direction::kShared;
  Capacities capacities = Capacities::kAnyModules;
  bool charges_setup = false;
  bool single_paths = false;
  bool survives_each_link = false;
};

/// A line of a native model file, or an element of an XML one. Both are views into the source.
struct SndlibChoice {
  std::string_view key;
  std::string_view value;
};

/// Both refuse, by name, a choice that is outside our problem.
SndlibModel sndlib_model_named(std::string_view name);
SndlibModel sndlib_model_of(const Source& source, const std::vector<SndlibChoice>& choices,
                            Notices& notices);

/// Explains the choice to someone who gave a network alone.
[[noreturn]] void ask_for_sndlib_model(const Source& network);

}  // namespace capscale
