#include "heuristics/flow_tree.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "model/instance.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A degenerate pivot weighs this share of the fixed costs of the empty edges that it swaps. More
/// keeps the tree's empty edges cheap to use, and less keeps them varied.
constexpr double kEmptyEdgeWeight = 0.3;
/// A full edge in the tree blocks half of the cycles through it, so one is seldom let in.
constexpr double kFullEdgeChance = 0.05;

/// Work, in nanoseconds.
constexpr double kDrawWork = 25;
constexpr double kCycleEdgeWork = 11;
constexpr double kSpanEdgeWork = 100;

bool is_full(const FlowEdge& edge) {
  return edge.flow != 0 && std::abs(edge.flow) >= edge.ways[edge.flow < 0].capacity;
}

double least_fixed_cost(const FlowEdge& edge) {
  const auto& [forth, back] = edge.ways;
  if (forth.capacity == 0 || back.capacity == 0) return forth.fixed_cost + back.fixed_cost;
  return std::min(forth.fixed_cost, back.fixed_cost);
}

/// The nearest of 0 and the capacities, if it is within `dust`.
double settled(const FlowEdge& edge, double flow, double dust) {
  if (std::abs(flow) <= dust) return 0;
  const double capacity = edge.ways[flow < 0].capacity;
  return std::abs(flow) >= capacity - dust ? std::copysign(capacity, flow) : flow;
}

}  // namespace

FlowTree::FlowTree(int nodes, int root, std::vector<FlowEdge> edges, double dust)
    : edges_(std::move(edges)),
      branches_(nodes),
      in_tree_(edges_.size()),
      dust_(dust),
      cycle_(nodes + 1),
      choices_(nodes + 1),
      is_changed_(edges_.size()) {
  for (FlowEdge& edge : edges_) {
    edge.flow = settled(edge, edge.flow, dust_);
    cost_ += edge.cost_at(edge.flow);
    best_flows_.push_back(edge.flow);
  }
  best_cost_ = cost_;
  span(root);
  for (int e = 0; e < std::ssize(edges_); ++e) {
    if (!in_tree_[e] && edges_[e].flow != 0 && !is_full(edges_[e])) cancel_cycle(e);
  }
  keep_if_best();
}

/// Prim's algorithm: edges that are partly used first, then cheap empty ones, then full ones.
void FlowTree::span(int root) {
  std::vector<std::vector<int>> incident(branches_.size());
  for (int e = 0; e < std::ssize(edges_); ++e) {
    incident[edges_[e].from].push_back(e);
    incident[edges_[e].to].push_back(e);
  }
  using Offer = std::tuple<double, int, int>;  // Its key, an edge and the node that it reaches.
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::vector<char> reached(branches_.size());
  std::vector<int> order;
  for (offers.emplace(0, -1, root); !offers.empty();) {
    const auto [key, via, node] = offers.top();
    offers.pop();
    if (std::exchange(reached[node], 1)) continue;
    if (via >= 0) {
      const FlowEdge& edge = edges_[via];
      branches_[node] = {edge.from + edge.to - node, via, edge.to == node};
      in_tree_[via] = 1;
      order.push_back(node);
    }
    for (const int e : incident[node]) {
      const FlowEdge& edge = edges_[e];
      const int other = edge.from + edge.to - node;
      if (reached[other]) continue;
      const double used_key = is_full(edge) ? kInfinity : -1;
      offers.emplace(edge.flow == 0 ? least_fixed_cost(edge) : used_key, e, other);
    }
  }
  for (auto node = order.rbegin(); node != order.rend(); ++node)
    branches_[branches_[*node].parent].size += branches_[*node].size;
  work_ += kSpanEdgeWork * static_cast<double>(edges_.size());
}

/// The cost is concave until an edge empties or fills, so one of the two directions costs nothing.
void FlowTree::cancel_cycle(int e) {
  const auto first_stop = [&](int way) {
    trace_cycle(e, way);
    std::pair stop(kInfinity, 0);
    for (int s = 0; s < length_; ++s)
      stop = std::min(stop, {cycle_[s].flow < 0 ? -cycle_[s].flow : cycle_[s].room, s});
    return stop;
  };
  const auto change = [&](int way) {
    const double amount = first_stop(way).first;
    return amount < kInfinity ? cost_change(amount) : kInfinity;
  };
  const double forward = change(0);
  const auto [amount, leaving] = first_stop(change(1) < forward ? 1 : 0);
  cost_ += cost_change(amount);
  send(amount);
  exchange(leaving);
}

void FlowTree::trace_cycle(int e, int way) {
  int length = 0;
  double room = kInfinity;
  const auto add = [&](int edge, int direction, int child) {
    const FlowEdge& it = edges_[edge];
    const double flow = it.flow * (1 - 2 * direction);
    cycle_[length] = {edge, direction, child, flow, it.ways[direction].capacity - flow};
    room = std::min(room, cycle_[length++].room);
  };
  add(e, way, -1);
  // The flow climbs from the edge's head, and comes down to its tail. The smaller subtree cannot
  // hold the other end, so its root is below the apex.
  std::array ends{edges_[e].to, edges_[e].from};
  if (way == 1) std::swap(ends[0], ends[1]);
  auto [head, tail] = ends;
  while (head != tail) {
    const bool down = branches_[tail].size < branches_[head].size;
    const int child = down ? tail : head;
    const Branch& branch = branches_[child];
    add(branch.edge, branch.way_up ^ static_cast<int>(down), child);
    head = down ? head : branch.parent;
    tail = down ? branch.parent : tail;
  }
  apex_ = head;
  length_ = length;
  room_ = room;
  work_ += kCycleEdgeWork * length;
}

double FlowTree::cost_change(double amount) const {
  double change = 0;
  for (int s = 0; s < length_; ++s) {
    const Step& step = cycle_[s];
    const FlowEdge::Way& with = edges_[step.edge].ways[step.way];
    const FlowEdge::Way& against = edges_[step.edge].ways[1 - step.way];
    // Without branches, which could not be predicted.
    const double before = step.flow;
    const double after = before + amount;
    change += with.unit_cost * (std::max(after, 0.0) - std::max(before, 0.0)) +
              against.unit_cost * (std::min(before, 0.0) - std::min(after, 0.0)) +
              with.fixed_cost * ((after > dust_) - (before > dust_)) +
              against.fixed_cost * ((after < -dust_) - (before < -dust_));
  }
  return change;
}

void FlowTree::try_pivot(int e, double allowance, Random& random) {
  work_ += kDrawWork;
  if (in_tree_[e]) return;
  const FlowEdge& edge = edges_[e];
  int way = edge.flow > 0 || (edge.flow == 0 && edge.ways[0].capacity == 0);
  if (edge.flow == 0 && way == 0 && edge.ways[1].capacity > 0) way = random.below(2);
  trace_cycle(e, way);

  // Any edge that the flow can empty may leave, or else the first one to fill.
  int count = 0;
  bool empties_last = false;
  for (int s = 0; s < length_; ++s) {
    const double flow = cycle_[s].flow;
    const bool empties = (s > 0 ? flow <= 0 : flow < 0) & (-flow <= room_ + dust_);
    choices_[count] = s;
    count += empties;
    empties_last |= empties & (-flow >= room_ - dust_);
  }
  int full = -1;
  if (!empties_last && room_ < kInfinity) {
    for (full = 0; cycle_[full].room > room_;) ++full;
    choices_[count++] = full;
  }
  if (count == 0) return;
  const int leaving = choices_[count > 1 ? random.below(count) : 0];
  const double amount = leaving == full ? room_ : -cycle_[leaving].flow;

  if (amount <= 0) {
    if (accepts_degenerate(cycle_[leaving], allowance, random)) exchange(leaving);
    return;
  }
  const double change = cost_change(amount);
  if (change > allowance) return;
  cost_ += change;
  send(amount);
  exchange(leaving);
  keep_if_best();
}

bool FlowTree::accepts_degenerate(const Step& leaving, double allowance, Random& random) const {
  if (leaving.flow != 0) return true;
  if (cycle_[0].flow != 0) return random.chance(kFullEdgeChance);
  const double rise =
      least_fixed_cost(edges_[cycle_[0].edge]) - least_fixed_cost(edges_[leaving.edge]);
  return kEmptyEdgeWeight * rise <= allowance;
}

void FlowTree::send(double amount) {
  for (int s = 0; s < length_; ++s) {
    const Step& step = cycle_[s];
    FlowEdge& edge = edges_[step.edge];
    edge.flow = settled(edge, edge.flow + (step.way == 0 ? amount : -amount), dust_);
    if (!std::exchange(is_changed_[step.edge], 1)) changed_.push_back(step.edge);
  }
  work_ += kCycleEdgeWork * length_;
}

/// The subtree below the leaving edge is hung from the entering one.
void FlowTree::exchange(int leaving) {
  if (leaving == 0) return;
  const int entering = cycle_[0].edge;
  const int top = cycle_[leaving].child;
  const bool above_head = cycle_[leaving].way == branches_[top].way_up;
  const FlowEdge& edge = edges_[entering];
  const int inner = above_head == (cycle_[0].way == 0) ? edge.to : edge.from;
  const int outer = edge.from + edge.to - inner;
  in_tree_[cycle_[leaving].edge] = 0;
  in_tree_[entering] = 1;

  const int moved = branches_[top].size;
  for (int n = branches_[top].parent; n != apex_; n = branches_[n].parent)
    branches_[n].size -= moved;
  for (int n = outer; n != apex_; n = branches_[n].parent) branches_[n].size += moved;
  Branch next{outer, entering, inner == edge.to, moved};
  for (int n = inner;;) {
    const Branch old = std::exchange(branches_[n], next);
    if (n == top) break;
    next = {n, old.edge, 1 - old.way_up, moved - old.size};
    n = old.parent;
  }
  work_ += kDrawWork + kCycleEdgeWork * length_ / 2;
}

void FlowTree::keep_if_best() {
  if (!is_cheaper(cost_, best_cost_)) return;
  best_cost_ = cost_;
  for (const int e : changed_) {
    best_flows_[e] = edges_[e].flow;
    is_changed_[e] = 0;
  }
  changed_.clear();
}

}  // namespace capscale
