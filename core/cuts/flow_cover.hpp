// Complemented mixed-integer rounding (Marchand and Wolsey, 2001) of the balance of a set of nodes,
//   Σ inflow − Σ outflow ≥ demand,   with 0 ≤ x ≤ capacity × y on each arc.
// Flow covers are of this form, and so are the dicut, the mixed dicut and the dicut with outflow
// of Ortega and Wolsey (2003), whose divisor is the largest capacity.
#pragma once

#include <optional>
#include <vector>

#include "cuts/product_cut.hpp"

namespace capscale {

struct BorderArc {
  int arc = 0;
  bool enters = false;
  double capacity = 0;
  ArcValue value;
  bool complemented = false;  // It is taken to be full, and the cut counts what it lacks.
};

class FlowCover {
 public:
  /// `margin` is what the balance may be off by.
  explicit FlowCover(double margin) : margin_(margin) {}

  /// Chooses the divisor and the arcs to complement, and returns how deep that cut is; below 0 if
  /// the point keeps it. Arcs without flow or opening may be left out.
  double choose(std::vector<BorderArc>& border, double demand, bool thorough);
  /// The cut as last chosen, on the whole border. Its weights on the openings are near 1.
  std::optional<ProductCut> cut(const std::vector<BorderArc>& border, double demand) const;

  double work() const { return work_; }

 private:
  double rest_of(const std::vector<BorderArc>& border, double demand) const;
  double depth(const std::vector<BorderArc>& border, double rest, double divisor);
  bool try_divisors(const std::vector<BorderArc>& border, double demand, double& best);

  double margin_;
  double divisor_ = 0;
  std::vector<double> divisors_;
  double work_ = 0;
};

}  // namespace capscale
