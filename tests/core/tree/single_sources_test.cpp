#include "bounds/single_sources.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/binary_knapsack.hpp"
#include "heuristics/site_search.hpp"
#include "network/link_limits.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

constexpr int kDepots = 4;
constexpr int kShops = 5;

int lane(int depot, int shop) { return kDepots * (1 + shop) + depot; }

/// Tight depots, whose links come first, and shops that each take two products from one of them.
Network depots_and_shops(std::uint32_t seed) {
  Random random(seed);
  const double unit = seed % 2 == 0 ? 1 : 0.37;
  NetworkData data{.nodes = 1 + kDepots + kShops};
  LinkLimit limit;
  for (int depot = 0; depot < kDepots; ++depot) {
    data.links.push_back({0, 1 + depot, 0, 12.0 + random.below(25), unit * random.below(90)});
    data.links.back().counted = true;
    limit.links.push_back(depot);
  }
  for (int shop = 0; shop < kShops; ++shop) {
    LinkLimit one{.max_open = 1};
    for (int depot = 0; depot < kDepots; ++depot) {
      Link choice{1 + depot, 1 + kDepots + shop, unit * random.below(9), kInfinity};
      choice.counted = choice.is_choice = true;
      data.links.push_back(choice);
      one.links.push_back(lane(depot, shop));
    }
    data.rules.limits.push_back(one);
    for (int product = 0; product < 2; ++product)
      data.commodities.push_back({0, 1 + kDepots + shop, 1.0 + random.below(9)});
  }
  if (seed % 5 == 1 || seed % 5 == 2) limit.min_open = 2 + random.below(2);
  if (seed % 5 == 2 || seed % 5 == 3) limit.max_open = std::max(2.0, limit.min_open);
  if (seed % 5 == 4) limit.max_cost = unit * (60.5 + random.below(90));
  data.rules.limits.push_back(limit);
  return Network(data);
}

/// By link: the least cost of a design that has it closed, and open.
std::vector<std::array<double, 2>> least_costs_by_state(const Network& network) {
  std::vector<std::array<double, 2>> least(network.link_count(), {kInfinity, kInfinity});
  for (int code = 0; code < 1 << (2 * kShops); ++code) {
    Design design(network.link_count());
    std::array<double, kDepots> loads{};
    double flow_cost = 0;
    for (int k = 0; k < network.commodity_count(); ++k) {
      const int depot = (code >> (k / 2 * 2)) % kDepots;
      design[lane(depot, k / 2)] = 1;
      loads[depot] += network.demand(k);
      flow_cost += network.demand(k) * network.link(lane(depot, k / 2)).unit_cost;
    }
    for (int open = 0; open < 1 << kDepots; ++open) {
      bool fits = true;
      for (int depot = 0; depot < kDepots; ++depot) {
        design[depot] = (open >> depot) % 2;
        fits = fits && loads[depot] <= design[depot] * network.link(depot).capacity;
      }
      if (!fits || !meets_limits(network, design, {})) continue;
      const double cost = flow_cost + building_cost(network, design);
      for (int l = 0; l < network.link_count(); ++l)
        least[l][design[l]] = std::min(least[l][design[l]], cost);
    }
  }
  return least;
}

}  // namespace

TEST_CASE("a 0-1 knapsack is packed as well as by trying every subset") {
  Random random(1);
  BinaryKnapsack knapsack;
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    const int count = 1 + random.below(10);
    std::vector<KnapsackOffer> offers;
    for (int i = 0; i < count; ++i)
      offers.push_back({random.between(1, trial % 2 == 0 ? 1.1 : 5), random.between(1, 9), i});
    std::sort(offers.begin(), offers.end(),
              [](const auto& one, const auto& other) { return one.profit > other.profit; });
    const double capacity = random.between(0, 4.0 * count);
    const auto gain_of = [&](int subset) {
      double amount = 0;
      double gain = 0;
      for (int i = 0; i < count; ++i) {
        amount += (subset >> i) % 2 * offers[i].amount;
        gain += (subset >> i) % 2 * offers[i].amount * offers[i].profit;
      }
      return amount <= capacity ? gain : -1;
    };
    double best = 0;
    for (int subset = 0; subset < 1 << count; ++subset) best = std::max(best, gain_of(subset));
    const BinaryKnapsack::Packing packing = knapsack.pack(offers, count, capacity);
    CHECK(std::abs(packing.bound - best) < 1e-9);
    CHECK(std::abs(gain_of((1 << packing.count) - 1) - best) < 1e-9);
  }
}

TEST_CASE("a 0-1 knapsack with too many states still gets a bound") {
  // Every offer gains alike, and every other one together fills the knapsack.
  Random random(2);
  std::vector<KnapsackOffer> offers;
  double capacity = 0;
  for (int i = 0; i < 80; ++i) {
    offers.push_back({1, random.between(1, 9), i});
    capacity += i % 2 * offers.back().amount;
  }
  CHECK(BinaryKnapsack().pack(offers, 80, capacity).bound >= capacity * (1 - 1e-12));
}

TEST_CASE("the reduced costs of sites and choices understate what a change of state costs") {
  int sharp = 0;
  int infeasible = 0;
  for (std::uint32_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Network network = depots_and_shops(seed);
    const auto least = least_costs_by_state(network);
    const StopCheck never;
    LagrangianRelaxation relaxation(network, Modules::kWhole, never);
    const Purchases root = root_purchases(network, 1e4);
    const FlowSolution lp = relaxation.solve(root, {.cutoff = 1e4});
    const double optimum = std::min(least[0][0], least[0][1]);
    CHECK(lp.bound <= optimum * (1 + 1e-12));
    infeasible += lp.status == FlowStatus::kInfeasible ? 1 : 0;
    if (lp.status != FlowStatus::kOptimal) continue;
    sharp += lp.bound > 0.99 * optimum ? 1 : 0;
    for (int l = 0; l < network.link_count(); ++l) {
      CAPTURE(l);
      if (root.upper[l] == 0) continue;
      const double changed = least[l][lp.reduced_costs[l] > 0 ? 1 : 0];
      CHECK(lp.bound + std::abs(lp.reduced_costs[l]) <= changed * (1 + 1e-12));
    }
    // The same with each link fixed, as a branch would have it.
    for (int l = static_cast<int>(seed % 4); l < network.link_count(); l += 5) {
      for (int state = 0; state <= root.upper[l]; ++state) {
        Purchases ranges = root;
        ranges.lower[l] = ranges.upper[l] = state;
        CHECK(relaxation.solve(ranges, {.cutoff = 1e4}).bound <= least[l][state] * (1 + 1e-12));
      }
    }
  }
  CHECK(sharp >= 30);
  CHECK(infeasible >= 3);
}

TEST_CASE("the search on sites keeps to limits, and finds most optima with single sources") {
  int feasible = 0;
  int reached = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const Network network = depots_and_shops(seed);
    const auto least = least_costs_by_state(network);
    const double optimum = std::min(least[0][0], least[0][1]);
    if (optimum == kInfinity) continue;
    ++feasible;
    const StopCheck never;
    Random random(seed);
    CutPool cuts(network, random);
    SiteSearch search(network, random, cuts, never);
    NetworkSolution best{.design = Design(network.link_count()), .cost = 1e4};
    const Hints hints{.openness = std::vector(network.link_count(), 0.5)};
    for (int step = 0; step < 10; ++step) {
      const std::optional<NetworkSolution> found = search.advance(best, hints, 1e6);
      if (!found) continue;
      CHECK(meets_limits(network, found->design, found->modules));
      CHECK(found->cost >= optimum * (1 - 1e-9));
      if (found->cost < best.cost) best = *found;
    }
    reached += best.cost <= optimum * (1 + 1e-9) ? 1 : 0;
  }
  CHECK(feasible >= 15);
  CHECK(reached >= 0.8 * feasible);
}

TEST_CASE("under limits, sizes and single sources the Lagrangian tree leaves the optimum") {
  const Modules modules = GENERATE(Modules::kWhole, Modules::kLinear);
  int with_customers = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const unsigned rules =
        (random_rules(seed) % kSinglePaths) | (seed % 4 == 0 ? kOpenCounts : kSingleSources);
    const Instance instance = rule_instance(seed, rules);
    const std::optional<double> cost = brute_force_optimum(instance);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (!cost || *cost <= lowering.sunk_cost() || network.total_demand() == 0) continue;
    const double optimum = *cost - lowering.sunk_cost();
    with_customers += SingleSources(network).empty() ? 0 : 1;
    const StopCheck never;
    Random random(1);
    CutPool cuts(network, random);
    Branching branching(network);
    LagrangianRelaxation relaxation(network, modules, never);
    const double ceiling = std::floor(optimum * 1.001) + std::max(1.0, cost_step(network));
    BranchAndCutTree tree(
        network, relaxation, root_purchases(network, ceiling), {.shares_cuts = false}, cuts,
        branching, [](const NetworkSolution&) { return false; }, never);
    for (int nodes = 0; nodes < 60 && !tree.exhausted(); ++nodes) tree.advance(ceiling);
    CHECK(tree.lower_bound() <= optimum + 1e-8 * *cost);
  }
  CHECK(with_customers >= 15);
}

TEST_CASE("an open link with two kinds of module is bounded by what it gains") {
  // Opening costs 100 and a module 10. To serve the demand saves a penalty of 60.
  NetworkData data{.nodes = 2, .commodities = {{0, 1, 6}}, .penalties = {10}};
  data.links.push_back({.to = 1, .fixed_cost = 100, .modules = {{2, 7}, {6, 10}}});
  const Network network(data);
  Purchases ranges = root_purchases(network, 1e4);
  ranges.lower[0] = 1;
  const StopCheck never;
  LagrangianRelaxation relaxation(network, Modules::kWhole, never);
  CHECK(relaxation.solve(ranges, {.cutoff = 1e4}).bound <= 110);
}
