// Simulated annealing on the flows themselves: ruin and recreate (Schrimpf and others, 2000). A
// move removes some related routes and reinserts them along shortest paths, on which an idle arc
// also costs its fixed charge. It needs no LP, so it is at its best where the LP guides worst: few
// commodities, high fixed costs and tight capacities. A move takes a few shortest paths.
#pragma once

#include <optional>
#include <vector>

#include "bounds/effort.hpp"
#include "heuristics/guided_paths.hpp"
#include "model/random.hpp"
#include "network/designs.hpp"

namespace capscale {

struct ReroutingTuning {
  /// A move that would split one commodity further is given up.
  int most_pieces = 24;
  /// Routes lifted beside those of the chosen arc. More reach further, and are accepted less often.
  int most_extra = 4;
  /// How much of an arc's charge a commodity may leave to those laid after it.
  double most_discount = 0.5;

  // The chance of each variation of a move. None is best everywhere; the mix is what escapes.
  double ruin_node = 0.2;
  double ban_arc = 0.5;
  double ruin_second_arc = 0.4;
  double ruin_whole_commodities = 0.15;
  double ruin_neighbours = 0.5;
  double ruin_strangers = 0.3;
  double give_arc = 0.2;
  double pool_charges = 0.3;
  double largest_first = 0.5;
  double avoid_splitting = 0.3;

  /// An arc with more routes than this is ruined less often, down to `busy_chance` as often.
  double few_users = 6;
  double busy_chance = 0.03;
  /// See GuidedPaths.
  double greed = 1.1;
  /// A move is given up once it would fail even if the flows still to be laid cost only this share
  /// of what they did.
  double optimism = 0.9;
  /// A path is not looked at if this share of the demand on it would fail the move.
  double least_piece = 0.5;
  /// While a design is built from nothing, a new arc's charge is shared with this many of the
  /// commodities still to come, for each of them that a node has.
  double sharing = 1;
};

class Rerouting {
 public:
  Rerouting(const Network& network, Random& random, Effort& effort,
            const ReroutingTuning& tuning = {});

  /// Follows the flows as far as they fit, and finds room for the rest; false if there is none.
  /// Only their arcs and `candidates` will be used. Paths below `least_share` of a demand are not
  /// kept.
  bool start_from(const std::vector<NetworkFlow>& flows, double least_share,
                  const std::vector<int>& candidates);
  /// Lays each commodity again, paying of each arc's fixed cost its share by flow, as if
  /// `extra_flow` of the capacity were yet to be taken by others. The cost may rise.
  void share_charges(double extra_flow);
  /// Tries some moves, accepting one that costs `temperature` more with probability 1/e.
  void anneal(int moves, double temperature);

  double cost() const { return cost_; }
  Design design() const;
  /// Unverified: a commodity's paths together may pass its own limit on an arc.
  NetworkSolution solution() const;
  /// Since the start.
  const Design& best_design() const { return best_design_; }

 private:
  struct Route {
    int commodity = 0;
    double amount = 0;
    double cost = 0;  // of the flow
    int place = -1;   // in `laid_`
    std::vector<int> arcs;
  };

  void add_route(int commodity, const std::vector<int>& arcs, double amount);
  void lay(int index);
  void lift(int index);
  void take_up(int index);
  bool worth_lifting(int arc);
  void ruin_arc(int arc);
  void ruin_at(int node, int routes);
  int used_arc_at(int node);
  void give_arc(int node);
  void ruin();
  bool recreate(double limit);
  bool send(int k, double limit);
  void settle(bool accepted);
  double room(int arc, int commodity) const;

  const Network& network_;
  Effort& effort_;
  ReroutingTuning tuning_;
  Random& random_;
  GuidedPaths paths_;
  std::vector<int> candidates_;

  std::vector<Route> routes_;  // Spare ones keep their storage.
  std::vector<int> spare_;
  std::vector<int> laid_;
  std::vector<double> residual_;           // by arc
  std::vector<std::vector<int>> users_;    // routes, by arc
  std::vector<std::vector<int>> arcs_at_;  // the candidates, by node
  std::vector<double> charges_;  // what taking each arc into use costs, as this move sees it
  double cost_ = 0;

  // The move under way.
  std::vector<int> lifted_;
  std::vector<int> added_;
  std::vector<int> waiting_;          // commodities
  std::vector<double> unsent_;        // by commodity
  std::vector<double> former_costs_;  // by commodity: of the flow that was lifted
  double former_cost_ = 0;            // Their sum, and that of `unsent_`, over the waiting.
  double waiting_demand_ = 0;
  int pooled_ = 0;  // New arcs that may still be charged to all the waiting demand.
  bool building_ = false;
  std::optional<double> extra_flow_;  // While charges are shared.
  std::vector<int> path_;
  int banned_ = -1;  // an arc that may not be used again
  int gift_ = -1;    // one that looks free

  Design best_design_;
  double best_cost_ = kInfinity;
};

}  // namespace capscale
