#include "tree/path_branching.hpp"

#include <algorithm>
#include <utility>

namespace capscale {
namespace {

/// Less of a demand than this is the LP's rounding.
constexpr double kLeastSplitShare = 1e-9;

/// One demand's flows, followed from its origin along the arcs that carry the most.
class MainPath {
 public:
  MainPath(const Network& network, int k, std::vector<NetworkFlow> flows)
      : network_(network), k_(k), flows_(std::move(flows)), fork_(network.commodity(k).origin) {
    const double demand = network.demand(k);
    const double served = leaving([](int /*arc*/) { return true; });
    if (served <= kLeastSplitShare * demand) return;
    if (network.penalty(k) < kInfinity && served < (1 - kLeastSplitShare) * demand) {
      aside_ = std::min(served, demand - served);
      is_mostly_served_ = 2 * served > demand;
      return;
    }
    for (std::size_t steps = 0; steps < flows_.size() && step(); ++steps) {
    }
  }

  /// The amount that does not go with the rest; 0 if the demand takes one path or none.
  double aside() const { return aside_; }
  const std::vector<NetworkFlow>& path() const { return path_; }

  PathSides sides() const {
    PathSides sides;
    if (main_arc_ < 0) sides[0].push_back({k_, -1});
    for (const int a : network_.arcs_from(fork_))
      sides[main_arc_ < 0 || is_main(a) ? 1 : 0].push_back({k_, a});
    if (!is_mostly_served_) sides[0].swap(sides[1]);
    return sides;
  }

 private:
  bool is_main(int a) const {
    return a == main_arc_ ||
           (network_.link(network_.link_of(main_arc_)).beside == network_.link_of(a) &&
            network_.arc(a).to == network_.arc(main_arc_).to);
  }

  template <class Predicate>
  double leaving(Predicate counts) const {
    double sum = 0;
    for (const NetworkFlow& flow : flows_)
      sum += network_.arc(flow.arc).from == fork_ && counts(flow.arc) ? flow.amount : 0;
    return sum;
  }

  /// False at the destination, and where the paths part.
  bool step() {
    if (fork_ == network_.commodity(k_).destination) return false;
    double most = 0;
    for (const NetworkFlow& flow : flows_) {
      if (network_.arc(flow.arc).from != fork_ || flow.amount <= most) continue;
      most = flow.amount;
      main_arc_ = flow.arc;
    }
    if (most == 0) return false;
    const double along = leaving([&](int a) { return is_main(a); });
    const double other = leaving([&](int a) { return !is_main(a); });
    if (other > kLeastSplitShare * network_.demand(k_)) {
      aside_ = std::min(along, other);
      return false;
    }
    for (const NetworkFlow& flow : flows_) {
      if (network_.arc(flow.arc).from == fork_ && is_main(flow.arc))
        path_.push_back({k_, flow.arc, flow.amount / along * network_.demand(k_)});
    }
    fork_ = network_.arc(main_arc_).to;
    return true;
  }

  const Network& network_;
  int k_;
  std::vector<NetworkFlow> flows_;
  std::vector<NetworkFlow> path_;
  int fork_;           // The node that has been reached.
  int main_arc_ = -1;  // It leaves that node; −1 where the question is whether to serve the demand.
  double aside_ = 0;
  bool is_mostly_served_ = true;
};

/// Calls `visit(commodity, its flows)` for each commodity that has some.
template <class Visit>
void each_commodity_of(const std::vector<NetworkFlow>& flows, Visit visit) {
  for (auto first = flows.begin(); first != flows.end();) {
    const int k = first->commodity;
    const auto last = std::find_if(first, flows.end(),
                                   [&](const NetworkFlow& flow) { return flow.commodity != k; });
    visit(k, std::vector(first, last));
    first = last;
  }
}

}  // namespace

std::optional<PathSides> path_branch(const Network& network,
                                     const std::vector<NetworkFlow>& flows) {
  std::optional<PathSides> sides;
  double most = 0;
  each_commodity_of(flows, [&](int k, std::vector<NetworkFlow> own) {
    if (!network.is_single_path(k)) return;
    const MainPath path(network, k, std::move(own));
    if (path.aside() <= most) return;
    most = path.aside();
    sides = path.sides();
  });
  return sides;
}

std::vector<NetworkFlow> on_single_paths(const Network& network,
                                         const std::vector<NetworkFlow>& flows) {
  std::vector<NetworkFlow> clean;
  each_commodity_of(flows, [&](int k, std::vector<NetworkFlow> own) {
    if (network.is_single_path(k)) own = MainPath(network, k, own).path();
    clean.insert(clean.end(), own.begin(), own.end());
  });
  return clean;
}

}  // namespace capscale
