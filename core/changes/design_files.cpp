#include "changes/design_files.hpp"

#include <algorithm>
#include <utility>

#include "changes/plan_reading.hpp"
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

}  // namespace

Solution read_design(const Instance& instance, const DesignFiles& files, const Decoder& decoder,
                     Notices& notices) {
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
  std::vector<int>& sites = design.open_nodes;
  std::sort(sites.begin(), sites.end());
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return design;
}

}  // namespace capscale
