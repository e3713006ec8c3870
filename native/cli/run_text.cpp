#include "cli/run_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "cli/design_text.hpp"
#include "evaluation/evaluation.hpp"
#include "model/labels.hpp"
#include "model/number_text.hpp"
#include "model/rule_counts.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

constexpr const char* kAbsent = "-";

std::string number(std::optional<double> value) { return value ? readable_text(*value) : kAbsent; }

std::string counted(int count, const char* one, const char* many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

struct Cell {
  std::string_view title;
  int width;
  std::string text;
};

std::vector<Cell> cells_of(const Iteration& row, Goal goal, const Settings& settings) {
  const MethodEntry& method = find_method(goal, settings.method);
  const int phase_width = method.reads("memory") ? 15 : 9;  // Its phases have long names.
  std::vector<Cell> cells{{"iter", 5, std::to_string(row.number)},
                          {"phase", phase_width, row.phase},
                          {"seconds", 8, fmt::format("{:.2f}", row.seconds)},
                          {"relaxation*", 13, number(row.relaxation)},
                          {"lower bound", 13, number(row.lower_bound)}};
  if (goal == Goal::kBound) return cells;
  if (method.reads("threshold")) {
    cells.push_back(
        {"threshold", 9, row.threshold ? fmt::format("{:.3f}", *row.threshold) : kAbsent});
  }
  const bool infeasible = row.outcome == Outcome::kInfeasible;
  cells.push_back({"design tried", 13, infeasible ? "infeasible" : number(row.candidate)});
  cells.push_back({"upper bound", 13, number(row.upper_bound)});
  cells.push_back({"gap", 9, gap_text(row.lower_bound, row.upper_bound)});
  return cells;
}

std::string status_text(const Result& result) {
  if (const std::optional<Message> notice = unsettled(result))
    return "unknown (" + notice->text() + ")";
  if (result.settings.method == kEvaluation) {
    if (result.status == Status::kInfeasible) return "this design is infeasible (proven)";
    return result.status == Status::kOptimal
               ? "the best routing over this design (proven)"
               : "a routing over this design (verified, not proven the best)";
  }
  if (result.status == Status::kInfeasible) return "infeasible (proven)";
  if (result.goal == Goal::kBound) return result.lower_bound ? "bound proven" : "no bound yet";
  if (result.status == Status::kOptimal) return "optimal (proven)";
  return "feasible (verified, not proven optimal)";
}

/// An installed design is too long to show.
std::string changes_text(const std::string& json) {
  const std::size_t design = json.find("\"installed\":{");
  return design == std::string::npos ? json : json.substr(0, design) + "\"installed\":{…}}";
}

}  // namespace

std::string gap_text(std::optional<double> lower, std::optional<double> upper) {
  if (!lower || !upper) return kAbsent;
  const double gap = gap_between(*lower, *upper);
  // A gap that is still open must not be rounded to zero.
  if (gap > kOptimalGap && gap < 1e-5) return "<0.001 %";
  return fmt::format("{:.3f} %", 100 * gap);
}

std::string introduction(const Instance& instance, const Settings& settings) {
  const RuleCounts counts = count_rules(instance.data());
  std::string rules;
  const auto add = [&](int count, const char* one, const char* many) {
    if (count > 0) rules += (rules.empty() ? ", with " : ", ") + counted(count, one, many);
  };
  add(counts.decided_sites, "required or forbidden site", "required or forbidden sites");
  add(counts.sized_sites, "site with sizes", "sites with sizes");
  add(counts.single_sources, "single source", "single sources");
  add(counts.single_paths, "single path", "single paths");
  add(counts.sink_penalties, "sink with its own penalty", "sinks with their own penalties");
  add(counts.limits, "limit", "limits");
  add(counts.failures, "failure", "failures");
  return fmt::format("{} on {}, {} and {}{}\n", settings.method,
                     counted(instance.node_count(), "node", "nodes"),
                     counted(instance.arc_count(), "arc", "arcs"),
                     counted(instance.commodity_count(), "commodity", "commodities"), rules);
}

std::string table_row(const Iteration& row, Goal goal, const Settings& settings) {
  std::string heading =
      "* The iteration's own scaled LP or Lagrangian value, not a bound. Proven: \"lower "
      "bound\".\n\n";
  std::string line;
  for (const Cell& cell : cells_of(row, goal, settings)) {
    heading += fmt::format(" {:>{}}", cell.title, cell.width);
    line += fmt::format(" {:>{}}", cell.text, cell.width);
  }
  return (row.number == 1 ? heading + "\n" : "") + line + "\n";
}

std::string progress_line(double seconds, const Iteration& row) {
  if (!row.upper_bound) return fmt::format("{:.1f} s: no design yet", seconds);
  return fmt::format("{:.1f} s: cost {}, gap {}, lower bound {}", seconds, number(row.upper_bound),
                     gap_text(row.lower_bound, row.upper_bound), number(row.lower_bound));
}

std::string reason_text(const Instance& instance, const Infeasibility& reason, Listing listing) {
  const Message message = explain(instance, reason, listing);
  const std::string& text = message.text();
  const bool whole = text == explain(instance, reason, Listing::kWhole).text();
  return whole ? text : text + " (--list-all names the rest)";
}

std::string summary(const Variant& variant, const Result& result, const std::string& stopped_by,
                    Listing listing) {
  const Reading& reading = variant.reading;
  const Instance& instance = reading.instance;
  std::string text = "\n";
  const auto add = [&text](std::string_view label, const std::string& value) {
    text += fmt::format("{:<13}{}\n", label, value);
  };
  add("status", status_text(result));
  if (!variant.changes_json.empty()) add("changes", changes_text(variant.changes_json));
  if (result.infeasibility) add("reason", reason_text(instance, *result.infeasibility, listing));
  if (result.best) add("upper bound", number(result.best->cost));
  if (result.lower_bound) add("lower bound", number(result.lower_bound));
  if (result.best && result.lower_bound)
    add("gap", gap_text(result.lower_bound, result.best->cost));
  if (result.best) {
    for (const auto& [label, value] : design_lines(instance, *result.best)) add(label, value);
  }
  // An optimum is that of the problem as read, so all that was assumed or left out stands beside
  // it.
  for (const Message& notice : reading.notices) add("notice", notice.text());
  if (result.settings.method != kEvaluation)
    add("iterations", std::to_string(result.iterations.size()));
  add("seconds", fmt::format("{:.2f}", result.seconds));
  if (result.interrupted) add("stopped by", stopped_by);
  return text;
}

}  // namespace capscale
