#include <map>
#include <utility>

#include "model/tolerances.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

class RuleLowering {
 public:
  RuleLowering(const Instance& instance, const Origins& origins, const std::vector<Link>& links)
      : instance_(instance), origins_(origins), links_(links), sites_(instance.node_count(), -1) {
    for (int l = 0; l < std::ssize(links); ++l) {
      const Origins::OfLink& link = origins.links[l];
      if (link.role == Origins::Role::kSite) sites_[link.index] = l;
      if (link.role == Origins::Role::kExisting) existing_[link.index] = l;
    }
  }

  NetworkRules rules() && {
    for (const DesignLimit& limit : instance_.data().design_limits) add_limit(limit);
    add_single_sources();
    add_single_paths();
    for (const Failure& failure : instance_.data().failures) add_failure(failure);
    return std::move(rules_);
  }

 private:
  /// What is required is taken off the limit.
  void add_limit(const DesignLimit& limit) {
    LinkLimit count{.min_open = static_cast<double>(limit.min_open)};
    LinkLimit cost{.max_cost = limit.max_cost.value_or(kInfinity) * (1 + kBudgetRounding)};
    if (limit.max_open) count.max_open = *limit.max_open;
    const auto cover = [&](int l, ArcStatus status, double fixed_cost) {
      if (status == ArcStatus::kRequired) {
        --count.min_open;
        --count.max_open;
        cost.max_cost -= fixed_cost;
      }
      if (l < 0 || status == ArcStatus::kForbidden) return;
      if (status == ArcStatus::kCandidate) count.links.push_back(l);
      if (links_[l].fixed_cost > 0 || !links_[l].modules.empty()) cost.links.push_back(l);
    };
    for (const int a : instance_.arcs_of(limit))
      cover(a, instance_.arc(a).status, instance_.arc(a).fixed_cost);
    for (const int n : instance_.sites_of(limit))
      cover(sites_[n], instance_.node(n).status, instance_.node(n).fixed_cost.value_or(0));
    // A limit with nothing left to choose is met or broken as it stands: see `plainly_broken_rule`.
    if ((limit.min_open > 0 || limit.max_open) && !count.links.empty())
      rules_.limits.push_back(std::move(count));
    if (limit.max_cost && !cost.links.empty()) rules_.limits.push_back(std::move(cost));
  }

  void add_single_sources() {
    std::map<int, LinkLimit> by_node;
    for (int l = 0; l < std::ssize(links_); ++l) {
      if (const int node = origins_.links[l].serves; node >= 0) by_node[node].links.push_back(l);
    }
    for (auto& [node, limit] : by_node) {
      limit.max_open = 1;
      rules_.limits.push_back(std::move(limit));
    }
  }

  void add_single_paths() {
    for (int k = 0; k < std::ssize(origins_.commodities); ++k) {
      if (!instance_.commodity(origins_.commodities[k].commodity).single_path) continue;
      rules_.single_paths.resize(origins_.commodities.size());
      rules_.single_paths[k] = 1;
    }
  }

  void add_failure(const Failure& failure) {
    std::vector<int>& links = rules_.failures.emplace_back(failure.arcs);
    for (const int a : failure.arcs) {
      if (const auto beside = existing_.find(a); beside != existing_.end())
        links.push_back(beside->second);
    }
    for (const int n : failure.nodes) links.push_back(sites_[n]);
  }

  const Instance& instance_;
  const Origins& origins_;
  const std::vector<Link>& links_;
  std::vector<int> sites_;       // by node: its link, or −1
  std::map<int, int> existing_;  // by arc: the link of its existing capacity
  NetworkRules rules_;
};

}  // namespace

NetworkRules lowered_rules(const Instance& instance, const Origins& origins,
                           const std::vector<Link>& links) {
  return RuleLowering(instance, origins, links).rules();
}

}  // namespace capscale
