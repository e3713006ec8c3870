// An instance of multicommodity capacitated network design. Inside the core, nodes, arcs and
// commodities count from 0; files, results and messages count from 1.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace capscale {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Position {
  double x = 0;
  double y = 0;
  bool operator==(const Position&) const = default;
};

enum class Direction : std::uint8_t {
  kOneWay,
  kShared,   // Both directions together fit the capacity.
  kEachWay,  // Each direction has the whole capacity.
};

enum class ArcStatus : std::uint8_t { kCandidate, kRequired, kForbidden };

/// Capacity that an open arc may buy, any whole number of times.
struct Module {
  double capacity = 0;  // kInfinity for no limit
  double cost = 0;
  bool operator==(const Module&) const = default;
};

struct Node {
  std::string name;  // Unique. An empty one becomes the node's number.
  std::optional<Position> position{};
  /// Makes the node a site: nothing may start, pass or end here unless it is opened.
  std::optional<double> fixed_cost{};
  /// Of all flow that leaves on arcs, plus all that is delivered here.
  double capacity = kInfinity;
  /// Anything but a candidate makes the node a site, and so do modules.
  ArcStatus status = ArcStatus::kCandidate;
  std::vector<Module> modules{};  // They add to `capacity`.
  std::optional<int> max_modules{};
  bool single_source = false;  // All flow that enters it arrives over one arc.
  bool operator==(const Node&) const = default;
};

struct Arc {
  int from = 0;
  int to = 0;
  double unit_cost = 0;   // c_a; see InstanceData::unit_costs
  double capacity = 0;    // C_a; kInfinity for none
  double fixed_cost = 0;  // f_a
  Direction direction = Direction::kOneWay;
  double existing_capacity = 0;  // There at no charge, open or not; may be kInfinity.
  ArcStatus status = ArcStatus::kCandidate;
  std::vector<Module> modules{};
  std::optional<int> max_modules{};  // Of all kinds together.
  bool operator==(const Arc&) const = default;
};

/// A source gives at most its amount, which may be kInfinity. A sink must get its amount.
struct Terminal {
  int node = 0;
  double amount = 0;
  bool operator==(const Terminal&) const = default;
};

struct Commodity {
  int origin = 0;       // O_k
  int destination = 0;  // D_k
  double demand = 0;    // d_k
  /// Both empty, or in place of the three above. In an Instance, a node is then in each list at
  /// most once, `demand` is the sinks' total, and `origin` and `destination` mean nothing.
  std::vector<Terminal> sources{};
  std::vector<Terminal> sinks{};
  std::optional<double> penalty{};         // For each unit left unserved; without it, none may be.
  std::map<int, double> sink_penalties{};  // By node, in place of `penalty`.
  /// The whole demand takes one path, or goes wholly unserved. Not with sources and sinks.
  bool single_path = false;

  std::optional<double> penalty_at(int node) const {
    const auto own = sink_penalties.find(node);
    return own == sink_penalties.end() ? penalty : own->second;
  }
  bool has_terminals() const { return !sources.empty() || !sinks.empty(); }
  bool operator==(const Commodity&) const = default;
};

/// Bounds on how many arcs and sites are open, and on their fixed costs and modules.
struct DesignLimit {
  std::string name;
  bool covers_all = false;  // All arcs and sites, in place of the two lists.
  std::vector<int> arcs{};
  std::vector<int> nodes{};  // Only the sites among them count.
  int min_open = 0;
  std::optional<int> max_open{};
  std::optional<double> max_cost{};
  bool operator==(const DesignLimit&) const = default;
};

/// The arcs carry nothing, and nothing may start, pass or end at the nodes. All flow may be
/// rerouted, and the demand without a penalty must be met.
struct Failure {
  std::string name;
  std::vector<int> arcs{};
  std::vector<int> nodes{};
  bool operator==(const Failure&) const = default;
};

/// One failure for each arc, in order.
std::vector<Failure> each_arc_fails(int arc_count);

/// The user's own ids, which only label the plan. Each list is empty, or has one for every item,
/// where an empty text is none.
struct Ids {
  std::vector<std::string> nodes;
  std::vector<std::string> arcs;
  std::vector<std::string> commodities;
  bool operator==(const Ids&) const = default;
};

/// As the files state them, such as "EUR/year" and "t". Empty where they do not.
struct UnitNames {
  std::string money;
  std::string quantity;
  bool operator==(const UnitNames&) const = default;
};

/// An instance as a file states it, not yet checked.
struct InstanceData {
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  std::vector<Commodity> commodities;
  /// c_ak at [arc × commodities + commodity], in place of Arc::unit_cost; or empty.
  std::vector<double> unit_costs;
  /// Laid out likewise, or empty. kInfinity is no limit, and 0 bans the commodity from the arc.
  std::vector<double> limits;
  /// Positions are longitudes and latitudes.
  bool geographic = false;
  Ids ids{};
  std::vector<DesignLimit> design_limits{};
  std::vector<Failure> failures{};
  /// Like the ids, these only label the plan. In km, by arc; or empty.
  std::vector<std::optional<double>> distances{};
  std::vector<int> open_today{};  // The sites of today's network, in order.
  /// The part of an arc's unit cost that is charged by the node that the flow leaves. By arc, or
  /// empty. Each list is empty, has one number for all commodities, or has one for each.
  std::vector<std::vector<double>> node_costs{};
  UnitNames units{};
  bool operator==(const InstanceData&) const = default;
};

/// Checked once, here, and never changed.
class Instance {
 public:
  /// Throws InputError. Tables by commodity that say nothing beyond the arcs are dropped.
  explicit Instance(InstanceData data);

  const InstanceData& data() const { return data_; }
  int node_count() const { return static_cast<int>(data_.nodes.size()); }
  int arc_count() const { return static_cast<int>(data_.arcs.size()); }
  int commodity_count() const { return static_cast<int>(data_.commodities.size()); }
  const Node& node(int n) const { return data_.nodes[n]; }
  const Arc& arc(int a) const { return data_.arcs[a]; }
  const Commodity& commodity(int k) const { return data_.commodities[k]; }

  /// Whether it uses anything beyond one-way arcs of one size, and origins with one destination.
  bool is_wide() const { return is_wide_; }
  /// Whether it uses any field of version 3. Then it is wide too.
  bool has_rules() const { return has_rules_; }
  /// What a limit covers, with no repeats.
  std::vector<int> arcs_of(const DesignLimit& limit) const;
  std::vector<int> sites_of(const DesignLimit& limit) const;

  /// For either kind of commodity. An origin is a source of kInfinity.
  std::vector<Terminal> sources(int k) const;
  std::vector<Terminal> sinks(int k) const;

  /// The place of an arc and a commodity in a table of all such pairs.
  std::size_t pair(int a, int k) const { return a * data_.commodities.size() + k; }
  std::size_t pair_count() const { return data_.arcs.size() * data_.commodities.size(); }
  bool has_commodity_costs() const { return !data_.unit_costs.empty(); }
  bool has_commodity_limits() const { return !data_.limits.empty(); }

  double unit_cost(int a, int k) const {
    return has_commodity_costs() ? data_.unit_costs[pair(a, k)] : arc(a).unit_cost;
  }
  /// The demand that needs arcs: 0 where the origin is the destination.
  double demand(int k) const {
    const Commodity& wanted = commodity(k);
    return wanted.origin == wanted.destination && !wanted.has_terminals() ? 0 : wanted.demand;
  }
  double total_demand() const { return total_demand_; }
  /// Always finite: an arc without a capacity gets the total demand.
  double capacity(int a) const {
    return arc(a).capacity == kInfinity ? total_demand_ : arc(a).capacity;
  }
  /// The most of a commodity that an arc may carry, capacity aside: min(d_k, limit).
  double flow_limit(int a, int k) const {
    return has_commodity_limits() ? std::min(demand(k), data_.limits[pair(a, k)]) : demand(k);
  }

 private:
  InstanceData data_;
  bool is_wide_ = false;
  bool has_rules_ = false;
  double total_demand_ = 0;
};

}  // namespace capscale
