// The 0-1 knapsack problem with real weights, by dynamic programming over a core that grows from
// the critical item. A problem that needs too many states gets an upper bound.
#pragma once

#include <cstdint>
#include <vector>

namespace capscale {

/// Something that a knapsack can take.
struct KnapsackOffer {
  double profit = 0;  // for a unit
  double amount = 0;
  int item = 0;
};

class BinaryKnapsack {
 public:
  struct Packing {
    double bound = 0;  // No packing gains more.
    int count = 0;
  };

  /// Moves the best packing that it finds to the front. The first `count` offers must be sorted by
  /// falling profit, and each must gain.
  Packing pack(std::vector<KnapsackOffer>& offers, int count, double capacity);
  double work() const { return work_; }

 private:
  /// The greedy packing, with some offers of the core put in or taken out.
  struct State {
    double amount = 0;
    double gain = 0;
    std::uint64_t changes = 0;  // a bit for each place in `core_`
  };

  void branch(const State& change, double capacity, double next_in, double next_out);

  std::vector<int> core_;
  std::vector<State> states_;  // by rising amount and gain
  std::vector<State> merged_;
  State best_;
  std::vector<std::uint8_t> packed_;
  double work_ = 0;
};

}  // namespace capscale
