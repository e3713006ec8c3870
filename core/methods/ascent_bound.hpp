// A Lagrangian relaxation as a lower bound that climbs towards the strong LP's value.
#pragma once

#include "bounds/knapsack_ascent.hpp"
#include "bounds/shortest_path_ascent.hpp"
#include "methods/method.hpp"

namespace capscale {

/// `Ascent` is KnapsackAscent or ShortestPathAscent.
template <class Ascent>
class AscentBound : public Method {
 public:
  explicit AscentBound(const MethodContext& context)
      : context_(context), ascent_(context.network) {}

  NetworkIteration step() override;
  bool finished() const override { return finished_; }

 private:
  MethodContext context_;
  Ascent ascent_;
  int rows_ = 0;
  int steps_since_gain_ = 0;
  double bound_at_gain_ = 0;
  bool finished_ = false;
};

extern template class AscentBound<KnapsackAscent>;
extern template class AscentBound<ShortestPathAscent>;

}  // namespace capscale
