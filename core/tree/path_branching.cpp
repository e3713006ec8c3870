#include "tree/path_branching.hpp"

#include <algorithm>
#include <utility>

#include "network/designs.hpp"
#include "network/single_paths.hpp"

namespace capscale {
namespace {

/// Less of a demand than this is the LP's rounding.
constexpr double kLeastSplitShare = 1e-9;
/// A fork counts this many times more next to a link that is as full as it can ever be, because
/// the LP cannot just move the split elsewhere.
constexpr double kBottleneckBonus = 10;

/// Where one demand's flows leave a node, or enter it.
struct Fork {
  int node = 0;
  bool leaves = true;
  int main_arc = -1;  // It carries the most.
  double along = 0;   // on that arc, and any beside it
  double aside = 0;   // on the others
};

class DemandFlows {
 public:
  DemandFlows(const Network& network, std::vector<NetworkFlow> flows)
      : network_(network), flows_(std::move(flows)), k_(flows_.front().commodity) {}

  Fork fork_at(int node, bool leaves) const {
    Fork fork{node, leaves};
    double most = 0;
    for (const NetworkFlow& flow : flows_) {
      if (!is_at(fork, flow.arc) || flow.amount <= most) continue;
      most = flow.amount;
      fork.main_arc = flow.arc;
    }
    for (const NetworkFlow& flow : flows_) {
      if (most > 0 && is_at(fork, flow.arc))
        (is_main(fork, flow.arc) ? fork.along : fork.aside) += flow.amount;
    }
    return fork;
  }

  /// Calls `visit(fork)` wherever the demand is split.
  template <class Visit>
  void each_fork(Visit visit) const {
    for (const NetworkFlow& flow : flows_) {
      for (const bool leaves : {true, false}) {
        const NetworkArc& arc = network_.arc(flow.arc);
        const Fork fork = fork_at(leaves ? arc.from : arc.to, leaves);
        if (fork.main_arc == flow.arc && !is_crumb(fork.aside)) visit(fork);
      }
    }
  }

  /// Whether the demand crosses a full link at the fork or one arc beyond it.
  bool is_at_bottleneck(const Fork& fork, const std::vector<double>& loads) const {
    return std::any_of(flows_.begin(), flows_.end(), [&](const NetworkFlow& full) {
      const NetworkArc& arc = network_.arc(full.arc);
      if (loads[arc.link] < arc.capacity * (1 - kLeastSplitShare)) return false;
      const auto leads_to_it = [&](const NetworkFlow& flow) {
        const NetworkArc& next = network_.arc(flow.arc);
        return is_at(fork, flow.arc) && (fork.leaves ? next.to == arc.from : next.from == arc.to);
      };
      return is_at(fork, full.arc) || std::any_of(flows_.begin(), flows_.end(), leads_to_it);
    });
  }

  PathBranch branch_at(const Fork& fork) const {
    PathBranch branch{.moved = {fork.aside, fork.along}};
    for (int a = 0; a < network_.arc_count(); ++a) {
      if (network_.usable(a) && is_at(fork, a))
        branch.bans[is_main(fork, a) ? 1 : 0].push_back({k_, a});
    }
    return branch;
  }

  /// For a demand that is served in part: all of it, or none.
  std::optional<PathBranch> branch_on_service() const {
    const double served = served_amount();
    const double unserved = network_.demand(k_) - served;
    if (network_.penalty(k_) == kInfinity || is_crumb(std::min(served, unserved)))
      return std::nullopt;
    PathBranch branch;
    const int serving = served > unserved ? 0 : 1;
    branch.bans[serving].push_back({k_, -1});
    branch.moved[serving] = unserved;
    for (const int a : network_.arcs_from(network_.commodity(k_).origin))
      branch.bans[1 - serving].push_back({k_, a});
    branch.moved[1 - serving] = served;
    return branch;
  }

  /// The whole demand, along the arcs that carry the most.
  std::vector<NetworkFlow> main_path() const {
    std::vector<NetworkFlow> path;
    if (is_crumb(served_amount())) return path;
    const Demand& demand = network_.commodity(k_);
    for (int node = demand.origin; node != demand.destination && path.size() < flows_.size();) {
      const Fork fork = fork_at(node, true);
      if (fork.main_arc < 0) break;
      for (const NetworkFlow& flow : flows_) {
        if (is_main(fork, flow.arc))
          path.push_back({k_, flow.arc, flow.amount / fork.along * demand.demand});
      }
      node = network_.arc(fork.main_arc).to;
    }
    return path;
  }

 private:
  bool is_crumb(double amount) const { return amount <= kLeastSplitShare * network_.demand(k_); }
  bool is_at(const Fork& fork, int a) const {
    return (fork.leaves ? network_.arc(a).from : network_.arc(a).to) == fork.node;
  }
  bool is_main(const Fork& fork, int a) const {
    return a == fork.main_arc || a == arc_beside(network_, fork.main_arc);
  }
  double served_amount() const {
    const Fork first = fork_at(network_.commodity(k_).origin, true);
    return first.along + first.aside;
  }

  const Network& network_;
  std::vector<NetworkFlow> flows_;
  int k_;
};

/// Calls `visit(commodity, its flows)` for each commodity that has some.
template <class Visit>
void each_commodity_of(const std::vector<NetworkFlow>& flows, Visit visit) {
  for (auto first = flows.begin(); first != flows.end();) {
    const int k = first->commodity;
    const auto last = std::find_if(first, flows.end(),
                                   [&](const NetworkFlow& flow) { return flow.commodity != k; });
    visit(k, std::vector(first, last));
    first = last;
  }
}

}  // namespace

std::optional<PathBranch> path_branch(const Network& network,
                                      const std::vector<NetworkFlow>& flows) {
  const std::vector<double> loads = link_loads(network, flows);
  std::optional<PathBranch> best;
  double best_score = 0;
  const auto is_best = [&](double score) {
    return score > std::exchange(best_score, std::max(best_score, score));
  };
  each_commodity_of(flows, [&](int k, std::vector<NetworkFlow> listed) {
    if (!network.is_single_path(k)) return;
    const DemandFlows own(network, std::move(listed));
    std::optional<PathBranch> service = own.branch_on_service();
    if (service && is_best(kBottleneckBonus * service->moved[0])) best = std::move(service);
    own.each_fork([&](const Fork& fork) {
      const double bonus = own.is_at_bottleneck(fork, loads) ? kBottleneckBonus : 1;
      if (is_best(bonus * std::min(fork.along, fork.aside))) best = own.branch_at(fork);
    });
  });
  return best;
}

std::vector<NetworkFlow> on_single_paths(const Network& network,
                                         const std::vector<NetworkFlow>& flows) {
  std::vector<NetworkFlow> clean;
  each_commodity_of(flows, [&](int k, std::vector<NetworkFlow> own) {
    if (network.is_single_path(k)) own = DemandFlows(network, own).main_path();
    clean.insert(clean.end(), own.begin(), own.end());
  });
  return clean;
}

void drop_sizes_too_small(const Network& network, Purchases& purchases) {
  // In a failure, demands may be split.
  if (!network.has_single_paths() || network.has_failures()) return;
  int least = -1;
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) == 0) continue;
    if (!network.is_single_path(k)) return;
    if (least < 0 || network.demand(k) < network.demand(least)) least = k;
  }
  if (least < 0) return;
  for (const int l : network.design_links()) {
    if (network.link(l).max_modules != 1 || network.link(l).beside >= 0) continue;
    for (const int p : network.module_purchases(l)) {
      if (!holds_whole(network, network.own_capacity(l) + network.purchase(p).capacity, least))
        purchases.upper[p] = purchases.lower[p];
    }
  }
}

}  // namespace capscale
