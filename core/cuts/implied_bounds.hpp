// An arc carries no more than its tail supplies, plus what the arcs into its tail bring; and each
// of those counts for at most the arc's own capacity, if it is open at all. So a lane out of a site
// carries at most its capacity times the site's opening. The same holds at the head.
#pragma once

#include "cuts/product_cut.hpp"
#include "network/products.hpp"

namespace capscale {

/// Those that `point` breaks. They hold for flows without cycles, and have weights near 1 on the
/// openings.
std::vector<ProductCut> implied_bounds(const Product& product, const Incidence& incidence,
                                       const std::vector<ArcValue>& point);

}  // namespace capscale
