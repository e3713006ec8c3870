#include "lp/arc_program.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "graph/shortest_paths.hpp"
#include "model/errors.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

using Kind = ArcModel::Kind;

/// A scaled flow below this is rounding noise, and must not open an arc.
constexpr double kNoFlow = 1e-10;

}  // namespace

void check_arc_model_size(const Network& network, std::string_view user) {
  const bool more_arcs = network.arc_count() >= network.node_count();
  const std::int64_t pairs = std::int64_t{more_arcs ? network.arc_count() : network.node_count()} *
                             network.commodity_count();
  if (pairs <= kMaxArcModelPairs) return;
  throw InputError({"method.too_large", "{0} {1} is past the limit of {2} for {3}", pairs,
                    more_arcs ? term("arcs × commodities") : term("nodes × commodities"),
                    kMaxArcModelPairs, term(user)});
}

ArcProgram::ArcProgram(ArcModel model)
    : model_(std::move(model)), units_(model_.columns.size(), 1) {
  auto& [rows, columns, entries] = model_.program;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (model_.columns[j].kind != Kind::kFlow) continue;
    units_[j] = power_of_two_below(columns[j].upper);
    columns[j].upper /= units_[j];
    columns[j].cost *= units_[j];
  }
  std::vector<double> scales(rows.size());
  for (auto& [row, column, value] : entries) {
    value *= units_[column];
    scales[row] = std::max(scales[row], std::abs(value));
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    scales[i] = power_of_two_below(scales[i]);
    rows[i] = {rows[i].lower / scales[i], rows[i].upper / scales[i]};
  }
  for (auto& entry : entries) entry.value /= scales[entry.row];
}

Basis ArcProgram::shortest_path_basis(const Network& network) const {
  const auto& [rows, columns, entries] = program();
  Basis basis{std::vector(rows.size(), BasisStatus::kBasic),
              std::vector(columns.size(), BasisStatus::kAtLower)};
  // Each y takes its capacity row's place in the basis, and so gives that row a price.
  std::vector<double> prices(rows.size());
  for (const auto& [i, j, value] : entries) {
    if (model_.rows[i].kind != Kind::kCapacity || column(j).kind != Kind::kOpenness) continue;
    prices[i] = columns[j].cost / -value;
    basis.rows[i] = BasisStatus::kAtUpper;
    basis.columns[j] = BasisStatus::kBasic;
  }
  std::vector<double> lengths(network.pair_count(), kInfinity);
  std::vector<int> flow_columns(network.pair_count());
  for (const auto& [i, j, value] : entries) {
    if (model_.rows[i].kind != Kind::kCapacity || column(j).kind != Kind::kFlow) continue;
    const std::size_t pair = network.pair(column(j).arc, column(j).commodity);
    lengths[pair] = (columns[j].cost + prices[i] * value) / units_[j];
    flow_columns[pair] = j;
  }

  ShortestPaths tree(network);
  int grown = -1;
  for (std::size_t i = 0; i < rows.size() && model_.rows[i].kind == Kind::kBalance; ++i) {
    const int k = model_.rows[i].commodity;
    const int node = model_.rows[i].node;
    const int origin = network.commodity(k).origin;
    if (std::exchange(grown, k) != k) {
      tree.grow(origin, ShortestPaths::kEveryNode,
                [&](int a) { return lengths[network.pair(a, k)]; });
    }
    if (node == origin || tree.distance(node) == kInfinity) continue;
    basis.rows[i] = BasisStatus::kAtLower;
    basis.columns[flow_columns[network.pair(tree.arc_into(node), k)]] = BasisStatus::kBasic;
  }
  return basis;
}

std::vector<NetworkFlow> ArcProgram::flows(const std::vector<double>& values) const {
  std::vector<NetworkFlow> flows;
  for (int j = 0; j < std::ssize(values); ++j) {
    if (column(j).kind != Kind::kFlow || values[j] <= kNoFlow) continue;
    const double value = std::min(values[j], program().columns[j].upper);
    flows.push_back({column(j).commodity, column(j).arc, snapped(value * units_[j])});
  }
  std::stable_sort(flows.begin(), flows.end(),
                   [](const NetworkFlow& one, const NetworkFlow& other) {
                     return one.commodity < other.commodity;
                   });
  return flows;
}

double ArcProgram::dual_bound(const std::vector<double>& duals) const {
  const auto& [rows, columns, entries] = program();
  double bound = 0;
  double magnitude = 0;
  std::vector<double> prices(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double side = duals[i] > 0 ? rows[i].lower : rows[i].upper;
    if (std::isinf(side)) continue;
    prices[i] = duals[i];
    bound += prices[i] * side;
    magnitude += std::abs(prices[i] * side);
  }
  std::vector<double> credits(columns.size());
  for (const auto& [i, j, value] : entries) credits[j] += prices[i] * value;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (credits[j] <= columns[j].cost) continue;
    bound += (columns[j].cost - credits[j]) * columns[j].upper;
    magnitude += credits[j] * columns[j].upper;
  }
  return std::max(
      0.0, bound - rounding_allowance(std::ssize(model_.rows) + std::ssize(units_)) * magnitude);
}

int ArcProgram::add_broken_forcing_rows(const std::vector<double>& values) {
  int added = 0;
  each_broken_forcing_row(values, [&](int x, int y, double upper) {
    const int row = model_.program.add_row({-kInfinity, 0});
    model_.rows.push_back({Kind::kForcing, column(x).arc, column(x).commodity});
    model_.program.entries.push_back({row, x, 1});
    model_.program.entries.push_back({row, y, -upper});
    ++added;
  });
  return added;
}

}  // namespace capscale
