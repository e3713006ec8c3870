#include "cli/plan_folder.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/console.hpp"
#include "model/errors.hpp"
#include "report/plan.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

constexpr const char* kResultFile = "result.json";

std::vector<PlanTable> empty_plan(const Instance& instance) {
  std::vector<PlanTable> tables = plan_of(instance, {Design(instance.arc_count())});
  for (PlanTable& table : tables) table.rows.clear();
  return tables;
}

std::string file_name(const PlanTable& table) { return std::string(table.name) + ".csv"; }

void write_file(const std::filesystem::path& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  const bool written =
      file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file != nullptr && std::fclose(file) == 0 && written) return;
  throw OutputError(errno, std::generic_category(), path.string() + ": cannot be written");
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
  for (const std::string& name : names) {
    for (const std::string& input : inputs) {
      if (!std::filesystem::equivalent(path_ / name, input, error)) continue;
      throw InputError("--out would replace " + input + " with the plan; name another folder");
    }
  }
}

void PlanFolder::write(const Reading& reading, const Result& result) const {
  const Instance& instance = reading.instance;
  write_file(path_ / kResultFile, result_json(instance, result, reading.notices) + '\n');
  for (const PlanTable& table :
       result.best ? plan_of(instance, *result.best) : empty_plan(instance)) {
    write_file(path_ / file_name(table), csv_of(table));
  }
}

}  // namespace capscale
