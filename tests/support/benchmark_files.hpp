// The published benchmark instances, which are not part of the repository. They are looked for in
// CAPSCALE_INSTANCES, by default ../shared/instances. A test that needs them opens with
//
//   if (!benchmark_files_present()) return;
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <optional>
#include "model/instance.hpp"

namespace capscale {

/// A row of reference.csv.
struct Reference {
  std::string set;  // C, CPlus or R.
  std::string name;
  bool feasible = false;  // If not, the three values are 0.
  double best_known = 0;
  double weak_lp = 0;
  double strong_lp = 0;
};

/// Where they are absent, says that the current test is skipped.
bool benchmark_files_present();
std::filesystem::path benchmark_folder();

std::vector<Reference> references();
/// By a name such as "c33" or "r04.7". Both throw if there is none.
Reference reference(const std::string& name);
Instance benchmark_instance(const std::string& name);

/// A row of expected.csv, in the folder `rules` beside the benchmark instances.
struct RuleReference {
  std::filesystem::path file;
  std::optional<double> optimum;  // None if it is infeasible.
};
bool rule_files_present();
std::vector<RuleReference> rule_references();

std::string file_bytes(const std::filesystem::path& path);
Instance instance_in(const std::filesystem::path& path);

}  // namespace capscale
