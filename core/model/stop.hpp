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

/// Polls once for about each millisecond of work, so that a hot loop need not read the clock.
class PacedPoll {
 public:
  void operator()(double work_done, const StopCheck& should_stop) {
    if (work_done < next_) return;
    next_ = work_done + 1e6;
    poll(should_stop);
  }

 private:
  double next_ = 0;
};

}  // namespace capscale
