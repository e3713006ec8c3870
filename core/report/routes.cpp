#include "report/routes.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace capscale {
namespace {

/// Of a commodity's largest flow. Less than this is the rounding of the solver.
constexpr double kNegligible = 1e-11;

struct Step {
  int arc;
  int to;
  double left;
};

struct Place {
  double surplus = 0;  // What starts here, less what ends here.
  std::vector<Step> steps;
};

class Decomposition {
 public:
  void add(const Instance& instance, const Flow& flow) {
    const Arc& arc = instance.arc(flow.arc);
    const int from = flow.backward ? arc.to : arc.from;
    const int to = flow.backward ? arc.from : arc.to;
    places_[from].steps.push_back({flow.arc, to, flow.amount});
    places_[from].surplus += flow.amount;
    places_[to].surplus -= flow.amount;
    least_ = std::max(least_, kNegligible * flow.amount);
  }

  void append_routes(int commodity, std::vector<Route>& routes) {
    for (auto& [node, place] : places_) {
      while (place.surplus > least_ && widest_step(node) != nullptr) {
        Route route = walk_from(node);
        route.commodity = commodity;
        if (route.amount > 0) routes.push_back(std::move(route));
      }
    }
  }

 private:
  Step* widest_step(int node) {
    Step* widest = nullptr;
    for (Step& step : places_[node].steps) {
      if (step.left > (widest == nullptr ? least_ : widest->left)) widest = &step;
    }
    return widest;
  }

  /// Uses up a step, a surplus or a shortfall. Its amount is 0 if it found only a circle or a dead
  /// end.
  Route walk_from(int start) {
    Route route{.nodes = {start}};
    std::vector<Step*> steps;
    while (places_[route.nodes.back()].surplus >= -least_) {
      Step* step = widest_step(route.nodes.back());
      if (step == nullptr) {
        steps.back()->left = 0;
        return {};
      }
      steps.push_back(step);
      const auto again = std::find(route.nodes.begin(), route.nodes.end(), step->to);
      if (again != route.nodes.end()) {
        take({steps.begin() + (again - route.nodes.begin()), steps.end()}, kInfinity);
        return {};
      }
      route.nodes.push_back(step->to);
      route.arcs.push_back(step->arc);
    }
    double& shortfall = places_[route.nodes.back()].surplus;
    route.amount = take(steps, std::min(places_[start].surplus, -shortfall));
    places_[start].surplus -= route.amount;
    shortfall += route.amount;
    return route;
  }

  static double take(const std::vector<Step*>& steps, double most) {
    for (const Step* step : steps) most = std::min(most, step->left);
    for (Step* step : steps) step->left -= most;
    return most;
  }

  std::map<int, Place> places_;
  double least_ = 0;
};

}  // namespace

std::vector<Route> routes_of(const Instance& instance, const std::vector<Flow>& flows) {
  std::map<int, Decomposition> by_commodity;
  for (const Flow& flow : flows) by_commodity[flow.commodity].add(instance, flow);
  std::vector<Route> routes;
  for (auto& [k, decomposition] : by_commodity) decomposition.append_routes(k, routes);
  return routes;
}

std::vector<Disruption> disruptions_of(const Instance& instance, const Solution& solution) {
  using Key = std::tuple<int, int, std::vector<int>>;
  const auto amounts_of = [&](const std::vector<Flow>& flows) {
    std::map<Key, double> amounts;
    for (const Route& route : routes_of(instance, flows))
      amounts[{route.commodity, route.nodes.front(), route.arcs}] += route.amount;
    return amounts;
  };
  const std::map<Key, double> normal = amounts_of(solution.flows);
  Disruption none;
  for (const Unserved& missed : solution.unserved) none.unserved += missed.amount;
  std::vector<Disruption> disruptions(instance.data().failures.size(), none);
  for (const Reroute& reroute : solution.reroutes) {
    Disruption& disruption = disruptions[reroute.failure] = {};
    for (const auto& [route, amount] : amounts_of(reroute.flows)) {
      const auto before = normal.find(route);
      const double added = amount - (before == normal.end() ? 0 : before->second);
      if (added > kNegligible * amount) disruption.rerouted += added;
    }
    const std::set<int> moved(reroute.commodities.begin(), reroute.commodities.end());
    for (const Unserved& missed : solution.unserved) {
      if (!moved.contains(missed.commodity)) disruption.unserved += missed.amount;
    }
    for (const Unserved& missed : reroute.unserved) disruption.unserved += missed.amount;
  }
  return disruptions;
}

}  // namespace capscale
