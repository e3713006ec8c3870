// --out: the plan as CSV tables, and the result as JSON.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "changes/variant.hpp"
#include "methods/run.hpp"

namespace capscale {

class PlanFolder {
 public:
  /// Makes the folder, so that a bad path costs no run. Throws InputError, also where a file of the
  /// plan would replace one of the `inputs`, and OutputError where one cannot be replaced.
  PlanFolder(const std::string& path, const Instance& instance,
             const std::vector<std::string>& inputs);

  /// Leaves the earlier plan or the new one, whole. That of an infeasible instance has no rows, and
  /// a run that settled nothing replaces none. Throws OutputError.
  void write(const Variant& variant, const Result& result) const;

 private:
  std::filesystem::path path_;
  bool holds_plan_ = false;
  std::vector<std::string> dropped_;  // Tables of the earlier plan that the new one lacks.
  std::vector<std::string> spared_;   // The user's own files with the name of a table.
};

}  // namespace capscale
