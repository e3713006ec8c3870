#include "graph/diagnosis.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <optional>

#include "graph/groups.hpp"
#include "graph/shortest_paths.hpp"
#include "model/sum.hpp"

namespace capscale {
namespace {

constexpr int kMostNodesForAllSets = 20;
/// Beyond that, the search starts from the origins of this many commodities.
constexpr std::size_t kStarts = 30;

/// What leaves a set, and what crosses its border either way: shared links make that the sharper.
enum Way : std::uint8_t { kLeaving, kEitherWay };

class Border {
 public:
  explicit Border(const Network& network)
      : network_(network),
        inside_(network.node_count()),
        links_at_(inside_.size()),
        demands_at_(inside_.size()) {
    for (const int l : network.usable_links()) {
      for (const int a : {l, network.arc(l).twin}) {
        if (a < 0) continue;
        for (const int n : {network.arc(a).from, network.arc(a).to}) {
          if (links_at_[n].empty() || links_at_[n].back() != l) links_at_[n].push_back(l);
        }
      }
    }
    for (int k = 0; k < network.commodity_count(); ++k) {
      if (!must_travel(k)) continue;
      demands_at_[network.commodity(k).origin].push_back(k);
      demands_at_[network.commodity(k).destination].push_back(k);
    }
  }

  bool has(int node) const { return inside_[node] != 0; }
  double excess() const { return std::max(excess_[kLeaving], excess_[kEitherWay]); }
  const std::optional<Infeasibility>& best() const { return best_; }

  void flip(int node) {
    count(node, -1);
    inside_[node] ^= 1U;
    count(node, 1);
    for (const Way way : {kLeaving, kEitherWay}) {
      if (excess_[way] > 0 && (!best_ || links_[way] < std::ssize(best_->arcs))) examine(way);
    }
  }

 private:
  bool must_travel(int k) const {
    return network_.demand(k) > 0 && network_.penalty(k) == kInfinity;
  }
  bool crosses(int from, int to, Way way) const {
    return has(from) != has(to) && (way == kEitherWay || has(from));
  }
  bool crosses(const Demand& demand, Way way) const {
    return crosses(demand.origin, demand.destination, way);
  }
  /// How many times the link's capacity counts.
  int crossings(int l, Way way) const {
    int arcs = 0;
    for (const int a : {l, network_.arc(l).twin})
      arcs += a >= 0 && crosses(network_.arc(a).from, network_.arc(a).to, way) ? 1 : 0;
    return network_.link(l).direction == Direction::kEachWay ? arcs : std::min(arcs, 1);
  }

  void count(int node, int sign) {
    for (const Way way : {kLeaving, kEitherWay}) {
      for (const int l : links_at_[node]) {
        const int times = crossings(l, way);
        excess_[way] -= sign * times * network_.capacity(l);
        links_[way] += times > 0 ? sign : 0;
      }
      for (const int k : demands_at_[node])
        excess_[way] += crosses(network_.commodity(k), way) ? sign * network_.demand(k) : 0;
    }
  }

  /// Sums afresh, since the running sums drift.
  void examine(Way way) {
    Infeasibility cut{.kind = Infeasibility::Kind::kCut, .both_ways = way == kEitherWay};
    Sum demand;
    Sum capacity;
    for (const int l : network_.usable_links()) {
      if (crossings(l, way) == 0) continue;
      cut.arcs.push_back(l);
      capacity += crossings(l, way) * network_.capacity(l);
    }
    for (int k = 0; k < network_.commodity_count(); ++k) {
      if (!must_travel(k) || !crosses(network_.commodity(k), way)) continue;
      cut.commodities.push_back(k);
      demand += network_.demand(k);
    }
    cut.demand = demand.value();
    cut.capacity = capacity.value();
    excess_[way] = cut.shortfall = cut.demand - cut.capacity;
    if (cut.shortfall <= kFit / 8 * cut.demand) return;
    for (int n = 0; n < network_.node_count(); ++n) {
      if (has(n)) cut.side.push_back(n);
    }
    best_ = std::move(cut);
  }

  const Network& network_;
  std::vector<std::uint8_t> inside_;
  std::vector<std::vector<int>> links_at_;
  std::vector<std::vector<int>> demands_at_;
  std::array<double, 2> excess_{};
  std::array<int, 2> links_{};
  std::optional<Infeasibility> best_;
};

void try_every_set(const Network& network, Border& border, const StopCheck& should_stop) {
  for (std::uint32_t code = 1; code < 1U << static_cast<unsigned>(network.node_count()); ++code) {
    if (code % 4096 == 0) poll(should_stop);
    border.flip(std::countr_zero(code));
  }
}

/// From what an origin reaches without the bottleneck, by moving nodes while that helps.
void try_likely_sets(const Network& network, const Infeasibility& reason, Border& border,
                     const StopCheck& should_stop) {
  ShortestPaths reach(network);
  reach.keep_arcs([&](int a) {
    return !std::binary_search(reason.arcs.begin(), reason.arcs.end(), network.link_of(a));
  });
  const std::size_t stride = 1 + reason.commodities.size() / kStarts;
  for (std::size_t i = 0; i < reason.commodities.size(); i += stride) {
    reach.grow(network.commodity(reason.commodities[i]).origin, ShortestPaths::kEveryNode,
               [](int /*arc*/) { return 0.0; });
    for (int n = 0; n < network.node_count(); ++n) {
      if (border.has(n) != (reach.distance(n) == 0)) border.flip(n);
    }
    for (int sweep = 0; sweep < 3; ++sweep) {
      poll(should_stop);
      for (int n = 0; n < network.node_count(); ++n) {
        const double before = border.excess();
        border.flip(n);
        if (border.excess() <= before) border.flip(n);
      }
    }
  }
}

bool connected_but_for_direction(const Network& network, const std::vector<int>& commodities) {
  // A ban, too, can leave a commodity without a path.
  const int k = commodities.front();
  Groups groups(network.node_count());
  for (const int l : network.usable_links()) {
    if (network.flow_limit(l, k) > 0) groups.join(network.arc(l).from, network.arc(l).to);
  }
  return groups.leader(network.commodity(k).origin) ==
         groups.leader(network.commodity(k).destination);
}

}  // namespace

Infeasibility diagnosed(const Network& network, Infeasibility reason,
                        const StopCheck& should_stop) {
  if (reason.kind == Infeasibility::Kind::kNoPath) {
    reason.reverse_would_do = connected_but_for_direction(network, reason.commodities);
    return reason;
  }
  Border border(network);
  const bool small = network.node_count() <= kMostNodesForAllSets;
  if (small) {
    try_every_set(network, border, should_stop);
  } else {
    try_likely_sets(network, reason, border, should_stop);
  }
  if (border.best()) return *border.best();
  reason.cuts_tried = small ? Infeasibility::CutsTried::kAll : Infeasibility::CutsTried::kSome;
  return reason;
}

std::optional<Infeasibility> overfull_cut(const Network& network, const StopCheck& should_stop) {
  Infeasibility suspects{.kind = Infeasibility::Kind::kBottleneck};
  suspects.commodities.resize(network.commodity_count());
  std::iota(suspects.commodities.begin(), suspects.commodities.end(), 0);
  Infeasibility found = diagnosed(network, std::move(suspects), should_stop);
  if (found.kind != Infeasibility::Kind::kCut || found.shortfall <= 2 * kFit * found.demand)
    return std::nullopt;
  return found;
}

}  // namespace capscale
