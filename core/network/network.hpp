// The problem as the methods see it: one origin and one destination for each commodity, and nothing
// to buy but links and their modules. `Lowering` makes it from the user's instance.
//
// Links are bought, and arcs carry flow. Link l owns arc l, and if it is two-way also a backward
// arc, numbered after all links. Designs and states are by link; flows and loads are by arc.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "model/message.hpp"
#include "model/tolerances.hpp"
#include "network/rules.hpp"
#include "network/staircase.hpp"
#include "network/subnetworks.hpp"

namespace capscale {

struct Link {
  int from = 0;
  int to = 0;
  double unit_cost = 0;
  double capacity = 0;  // that opening it gives, modules aside; kInfinity for no limit
  double fixed_cost = 0;
  Direction direction = Direction::kOneWay;
  int back_from = 0;  // The backward arc's ends. They are `to` and `from`, except at a site.
  int back_to = 0;
  std::vector<Module> modules;  // by rising capacity, all finite
  double max_modules = kInfinity;
  bool counted = false;  // A limit counts it, so it is optional even if it costs nothing.
  /// It only says which arc serves a single-source node. In a failure it is always there.
  bool is_choice = false;
  int beside = -1;  // A link that is the same arc to the user, so that a single path may take both.
  bool given = false;  // It is there in every design, and costs nothing.
};

/// A backward arc repeats its link's numbers.
struct NetworkArc {
  int from = 0;
  int to = 0;
  double unit_cost = 0;
  double capacity = 0;  // with all the modules that it can have; finite
  double fixed_cost = 0;
  int link = 0;
  int channel = 0;  // The arc whose capacity it uses: its link's if shared, and else its own.
  int twin = -1;    // The link's other arc, if any.
};

struct Demand {
  int origin = 0;
  int destination = 0;
  double demand = 0;
};

/// Something that is bought a whole number of times: the opening of a link, or one of its modules.
struct Purchase {
  int link = 0;
  double capacity = 0;
  double cost = 0;
};

/// A link as one fixed charge, which never costs more than the link itself: beyond what is `free`,
/// each `cost` buys `capacity`. Without modules it is the link.
struct Charge {
  double cost = 0;
  double capacity = 0;
  double free = 0;
};

struct NetworkData {
  int nodes = 0;
  std::vector<Link> links;
  std::vector<Demand> commodities;
  std::vector<double> penalties;   // by commodity, kInfinity where all must be served; or empty
  std::vector<double> unit_costs;  // at [link × products + product], or empty
  std::vector<double> limits;      // likewise
  std::vector<int> products;       // by commodity: its column in those two, if there is either
  int product_count = 0;
  NetworkRules rules;
};

class Network {
 public:
  explicit Network(NetworkData data);

  int node_count() const { return data_.nodes; }
  int link_count() const { return static_cast<int>(data_.links.size()); }
  int arc_count() const { return static_cast<int>(arcs_.size()); }
  int commodity_count() const { return static_cast<int>(data_.commodities.size()); }
  const NetworkData& data() const { return data_; }
  const Link& link(int l) const { return data_.links[l]; }
  const NetworkArc& arc(int a) const { return arcs_[a]; }
  const Demand& commodity(int k) const { return data_.commodities[k]; }
  int link_of(int a) const { return arcs_[a].link; }

  bool has_two_way_links() const { return arc_count() > link_count(); }
  bool has_modules() const { return purchase_count() > link_count(); }
  bool has_penalties() const { return !data_.penalties.empty(); }
  bool has_rules() const { return !data_.rules.empty(); }
  bool has_single_paths() const { return !data_.rules.single_paths.empty(); }
  bool has_failures() const { return !data_.rules.failures.empty(); }
  const NetworkRules& rules() const { return data_.rules; }
  bool is_single_path(int k) const { return has_single_paths() && data_.rules.single_paths[k]; }
  /// Places in `rules().limits`.
  const std::vector<int>& limits_on(int l) const {
    return limits_on_[limits_on_.size() > 1 ? l + 1 : 0];
  }
  /// The paper's problem, in which a link is an arc.
  bool is_plain() const {
    return !has_two_way_links() && !has_modules() && !has_penalties() && !has_rules();
  }
  /// What makes it other than plain, in words.
  Message wider_feature() const;
  /// The greatest ratio of two amounts, or of two costs that a design might pay.
  double spread() const;
  /// Whether every demand, capacity and limit is a whole number, and so exact.
  bool has_whole_amounts() const { return has_whole_amounts_; }
  bool has_commodity_costs() const { return !data_.unit_costs.empty(); }
  bool has_commodity_limits() const { return !data_.limits.empty(); }

  /// The place of a link and a commodity in a table of all such pairs.
  std::size_t pair(int l, int k) const { return l * data_.commodities.size() + k; }
  std::size_t pair_count() const { return data_.links.size() * data_.commodities.size(); }

  const Subnetworks& subnetworks() const { return subnetworks_; }
  /// Commodities of one product have the same unit costs and limits.
  int product(int k) const { return data_.products.empty() ? 0 : data_.products[k]; }

  double unit_cost(int a, int k) const {
    return has_commodity_costs() ? data_.unit_costs[table_place(a, k)] : arc(a).unit_cost;
  }
  /// The demand that needs arcs: 0 where the origin is the destination.
  double demand(int k) const {
    return commodity(k).origin == commodity(k).destination ? 0 : commodity(k).demand;
  }
  double total_demand() const { return total_demand_; }
  /// For a unit that goes unserved; kInfinity if none may.
  double penalty(int k) const { return has_penalties() ? data_.penalties[k] : kInfinity; }
  /// The most that an arc can ever carry. One without a limit gets the total demand.
  double capacity(int a) const { return arc(a).capacity; }
  /// Loops and links of capacity 0 stay closed and out of every formula.
  bool usable(int a) const { return arc(a).from != arc(a).to && capacity(a) > 0; }
  /// The most of a commodity that an arc may carry, capacity aside: min(d_k, limit).
  double flow_limit(int a, int k) const {
    return has_commodity_limits() ? std::min(demand(k), data_.limits[table_place(a, k)])
                                  : demand(k);
  }
  const std::vector<int>& usable_links() const { return usable_links_; }
  /// The usable arcs that leave a node, in order.
  const std::vector<int>& arcs_from(int n) const { return arcs_from_[n]; }

  /// Whether it matters that the link is opened. Any other is taken to be open in every design.
  bool is_optional(int l) const { return link(l).fixed_cost > 0 || link(l).counted; }
  /// The usable links that are optional or modular.
  const std::vector<int>& design_links() const { return design_links_; }

  bool is_modular(int l) const { return !link(l).modules.empty(); }
  /// What opening a link gives without modules; finite.
  double own_capacity(int l) const { return is_modular(l) ? link(l).capacity : capacity(l); }
  /// The sizes in which a link can be bought.
  const Staircase& staircase(int l) const { return staircases_[l]; }
  const Charge& charge(int l) const { return charges_[l]; }

  /// Purchase l opens link l. The modules follow, by link.
  int purchase_count() const { return static_cast<int>(purchases_.size()); }
  const Purchase& purchase(int p) const { return purchases_[p]; }
  const std::vector<int>& module_purchases(int l) const { return module_purchases_[l]; }

  /// What a Lagrangian bound, whose sums run over nodes, arcs and commodities, can be off by.
  double rounding_allowance() const {
    return capscale::rounding_allowance(node_count() + arc_count() + commodity_count());
  }

 private:
  std::size_t table_place(int a, int k) const {
    return static_cast<std::size_t>(link_of(a)) * data_.product_count + data_.products[k];
  }
  void list_purchases();
  Charge charge_of(int l) const;

  NetworkData data_;
  std::vector<NetworkArc> arcs_;
  std::vector<Staircase> staircases_;
  std::vector<Charge> charges_;
  std::vector<Purchase> purchases_;
  std::vector<std::vector<int>> module_purchases_;
  bool has_whole_amounts_ = true;
  double total_demand_ = 0;
  std::vector<int> usable_links_;
  std::vector<int> design_links_;
  std::vector<std::vector<int>> arcs_from_;
  Subnetworks subnetworks_;
  std::vector<std::vector<int>> limits_on_{
      1};  // An empty list, and then by link if there are limits.
};

}  // namespace capscale
