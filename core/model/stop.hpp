#pragma once

#include <exception>
#include <functional>

namespace capscale {

/// "Should I stop?" The caller owns the clock; long solves poll this. Empty means never.
using StopCheck = std::function<bool()>;

/// Unwinds a step that was told to stop. Whatever it had proven or verified is already recorded.
class Stopped : public std::exception {};

inline void poll(const StopCheck& should_stop) {
  if (should_stop && should_stop()) throw Stopped();
}

}  // namespace capscale
