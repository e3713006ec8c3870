// Simulated annealing on flows. A move takes some demand out of the network, so that a link can
// shrink, close or grow, and sends it again. Under rules it passes through states that break them,
// at a penalty.
#pragma once

#include <vector>

#include "heuristics/sender.hpp"
#include "model/random.hpp"
#include "model/stop.hpp"

namespace capscale {

class Annealing {
 public:
  Annealing(const Network& network, Random& random);

  /// Demand that the flows split against a rule is sent again.
  void start_from(const std::vector<NetworkFlow>& flows, const StopCheck& should_stop = {});
  /// Takes out all demand and sends it again, large amounts first. No change if that fails.
  /// A link seems the cheaper the more `openness` it has, if that is given.
  void rebuild(const std::vector<double>& openness, const StopCheck& should_stop);
  /// `heat` is in steps of a typical link: near 1 anything goes, and at 0.01 nearly nothing.
  void set_climate(double heat, const Loading::Smoothing& smoothing);
  void move();

  /// The cheapest state since the start that meets the rules; kInfinity if there was none.
  double best_cost() const { return best_cost_; }
  const std::vector<NetworkFlow>& best_flows();
  double work() const { return work_ + sender_.work(); }

 private:
  struct Waiting {
    int commodity = 0;
    double amount = 0;
    double rank = 0;
  };

  void set_temperature();
  void adapt_penalties();
  double cost_if_allowed() const;
  void restart_record();
  bool is_on_one_path(int k) const;
  void take_what_is_split();
  void take_companions();
  void take(int piece, double amount);
  void take_part(int piece, double amount);
  void take_whole(int piece);
  void take_some(int link, int count);
  void unload(int link, double most);
  void shrink(int link);
  void grow(int link);
  int used_link();
  int link_near(int link);
  bool send_all(double most_energy, const StopCheck& should_stop = {});
  bool send(const Waiting& waiting, int splits, double reluctance, bool prefers_whole);
  void accept();

  const Network& network_;
  Random& random_;
  Loading loading_;
  Sender sender_;
  std::vector<std::vector<int>> links_at_;    // by node
  std::vector<std::uint8_t> has_one_source_;  // by node
  double heat_ = 0;
  double temperature_ = 0;
  bool is_split_ = false;       // Some demand that must take a single path has found none.
  bool has_fitted_ = false;     // Some state since the penalties last changed had no overflow.
  double next_adaptation_ = 0;  // in work
  std::vector<Waiting> waiting_;
  std::vector<int> place_;  // by commodity: in `waiting_`, or −1
  std::vector<int> victims_;
  double best_cost_ = kInfinity;
  std::vector<NetworkFlow> best_flows_;
  bool best_is_current_ = false;  // and not yet copied
  double work_ = 0;
};

}  // namespace capscale
