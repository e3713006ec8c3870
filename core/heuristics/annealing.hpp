// Simulated annealing on flows. A move takes some demand out of the network, so that a link can
// shrink, close or grow, and sends it again.
#pragma once

#include <vector>

#include "heuristics/sender.hpp"
#include "model/random.hpp"
#include "model/stop.hpp"

namespace capscale {

class Annealing {
 public:
  Annealing(const Network& network, Random& random);

  void start_from(const std::vector<NetworkFlow>& flows);
  /// Takes out all demand and sends it again, large amounts first. No change if that fails.
  /// A link seems the cheaper the more `openness` it has, if that is given.
  void rebuild(const std::vector<double>& openness, const StopCheck& should_stop);
  /// `heat` is in steps of a typical link: near 1 anything goes, and at 0.01 nearly nothing.
  void set_climate(double heat, const Loading::Smoothing& smoothing);
  void move();

  /// The cheapest state since the start.
  double best_cost() const { return best_cost_; }
  const std::vector<NetworkFlow>& best_flows();
  double work() const { return work_ + sender_.work(); }

 private:
  struct Waiting {
    int commodity = 0;
    double amount = 0;
    double rank = 0;
  };

  void take(int piece, double amount);
  void take_whole(int piece);
  void take_some(int link, int count);
  void unload(int link, double most);
  void shrink(int link);
  void grow(int link);
  int used_link();
  int link_near(int link);
  bool send_all(double most_energy, const StopCheck& should_stop = {});
  void accept();

  const Network& network_;
  Random& random_;
  Loading loading_;
  Sender sender_;
  std::vector<std::vector<int>> links_at_;  // by node
  double temperature_ = 0;
  std::vector<Waiting> waiting_;
  std::vector<int> place_;  // by commodity: in `waiting_`, or −1
  std::vector<int> victims_;
  double best_cost_ = kInfinity;
  std::vector<NetworkFlow> best_flows_;
  bool best_is_current_ = false;  // and not yet copied
  double work_ = 0;
};

}  // namespace capscale
