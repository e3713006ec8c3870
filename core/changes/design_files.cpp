#include "changes/design_files.hpp"

#include <algorithm>
#include <utility>

#include "changes/plan_reading.hpp"
#include "formats/json/json_object.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/workbook/workbook.hpp"
#include "model/errors.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

Solution design_in(const Instance& instance, const std::vector<Source>& tables,
                   const std::vector<Source>& results, Notices& notices) {
  if (tables.empty()) {
    if (results.size() == 1) return design_from_json(instance, results[0]);
    throw InputError({"design.not_one", "a design is one result, or the tables of one plan"});
  }
  Solution design = design_in_plan(instance, tables, notices);
  if (results.empty()) return design;
  // The tables may have been edited since, so the result only suggests flows.
  try {
    Solution result = design_from_json(instance, results[0]);
    design.flows = std::move(result.flows);
    design.unserved = std::move(result.unserved);
    design.reroutes = std::move(result.reroutes);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  return design;
}

bool is_upgrade(const Source& result) {
  try {
    const JsonTree tree(result);
    const std::optional<JsonTree::Value> changes =
        JsonObject(tree, JsonTree::kRoot).peek("changes");
    return changes && JsonObject(tree, *changes).peek("installed");
  } catch (const InputError&) {
    return false;  // A plan's tables need no sound result beside them.
  }
}

}  // namespace

Solution read_design(const Instance& instance, const DesignFiles& files, const Decoder& decoder,
                     Notices& notices, bool expects_upgrade) {
  std::vector<Source> tables;
  std::vector<Source> results;
  for (const InputFile& file : files) {
    if (is_workbook(file.bytes)) {
      for (Source& sheet : sheets_of(file, decoder, notices)) tables.push_back(std::move(sheet));
      continue;
    }
    Source source = decoded(file, decoder, notices);
    const bool is_json = source.text.find('{') == source.text.find_first_not_of(" \t\r\n");
    (is_json ? results : tables).push_back(std::move(source));
  }
  Solution design = design_in(instance, tables, results, notices);
  if (!expects_upgrade && !results.empty() && is_upgrade(results[0])) {
    results[0].note(notices, {"design.upgrade",
                              "this design is an upgrade, and lists only what it adds. What was "
                              "installed before it counts only if the network has it"});
  }
  std::vector<int>& sites = design.open_nodes;
  std::sort(sites.begin(), sites.end());
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return design;
}

}  // namespace capscale
