// Routing for a search, which meets the same designs again and again and wants only cheap ones.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>

#include "bounds/effort.hpp"
#include "lp/router.hpp"

namespace capscale {

/// The cutoff that asks for a real improvement on a cost.
inline double just_below(double cost) { return cost * (1 - 1e-9); }

/// Of a design's arcs: the scale of what a move gains or loses.
double mean_fixed_cost(const Network& network, const Design& design);

class DesignRouter {
 public:
  /// Hears of each design at once, so that a stop loses none.
  using Listener = std::function<void(const NetworkSolution&)>;

  DesignRouter(const Network& network, Effort& effort, Listener found)
      : network_(network),
        effort_(effort),
        found_(std::move(found)),
        router_(network),
        master_(network) {}

  /// The design without its idle arcs, or nothing if it is infeasible or costs `cutoff` or more.
  std::optional<NetworkSolution> route(const Design& design, double cutoff = kInfinity);
  /// Passes on a design whose flows came from elsewhere.
  void announce(const NetworkSolution& solution) const { found_(solution); }

  /// The cheapest flows over all arcs, with `slopes` added to the unit costs.
  std::vector<NetworkFlow> flows_at(const std::vector<double>& slopes);

  void start_from(const std::vector<NetworkFlow>& flows) { router_.start_from(flows); }
  double work() const { return counted_; }

 private:
  void count_work();

  const Network& network_;
  Effort& effort_;
  Listener found_;
  Router router_;
  PathMaster master_;
  double counted_ = 0;  // of those two's work
  /// By the design's hash. A collision can only cost the search a design, never a proof.
  std::unordered_map<std::uint64_t, double> least_costs_;
};

}  // namespace capscale
