#include "cli/study_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/harmless_text.hpp"
#include "cli/run_text.hpp"
#include "model/labels.hpp"
#include "system/study_run.hpp"

namespace capscale {
namespace {

using TextRow = std::vector<std::string>;

constexpr std::size_t kMostNamesListed = 12;

std::string on_one_line(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
  return harmless_text(text);
}

/// On a terminal, where East Asian characters take two columns. fmt knows that only when it pads.
std::size_t columns_taken(const std::string& text) {
  const std::size_t ample = 2 * text.size() + 1;
  return ample - (fmt::formatted_size("{:<{}}", text, ample) - text.size());
}

/// The first column is aligned left, and the others right. One that says nothing is left out.
std::string aligned_table(const std::vector<TextRow>& rows) {
  TextRow lines(rows.size());
  for (std::size_t c = 0; c < rows[0].size(); ++c) {
    const auto is_filled = [c](const TextRow& row) { return !row[c].empty(); };
    if (std::none_of(rows.begin() + 1, rows.end(), is_filled)) continue;
    std::size_t width = 0;
    for (const TextRow& row : rows) width = std::max(width, columns_taken(row[c]));
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const std::string& cell = rows[r][c];
      const std::string padding(width - columns_taken(cell), ' ');
      lines[r] += c == 0 ? cell + padding : fmt::format("  {}{}", padding, cell);
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

std::string amount_text(double amount) {
  const bool small = std::abs(amount) < 1 && std::abs(amount) > 1e-9;
  if (small) return fmt::format("{:.3g}", amount);
  if (std::abs(amount) < 1) return "0.00";
  std::string text = fmt::format("{:.2f}", std::abs(amount));
  for (auto at = std::ssize(text) - 6; at > 0; at -= 3) text.insert(at, ",");  // Thousands.
  return amount < 0 ? "-" + text : text;
}

std::string amount_if_any(double amount) { return amount > 0 ? amount_text(amount) : ""; }

std::string with_sign(const std::string& number) {
  const bool zero = number.find_first_of("123456789") == std::string::npos;
  return zero || number.starts_with('-') ? number : "+" + number;
}

const char* state_text(const VariantFigures& figures) {
  switch (figures.state) {
    case VariantState::kOptimal:
      return figures.has_fixed_design ? "fixed design" : "optimal";
    case VariantState::kFeasible:
      return figures.has_fixed_design ? "fixed design" : "feasible";
    case VariantState::kUnknown:
      return "none found";
    case VariantState::kInfeasible:
      return "infeasible";
    case VariantState::kStopped:
      return "stopped";
    case VariantState::kFailed:
      break;
  }
  return "failed";
}

std::vector<int> open_sites_in(const Overview& overview) {
  std::vector<int> nodes;
  for (const SiteUse& site : overview.sites) {
    if (site.open) nodes.push_back(site.node);
  }
  return nodes;
}

TextRow totals_row(const ComparisonRow& row) {
  const VariantFigures& figures = row.figures;
  const std::optional<Overview>& overview = figures.overview;
  const char* no_difference = row.comparable || !figures.upper_bound ? "" : "not comparable";
  return {
      on_one_line(figures.name),
      state_text(figures),
      figures.upper_bound ? amount_text(*figures.upper_bound) : "-",
      row.difference ? with_sign(amount_text(*row.difference)) : no_difference,
      row.relative_difference ? with_sign(fmt::format("{:.1f} %", 100 * *row.relative_difference))
                              : "",
      gap_text(figures.lower_bound, figures.upper_bound),
      overview && !overview->sites.empty() ? std::to_string(open_sites_in(*overview).size()) : "",
      overview ? amount_if_any(overview->unserved) : ""};
}

std::string comparison_tables(const std::vector<ComparisonRow>& rows) {
  std::vector<TextRow> totals{
      {"variant", "status", "cost", "difference", "", "gap", "sites", "unserved"}};
  std::vector<TextRow> kinds{{"cost of", "sites", "links", "modules", "flow", "penalties"}};
  for (const ComparisonRow& row : rows) {
    totals.push_back(totals_row(row));
    if (!row.figures.overview) continue;
    const Costs& costs = row.figures.overview->costs;
    kinds.push_back({on_one_line(row.figures.name), amount_if_any(costs.sites),
                     amount_if_any(costs.arcs), amount_if_any(costs.modules),
                     amount_if_any(costs.flow), amount_if_any(costs.penalties)});
  }
  std::string text = aligned_table(totals);
  if (kinds.size() == 1) return text;
  if (rows.size() > 1 && rows[0].figures.upper_bound)
    text += "Differences are from the baseline, " + totals[1][0] + ".\n";
  return text + "\n" + aligned_table(kinds);
}

template <class NameOf>
std::string some_names(const std::vector<int>& items, const NameOf& name_of_item) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), kMostNamesListed); ++i)
    text += (i > 0 ? ", " : "") + name_of_item(items[i]);
  if (items.size() <= kMostNamesListed) return text;
  return fmt::format("{} and {} more", text, items.size() - kMostNamesListed);
}

std::string worst_failure_text(const Instance& instance, const FailureReport& report) {
  if (report.effects.empty()) return "";
  const FailureEffect& worst = report.effects[report.ranking().front()];
  const auto& [name, arcs, nodes] = worst.failure;
  return fmt::format(
      "{}: {} unserved{}",
      arcs.empty() ? instance.node(nodes[0]).name : arc_name(instance, arcs[0]).text(),
      amount_text(worst.unserved), worst.cost ? ", at a cost of " + amount_text(*worst.cost) : "");
}

std::string variant_text(const Reading& reading, const VariantOutcome& outcome,
                         const ComparisonRow& row, const std::vector<ComparisonRow>& rows) {
  const Instance& instance = (outcome.variant ? outcome.variant->reading : reading).instance;
  std::string text =
      fmt::format("\n{}: {}\n", on_one_line(row.figures.name), certainty_of(row).text());
  const auto add = [&text](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:<15}{}\n", label, on_one_line(value));
  };
  const auto node = [&](int n) { return instance.node(n).name; };
  const auto arc = [&](int a) { return arc_name(instance, a).text(); };
  if (outcome.fault) add("fault", outcome.fault->text());
  if (outcome.result && outcome.result->infeasibility) {
    add("reason", explain(instance, *outcome.result->infeasibility, Listing::kBrief).text());
  }
  const std::optional<Overview>& overview = row.figures.overview;
  if (overview) add("sites", some_names(open_sites_in(*overview), node));
  if (row.changes) {
    add("opens", some_names(row.changes->opened_sites, node));
    add("closes", some_names(row.changes->closed_sites, node));
    add("resizes", some_names(row.changes->resized_sites, node));
    // Where there are sites, the lanes follow from them.
    if (overview && overview->sites.empty()) {
      add("adds", some_names(row.changes->added_links, arc));
      add("drops", some_names(row.changes->removed_links, arc));
      add("resizes", some_names(row.changes->resized_links, arc));
    }
    add("moves", some_names(row.changes->moved_customers, node));
  }
  if (outcome.failures) add("worst failure", worst_failure_text(instance, *outcome.failures));
  if (!row.overlaps.empty()) {
    add("not ranked", "its bounds overlap those of " + some_names(row.overlaps, [&](int other) {
                        return rows[other].figures.name;
                      }));
  }
  if (!outcome.variant) return text;
  const std::vector<std::string> common = texts(reading.notices);
  for (const Message& notice : outcome.variant->reading.notices) {
    if (std::find(common.begin(), common.end(), notice.text()) == common.end())
      add("notice", notice.text());
  }
  return text;
}

}  // namespace

std::string study_text(const std::string& title, const Reading& reading,
                       const std::vector<VariantOutcome>& outcomes) {
  const std::vector<ComparisonRow> rows = compared(outcomes);
  std::string text = (title.empty() ? "" : on_one_line(title) + "\n\n") + comparison_tables(rows);
  for (std::size_t i = 0; i < rows.size(); ++i)
    text += variant_text(reading, outcomes[i], rows[i], rows);
  if (!reading.notices.empty()) text += "\nIn every variant:\n";
  for (const Message& notice : reading.notices)
    text += fmt::format("  {:<15}{}\n", "notice", notice.text());
  return text;
}

}  // namespace capscale
