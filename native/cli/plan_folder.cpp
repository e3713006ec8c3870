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

/// Only some plans have such a table, and a user's own table may well have its name. A plan's is
/// known by its headings.
struct OptionalTable {
  const char* file;
  const char* first_heading;
  const char* later_headings;
  /// Users keep their data under this name too, so the plan leaves such a file as it is.
  bool gives_way = false;
};
constexpr OptionalTable kOptionalTables[] = {
    {"sites.csv", "node,", ",open,capacity,load,use,fixed_cost"},
    {"sinks.csv", "commodity,", ",node,demand,served,unserved,penalty,penalty_cost"},
    {"limits.csv", "limit,", ",open,"},
    {"failures.csv", "failure,", ",rerouted,unserved"},
    {"customers.csv", "customer,", ",demand,served,unserved,delivery_cost,flow_cost", true},
    {"plants.csv", "plant,", ",flow_cost", true}};

std::vector<PlanTable> empty_plan(const Instance& instance) {
  std::vector<PlanTable> tables = plan_of(instance, {Design(instance.arc_count())});
  for (PlanTable& table : tables) table.rows.clear();
  return tables;
}

std::string file_name(const PlanTable& table) { return std::string(table.name) + ".csv"; }

bool holds(const std::filesystem::path& folder, const OptionalTable& table) {
  constexpr std::size_t kByteOrderMarkSize = 3;
  std::string headings;
  std::getline(std::ifstream(folder / table.file), headings);
  return headings.find(table.first_heading) <= kByteOrderMarkSize &&
         headings.find(table.later_headings) != std::string::npos;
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
  for (const OptionalTable& table : kOptionalTables) {
    const auto name = std::find(names.begin(), names.end(), table.file);
    if (name == names.end()) {
      if (holds(path_, table)) dropped_.emplace_back(table.file);
    } else if (table.gives_way && std::filesystem::exists(path_ / *name, error) &&
               !holds(path_, table)) {
      print_notices(
          {(path_ / *name).string() +
           " is your own file, so it stays, and the plan's table of that name is left out"});
      spared_.push_back(*name);
      names.erase(name);
    }
  }
  names.insert(names.end(), dropped_.begin(), dropped_.end());
  for (const std::string& name : names) {
    for (const std::string& input : inputs) {
      if (!std::filesystem::equivalent(path_ / name, input, error)) continue;
      throw InputError("--out would replace " + input + " with the plan; name another folder");
    }
    check_replaceable(path_ / name);
    holds_plan_ = holds_plan_ || std::filesystem::exists(path_ / name, error);
  }
}

void PlanFolder::write(const Variant& variant, const Result& result) const {
  const Instance& instance = variant.reading.instance;
  if (result.status == Status::kUnknown && holds_plan_)
    return print_notices({"no design was found, so " + path_.string() + " keeps its earlier plan"});
  std::vector<FileChange> changes;
  for (const std::string& name : dropped_) changes.push_back({path_ / name, std::nullopt});
  for (const PlanTable& table :
       result.best ? plan_of(instance, *result.best) : empty_plan(instance)) {
    if (std::find(spared_.begin(), spared_.end(), file_name(table)) == spared_.end())
      changes.push_back({path_ / file_name(table), csv_of(table)});
  }
  changes.push_back(
      {path_ / kResultFile,
       result_json(instance, result, variant.reading.notices, variant.changes_json) + '\n'});
  replace_together(changes);
}

}  // namespace capscale
