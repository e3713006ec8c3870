#include "heuristics/pivot_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include "bounds/single_sources.hpp"
#include "network/products.hpp"

namespace capscale {
namespace {

/// With more products than this, holding all but one fixed leaves too little to move.
constexpr std::size_t kMostPivotProducts = 8;
/// A smaller share of all demand could be taken for a rounding error.
constexpr double kLeastPivotDemand = 1e-8;

/// The first cooling's work for each edge, how the later ones grow, and the longest for each edge.
constexpr double kFirstPivotWork = 2e3;
constexpr double kPivotGrowth = 1.5;
constexpr double kLongestPivotWork = 3e5;
/// Temperatures, as shares of the median cost of a used edge. A cooling starts between the first
/// two: a hot start forgets the best design, and a warm one repairs it.
constexpr double kPivotHot = 0.6;
constexpr double kPivotWarm = 0.15;
constexpr double kPivotCold = 0.05;
/// The edge of rank r at a node is drawn 1 + kFavour / (r + kFavouredRanks)² times as often.
constexpr double kFavour = 600;
constexpr double kFavouredRanks = 5;
/// A link is swapped if it alone leads to this many lanes, or if its fixed cost is this many times
/// the median cost of a used edge. Swaps then get this share of the work, and this much for an
/// edge.
constexpr std::size_t kSiteLanes = 5;
constexpr double kDearLink = 10;
constexpr double kSwapShare = 0.8;
constexpr double kSwapWork = 500;
/// The tax on a link that is to close, as a multiple of the mean cost of a unit of demand.
constexpr double kClosingTax = 100;
/// Work for each edge to set up a cooling, and for each flow to make a design.
constexpr double kSetUpEdgeWork = 150;
constexpr double kSplitFlowWork = 200;
/// The work between two changes of temperature and two polls.
constexpr double kPivotStageWork = 1e5;

double median_of(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

double median_edge_cost(const std::vector<FlowEdge>& edges) {
  std::vector<double> costs;
  for (const FlowEdge& edge : edges) {
    if (edge.cost_at(edge.flow) > 0) costs.push_back(edge.cost_at(edge.flow));
  }
  return median_of(std::move(costs));
}

}  // namespace

bool PivotSearch::suits(const Network& network) {
  // A pivot would split a customer between sources, or a demand between paths.
  if (network.has_single_paths() || !SingleSources(network).empty()) return false;
  if (network.has_modules() || network.design_links().empty()) return false;
  for (int k = 0; k < network.commodity_count(); ++k) {
    const double demand = network.demand(k);
    if (demand > 0 && demand < kLeastPivotDemand * network.total_demand()) return false;
  }
  const std::size_t products = commodities_by_product(network).size();
  return products > 0 && products <= kMostPivotProducts;
}

PivotSearch::PivotSearch(const Network& network, Random& random, const StopCheck& should_stop)
    : network_(network),
      random_(random),
      should_stop_(should_stop),
      work_by_edge_(kFirstPivotWork) {
  for (std::vector<int>& commodities : commodities_by_product(network))
    products_.emplace_back(network, std::move(commodities));
  product_ = products_.size();
}

double PivotSearch::work() const {
  return work_ + (tree_ ? tree_->work() : 0) + (router_ ? router_->work() : 0);
}

void PivotSearch::begin_round(const NetworkSolution& best) {
  current_ = best;
  product_ = 0;
  swap_ = swap_work_ < kSwapShare * work() ? drawn_swap(best) : std::nullopt;
  if (!swap_) work_by_edge_ = std::min(kLongestPivotWork, work_by_edge_ * kPivotGrowth);
}

std::optional<LinkSwap> PivotSearch::drawn_swap(const NetworkSolution& best) {
  std::vector<int> open;
  std::vector<int> closed;
  for (const int l : network_.design_links()) {
    const Link& link = network_.link(l);
    const bool is_site = network_.arcs_from(link.from).size() == 1 &&
                         network_.arcs_from(link.to).size() >= kSiteLanes;
    if (is_site || link.fixed_cost > kDearLink * edge_cost_)
      (best.design[l] ? open : closed).push_back(l);
  }
  // Where the design does without such links, they are only bad ones.
  if (open.empty()) return std::nullopt;
  LinkSwap swap{.tax = kClosingTax * best.cost / network_.total_demand()};
  const int kind = random_.below(4);
  if (kind != 0 && !closed.empty()) swap.waived = random_.pick(closed);
  if (kind != 1 || closed.empty()) swap.taxed = random_.pick(open);
  return swap;
}

void PivotSearch::begin_cooling() {
  const ProductGraph& product = products_[product_];
  std::vector<FlowEdge> edges = product.edges_under(current_.flows, swap_.value_or(LinkSwap{}));
  others_cost_ = current_.cost;
  for (const FlowEdge& edge : edges) others_cost_ -= edge.cost_at(edge.flow);
  if (!swap_) edge_cost_ = median_edge_cost(edges);
  tree_.emplace(network_.node_count(), product.origin(), std::move(edges), product.dust());
  list_draws();
  work_ += kSetUpEdgeWork * product.edge_count();
  length_ = tree_->work() + (swap_ ? kSwapWork : work_by_edge_) * product.edge_count();
  if (draws_.empty()) length_ = 0;
  hottest_ = swap_ ? kPivotCold : random_.between(kPivotWarm, kPivotHot);
}

/// Each node ranks its edges by what a usual flow would cost on them.
void PivotSearch::list_draws() {
  const std::vector<FlowEdge>& edges = tree_->edges();
  std::vector<double> amounts;
  for (const FlowEdge& edge : edges) {
    if (edge.flow != 0) amounts.push_back(std::abs(edge.flow));
  }
  const double usual = median_of(std::move(amounts));
  std::vector<std::pair<double, int>> by_cost;
  for (int e = 0; e < std::ssize(edges); ++e) {
    double cost = kInfinity;
    for (const FlowEdge::Way& way : edges[e].ways) {
      if (way.capacity > 0) cost = std::min(cost, way.fixed_cost + way.unit_cost * usual);
    }
    if (cost < kInfinity) by_cost.emplace_back(cost, e);
  }
  std::sort(by_cost.begin(), by_cost.end());
  std::vector<int> ranks(network_.node_count());
  draws_.clear();
  for (const auto& [cost, e] : by_cost) {
    const double rank = kFavouredRanks + std::min(ranks[edges[e].from]++, ranks[edges[e].to]++);
    draws_.insert(draws_.end(), 1 + static_cast<int>(kFavour / (rank * rank)), e);
  }
}

void PivotSearch::anneal(double until) {
  while (tree_->work() < until) {
    poll(should_stop_);
    // Nearly geometric, without a function that differs between libraries.
    const double done = tree_->work() / length_;
    const double root =
        std::sqrt(std::sqrt(hottest_)) * (1 - done) + std::sqrt(std::sqrt(kPivotCold)) * done;
    // The last twentieth is a plain descent.
    const double temperature = done < 0.95 ? edge_cost_ * root * root * root * root : 0;
    const double stage_end =
        std::min(until, tree_->work() + std::min(kPivotStageWork, length_ / 40));
    while (tree_->work() < stage_end) {
      const int e = random_.pick(draws_);
      tree_->try_pivot(e, temperature * random_.exponential(), random_);
    }
  }
}

NetworkSolution PivotSearch::best_of_tree() {
  NetworkSolution found =
      built_for(network_, products_[product_].with_amounts(current_.flows, tree_->best_flows()));
  work_ += kSplitFlowWork * static_cast<double>(found.flows.size());
  return found;
}

std::optional<NetworkSolution> PivotSearch::made_exact(NetworkSolution found) {
  const auto is_whole = [](const NetworkFlow& flow) {
    return flow.amount == std::rint(flow.amount);
  };
  if (network_.has_whole_amounts() && std::all_of(found.flows.begin(), found.flows.end(), is_whole))
    return found;
  // Pivots on fractions gather rounding errors, which the LP's flows do not have.
  if (!router_) router_.emplace(network_);
  router_->start_from(found.flows);
  return router_->route_within(capacities_of(network_, found.design, {}), should_stop_).solution;
}

std::optional<NetworkSolution> PivotSearch::advance(const NetworkSolution& best,
                                                    const Hints& /*hints*/, double effort) {
  std::optional<NetworkSolution> found;
  for (const double pause = work() + effort; work() < pause && !found;) {
    if (product_ == products_.size()) begin_round(best);
    const double work_before = work();
    if (!tree_) begin_cooling();
    anneal(std::min(length_, tree_->work() + pause - work()));
    if (tree_->work() >= length_) {
      current_ = best_of_tree();
      work_ += tree_->work();
      tree_.reset();
      ++product_;
      const bool shows = !swap_ || product_ == products_.size();
      if (shows && is_cheaper(current_.cost, best.cost)) found = current_;
    } else if (!swap_ && is_cheaper(others_cost_ + tree_->best_cost(), best.cost)) {
      found = best_of_tree();
    }
    if (swap_) swap_work_ += work() - work_before;
  }
  return found ? made_exact(std::move(*found)) : std::nullopt;
}

}  // namespace capscale
