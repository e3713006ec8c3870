#include "cli/failures_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/labels.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// The name comes last, as its width on a terminal is not known.
std::string failure_line(const std::string& unserved, const std::string& cost,
                         const std::string& extra, const std::string& name) {
  return fmt::format("{:>13} {:>13} {:>13}  {}\n", unserved, cost, extra, name);
}

std::string effect_line(const FailureReport& report, const FailureEffect& effect,
                        const std::string& name) {
  const std::optional<double> extra = report.extra_cost(effect);
  return failure_line(readable_text(effect.unserved),
                      effect.cost ? readable_text(*effect.cost) : "-",
                      extra ? fmt::format("{:.8g}", *extra) : "-", name);
}

}  // namespace

std::string failures_text(const Instance& instance, const FailureReport& report) {
  const std::vector<FailureEffect>& effects = report.effects;
  std::string text = failure_line("unserved", "cost", "extra cost", "failure") +
                     effect_line(report, report.intact, "none");
  for (const int place : report.ranking()) {
    const auto& [name, arcs, nodes] = effects[place].failure;
    text += effect_line(
        report, effects[place],
        arcs.empty() ? "site " + instance.node(nodes[0]).name : arc_name(instance, arcs[0]).text());
  }
  if (!report.intact.cost) return text + "\nThe design is infeasible even with no failure.\n";
  const auto survived = std::count_if(effects.begin(), effects.end(),
                                      [](const auto& effect) { return effect.cost.has_value(); });
  return text +
         fmt::format("\nThe design survives {} of these {} failures.\n", survived, effects.size());
}

}  // namespace capscale
