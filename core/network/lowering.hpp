// The user's instance as a Network with the same optimum, and the way back.
//
// - A site is two nodes, with a link between them that all of its throughput crosses.
// - Existing capacity is a free link beside the candidate, or part of one that costs nothing.
// - A required arc costs nothing, and its fixed cost is sunk. A forbidden one has no capacity.
// - Several sources hang on a node of their own, by free links, and each sink is a commodity.
// - A node with a single source is entered over free links, of which a limit lets one be open.
// - A node that fails is a site, whose link fails.
//
// Link a is the user's arc a, and the links that are added follow. For the paper's problem all of
// this is the identity.
#pragma once

#include <vector>

#include "model/infeasibility.hpp"
#include "model/solution.hpp"
#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

/// What each part of a Network stands for in the user's instance.
struct Origins {
  enum class Role : std::uint8_t {
    kArc,        // of an arc
    kExisting,   // of an arc
    kLimits,     // of an arc: in series with the two above, so that a limit counts both
    kSite,       // of a node
    kSource,     // of a node and a commodity
    kSink,       // likewise
    kShortfall,  // likewise: it carries what the sink does not get, at the sink's penalty
    kDelivery,   // likewise: it carries what that sink does get
    kChoice,     // of an arc, by which it enters a node with a single source
  };
  struct OfLink {
    Role role = Role::kArc;
    int index = 0;
    int commodity = -1;
    std::vector<int> modules;     // the user's number of each of the link's
    int included_module = -1;     // one that opening the link buys
    bool holds_existing = false;  // The link's capacity includes the arc's existing capacity.
    int serves = -1;              // The node with a single source that this link is a choice of.
    bool carries_flow() const { return role == Role::kArc || role == Role::kExisting; }
  };
  struct OfCommodity {
    int commodity = 0;
    int sink = -1;  // a node, or −1 where links lead from all sinks to one destination
  };
  std::vector<OfLink> links;
  std::vector<OfCommodity> commodities;
};

/// What limits the splitting of commodities by sink.
enum class PairCount : std::uint8_t {
  kAll,  // For methods that keep tables of all links × commodities.
  kUsable,
};

class Lowering {
 public:
  /// The instance must outlive it. Throws InputError if the network would be too large.
  explicit Lowering(const Instance& instance, PairCount count = PairCount::kAll);

  const Instance& instance() const { return instance_; }
  const Network& network() const { return network_; }
  const Origins& origins() const { return origins_; }
  /// What every design of the instance costs beyond its cost on the network.
  double sunk_cost() const { return sunk_cost_; }

  /// A solution on the network in the user's terms, and at most as dear. It is not yet verified.
  Solution lifted(const NetworkSolution& solution) const;
  std::vector<Flow> lifted(const std::vector<NetworkFlow>& flows) const;
  Design lifted(Design design) const;
  Infeasibility lifted(const Infeasibility& reason) const;
  /// The other way, for the paper's problem only.
  static NetworkSolution lowered(const Solution& solution);

  /// What flows leave unserved, by sink. `network` is ours, or differs only in costs and penalties.
  std::vector<Unserved> unserved(const Network& network,
                                 const std::vector<NetworkFlow>& flows) const;

  /// The capacity that the user's open arcs, modules and sites give each link. If the solution
  /// has flows, each node with a single source keeps the arc that serves it.
  std::vector<double> capacities(const Solution& solution) const;

 private:
  void lift_arcs(const NetworkSolution& solution, Solution& user) const;
  void lift_sites(const NetworkSolution& solution, Solution& user) const;
  Reroute lifted(const NetworkSolution& solution, const NetworkReroute& reroute) const;
  std::vector<Unserved> sinks_in(const Infeasibility& reason) const;

  const Instance& instance_;
  Origins origins_;
  Network network_;
  double sunk_cost_ = 0;
};

/// For a caller who has nothing to lift.
inline Network network_of(const Instance& instance) { return Lowering(instance).network(); }

/// The instance's limits, single paths and failures in terms of the links, and the limits that give
/// nodes a single source. Counted links must have been marked.
NetworkRules lowered_rules(const Instance& instance, const Origins& origins,
                           const std::vector<Link>& links);

/// Builds the network, and notes its origins.
Network lowered_network(const Instance& instance, PairCount count, Origins& origins);

}  // namespace capscale
