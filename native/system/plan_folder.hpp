// --out: the plan as CSV tables and GeoJSON, and the result as JSON.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "changes/variant.hpp"
#include "methods/run.hpp"
#include "report/plan.hpp"
#include "system/file_swap.hpp"

namespace capscale {

constexpr const char* kResultFile = "result.json";

/// Throws InputError if it cannot be made, or written to.
void make_output_folder(const std::filesystem::path& path);

/// Throws InputError if the file is one of the `inputs`, and OutputError if it cannot be replaced.
void check_output_file(const std::filesystem::path& path, const std::vector<std::string>& inputs);

/// The plan's tables, without rows.
std::vector<PlanTable> empty_plan(const Instance& instance);

/// Every file that a plan may replace unasked, whatever changes are made to the instance.
std::vector<std::string> possible_plan_files(const Instance& instance);

class PlanFolder {
 public:
  /// Makes the folder, so that a bad path costs no run. Throws InputError, also where a file of the
  /// plan would replace one of the `inputs`, and OutputError where one cannot be replaced. The
  /// instance must outlive this.
  PlanFolder(std::filesystem::path path, const Instance& instance,
             const std::vector<std::string>& inputs);

  /// What replaces the earlier plan. Without a design, the tables have no rows.
  std::vector<FileChange> changes_for(const std::optional<Solution>& design,
                                      const std::string& result_json) const;

  /// Of the user's own files that take the place of one of the plan's.
  std::vector<std::string> notices() const;

  /// Leaves the earlier plan or the new one, whole. A run that settled nothing replaces none, and
  /// gives a notice of that. Throws OutputError.
  std::vector<std::string> write(const Variant& variant, const Result& result) const;
  std::vector<std::string> write(const std::optional<Solution>& design, bool is_settled,
                                 const std::string& result_json) const;

 private:
  std::filesystem::path path_;
  const Instance* instance_;
  bool holds_plan_ = false;
  std::vector<std::string> dropped_;           // Files of the earlier plan that the new one lacks.
  std::vector<std::filesystem::path> spared_;  // The user's own files with a name of the plan's.
};

}  // namespace capscale
