#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace capscale {

/// Why the demands do not fit a design.
struct Infeasibility {
  enum class Kind {
    kNoPath,      // `commodities` have no path at all.
    kCut,         // All of `commodities` must cross `arcs`: `demand` over `capacity`.
    kBottleneck,  // `commodities` compete for `arcs`, which no routing can relieve.
  };
  Kind kind = Kind::kNoPath;
  std::vector<int> commodities;
  std::vector<int> arcs;
  double demand = 0;           // of `commodities`
  double capacity = 0;         // of `arcs`, `sites` and `sources`
  std::vector<int> sites{};    // nodes whose own capacity is in the way
  std::vector<int> sources{};  // nodes that give too little
};

/// One sentence, with the nodes' names.
std::string explain(const Instance& instance, const Infeasibility& reason);

}  // namespace capscale
