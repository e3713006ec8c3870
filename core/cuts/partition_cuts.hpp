// Cuts from partitions of the nodes: the links between the parts must carry the demand between
// them, in whole modules (Magnanti, Mirchandani and Vachani, 1993), and must connect them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_set>
#include <vector>

#include "cuts/failure_cutsets.hpp"
#include "cuts/rounding.hpp"
#include "cuts/tight_sets.hpp"
#include "model/random.hpp"

namespace capscale {

struct PartitionCut {
  PurchaseRow row;
  double depth = 0;
  // Of a cut around a set of nodes; one that asks for connection has none of these.
  std::vector<int> nodes{};
  Requirement requirement{};
  double unit = 0;  // by which it is rounded
};

/// A kind of cut among the purchases.
class RowFamily {
 public:
  virtual ~RowFamily() = default;
  /// Rows that hold for every design and that the counts break, found in about `effort` of work.
  virtual std::vector<PartitionCut> separate(const std::vector<double>& counts, double effort) = 0;
  virtual double work() const = 0;
};

class PartitionCuts : public RowFamily {
 public:
  PartitionCuts(const Network& network, Random& random);

  /// Rows that `counts` breaks, the deepest first, found in about `effort` of work.
  std::vector<PartitionCut> separate(const std::vector<double>& counts, double effort) override;
  double work() const override { return work_ + (failures_ ? failures_->work() : 0); }

 private:
  struct Pair {
    int node = 0;
    double out = 0;
    double in = 0;
  };

  void start_somewhere();
  void walk(Rounder& rounder);
  void follow(TightSets& tight, double most_spare, Rounder& rounder);
  void flip(int node);
  int failure_on_border(const std::vector<double>& capacities);
  double examine(Rounder& rounder);
  double examine_failures(Requirement& cutset, Rounder& rounder);
  std::vector<int> settle_demands();
  void set_demands(double out, double in);
  void keep_set();
  void connect_parts(const std::vector<double>& counts);
  void note(PartitionCut cut);

  const Network& network_;
  Random& random_;
  std::vector<std::vector<Pair>> demands_;    // by node; only what must be served
  std::vector<std::vector<int>> neighbours_;  // by node
  bool has_shared_ = false;
  bool is_symmetric_ = true;  // Every link is shared, so that only both ways together matter.
  std::optional<FailureCutsets> failures_;
  bool sums_failures_ = false;  // Integral counts that break a sum also break one of its parts.

  // The set at hand.
  std::vector<std::uint8_t> inside_;
  std::uint64_t key_ = 0;
  double leaving_ = 0;
  double entering_ = 0;
  std::vector<int> border_;                  // nodes
  std::array<Requirement, 3> requirements_;  // leaving, entering, both
  Requirement in_failure_;

  std::vector<std::vector<std::uint8_t>> good_sets_;  // Later walks start from them too.
  std::unordered_set<std::uint64_t> seen_;
  std::unordered_set<std::uint64_t> followed_;
  std::vector<PartitionCut> found_;
  double work_ = 0;
};

}  // namespace capscale
