// --out: the plan as CSV tables, and the result as JSON.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "methods/run.hpp"

namespace capscale {

class PlanFolder {
 public:
  /// Makes the folder, so that a bad path costs no run. Throws InputError, also where a file of the
  /// plan would replace one of the `inputs`.
  PlanFolder(const std::string& path, const Instance& instance,
             const std::vector<std::string>& inputs);

  /// Without a design the tables have no rows, so that no earlier plan stays. Throws OutputError.
  void write(const Reading& reading, const Result& result) const;

 private:
  std::filesystem::path path_;
};

}  // namespace capscale
