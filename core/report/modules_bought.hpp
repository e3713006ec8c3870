// The modules of a design, as the plan and the report name them.
#pragma once

#include <string>
#include <vector>

#include "model/number_text.hpp"
#include "model/solution.hpp"

namespace capscale {

struct ModulesBought {
  std::string text;  // As in "2 x 4 + 1 x 16".
  double cost = 0;
};

/// By arc, or by node.
template <class Buyer>
std::vector<ModulesBought> modules_bought(const std::vector<Buyer>& buyers,
                                          const std::vector<ModuleCount>& counts) {
  std::vector<ModulesBought> all(buyers.size());
  for (const auto& [buyer, m, count] : counts) {
    const Module& module = buyers[buyer].modules[m];
    ModulesBought& bought = all[buyer];
    bought.text += (bought.text.empty() ? "" : " + ") + exact_text(count) + " x " +
                   exact_text(module.capacity);
    bought.cost += count * module.cost;
  }
  return all;
}

}  // namespace capscale
