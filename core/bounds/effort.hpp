// The work that a part of `auto` has done, in steps of roughly a nanosecond. Unlike time it is the
// same in every run, so it is what shares out the turns. Every fitted cost stands here.
#pragma once

#include <cstddef>

#include "model/stop.hpp"

namespace capscale {

class Effort {
 public:
  using Count = std::size_t;

  /// `should_stop` must outlive it.
  explicit Effort(const StopCheck& should_stop) : should_stop_(should_stop) {}

  double done() const noexcept { return done_; }
  const StopCheck& should_stop() const noexcept { return should_stop_; }
  /// Cheap enough for a hot loop. Throws Stopped.
  void poll() { paced_poll_(done_, should_stop_); }

  /// For a part that counts in the same unit, as the exact LP does.
  void add(double work) noexcept { done_ += work; }

  // The knapsack relaxation. A block is eight commodities, and `width` the blocks of an arc.
  void priced_knapsacks(Count arcs, Count width, Count node_blocks) noexcept {
    count(arcs * (10 + 2 * width) + 4 * node_blocks);
  }

  // The primal-dual method.
  void listed(Count arcs, Count cuts) noexcept { count(4 * arcs + 100 * cuts); }
  void copied(Count arcs, Count blocks) noexcept { count(4 * arcs + blocks); }
  void reviewed(Count arcs, Count blocks) noexcept { count(12 * arcs + blocks); }
  void swept(Count arcs, Count arc_blocks, Count node_blocks, Count cut_terms) noexcept {
    count(20 * arcs + 3 * arc_blocks + node_blocks + 2 * cut_terms);
  }
  void estimated(Count arcs, Count arc_blocks) noexcept { count(6 * arcs + arc_blocks); }
  void proved(Count arcs, Count arc_blocks, Count node_blocks) noexcept {
    count(30 * arcs + 2 * arc_blocks + 4 * node_blocks);
  }

  // Cuts.
  void weighed(Count arcs) noexcept { count(3 * arcs); }
  void grew_set(Count nodes) noexcept { count(20 + 2 * nodes); }
  void rounded_cutset(Count scanned, Count crossing) noexcept {
    count(500 + 2 * scanned + 20 * crossing);
  }

  // Rerouting.
  void decomposed(Count flows) noexcept { count(300 * flows); }
  void scanned_routes(Count routes) noexcept { count(2 * routes); }
  void lifted_route(Count arcs, Count users) noexcept { count(40 * arcs + users); }
  void searched_path(Count arcs_seen, Count labels) noexcept {
    count(300 + 6 * arcs_seen + 30 * labels);
  }

 private:
  void count(Count steps) noexcept { done_ += static_cast<double>(steps); }

  const StopCheck& should_stop_;
  PacedPoll paced_poll_;
  double done_ = 0;
};

}  // namespace capscale
