// compare --out: the report, the workbook, and a folder for each variant's plan.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "study/handover.hpp"
#include "system/study_run.hpp"

namespace capscale {

Handover handover_of(const StudyJob& job, std::vector<VariantOutcome> outcomes);

/// For each variant, a name that the common file systems all take and tell from the others.
std::vector<std::string> variant_folder_names(const Study& study);

class StudyFolder {
 public:
  /// Makes the folder and checks it, so that a bad path costs no run. Throws InputError, also where
  /// an input or a file that capscale did not write would be replaced, and OutputError. The job
  /// must outlive this.
  StudyFolder(std::filesystem::path path, const StudyJob& job);

  /// Leaves the earlier study or the new one, whole, and gives notices of what it left out. Throws
  /// InputError or OutputError. Outcomes that were read back lack parts of their results, so
  /// `results` may give each one's JSON as it was.
  std::vector<std::string> write(const Handover& handover,
                                 const std::vector<std::string>& results = {}) const;

 private:
  std::filesystem::path path_;
  const StudyJob* job_;
  std::vector<std::string> folders_;
  bool holds_report_ = false;
};

}  // namespace capscale
