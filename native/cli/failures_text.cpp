#include "cli/failures_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "changes/part_names.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// The name comes last, as its width on a terminal is not known.
std::string failure_line(const std::string& unserved, const std::string& cost,
                         const std::string& extra, const std::string& name) {
  return fmt::format("{:>13} {:>13} {:>13}  {}\n", unserved, cost, extra, name);
}

std::string effect_line(const FailureEffect& effect, const FailureEffect& intact,
                        const std::string& name) {
  return failure_line(readable_text(effect.unserved),
                      effect.cost ? readable_text(*effect.cost) : "-",
                      effect.cost && intact.cost
                          ? fmt::format("{:.8g}", *effect.cost - *intact.cost > 1e-9 * *effect.cost
                                                      ? *effect.cost - *intact.cost
                                                      : 0.0)
                          : "-",
                      name);
}

}  // namespace

std::string failures_text(const Instance& instance, FailureReport report) {
  std::vector<FailureEffect>& effects = report.effects;
  const auto harm = [](const FailureEffect& effect) {
    return std::pair(effect.unserved, effect.cost.value_or(kInfinity));
  };
  std::stable_sort(effects.begin(), effects.end(),
                   [&](const auto& one, const auto& other) { return harm(one) > harm(other); });
  std::string text = failure_line("unserved", "cost", "extra cost", "failure") +
                     effect_line(report.intact, report.intact, "none");
  for (const FailureEffect& effect : effects) {
    const auto& [name, arcs, nodes] = effect.failure;
    text += effect_line(effect, report.intact,
                        arcs.empty() ? "site " + instance.node(nodes[0]).name
                                     : name_of(instance, {true, arcs[0]}).text());
  }
  if (!report.intact.cost)
    return text + "\nThe demands do not fit the design even with no failure.\n";
  const auto survived = std::count_if(effects.begin(), effects.end(),
                                      [](const auto& effect) { return effect.cost.has_value(); });
  return text +
         fmt::format("\nThe design survives {} of these {} failures.\n", survived, effects.size());
}

}  // namespace capscale
