#include "tree/arc_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cuts/cut_selection.hpp"
#include "cuts/implied_bounds.hpp"

namespace capscale {
namespace {

/// Past these, the LP is too slow for rounds of cuts, or too badly scaled for GLPK.
constexpr std::size_t kMostProducts = 4;
constexpr std::size_t kMostFlowColumns = 30'000;
constexpr double kWidestSpread = 1e7;
/// An opening may pass 1 by this much before it gets a row.
constexpr double kOpeningExcess = 1e-6;
/// The tree's rows are translated afresh once so many have gone out of use.
constexpr std::size_t kMostStaleTranslations = 5000;
/// An old cut returns to the LP only if it is broken by this much. Less gives each node a slightly
/// better bound, for several times the pivots.
constexpr double kPoolTolerance = 0.2;
/// A small network has few sets of nodes that are worth a look.
constexpr double kCutWorkPerArc = 1e4;
/// More cuts in a round take fewer rounds, and make each LP slower.
constexpr std::size_t kRootCutsPerRound = 100;
constexpr std::size_t kNodeCutsPerRound = 20;
constexpr std::size_t kTermsPerCut = 200;  // on average
/// Well above GLPK's tolerances.
constexpr double kLeastViolation = 1e-5;
constexpr double kLeastWeightShare = 1e-7;

struct ArcStart : WarmStart {
  explicit ArcStart(LiveProgram::StoredBasis made) : basis(std::move(made)) {}
  LiveProgram::StoredBasis basis;
};

void add_row(LinearProgram& program, PurchaseRow row) {
  merge_terms(row);
  const int number = program.add_row({row.least, kInfinity});
  for (const auto& [column, weight] : row.terms)
    program.entries.push_back({number, column, weight});
}

void add_flow(LinearProgram& program, const Product& product) {
  std::vector<double> least(product.demands.size(), product.total);
  std::vector<double> most(least.size());
  for (const ProductArc& arc : product.arcs) {
    for (const int node : {arc.from, arc.to}) {
      least[node] = std::min(least[node], arc.capacity);
      most[node] = std::max(most[node], arc.capacity);
    }
  }
  const int first = static_cast<int>(program.rows.size());
  std::vector<double> units;
  for (std::size_t n = 0; n < least.size(); ++n) {
    const double demand = product.demands[n];
    const double small = demand == 0 ? least[n] : std::min(least[n], std::abs(demand));
    units.push_back(power_of_two_below(std::sqrt(small * most[n])));
    program.add_row(
        {(demand - product.tolerance) / units[n], (demand + product.tolerance) / units[n]});
  }
  for (const ProductArc& arc : product.arcs) {
    const int column = program.add_column({arc.unit_cost * arc.capacity, 0, 1});
    program.entries.push_back({first + arc.to, column, arc.capacity / units[arc.to]});
    program.entries.push_back({first + arc.from, column, -arc.capacity / units[arc.from]});
  }
}

}  // namespace

bool ArcRelaxation::suits(const Network& network) {
  if (network.has_modules() || !has_several_sources(network)) return false;
  const std::size_t products = commodities_by_product(network).size();
  return products <= kMostProducts && products * network.arc_count() <= kMostFlowColumns &&
         network.spread() <= kWidestSpread;
}

/// A node costs hundreds of pivots, too many to spend on dives or on much strong branching.
BranchAndCutTree::Options ArcRelaxation::tree_options() {
  return {.dives = false, .shares_cuts = false, .probe_share = 0.05, .root_cut_work = 7e6};
}

ArcRelaxation::ArcRelaxation(const Network& network, Random& random, const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      columns_of_(network.link_count()),
      open_rows_(network.link_count()) {
  for (const std::vector<int>& commodities : commodities_by_product(network))
    flows_.emplace_back(product_of(network, commodities, should_stop), random.next());
  program_.emplace(formulate());
}

LinearProgram ArcRelaxation::formulate() {
  LinearProgram program;
  // By link: sets of columns whose sum is at most its opening. By channel: the load.
  std::vector<std::vector<std::vector<int>>> shares(network_.link_count());
  std::vector<PurchaseRow> loads(network_.arc_count());
  for (Flow& flow : flows_) {
    int column = flow.first_column = static_cast<int>(program.columns.size());
    add_flow(program, flow.product);
    for (const ProductArc& arc : flow.product.arcs) {
      if (arc.arc >= 0)
        loads[network_.arc(arc.arc).channel].terms.push_back({column, arc.capacity});
      if (arc.link >= 0) {
        // A product uses a link in one direction only.
        auto& sets = shares[arc.link];
        const Link& link = network_.link(arc.link);
        const bool goes_back = !sets.empty() && sets.back().front() >= flow.first_column &&
                               arc.from == link.to && arc.to == link.from;
        (goes_back ? sets.back() : sets.emplace_back()).push_back(column);
      }
      ++column;
    }
  }
  for (const int l : network_.design_links()) {
    if (shares[l].size() == 1) columns_of_[l] = shares[l].front();
    columns_of_[l].push_back(program.add_column({0, 0, 1}));
    for (const int column : columns_of_[l])
      program.columns[column].cost += network_.link(l).fixed_cost;
    if (shares[l].size() == 1) continue;
    for (const std::vector<int>& set : shares[l]) {
      PurchaseRow row;
      add_opening(row, l, 1);
      for (const int column : set) row.terms.push_back({column, -1});
      add_row(program, std::move(row));
    }
  }
  for (int a = 0; a < network_.arc_count(); ++a) {
    double most = 0;
    for (auto& [column, weight] : loads[a].terms) {
      most += weight;
      weight /= -network_.capacity(a);
    }
    if (most <= network_.capacity(a) || shares[network_.link_of(a)].size() == 1) continue;
    add_opening(loads[a], network_.link_of(a), 1 + 4 * kFit);
    add_row(program, std::move(loads[a]));
  }
  return program;
}

/// `l` is −1 for an arc that is always there.
void ArcRelaxation::add_opening(PurchaseRow& row, int l, double weight) const {
  if (l < 0 || columns_of_[l].empty()) {
    if (l < 0 || network_.usable(l)) row.least -= weight;
    return;
  }
  for (const int column : columns_of_[l]) row.terms.push_back({column, weight});
}

double ArcRelaxation::opening(int l) const {
  if (l < 0 || columns_of_[l].empty()) return l < 0 || network_.usable(l) ? 1 : 0;
  double sum = 0;
  for (const int column : columns_of_[l]) sum += values_[column];
  return sum;
}

const SharedRow& ArcRelaxation::translated(const SharedRow& given) {
  Translation& known = translations_[given.get()];
  if (known.row) return known.row;
  PurchaseRow row{.least = given->least};
  for (const auto& [l, weight] : given->terms) add_opening(row, l, weight);
  merge_terms(row);
  known = {given, std::make_shared<PurchaseRow>(std::move(row))};
  return known.row;
}

void ArcRelaxation::impose(const Purchases& purchases) {
  std::vector<SharedRow> rows;
  for (const int l : network_.design_links()) {
    const std::vector<int>& columns = columns_of_[l];
    const double lower = columns.size() == 1 ? purchases.lower[l] : 0;
    for (const int column : columns) program_->bound_column(column, lower, purchases.upper[l]);
    if (lower == purchases.lower[l]) continue;
    if (!open_rows_[l]) {
      PurchaseRow row{.least = 1};
      add_opening(row, l, 1);
      open_rows_[l] = std::make_shared<PurchaseRow>(std::move(row));
    }
    rows.push_back(open_rows_[l]);
  }
  const std::size_t opened = rows.size();
  if (translations_.size() > purchases.rows.size() + kMostStaleTranslations) translations_.clear();
  for (const SharedRow& given : purchases.rows) rows.push_back(translated(given));
  program_->set_local_rows(rows, opened);
  work_ += 30.0 * static_cast<double>(network_.link_count() + rows.size());
}

/// Says whether some opening was above 1.
bool ArcRelaxation::limit_openings() {
  bool added = false;
  for (const int l : network_.design_links()) {
    if (opening(l) <= 1 + 2 * kOpeningExcess) continue;
    PurchaseRow row{.least = -1};
    add_opening(row, l, -1);
    program_->add_cut(std::make_shared<PurchaseRow>(std::move(row)));
    added = true;
  }
  return added;
}

void ArcRelaxation::report_by_link(FlowSolution& lp) const {
  if (lp.status == FlowStatus::kOptimal) {
    lp.counts.resize(network_.link_count());
    for (int l = 0; l < network_.link_count(); ++l) lp.counts[l] = std::min(1.0, opening(l));
  }
  if (lp.reduced_costs.empty()) return;
  // To close a link loses every column that pays, and to open it takes at least the cheapest.
  std::vector<double> rates(network_.link_count());
  for (const int l : network_.design_links()) {
    double least = kInfinity;
    for (const int column : columns_of_[l]) {
      least = std::min(least, lp.reduced_costs[column]);
      rates[l] += std::min(0.0, lp.reduced_costs[column]);
    }
    if (least > 0) rates[l] = least;
  }
  lp.reduced_costs = std::move(rates);
}

FlowSolution ArcRelaxation::solve(const Purchases& purchases, const NodeLimits& limits) {
  impose(purchases);
  FlowSolution lp;
  for (std::int64_t pivots = 0;;) {
    lp = program_->solve(limits.cutoff, limits.pivot_limit - pivots, should_stop_,
                         limits.probing ? kInfinity : kPoolTolerance);
    lp.pivots = pivots += lp.pivots;
    if (limits.probing) return {.status = lp.status, .bound = lp.bound, .pivots = pivots};
    if (lp.status != FlowStatus::kOptimal) break;
    values_ = std::move(lp.counts);
    if (!limit_openings()) break;
    // A round counts as a pivot, so that the rounds always end.
    ++pivots;
  }
  report_by_link(lp);
  std::vector<const PurchaseRow*> priced = std::exchange(lp.priced_rows, {});
  std::sort(priced.begin(), priced.end());
  for (const SharedRow& given : purchases.rows) {
    if (std::binary_search(priced.begin(), priced.end(), translated(given).get()))
      lp.priced_rows.push_back(given.get());
  }
  return lp;
}

PurchaseRow ArcRelaxation::row_of(const Flow& flow, const ProductCut& cut) const {
  PurchaseRow row{.least = cut.least};
  double magnitude = 0;
  for (const auto& [a, flow_weight, opening_weight] : cut.terms) {
    const ProductArc& arc = flow.product.arcs[a];
    if (flow_weight != 0) row.terms.push_back({flow.first_column + a, flow_weight * arc.capacity});
    if (opening_weight != 0) add_opening(row, arc.link, opening_weight);
    magnitude += std::abs(flow_weight) * arc.capacity + std::abs(opening_weight);
  }
  merge_terms(row);
  row.least -= rounding_allowance(0) * magnitude;
  double largest = 0;
  for (const auto& term : row.terms) largest = std::max(largest, std::abs(term.weight));
  // Tiny weights upset the factorisation. No column is above 1, so the right side can pay for them.
  std::erase_if(row.terms, [&](const auto& term) {
    if (std::abs(term.weight) > kLeastWeightShare * largest) return false;
    row.least -= std::max(0.0, term.weight);
    return true;
  });
  const double unit = power_of_two_below(std::sqrt(largest));
  for (auto& term : row.terms) term.weight /= unit;
  row.least /= unit;
  return row;
}

bool ArcRelaxation::add_cuts(double effort, bool at_root) {
  if (values_.empty()) return false;
  std::vector<RatedRow> rows;
  std::vector<ArcValue> point;
  for (Flow& flow : flows_) {
    const Product& product = flow.product;
    point.clear();
    for (const ProductArc& arc : product.arcs) {
      point.push_back({values_[flow.first_column + point.size()] * arc.capacity,
                       std::min(1.0, opening(arc.link))});
    }
    std::vector<ProductCut> cuts =
        flow.dicuts.separate(point,
                             std::min(effort / static_cast<double>(flows_.size()),
                                      kCutWorkPerArc * static_cast<double>(point.size())),
                             should_stop_);
    for (ProductCut& cut : implied_bounds(product, flow.dicuts.incidence(), point))
      cuts.push_back(std::move(cut));
    for (const ProductCut& cut : cuts) {
      // A flow counts for no more than an opening, however large its capacity.
      double length = 0;
      for (const auto& [a, flow_weight, opening_weight] : cut.terms) {
        const double weight = opening_weight + flow_weight * product.arcs[a].capacity;
        length += flow_weight == 0 ? weight * weight : std::min(1.0, weight * weight);
      }
      rows.push_back({row_of(flow, cut), cut.shortfall(point) / std::sqrt(length + kSimplexNoise)});
      work_ += 300 + 100.0 * static_cast<double>(cut.terms.size());
    }
    work_ += 50.0 * static_cast<double>(point.size());
  }
  std::erase_if(
      rows, [&](const RatedRow& each) { return each.row.shortfall(values_) < kLeastViolation; });
  const std::size_t most = at_root ? kRootCutsPerRound : kNodeCutsPerRound;
  std::vector<PurchaseRow> chosen =
      select_cuts(std::move(rows), values_, most, most * kTermsPerCut, work_);
  for (PurchaseRow& row : chosen) program_->add_cut(std::make_shared<PurchaseRow>(std::move(row)));
  return !chosen.empty();
}

std::shared_ptr<const WarmStart> ArcRelaxation::warm_start() {
  return std::make_shared<ArcStart>(program_->basis());
}

void ArcRelaxation::restore(const WarmStart& start) {
  program_->restore(static_cast<const ArcStart&>(start).basis);
}

double ArcRelaxation::work() const {
  double sum = work_ + program_->work();
  for (const Flow& flow : flows_) sum += flow.dicuts.work();
  return sum;
}

}  // namespace capscale
