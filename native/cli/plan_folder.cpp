#include "cli/plan_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "cli/console.hpp"
#include "cli/file_swap.hpp"
#include "model/errors.hpp"
#include "report/plan.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

constexpr const char* kResultFile = "result.json";
constexpr const char* kSitesFile = "sites.csv";

std::vector<PlanTable> empty_plan(const Instance& instance) {
  std::vector<PlanTable> tables = plan_of(instance, {Design(instance.arc_count())});
  for (PlanTable& table : tables) table.rows.clear();
  return tables;
}

std::string file_name(const PlanTable& table) { return std::string(table.name) + ".csv"; }

/// Only some plans have this table, and a user's own table of sites may well have its name.
bool is_plan_of_sites(const std::filesystem::path& path) {
  std::string headings;
  std::getline(std::ifstream(path), headings);
  return headings.ends_with(",open,capacity,load,use,fixed_cost");
}

}  // namespace

PlanFolder::PlanFolder(const std::string& path, const Instance& instance,
                       const std::vector<std::string>& inputs)
    : path_(path) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (!error && access(path_.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error)
    throw InputError("--out \"" + path + "\" is no folder to write to: " + error.message());
  std::vector<std::string> names{kResultFile};
  for (const PlanTable& table : empty_plan(instance)) names.push_back(file_name(table));
  drops_sites_ = std::find(names.begin(), names.end(), kSitesFile) == names.end() &&
                 is_plan_of_sites(path_ / kSitesFile);
  if (drops_sites_) names.emplace_back(kSitesFile);
  for (const std::string& name : names) {
    for (const std::string& input : inputs) {
      if (!std::filesystem::equivalent(path_ / name, input, error)) continue;
      throw InputError("--out would replace " + input + " with the plan; name another folder");
    }
    check_replaceable(path_ / name);
    holds_plan_ = holds_plan_ || std::filesystem::exists(path_ / name, error);
  }
}

void PlanFolder::write(const Reading& reading, const Result& result) const {
  const Instance& instance = reading.instance;
  if (result.status == Status::kUnknown && holds_plan_)
    return print_notices({"no design was found, so " + path_.string() + " keeps its earlier plan"});
  std::vector<FileChange> changes;
  if (drops_sites_) changes.push_back({path_ / kSitesFile, std::nullopt});
  for (const PlanTable& table :
       result.best ? plan_of(instance, *result.best) : empty_plan(instance)) {
    changes.push_back({path_ / file_name(table), csv_of(table)});
  }
  changes.push_back({path_ / kResultFile, result_json(instance, result, reading.notices) + '\n'});
  replace_together(changes);
}

}  // namespace capscale
