// Where the runs of a team trade their best designs, proven bounds and messages. Safe from any
// thread.
#pragma once

#include <atomic>
#include <exception>
#include <map>
#include <mutex>

#include "methods/run.hpp"

namespace capscale {

class Exchange {
 public:
  explicit Exchange(const Instance& instance) : bounds_(instance) {}

  /// Leaves both with the better of each bound. Call it between steps, on the run's own thread.
  void trade(Run& run);
  bool bounds_have_met() const { return bounds_have_met_; }

  /// Tells every run to stop.
  void close() { closed_ = true; }
  bool is_closed() const { return closed_; }

  /// Closes the exchange, and keeps the exception being handled if it is the first.
  void fail();
  std::exception_ptr failure() const;

 private:
  mutable std::mutex mutex_;
  Bounds bounds_;
  std::map<int, std::vector<std::string>> letters_;  // by the worker that they wait for
  std::exception_ptr failure_;
  std::atomic<bool> bounds_have_met_ = false;
  std::atomic<bool> closed_ = false;
};

}  // namespace capscale
