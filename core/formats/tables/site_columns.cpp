#include "formats/tables/site_columns.hpp"

#include <algorithm>

#include "formats/json/instance_json.hpp"
#include "formats/tables/arc_row.hpp"
#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// Between a capacity and its cost. A spreadsheet would take "10:30" for a time.
constexpr std::string_view kFor = " for ";

std::optional<ArcStatus> status_named(std::string_view cell) {
  const auto found = std::find(kStatusNames.begin(), kStatusNames.end(), folded(cell));
  if (found == kStatusNames.end()) return std::nullopt;
  return static_cast<ArcStatus>(found - kStatusNames.begin());
}

std::vector<Module> site_modules_in(const Records& row) {
  std::vector<Module> modules;
  for (std::string_view rest = row.cell(Meaning::kSiteModules).text; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    const std::size_t joint = item.find(kFor);
    if (joint == std::string_view::npos) {
      row.table().source->refuse(
          item, {"node.modules",
                 "expected each module's capacity and cost, as in \"10 for 30; 40 for 70\", found "
                 "{0}",
                 cited(trimmed(item))});
    }
    modules.push_back(
        {row.numbers().ceiling(trimmed(item.substr(0, joint)), "the capacity of a module"),
         row.numbers().amount(trimmed(item.substr(joint + kFor.size())), "the cost of a module")});
  }
  return modules;
}

}  // namespace

bool lists_site_modules(const Column& column) {
  const std::vector<Cell>& values = column.contents.values;
  const auto is_priced = [](const Cell& value) {
    return value.text.find(kFor) != std::string_view::npos &&
           (is_digit(value.text[0]) || value.text.starts_with("inf"));
  };
  return column.heading.meaning == Meaning::kSiteModules ||
         (squeezed(column.title.text) == "modules" &&
          std::any_of(values.begin(), values.end(), is_priced));
}

bool states_site_status(const Table& table, const Column& column) {
  // Without a cost to pay, "required" is as likely to be said of a customer.
  const bool of_sites = table.heads(Meaning::kFixedCost) ||
                        std::any_of(table.columns.begin(), table.columns.end(), lists_site_modules);
  bool decides = false;
  for (const Cell& value : column.contents.values) {
    const std::optional<ArcStatus> status = status_named(value.text);
    if (!status) return false;
    decides =
        decides || status == ArcStatus::kForbidden || (status == ArcStatus::kRequired && of_sites);
  }
  return decides && column.heading.rank == Rank::kOwnName;
}

void read_site_columns(const Records& row, Node& node) {
  if (row.has(Meaning::kStatus)) {
    const std::optional<ArcStatus> status = status_named(row.cell(Meaning::kStatus).text);
    if (!status) row.refuse_word(Meaning::kStatus, "candidate, required, forbidden");
    node.status = *status;
    node.fixed_cost = node.fixed_cost.value_or(0);
  }
  if (row.has(Meaning::kSiteModules)) {
    node.modules = site_modules_in(row);
    node.max_modules = most_modules(row);
    if (!row.has(Meaning::kCapacity) && node.capacity == kInfinity) node.capacity = 0;
  }
  if (row.flag(Meaning::kSingleSource)) node.single_source = true;
}

std::string site_modules_cell(const std::vector<Module>& modules) {
  std::string cell;
  for (const auto& [capacity, cost] : modules) {
    cell.append(cell.empty() ? "" : "; ").append(exact_text(capacity)).append(kFor);
    cell += exact_text(cost);
  }
  return modules.size() > 1 ? '"' + cell + '"' : cell;
}

}  // namespace capscale
