// Looks for sets of nodes whose balance gives a violated FlowCover. A set grows along the arcs that
// the LP opens further than it fills them, since those spoil a cut, and is then improved one node
// at a time. It starts from a single node, or from a set that gave a cut before.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "cuts/flow_cover.hpp"
#include "model/random.hpp"
#include "network/products.hpp"

namespace capscale {

class Dicuts {
 public:
  /// The product must outlive it.
  Dicuts(const Product& product, std::uint64_t seed);

  /// Cuts that `point` breaks, after about `effort` of work. Throws Stopped.
  std::vector<ProductCut> separate(const std::vector<ArcValue>& point, double effort,
                                   const StopCheck& should_stop);

  const Incidence& incidence() const { return incidence_; }
  double work() const { return work_ + cover_.work(); }

 private:
  struct Rating {
    double depth = 0;
    bool inward = true;  // Else the cut is on what must leave the set.
    bool taken = false;
  };
  struct Candidate {
    std::vector<int> nodes;
    Rating rating;
  };

  void read(const std::vector<ArcValue>& point);
  void toggle(int node);
  void absorb(int a);
  void move_to(const std::vector<int>& nodes);
  BorderArc border_arc(int a, bool inward) const;
  void list_border(bool inward);
  Rating& rating();
  void grow(int steps);
  void improve();
  void take();
  std::optional<ProductCut> cut_of(const Candidate& candidate);

  const Product& product_;
  Incidence incidence_;
  Random random_;
  FlowCover cover_;
  std::vector<std::uint64_t> keys_;  // by node; a set's hash is their exclusive or
  std::vector<std::vector<int>> good_sets_;

  // The point, and the arcs that it uses.
  const std::vector<ArcValue>* point_ = nullptr;
  std::vector<std::vector<int>> used_at_;  // by node
  std::vector<int> seeds_;                 // the ends of fractional arcs
  std::unordered_map<std::uint64_t, Rating> ratings_;
  std::vector<Candidate> candidates_;

  // The current set.
  std::vector<int> members_;
  std::vector<std::uint8_t> inside_;  // by node
  std::vector<int> crossing_;         // used arcs with one end inside
  std::vector<int> place_;            // by arc, in `crossing_`
  double demand_ = 0;
  std::uint64_t hash_ = 0;
  std::vector<BorderArc> border_;
  double work_ = 0;
};

}  // namespace capscale
