#include "heuristics/customer_assignment.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace capscale {
namespace {

/// More choices for a customer make tight sites easier to fill, and each move slower.
constexpr std::size_t kMostChoicesTried = 6;
constexpr std::size_t kLeastChoicesTried = 2;

}  // namespace

void CustomerAssignment::measure_distances(const Purchases& ranges) {
  ShortestPaths paths(network_);
  paths.keep_arcs([&](int a) {
    const int l = network_.link_of(a);
    return ranges.upper[l] > 0 && !relaxation_.sources().has_choice(l);
  });
  std::map<std::pair<int, int>, int> groups;
  group_of_.clear();
  distances_.clear();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    const int origin = network_.commodity(k).origin;
    const auto [group, is_new] =
        groups.try_emplace({origin, network_.product(k)}, static_cast<int>(groups.size()));
    group_of_.push_back(group->second);
    if (!is_new) continue;
    paths.grow(origin, ShortestPaths::kEveryNode, [&](int a) {
      return network_.flow_limit(a, k) > 0 ? network_.unit_cost(a, k) : kInfinity;
    });
    std::vector<double>& distances = distances_.emplace_back();
    for (int n = 0; n < network_.node_count(); ++n) distances.push_back(paths.distance(n));
    work_ += 20.0 * network_.node_count();
  }
  work_ += 20.0 * network_.link_count();
}

double CustomerAssignment::cost_of(int choice, const SingleSources::Customer& customer) const {
  const SingleSources& sources = relaxation_.sources();
  const int entry = network_.arc(sources.site_of(choice)).from;
  double upstream = 0;
  double rest = 0;
  for (const int k : customer.commodities) {
    const double distance = distances_[group_of_[k]][entry];
    if (distance == kInfinity || sources.flow_limit(choice, k) == 0) {
      rest += network_.demand(k) * network_.penalty(k);
    } else {
      upstream += network_.demand(k) * distance;
      rest += network_.demand(k) * sources.unit_cost(choice, k);
    }
  }
  // The prices know what is scarce, but can be too low at a site that the relaxation hardly uses.
  return rest + std::max(upstream, relaxation_.upstream_cost(choice));
}

std::optional<std::vector<int>> CustomerAssignment::choose(const Purchases& ranges,
                                                           const std::vector<double>& capacities,
                                                           const FlowSolution& relaxed, double gap,
                                                           int rounds) {
  const SingleSources& sources = relaxation_.sources();
  measure_distances(ranges);
  // Site 0 takes the customers who go unserved.
  AssignmentProblem problem{{{kInfinity}}, {}};
  std::vector<int> places(network_.link_count());
  std::vector<std::vector<int>> links;  // by customer and option
  for (const SingleSources::Customer& customer : sources.customers()) {
    std::vector<std::tuple<double, double, int>> ranked;
    for (const int choice : customer.choices) {
      if (ranges.upper[sources.site_of(choice)] == 0 || !sources.can_serve(choice, customer))
        continue;
      if (const double cost = cost_of(choice, customer); cost < kInfinity)
        ranked.emplace_back(relaxed.reduced_costs[choice], cost, choice);
    }
    std::sort(ranked.begin(), ranked.end());
    work_ += 5.0 * static_cast<double>(customer.choices.size() + 10 * ranked.size());
    AssignmentProblem::Customer& own = problem.customers.emplace_back();
    own.demand = customer.demand;
    links.emplace_back();
    for (const auto& [reduced_cost, cost, choice] : ranked) {
      if (own.options.size() >= (reduced_cost < gap ? kMostChoicesTried : kLeastChoicesTried))
        break;
      const int l = sources.site_of(choice);
      if (places[l] == 0) {
        places[l] = static_cast<int>(problem.sites.size());
        problem.sites.push_back(
            {capacities[l], network_.is_modular(l) ? &network_.staircase(l) : nullptr});
      }
      own.options.push_back({places[l], cost, relaxed.counts[choice]});
      links.back().push_back(choice);
    }
    double penalty = 0;
    for (const int k : customer.commodities) penalty += network_.demand(k) * network_.penalty(k);
    if (penalty < kInfinity) {
      own.options.push_back({0, penalty, 0});
      // The LP may still find room for a part of it.
      links.back().push_back(ranked.empty() ? -1 : std::get<2>(ranked.front()));
    }
    if (own.options.empty()) return std::nullopt;
  }

  AssignmentSearch search(problem, random_);
  const std::optional<std::vector<int>> options = search.run(rounds);
  work_ += search.work();
  if (!options) return std::nullopt;
  std::vector<int> choices;
  for (std::size_t j = 0; j < links.size(); ++j) {
    if (const int choice = links[j][(*options)[j]]; choice >= 0) choices.push_back(choice);
  }
  return choices;
}

}  // namespace capscale
