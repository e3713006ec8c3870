#pragma once

#include <optional>
#include <string>
#include <vector>

#include "changes/changes.hpp"
#include "formats/formats.hpp"
#include "methods/settings.hpp"
#include "model/generator.hpp"
#include "model/infeasibility.hpp"

namespace capscale {

enum class Command {
  kSolve,
  kBound,
  kEvaluate,
  kFailures,
  kCompare,
  kVerify,
  kConvert,
  kGenerate,
  kInspect,
  kTemplate,
  kShowText
};

/// What the arguments ask for. Each command reads only its own part.
struct Request {
  Command command = Command::kShowText;
  std::string text;  // The help or the version.
  std::vector<std::string> files;
  std::vector<std::string> notices;

  ReadOptions reading;
  std::optional<std::string> mapping_path;  // Not yet in `reading`.
  Changes changes;
  std::optional<std::string> design_path;  // To start from, or to evaluate.
  std::string study_path;
  Settings settings;
  bool json = false;
  Listing listing = Listing::kBrief;
  std::optional<std::string> plan_folder;
  std::optional<std::string> out_file;  // For a mapping or a template.
  std::string template_name;
  std::string result_file;
  std::string format = "json";
  WriteOptions writing;
  Recipe recipe;
};

}  // namespace capscale
