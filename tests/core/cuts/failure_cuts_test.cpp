#include "cuts/failure_cuts.hpp"

#include <algorithm>
#include <memory>

#include "heuristics/protection_search.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"
#include "tree/design_relaxation.hpp"
#include "tree/path_relaxation.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// Four links between two nodes, so that a design survives exactly if what is left holds the
/// demand.
Network parallel_links(Random& random) {
  NetworkData data{.nodes = 2, .commodities = {{0, 1, 1.0 + random.below(12)}}};
  for (int l = 0; l < 4; ++l) {
    Link link{0, 1, 0, random.chance(0.3) ? 1.0 + random.below(4) : 0,
              random.chance(0.5) ? 5.0 : 0};
    link.modules = {{2.0 + random.below(3), 3}, {6.0 + random.below(6), 5}};
    data.links.push_back(link);
    if (random.chance(0.8)) data.rules.failures.push_back({l});
  }
  data.rules.failures.push_back({random.below(2), random.chance(0.3) ? 2 : 1});
  return Network(std::move(data));
}

bool survives_by_sums(const Network& network, const std::vector<double>& counts) {
  const std::vector<double> capacities = capacities_bought(network, counts);
  const auto holds = [&](const std::vector<int>& lost) {
    double left = 0;
    for (int l = 0; l < network.link_count(); ++l)
      left += std::count(lost.begin(), lost.end(), l) > 0 ? 0 : capacities[l];
    return left >= network.demand(0);
  };
  return std::all_of(network.rules().failures.begin(), network.rules().failures.end(), holds);
}

/// Each link is closed, or has up to two small modules and one large one.
std::vector<std::vector<double>> surviving_counts(const Network& network) {
  std::vector<std::vector<double>> designs;
  for (int code = 0; code < 7 * 7 * 7 * 7; ++code) {
    std::vector<double> counts(network.purchase_count());
    for (int l = 0, rest = code; l < 4; ++l, rest /= 7) {
      const int size = rest % 7;
      const int large = size / 3;
      counts[l] = size < 6 || !network.is_optional(l) ? 1 : 0;
      if (size == 6) continue;
      counts[network.module_purchases(l)[0]] = size % 3;
      counts[network.module_purchases(l)[1]] = large;
    }
    if (survives_by_sums(network, counts)) designs.push_back(std::move(counts));
  }
  return designs;
}

Instance instance_with_failures(std::uint32_t seed, unsigned left_out) {
  const unsigned others = seed % 3 == 0 ? random_rules(seed) & ~left_out : 0;
  return rule_instance(seed, others | (seed % 2 == 0 ? kEachArcFails : kListedFailures));
}

}  // namespace

TEST_CASE("cuts for failures hold for every design of parallel links that survives") {
  int sums = 0;
  int metrics = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = parallel_links(random);
    PartitionCuts partitions(network, random);
    FailureCuts failures(network, {});
    std::vector<PurchaseRow> rows;
    for (int round = 0; round < 5; ++round) {
      std::vector<double> point(network.purchase_count(), 1);
      for (int p = 4; p < network.purchase_count(); ++p)
        point[p] = random.chance(0.5) ? random.unit() : 0;
      for (const PartitionCut& cut : partitions.separate(point, 1e5)) {
        sums += cut.requirement.terms.empty() && cut.row.least > 1 ? 1 : 0;
        rows.push_back(cut.row);
      }
      for (const PurchaseRow& row : failures.rows_against(point, 2, kInfinity)) {
        ++metrics;
        rows.push_back(row);
      }
    }
    double worst = 0;
    for (const std::vector<double>& counts : surviving_counts(network)) {
      for (const PurchaseRow& row : rows) worst = std::max(worst, row.shortfall(counts));
    }
    CHECK(worst < 1e-9);
  }
  CHECK(sums >= 30);
  CHECK(metrics >= 100);
}

TEST_CASE("trees with cuts for failures leave the optimum, and reach it") {
  const bool on_paths = GENERATE(false, true);
  int count = 0;
  int reached = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed, on_paths);
    const Instance instance = instance_with_failures(seed, kSinglePaths);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (network.design_links().empty() || !(on_paths || DesignRelaxation::takes(network))) continue;
    const double optimum = brute_force_optimum(instance).value_or(0) - lowering.sunk_cost();
    if (optimum < 1e-6) continue;

    Random random(seed);
    const StopCheck never;
    CutPool cuts(network, random);
    Branching branching(network);
    std::unique_ptr<NodeRelaxation> relaxation = std::make_unique<PathRelaxation>(network, never);
    if (!on_paths) relaxation = std::make_unique<DesignRelaxation>(network, random, never);
    // No design is ever accepted, so a cut that removes the optimum shows in the bound.
    const double ceiling = 1.5 * optimum + cost_step(network);
    BranchAndCutTree tree(
        network, *relaxation, root_purchases(network, ceiling),
        on_paths ? BranchAndCutTree::Options{} : DesignRelaxation::tree_options(network), cuts,
        branching, [](const NetworkSolution&) { return false; }, never);
    for (int lps = 0; lps < 100 && !tree.exhausted(); ++lps) tree.advance(ceiling);
    CHECK(tree.lower_bound() <= optimum * (1 + 1e-8));
    reached += tree.lower_bound() >= optimum * (1 - 1e-6) ? 1 : 0;
    ++count;
  }
  CHECK(count >= 8);
  CHECK(reached >= 0.8 * count);
}

TEST_CASE("the search for protected designs finds verified ones, and mostly the optimum") {
  int count = 0;
  int verified = 0;
  int optimal = 0;
  for (std::uint32_t seed = 0; seed < 45; ++seed) {
    CAPTURE(seed);
    const Instance instance = instance_with_failures(seed, 0);
    const std::optional<double> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    const Lowering lowering(instance);
    Random random(seed);
    const StopCheck never;
    ProtectionSearch search(lowering.network(), random, never);
    NetworkSolution best{.design = Design(lowering.network().link_count()), .cost = kInfinity};
    for (int turn = 0; turn < 10; ++turn) {
      std::optional<NetworkSolution> found = search.advance(best, {}, 2e6);
      if (found && found->cost < best.cost &&
          faults_of(instance, lowering.lifted(*found), kFit).empty())
        best = std::move(*found);
    }
    ++count;
    verified += best.cost < kInfinity ? 1 : 0;
    optimal += best.cost + lowering.sunk_cost() <= *optimum * (1 + 1e-6) ? 1 : 0;
  }
  CHECK(count >= 12);
  CHECK(verified >= 0.9 * count);
  CHECK(optimal >= 0.7 * count);
}
