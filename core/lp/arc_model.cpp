#include "lp/arc_model.hpp"

#include <utility>

namespace capscale {
namespace {

using Kind = ArcModel::Kind;

/// The most that all commodities together could send over an arc of unlimited capacity.
double possible_load(const Network& network, int a) {
  double load = 0;
  for (int k = 0; k < network.commodity_count(); ++k) load += network.flow_limit(a, k);
  return load;
}

class Builder {
 public:
  Builder(const Network& network, const FlowProblem& problem, Strength strength)
      : network_(network), problem_(problem), strength_(strength) {}

  ArcModel build() && {
    add_balance_rows();
    for (int a = 0; a < network_.arc_count(); ++a) {
      if (takes_part(a)) add_arc(a);
    }
    return std::move(model_);
  }

 private:
  bool takes_part(int a) const {
    return problem_.states[a] != LinkState::kClosed && network_.usable(a) &&
           possible_load(network_, a) > 0;
  }
  int& balance_row(int n, int k) {
    return balance_rows_[static_cast<std::size_t>(k) * network_.node_count() + n];
  }
  double slope(int a, int k) const {
    const std::vector<double>& slopes = problem_.slopes;
    if (slopes.empty()) return 0;
    return slopes.size() == network_.pair_count() ? slopes[network_.pair(a, k)] : slopes[a];
  }
  int add_row(LinearProgram::Row row, ArcModel::Meaning meaning) {
    model_.rows.push_back(meaning);
    return model_.program.add_row(row);
  }
  int add_column(LinearProgram::Column column, ArcModel::Meaning meaning) {
    model_.columns.push_back(meaning);
    return model_.program.add_column(column);
  }
  void add_entry(int row, int column, double value) {
    model_.program.entries.push_back({row, column, value});
  }

  void add_balance_rows() {
    // An entry first says whether the row is needed, and then which row it is.
    balance_rows_.resize(static_cast<std::size_t>(network_.commodity_count()) *
                         network_.node_count());
    for (int a = 0; a < network_.arc_count(); ++a) {
      if (!takes_part(a)) continue;
      for (int k = 0; k < network_.commodity_count(); ++k) {
        if (network_.flow_limit(a, k) == 0) continue;
        balance_row(network_.arc(a).from, k) = balance_row(network_.arc(a).to, k) = 1;
      }
    }
    for (int k = 0; k < network_.commodity_count(); ++k) {
      for (int n = 0; n < network_.node_count(); ++n) {
        double supply = 0;
        if (n == network_.commodity(k).origin) supply += network_.demand(k);
        if (n == network_.commodity(k).destination) supply -= network_.demand(k);
        if (supply == 0 && balance_row(n, k) == 0) continue;
        balance_row(n, k) = add_row({supply, supply}, {Kind::kBalance, -1, k, n});
      }
    }
  }

  void add_arc(int a) {
    const NetworkArc& arc = network_.arc(a);
    const bool free = problem_.states[a] == LinkState::kFree;
    const double possible = possible_load(network_, a);
    const double most = problem_.max_loads.empty() ? network_.capacity(a) : problem_.max_loads[a];
    const int capacity_row =
        add_row({-kInfinity, free ? 0 : std::min(most, possible)}, {Kind::kCapacity, a});
    int y = -1;
    if (free) {
      const double capacity =
          problem_.capacities.empty() ? network_.capacity(a) : problem_.capacities[a];
      const double most_needed = std::max(1.0, possible / capacity);
      y = add_column({arc.fixed_cost, 0, std::min(most / capacity, most_needed)},
                     {Kind::kOpenness, a});
      // The forcing rows add up to the smaller coefficient, so it changes no strong LP.
      add_entry(capacity_row, y, -std::min(capacity, possible));
    }
    for (int k = 0; k < network_.commodity_count(); ++k) {
      const double limit = network_.flow_limit(a, k);
      if (limit == 0) continue;
      const int x = add_column({network_.unit_cost(a, k) + slope(a, k), 0, std::min(limit, most)},
                               {Kind::kFlow, a, k});
      add_entry(balance_row(arc.from, k), x, 1);
      add_entry(balance_row(arc.to, k), x, -1);
      add_entry(capacity_row, x, 1);
      if (!free || strength_ == Strength::kWeak) continue;
      const int forcing_row = add_row({-kInfinity, 0}, {Kind::kForcing, a, k});
      add_entry(forcing_row, x, 1);
      add_entry(forcing_row, y, -limit);
    }
  }

  const Network& network_;
  const FlowProblem& problem_;
  Strength strength_;
  ArcModel model_;
  std::vector<int> balance_rows_;
};

}  // namespace

ArcModel design_model(const Network& network, Strength strength) {
  FlowProblem problem;
  problem.states.assign(network.arc_count(), LinkState::kFree);
  ArcModel model = Builder(network, problem, strength).build();
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    model.program.columns[j].integer = model.columns[j].kind == Kind::kOpenness;
  }
  return model;
}

ArcModel flow_model(const Network& network, const FlowProblem& problem) {
  return Builder(network, problem, Strength::kStrong).build();
}

}  // namespace capscale
