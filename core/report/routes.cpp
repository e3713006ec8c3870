#include "report/routes.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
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
  std::vector<Decomposition> by_commodity(instance.commodity_count());
  for (const Flow& flow : flows) by_commodity[flow.commodity].add(instance, flow);
  std::vector<Route> routes;
  for (int k = 0; k < instance.commodity_count(); ++k) by_commodity[k].append_routes(k, routes);
  return routes;
}

}  // namespace capscale
