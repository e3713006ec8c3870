// A basic solution of a fixed-charge flow of one product: outside a spanning tree, every edge is
// empty or full. A pivot sends flow around the cycle that one more edge closes.
#pragma once

#include <array>
#include <vector>

#include "model/random.hpp"

namespace capscale {

/// Two opposite arcs are one edge, so that a pivot can turn a flow round.
struct FlowEdge {
  struct Way {
    double capacity = 0;  // 0 where there is no such arc; may be kInfinity
    double unit_cost = 0;
    double fixed_cost = 0;
  };

  int from = 0;
  int to = 0;
  double flow = 0;  // negative if backward
  std::array<Way, 2> ways{};

  double cost_at(double amount) const {
    if (amount > 0) return ways[0].fixed_cost + ways[0].unit_cost * amount;
    return amount < 0 ? ways[1].fixed_cost - ways[1].unit_cost * amount : 0;
  }
};

class FlowTree {
 public:
  /// The edges are connected to `root`, and their flows fit. Cycles are cancelled at no extra cost.
  /// Amounts that differ by `dust` or less count as equal.
  FlowTree(int nodes, int root, std::vector<FlowEdge> edges, double dust);

  const std::vector<FlowEdge>& edges() const { return edges_; }
  double cost() const { return cost_; }
  double work() const { return work_; }

  /// Draws one of the pivots that bring in edge `e`, and makes it if it costs at most `allowance`.
  void try_pivot(int e, double allowance, Random& random);

  double best_cost() const { return best_cost_; }
  /// By edge.
  const std::vector<double>& best_flows() const { return best_flows_; }

 private:
  /// An edge of the cycle, as seen in the direction of travel.
  struct Step {
    int edge;
    int way;
    int child;  // Its lower end in the tree, or -1 for the entering edge.
    double flow;
    double room;
  };
  struct Branch {
    int parent = -1;
    int edge = -1;
    int way_up = 0;
    int size = 1;  // of the subtree
  };

  void span(int root);
  void cancel_cycle(int e);
  void trace_cycle(int e, int way);
  double cost_change(double amount) const;
  bool accepts_degenerate(const Step& leaving, double allowance, Random& random) const;
  void send(double amount);
  void exchange(int leaving);
  void keep_if_best();

  std::vector<FlowEdge> edges_;
  std::vector<Branch> branches_;  // by node
  std::vector<char> in_tree_;     // by edge
  double dust_;
  double cost_ = 0;
  double work_ = 0;

  /// The entering edge is first, and the others are in no order.
  std::vector<Step> cycle_;
  int length_ = 0;
  int apex_ = 0;
  double room_ = 0;
  std::vector<int> choices_;

  double best_cost_ = 0;
  std::vector<double> best_flows_;
  std::vector<int> changed_;  // since the best flows
  std::vector<char> is_changed_;
};

}  // namespace capscale
