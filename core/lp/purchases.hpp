// What a tree knows about the purchases (see Network::purchase): their ranges, and rows among them.
#pragma once

#include <memory>
#include <vector>

namespace capscale {

/// Σ weight × count ≥ least: a cut, a branch, or a rule of one link. Weights are near 1.
struct PurchaseRow {
  struct Term {
    int purchase = 0;
    double weight = 0;
  };
  std::vector<Term> terms;
  double least = 0;

  double shortfall(const std::vector<double>& counts) const {
    double rest = least;
    for (const auto& [purchase, weight] : terms) rest -= weight * counts[purchase];
    return rest;
  }
};

using SharedRow = std::shared_ptr<const PurchaseRow>;

/// A commodity may not use an arc. This is how a tree branches on paths.
struct PathBan {
  int commodity = 0;
  int arc = 0;  // −1 if it may not go unserved.
};

struct Purchases {
  std::vector<double> lower;
  std::vector<double> upper;    // finite
  std::vector<SharedRow> rows;  // Each joins the LP only once it is broken.
  double ceiling = 0;           // The cost of some design, as a scale for penalties.
  std::vector<PathBan> bans{};  // A relaxation that ignores them still gives a bound.
};

}  // namespace capscale
