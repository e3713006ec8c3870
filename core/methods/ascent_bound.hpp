// A Lagrangian relaxation as a lower bound that climbs towards the strong LP's value.
#pragma once

#include <algorithm>

#include "methods/method.hpp"

namespace capscale {

/// `Ascent` has `step`, `best`, `converged` and `openness`, as ShortestPathAscent does.
template <class Ascent>
class AscentBound : public Method {
 public:
  explicit AscentBound(const MethodContext& context)
      : context_(context), ascent_(context.instance) {}

  Iteration step() override {
    // The bound climbs fast at first, so the first rows hold few steps of the ascent.
    ++rows_;
    Iteration record{.phase = "ascent"};
    for (int steps = 1 + rows_ / kRowsPerExtraStep; steps > 0 && !finished(); --steps) {
      record.relaxation = ascent_.step(context_.should_stop);
      context_.bounds.prove(ascent_.best());
    }
    record.detail.openness = ascent_.openness();
    return record;
  }

  bool finished() const override { return ascent_.converged(); }

 private:
  /// 4,000 steps then make about 125 rows.
  static constexpr int kRowsPerExtraStep = 2;

  MethodContext context_;
  Ascent ascent_;
  int rows_ = 0;
};

}  // namespace capscale
