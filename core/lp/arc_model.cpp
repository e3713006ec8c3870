#include "lp/arc_model.hpp"

#include <utility>

namespace capscale {
namespace {

using Kind = ArcModel::Kind;

/// The most that all commodities together could send over an arc of unlimited capacity.
double possible_load(const Instance& instance, int a) {
  double load = 0;
  for (int k = 0; k < instance.commodity_count(); ++k) load += instance.flow_limit(a, k);
  return load;
}

class Builder {
 public:
  Builder(const Instance& instance, const FlowProblem& problem, Strength strength)
      : instance_(instance), problem_(problem), strength_(strength) {}

  ArcModel build() && {
    add_balance_rows();
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (takes_part(a)) add_arc(a);
    }
    return std::move(model_);
  }

 private:
  bool takes_part(int a) const {
    return problem_.states[a] != ArcState::kClosed && instance_.usable(a) &&
           possible_load(instance_, a) > 0;
  }
  int& balance_row(int n, int k) {
    return balance_rows_[static_cast<std::size_t>(k) * instance_.node_count() + n];
  }
  double slope(int a, int k) const {
    const std::vector<double>& slopes = problem_.slopes;
    if (slopes.empty()) return 0;
    return slopes.size() == instance_.pair_count() ? slopes[instance_.pair(a, k)] : slopes[a];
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
    balance_rows_.resize(static_cast<std::size_t>(instance_.commodity_count()) *
                         instance_.node_count());
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (!takes_part(a)) continue;
      for (int k = 0; k < instance_.commodity_count(); ++k) {
        if (instance_.flow_limit(a, k) == 0) continue;
        balance_row(instance_.arc(a).from, k) = balance_row(instance_.arc(a).to, k) = 1;
      }
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      for (int n = 0; n < instance_.node_count(); ++n) {
        double supply = 0;
        if (n == instance_.commodity(k).origin) supply += instance_.demand(k);
        if (n == instance_.commodity(k).destination) supply -= instance_.demand(k);
        if (supply == 0 && balance_row(n, k) == 0) continue;
        balance_row(n, k) = add_row({supply, supply}, {Kind::kBalance, -1, k, n});
      }
    }
  }

  void add_arc(int a) {
    const Arc& arc = instance_.arc(a);
    const bool free = problem_.states[a] == ArcState::kFree;
    const double possible = possible_load(instance_, a);
    const double most = problem_.max_loads.empty() ? instance_.capacity(a) : problem_.max_loads[a];
    const int capacity_row =
        add_row({-kInfinity, free ? 0 : std::min(most, possible)}, {Kind::kCapacity, a});
    int y = -1;
    if (free) {
      const double capacity =
          problem_.capacities.empty() ? instance_.capacity(a) : problem_.capacities[a];
      const double most_needed = std::max(1.0, possible / capacity);
      y = add_column({arc.fixed_cost, 0, std::min(most / capacity, most_needed)},
                     {Kind::kOpenness, a});
      // The forcing rows add up to the smaller coefficient, so it changes no strong LP.
      add_entry(capacity_row, y, -std::min(capacity, possible));
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const double limit = instance_.flow_limit(a, k);
      if (limit == 0) continue;
      const int x = add_column({instance_.unit_cost(a, k) + slope(a, k), 0, std::min(limit, most)},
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

  const Instance& instance_;
  const FlowProblem& problem_;
  Strength strength_;
  ArcModel model_;
  std::vector<int> balance_rows_;
};

}  // namespace

ArcModel design_model(const Instance& instance, Strength strength) {
  FlowProblem problem;
  problem.states.assign(instance.arc_count(), ArcState::kFree);
  ArcModel model = Builder(instance, problem, strength).build();
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    model.program.columns[j].integer = model.columns[j].kind == Kind::kOpenness;
  }
  return model;
}

ArcModel flow_model(const Instance& instance, const FlowProblem& problem) {
  return Builder(instance, problem, Strength::kStrong).build();
}

}  // namespace capscale
