#include "bounds/open_choices.hpp"

#include <algorithm>

namespace capscale {

bool OpenChoices::narrow_to(const Network& network, const KnapsackItems& tables,
                            const Purchases& ranges) {
  sites.resize(tables.knapsacks.size());
  useless.clear();
  if (tables.sources.empty()) return true;
  for (OfSite& site : sites) {
    site.free.clear();
    site.forced.clear();
    site.forced_amount = 0;
  }
  std::vector<int> left;
  for (const SingleSources::Customer& customer : tables.sources.customers()) {
    const bool has_chosen = std::any_of(customer.choices.begin(), customer.choices.end(),
                                        [&](int choice) { return ranges.lower[choice] > 0; });
    left.clear();
    for (const int choice : customer.choices) {
      if (ranges.upper[choice] == 0) continue;
      const auto [first, last] = tables.bundles_of[choice];
      if (first == last || ranges.upper[tables.sources.site_of(choice)] == 0 ||
          (has_chosen && ranges.lower[choice] == 0)) {
        useless.push_back(choice);
      } else {
        for (int b = first; b < last; ++b) left.push_back(b);
      }
    }
    if (customer.is_whole && left.empty()) return false;
    for (const int b : left) {
      const KnapsackItems::Bundle& bundle = tables.bundles[b];
      OfSite& site = sites[bundle.knapsack];
      const int l = tables.knapsacks[bundle.knapsack].link;
      if (!customer.is_whole || left.size() > 1 || network.is_modular(l)) {
        site.free.push_back(b);
        continue;
      }
      site.forced.push_back(b);
      site.forced_amount += bundle.amount;
      if (site.forced_amount > network.capacity(l) * (1 + 2 * kSimplexNoise)) return false;
    }
  }
  return true;
}

}  // namespace capscale
