// The knapsack relaxation of a network as flat tables, which follow the usable pairs in size.
//
// Each commodity has a price at each of its nodes, but few of them are multipliers. Before the
// first link that must be bought, the best price is the distance from the origin. After the last,
// it is the destination's price less the distance to there. So a customer who is served through one
// tier of sites has one multiplier, and the lanes are only costs.
//
// The choices of a customer with a single source are last legs too. What one would bring is a
// bundle of items in its site's knapsack.
#pragma once

#include <array>
#include <vector>

#include "bounds/single_sources.hpp"
#include "model/stop.hpp"
#include "network/network.hpp"

namespace capscale {

enum class Modules : std::uint8_t {
  kWhole,
  /// Each unit of flow pays the modules' best price for a unit. That bound is weaker, but where
  /// lanes carry several modules it is nearly as strong, and needs far fewer multipliers.
  kLinear,
};

struct KnapsackItems {
  /// A commodity on an arc. It gains price[head] − price[tail] − cost for each unit.
  struct Item {
    int tail = 0;
    int head = 0;
    double cost = 0;
    double amount = 0;
  };
  /// Items that a choice carries together: all of a customer's, unless some may go unserved.
  struct Bundle {
    int choice = 0;
    int knapsack = 0;
    int first = 0;  // in `bundled_items`
    int last = 0;
    double amount = 0;
    double demand = 0;  // of the customer
    bool is_whole = false;
  };
  struct Knapsack {
    int link = 0;
    bool is_bought = false;
    int toll = -1;  // The place of a price on its capacity, which then is no limit.
    /// Items from the first up to the second. An each-way link has its way back up to the third.
    std::array<int, 3> ends{};
  };
  /// An arc that commodities of one origin take before they meet a link that must be bought.
  struct Approach {
    int tail = 0;
    int head = 0;
    int toll = -1;
    double cost = 0;
  };

  /// Whether the tables would be small enough.
  static bool suit(const Network& network);
  /// Throws Stopped.
  KnapsackItems(const Network& network, Modules modules, const StopCheck& should_stop);

  // Places in a vector of prices. Place k is the destination of commodity k.
  int zero = 0;                 // every origin
  std::vector<int> distances;   // the places that `approaches` determine
  std::vector<double> start;    // from the weak LP's costs
  std::vector<double> amounts;  // a typical imbalance at each multiplier, and 0 elsewhere
  std::vector<std::pair<int, double>> tolls;  // places, and the capacities that they price

  std::vector<Approach> approaches;
  std::vector<Knapsack> knapsacks;
  std::vector<Item> items;

  SingleSources sources;
  std::vector<Bundle> bundles;
  std::vector<Item> bundled_items;
  std::vector<std::pair<int, int>> bundles_of;  // by link: the first, and one past the last
};

}  // namespace capscale
