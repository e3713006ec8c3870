// `bound --relaxation paths`: the weak LP, one round of column generation for each iteration, so
// that its prices and paths can be watched.
#pragma once

#include "lp/path_master.hpp"
#include "methods/method.hpp"

namespace capscale {

class ColumnGeneration : public Method {
 public:
  explicit ColumnGeneration(const MethodContext& context);

  NetworkIteration step() override;
  bool finished() const override { return finished_; }

 private:
  MethodContext context_;
  PathMaster master_;
  FlowProblem problem_;
  int rounds_ = 0;
  bool finished_ = false;
};

}  // namespace capscale
