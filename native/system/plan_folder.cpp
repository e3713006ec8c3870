#include "system/plan_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "model/errors.hpp"
#include "report/overview.hpp"
#include "report/plan.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

constexpr const char* kMapFile = "plan.geojson";

/// Only some plans have such a file, and a user's own may well have its name. A plan's is known by
/// its first line.
struct OptionalFile {
  const char* name;
  const char* first_heading;
  const char* later_headings;
  /// Users keep their data under this name too, so the plan leaves such a file as it is.
  bool gives_way = false;
};
constexpr OptionalFile kOptionalFiles[] = {
    {"sites.csv", "node,", ",open,capacity,load,use,fixed_cost"},
    {"sinks.csv", "commodity,", ",node,demand,served,unserved,penalty,penalty_cost"},
    {"limits.csv", "limit,", ",open,"},
    {"failures.csv", "failure,", ",rerouted,unserved"},
    {"customers.csv", "customer,", ",demand,served,unserved,delivery_cost,flow_cost", true},
    {"plants.csv", "plant,", ",flow_cost", true},
    {kMapFile, R"({"type":"FeatureCollection","features":[)", R"("properties":{"node":1,)", true}};

std::string file_name(const PlanTable& table) { return std::string(table.name) + ".csv"; }

std::vector<std::string> plan_files(const Instance& instance) {
  std::vector<std::string> names{kResultFile};
  for (const PlanTable& table : empty_plan(instance)) names.push_back(file_name(table));
  if (instance.data().geographic) names.emplace_back(kMapFile);
  return names;
}

bool holds(const std::filesystem::path& folder, const OptionalFile& table) {
  constexpr std::size_t kByteOrderMarkSize = 3;
  std::string headings;
  std::getline(std::ifstream(folder / table.name), headings);
  return headings.find(table.first_heading) <= kByteOrderMarkSize &&
         headings.find(table.later_headings) != std::string::npos;
}

}  // namespace

std::vector<PlanTable> empty_plan(const Instance& instance) {
  std::vector<PlanTable> tables = plan_of(instance, {Design(instance.arc_count())});
  for (PlanTable& table : tables) table.rows.clear();
  return tables;
}

void make_output_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (!error && access(path.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (!error) return;
  throw InputError("--out \"" + path.string() + "\" is no folder to write to: " + error.message());
}

void check_output_file(const std::filesystem::path& path, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (std::error_code absent; !std::filesystem::equivalent(path, input, absent)) continue;
    throw InputError("--out would replace " + input + " with the plan; name another folder");
  }
  check_replaceable(path);
}

std::vector<std::string> possible_plan_files(const Instance& instance) {
  std::vector<std::string> names = plan_files(instance);
  for (const OptionalFile& file : kOptionalFiles) {
    std::erase(names, file.name);
    if (!file.gives_way) names.emplace_back(file.name);
  }
  return names;
}

PlanFolder::PlanFolder(std::filesystem::path path, const Instance& instance,
                       const std::vector<std::string>& inputs)
    : path_(std::move(path)), instance_(&instance) {
  make_output_folder(path_);
  std::error_code absent;
  std::vector<std::string> names = plan_files(instance);
  for (const OptionalFile& file : kOptionalFiles) {
    const auto name = std::find(names.begin(), names.end(), file.name);
    if (name == names.end()) {
      if (holds(path_, file)) dropped_.emplace_back(file.name);
    } else if (file.gives_way && std::filesystem::exists(path_ / *name, absent) &&
               !holds(path_, file)) {
      spared_.push_back(path_ / *name);
      names.erase(name);
    }
  }
  names.insert(names.end(), dropped_.begin(), dropped_.end());
  for (const std::string& name : names) {
    check_output_file(path_ / name, inputs);
    holds_plan_ = holds_plan_ || std::filesystem::exists(path_ / name, absent);
  }
}

std::vector<FileChange> PlanFolder::changes_for(const std::optional<Solution>& design,
                                                const std::string& result_json) const {
  const Instance& instance = *instance_;
  std::vector<FileChange> changes;
  changes.reserve(dropped_.size());
  for (const std::string& name : dropped_) changes.push_back({path_ / name, std::nullopt});
  for (const PlanTable& table : design ? plan_of(instance, *design) : empty_plan(instance))
    changes.push_back({path_ / file_name(table), csv_of(table)});
  if (instance.data().geographic) {
    changes.push_back({path_ / kMapFile, design
                                             ? geojson_of(instance, overview_of(instance, *design))
                                             : std::nullopt});
  }
  changes.push_back({path_ / kResultFile, result_json + '\n'});
  std::erase_if(changes, [this](const FileChange& change) {
    return std::find(spared_.begin(), spared_.end(), change.path) != spared_.end();
  });
  return changes;
}

std::vector<std::string> PlanFolder::notices() const {
  std::vector<std::string> notices;
  notices.reserve(spared_.size());
  for (const std::filesystem::path& file : spared_) {
    notices.push_back(file.string() +
                      " is your own file, so it stays, and the plan's of that name is left out");
  }
  return notices;
}

std::vector<std::string> PlanFolder::write(const Variant& variant, const Result& result) const {
  return write(result.best, result.status != Status::kUnknown,
               result_json(*instance_, result, variant.reading.notices, variant.changes_json));
}

std::vector<std::string> PlanFolder::write(const std::optional<Solution>& design, bool is_settled,
                                           const std::string& result_json) const {
  if (!is_settled && holds_plan_)
    return {"no design was found, so " + path_.string() + " keeps its earlier plan"};
  replace_together(changes_for(design, result_json));
  return notices();
}

}  // namespace capscale
