// The fixed costs that an LP's prices leave unpaid on the links with y = 0. Such a link has few
// rows, so it looks nearly free and draws paths that will never be used. Charging them for it, out
// of what is unpaid, prices forcing rows that are not there: the duals stay feasible and prove as
// much, with no pivot.
#pragma once

#include <vector>

#include "lp/path_terms.hpp"

namespace capscale {

/// For a plain network, whose links are its arcs.
class IdleLinks {
 public:
  IdleLinks(const PathTerms& terms, const PathPool& pool);

  /// Adds `lead` to the length of commodity k's path, by `prices` on its arcs. False, with nothing
  /// done, if too little is unpaid there.
  bool deter(int k, const std::vector<int>& path, double lead, std::vector<double>& prices);

 private:
  const Network& network_;
  std::vector<double> unpaid_;
};

}  // namespace capscale
