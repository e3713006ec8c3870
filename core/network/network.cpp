#include "network/network.hpp"

#include <utility>

namespace capscale {
namespace {

/// Over all links. More steps size large loads more exactly, and take more memory.
constexpr int kStepsInAll = 1'000'000;

double greatest_capacity(const Link& link, double total_demand) {
  if (link.modules.empty()) return link.capacity == kInfinity ? total_demand : link.capacity;
  return std::min(total_demand, link.capacity + link.max_modules * link.modules.back().capacity);
}

}  // namespace

Network::Network(NetworkData data) : data_(std::move(data)), arcs_from_(data_.nodes) {
  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
  for (int l = 0; l < link_count(); ++l) {
    const Link& each = link(l);
    arcs_.push_back({each.from, each.to, each.unit_cost, greatest_capacity(each, total_demand_),
                     each.fixed_cost, l, l});
    if (usable(l)) usable_links_.push_back(l);
  }
  for (const int l : usable_links_) {
    if (link(l).direction == Direction::kOneWay) continue;
    NetworkArc back = arcs_[l];
    back.from = link(l).back_from;
    back.to = link(l).back_to;
    back.twin = l;
    if (link(l).direction == Direction::kEachWay) back.channel = arc_count();
    arcs_[l].twin = arc_count();
    arcs_.push_back(back);
  }
  for (int a = 0; a < arc_count(); ++a) {
    if (usable(a)) arcs_from_[arc(a).from].push_back(a);
  }

  if (std::none_of(usable_links_.begin(), usable_links_.end(),
                   [&](int l) { return is_modular(l); }))
    return;
  const int most_steps = std::clamp(kStepsInAll / link_count(), 16, 2048);
  for (int l = 0; l < link_count(); ++l) {
    staircases_.emplace_back(Staircase::Step{own_capacity(l), link(l).fixed_cost}, link(l).modules,
                             link(l).max_modules, total_demand_, most_steps);
  }
}

}  // namespace capscale
