#include "model/infeasibility.hpp"

#include "model/number_text.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMaxListed = 6;

/// "arcs 1 (A → B), 4 (A → C) and 7 more"
template <class Ends>
std::string listed(const Instance& instance, const char* one, const char* many,
                   const std::vector<int>& items, Ends ends) {
  std::string text = items.size() == 1 ? one : many;
  for (std::size_t i = 0; i < std::min(items.size(), kMaxListed); ++i) {
    const auto [from, to] = ends(items[i]);
    text += (i == 0 ? " " : ", ") + std::to_string(items[i] + 1) + " (" + instance.node(from).name +
            " → " + instance.node(to).name + ")";
  }
  if (items.size() > kMaxListed) {
    text += " and " + std::to_string(items.size() - kMaxListed) + " more";
  }
  return text;
}

}  // namespace

std::string explain(const Instance& instance, const Infeasibility& reason) {
  const std::string commodities =
      listed(instance, "commodity", "commodities", reason.commodities, [&](int k) {
        return std::pair(instance.commodity(k).origin, instance.commodity(k).destination);
      });
  const std::string arcs = listed(instance, "arc", "arcs", reason.arcs, [&](int a) {
    return std::pair(instance.arc(a).from, instance.arc(a).to);
  });
  if (reason.kind == Infeasibility::Kind::kNoPath) return "there is no path for " + commodities;
  if (reason.kind == Infeasibility::Kind::kCut) {
    return "a demand of " + readable_text(reason.demand) + " must cross a cut of capacity " +
           readable_text(reason.capacity) + ": " + commodities + " over the bottleneck " + arcs;
  }
  return "no routing fits " + commodities + " through the bottleneck " + arcs;
}

}  // namespace capscale
